use regsmith_devices::CellGuard;
use regsmith_devices::bq21088::Bq21088;
use regsmith_devices::embedded_hal::i2c::I2c;

fn reset(cell: &mut CellGuard<Bq21088<impl I2c>>) {
    let _ = cell.driver().hardware_reset();
}

fn main() {}
