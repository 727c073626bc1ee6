use regsmith_devices::bq24120::Bq24120;

fn main() {
    let _ = Bq24120::new().set_charging_enabled(true);
}
