use regsmith_devices::bq21088::Config;
use regsmith_devices::units::Voltage;

const CONFIG: Config = Config::builder().charge_voltage(Voltage::from_millivolts(4700)).build();

fn main() {
    let _ = CONFIG;
}
