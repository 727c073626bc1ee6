//! The ADXL345, which has a gate and no limit.

use super::*;

sheet! {
    "adxl345", [],
    Facts { gate: "measurement_enabled", cell: &[], ..CHARGER };

    tap_threshold: Plain, (0x1D, 7, 0) = |code, _| Some(code * 62_500);
    offset_x: Plain, (0x1E, 7, 0) =
        |code, _| Some(i32::from(code as i8) * 15_625);
    low_power_enabled: Plain, (0x2C, 4, 4) = on_at_1;
    link_enabled: Plain, (0x2D, 5, 5) = on_at_1;
    measurement_enabled: Plain, (0x2D, 3, 3) = on_at_1;
    data_ready_interrupt_enabled: Last, (0x2E, 7, 7) =
        on_at_1;
    full_resolution_enabled: Plain, (0x31, 3, 3) = on_at_1;
    range: Plain, (0x31, 1, 0) = |code, _| Some(2_000_000 << code);
}
