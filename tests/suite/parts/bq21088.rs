//! The BQ21088 driver against its datasheet.

use regsmith_devices::bq21088::Bq21088;

use super::Field;

numeric! {
    charge_voltage_follows_vbatreg: Bq21088, charge_voltage, set_charge_voltage, Field::at(0x03, 6, 0),
        |code| Some((3_500_000 + code * 10_000).min(4_650_000));
}
