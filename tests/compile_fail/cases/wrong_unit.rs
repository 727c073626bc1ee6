use regsmith_devices::bq21088::Bq21088;
use regsmith_devices::embedded_hal::i2c::I2c;
use regsmith_devices::units::Voltage;

fn set(charger: &mut Bq21088<impl I2c>) {
    let _ = charger.set_charge_current(Voltage::from_millivolts(4200));
}

fn main() {}
