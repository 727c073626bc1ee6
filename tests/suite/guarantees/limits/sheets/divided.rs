//! The made-up charger whose board scales its voltage and both its currents.

use regsmith::units::Resistance;
use regsmith_tests::divided::{
    Board, Config, ConfigBuilder, Divided, DividedAsync, IchgMode, simulator,
};

use super::*;

const BOARD: Board = Board::builder().sense(Resistance::from_milliohms(5)).divider(2).build();

sheet! {
    Divided: BatteryCharger, DividedAsync: AsyncBatteryCharger, () on BOARD,
    Facts {
        cell: &["charge_voltage", "charge_current", "precharge_current"],
        feeds: Some(|_| true),
        is_little_endian: true,
        ..CHARGER
    };

    charge_voltage, set_charge_voltage(UV): Max, (0x04, 14, 3) =
        |code, _| steps(code, 128..=2400, 16 * MILLI);
    charge_current, set_charge_current(UA): Max, (0x02, 12, 6) =
        |code, _| steps(code, 1..=120, 128 * MILLI),
        else charge_current_mode, set_charge_current_mode { 0 => IchgMode::Unlimited };
    precharge_current, set_precharge_current(UA): Max, (0x06, 2, 0) =
        |code, _| Some((code + 1) * 192 * MILLI);

    charging_enabled, set_charging_enabled(SWITCH): Plain, (0x00, 0, 0) = on_at_0;
}
