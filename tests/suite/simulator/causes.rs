//! Causes that last, writes that the chip refuses, and a bus that goes away.

use std::time::Duration;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::sim::{BusError, Moment};
use regsmith_devices::{bq21061, bq21088, bq24250, bq25121a};

use super::{BQ21061, CHARGER, SENSOR, byte, send, sensor};

#[test]
fn held_flag_comes_back_until_its_cause_has_ended_and_it_is_read() {
    let chip = bq25121a::simulator();
    chip.hold("VIN_OV", true).unwrap();
    assert_eq!([(); 2].map(|()| byte(&chip, CHARGER, 0x01)), [0x80; 2]);
    chip.reset();
    chip.let_go("VIN_OV").unwrap();
    assert_eq!([(); 2].map(|()| byte(&chip, CHARGER, 0x01)), [0x80, 0x00]);
}

#[test]
fn held_code_takes_turns_with_the_rest_of_its_queue() {
    let chip = bq24250::simulator();
    chip.hold("FAULT", "NoBattery").unwrap();
    chip.set("FAULT", "Sleep").unwrap();
    assert_eq!([(); 4].map(|()| byte(&chip, CHARGER, 0x00) & 0x0F), [8, 3, 8, 8]);
    chip.hold("FAULT", "IsetShort").unwrap();
    assert_eq!([(); 4].map(|()| byte(&chip, CHARGER, 0x00) & 0x0F), [8, 9, 8, 9]);
}

#[test]
fn held_flag_survives_the_write_that_would_clear_it() {
    let chip = sensor();
    chip.hold("SHOCK", 1).unwrap();
    send(&chip, SENSOR, &[0x01, 0x20]);
    assert_eq!(chip.get("SHOCK"), Ok(1));
}

#[test]
fn only_an_event_can_be_held() {
    let chip = bq21088::simulator();
    for (field, code) in [("CHG_DIS", 1), ("WAKE1_FLAG", 0)] {
        assert!(chip.hold(field, code).unwrap_err().to_string().contains("use `set`"));
    }
}

#[test]
fn guarded_field_ignores_a_write_unless_its_condition_held_before() {
    let chip = bq21061::simulator();
    // The output is on after a reset, so the mode in bit 1 stays while the switch in bit 7 moves.
    let after = [0xB2, 0x32, 0x32].map(|bits| {
        send(&chip, BQ21061, &[0x1D, bits]);
        byte(&chip, BQ21061, 0x1D)
    });
    assert_eq!(after, [0xB0, 0x30, 0x32]);
}

#[test]
fn refusing_field_keeps_its_code_and_its_neighbours_change() {
    let chip = bq21088::simulator();
    for (refuse, expected) in [(true, 0x85), (false, 0xFF)] {
        chip.refuse_writes("ICHG", refuse).unwrap();
        send(&chip, CHARGER, &[0x04, 0xFF]);
        assert_eq!(byte(&chip, CHARGER, 0x04), expected);
    }
}

#[test]
fn chip_without_its_bus_takes_no_write_and_starves() {
    let chip = bq21088::simulator();
    chip.disconnect_on("SYS_MODE", "Floating").unwrap();
    send(&chip, CHARGER, &[0x03, 10]);
    send(&chip, CHARGER, &[0x0A, 0x48]);
    chip.advance(Duration::from_secs(100));
    assert_eq!(
        (chip.clone().write(CHARGER, &[0x03, 20]), chip.peek(0x03)),
        (Err(BusError::Nack), Ok(10))
    );
    chip.advance(Duration::from_secs(60));
    chip.set_connected(true);
    assert_eq!(byte(&chip, CHARGER, 0x03), 0x46);
}

#[test]
fn reset_comes_before_or_after_its_transfer() {
    for (moment, expected) in [(Moment::Before, [0x46, 0x27]), (Moment::After, [0x46, 0x05])] {
        let chip = bq21088::simulator();
        chip.reset_at_transfer(1, moment);
        send(&chip, CHARGER, &[0x03, 10]);
        send(&chip, CHARGER, &[0x04, 0x27]);
        assert_eq!([0x03, 0x04].map(|address| byte(&chip, CHARGER, address)), expected);
    }
}
