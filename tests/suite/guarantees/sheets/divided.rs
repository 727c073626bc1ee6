//! The made-up charger whose board scales its voltage and both its currents.

use super::*;

sheet! {
    "chips/notebook.yaml:DIVIDED", ["sense=5mΩ", "divider=2"],
    Facts {
        cell: &["charge_voltage", "charge_current", "precharge_current"],
        feeds: Some(|_| true),
        is_little_endian: true,
        ..CHARGER
    };

    charge_voltage: Max, (0x04, 14, 3) =
        |code, _| steps(code, 128..=2400, 16 * MILLI);
    charge_current: Max, (0x02, 12, 6) =
        |code, _| steps(code, 1..=120, 128 * MILLI),
        else { 0 => Unlimited };
    precharge_current: Max, (0x06, 2, 0) =
        |code, _| Some((code + 1) * 192 * MILLI);

    charging_enabled: Plain, (0x00, 0, 0) = on_at_0;
}
