use regsmith_devices::bq21088::{Bq21088, Stat0};
use regsmith_devices::embedded_hal::i2c::I2c;

fn write(charger: &mut Bq21088<impl I2c>) {
    let _ = charger.stat0().write(Stat0::from_bits(0));
}

fn main() {}
