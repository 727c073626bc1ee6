//! The ADXL345, which has a gate and no limit.

use regsmith::units::Acceleration;
use regsmith_devices::adxl345::{Address, Adxl345, Adxl345Async, Config, ConfigBuilder, simulator};

use super::*;

const UG: fn(i32) -> Acceleration = Acceleration::from_micro_g;

sheet! {
    Adxl345: none, Adxl345Async: none, (Address::Gnd),
    Facts { gate: "measurement_enabled", cell: &[], ..CHARGER };

    tap_threshold, set_tap_threshold(UG): Plain, (0x1D, 7, 0) = |code, _| Some(code * 62_500);
    offset_x, set_offset_x(UG): Plain, (0x1E, 7, 0) =
        |code, _| Some(i32::from(code as i8) * 15_625);
    low_power_enabled, set_low_power_enabled(SWITCH): Plain, (0x2C, 4, 4) = on_at_1;
    link_enabled, set_link_enabled(SWITCH): Plain, (0x2D, 5, 5) = on_at_1;
    measurement_enabled, set_measurement_enabled(SWITCH): Plain, (0x2D, 3, 3) = on_at_1;
    data_ready_interrupt_enabled, set_data_ready_interrupt_enabled(SWITCH): Last, (0x2E, 7, 7) =
        on_at_1;
    full_resolution_enabled, set_full_resolution_enabled(SWITCH): Plain, (0x31, 3, 3) = on_at_1;
    range, set_range(UG): Plain, (0x31, 1, 0) = |code, _| Some(2_000_000 << code);
}
