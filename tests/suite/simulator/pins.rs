//! The pins of simulated chips: what moves an output, and what follows an input.

use regsmith::embedded_hal::digital::OutputPin;
use regsmith::embedded_hal::digital::PinState::{High, Low};
use regsmith::sim::Chip;
use regsmith::units::Duration;
use regsmith_devices::{
    adxl345, bq21061, bq21088, bq24250, bq24251, bq25121a, bq25798, bq76920, drv8301, ds3231,
    ina226, sht31,
};
use regsmith_tests::frozen_pins::simulator;

use super::{BQ21061, CHARGER, byte, send};

const CHIP: u8 = 0x22;
const SETUP: u8 = 0;
const FLAGS: u8 = 1;
const MASKS: u8 = 2;

/// For how many microseconds a pin stays where it is, up to 1,000.
fn stays(chip: &Chip, pin: &str) -> u32 {
    let pin = chip.pin(pin).unwrap();
    let level = pin.get();
    let mut micros = 0;
    while pin.get() == level && micros < 1000 {
        chip.advance(Duration::from_micros(1));
        micros += 1;
    }
    micros
}

/// For how many microseconds a pin is low once a field has a code.
fn low_after(chip: &Chip, pin: &str, field: &str, code: u8) -> u32 {
    chip.set(field, code).unwrap();
    if chip.pin(pin).unwrap().get() == Low { stays(chip, pin) } else { 0 }
}

#[test]
fn a_level_follows_its_flag_its_mask_and_its_polarity() {
    let chip = simulator();
    let irq = chip.pin("IRQ").unwrap();
    assert_eq!(irq.get(), High);
    chip.raise("FLAGS.LOST").unwrap();
    assert_eq!(irq.get(), Low);

    for (write, level) in
        [([MASKS, 2], High), ([MASKS, 1], Low), ([SETUP, 2], High), ([FLAGS, 2], Low)]
    {
        send(&chip, CHIP, &write);
        assert_eq!(irq.get(), level, "{write:?}");
    }
}

#[test]
fn a_flag_pulses_once_and_not_when_its_mask_is_lifted() {
    let chip = simulator();
    let tick = chip.pin("TICK").unwrap();
    send(&chip, CHIP, &[MASKS, 1]);
    chip.raise("FLAGS.SENT").unwrap();
    send(&chip, CHIP, &[MASKS, 0]);
    assert_eq!(tick.get(), Low);

    chip.hold("FLAGS.LOST", 1).unwrap();
    assert_eq!((tick.get(), stays(&chip, "TICK")), (High, 250));
    assert_eq!(stays(&chip, "TICK"), 1000);
}

#[test]
fn a_change_is_any_other_code() {
    let chip = simulator();
    for (code, level) in [(1, High), (1, Low), (3, High), (0, High)] {
        chip.set("CHANNEL", code).unwrap();
        assert_eq!(chip.pin("TICK").unwrap().get(), level, "{code}");
        chip.advance(Duration::from_millis(1));
    }
}

#[test]
fn rules_follow_the_level_and_the_edges_of_an_input() {
    let chip = simulator();
    let mut ce = chip.pin("CE").unwrap();
    ce.set_high().unwrap();
    assert_eq!(stays(&chip, "IRQ"), 1000, "it has no power");

    send(&chip, CHIP, &[SETUP, 1]);
    assert_eq!(chip.get("LIT"), Ok(1));
    assert_eq!(stays(&chip, "IRQ"), 1000, "a level is no edge");

    ce.set_low().unwrap();
    assert_eq!(chip.get("LIT"), Ok(0));
    ce.set_high().unwrap();
    ce.set_low().unwrap();
    assert_eq!(stays(&chip, "IRQ"), 300);
    assert_eq!(ce.take_log(), [High, Low, High, Low]);
}

#[test]
fn a_test_can_move_an_output_until_the_chip_next_does() {
    let chip = simulator();
    let irq = chip.pin("IRQ").unwrap();
    irq.set(Low);
    byte(&chip, CHIP, FLAGS);
    assert_eq!(irq.get(), Low);

    chip.raise("FLAGS.SENT").unwrap();
    send(&chip, CHIP, &[FLAGS, 1]);
    assert_eq!(irq.get(), High);
}

#[test]
fn a_wrong_pin_is_named() {
    let chip = simulator();
    assert_eq!(chip.pin("INT").unwrap_err().to_string(), "the part has no pin `INT`");
    assert!(chip.interrupt("CE").unwrap_err().to_string().contains("`CE` is an input"));
}

#[test]
fn the_linear_chargers_pulse_int_for_128_microseconds_unless_masked() {
    let chip = bq21061::simulator();
    assert_eq!(low_after(&chip, "INT", "CHARGE_DONE_FLAG", 1), 128);
    assert_eq!(low_after(&chip, "INT", "TS_OPEN_FLAG", 1), 0, "MASK2 starts as 0x71");
    send(&chip, BQ21061, &[0x35, 0x04]);
    assert_eq!(low_after(&chip, "INT", "TS_HOT_FLAG", 1), 0, "GLOBAL_INT_MASK");

    let chip = bq21088::simulator();
    assert_eq!(low_after(&chip, "INT", "VIN_PGOOD_STAT", 1), 128);
    assert_eq!(low_after(&chip, "INT", "VIN_PGOOD_STAT", 0), 128);
    send(&chip, CHARGER, &[0x0C, 0x20]);
    assert_eq!(low_after(&chip, "INT", "BAT_OCP_FAULT", 1), 0);
    assert_eq!(low_after(&chip, "INT", "TS_FAULT", 1), 128);

    let chip = bq25121a::simulator();
    assert_eq!(low_after(&chip, "INT", "VIN_OV", 1), 128);
    assert_eq!(low_after(&chip, "INT", "STAT", 1), 1000, "it is charging");
    chip.raise("WAKE1").unwrap();
    assert_eq!((chip.pin("INT").unwrap().get(), stays(&chip, "INT")), (High, 128));
}

#[test]
fn the_switching_chargers_pulse_for_256_microseconds() {
    let chip = bq24250::simulator();
    send(&chip, CHARGER, &[0x01, 0x04]);
    assert_eq!(low_after(&chip, "STAT", "FAULT", 1), 0, "EN_STAT is off");
    assert_eq!(stays(&chip, "INT"), 256);
    assert_eq!(low_after(&bq24251::simulator(), "STAT", "FAULT", 7), 256);

    let chip = bq25798::simulator();
    assert_eq!((chip.pin("INT").unwrap().get(), stays(&chip, "INT")), (Low, 256), "power-on");
    send(&chip, 0x6B, &[0x2D, 0x04]);
    assert_eq!(low_after(&chip, "INT", "TSHUT_FLAG", 1), 0);
    assert_eq!(low_after(&chip, "INT", "VSYS_OVP_FLAG", 1), 256);
}

#[test]
fn the_power_parts_show_their_faults() {
    let chip = bq76920::simulator();
    assert_eq!(chip.pin("ALERT").unwrap().get(), Low);
    chip.set("CC_EN", 1).unwrap();
    chip.advance(Duration::from_millis(250));
    assert_eq!(chip.pin("ALERT").unwrap().get(), High);

    let chip = drv8301::simulator();
    assert_eq!(low_after(&chip, "nOCTW", "FETLB_OC", 1), 64);
    assert_eq!(low_after(&chip, "nFAULT", "OTW", 1), 0);
    assert_eq!(chip.pin("nOCTW").unwrap().get(), Low);
    assert_eq!(low_after(&chip, "nFAULT", "FAULT", 1), 1000);
}

#[test]
fn the_adxl345_signals_on_the_mapped_pin_until_its_data_is_read() {
    let chip = adxl345::simulator(adxl345::Address::Gnd);
    let levels = || ["INT1", "INT2"].map(|name| chip.pin(name).unwrap().get());
    for write in [[0x2F, 0x80], [0x2E, 0x80], [0x2D, 0x08]] {
        send(&chip, 0x53, &write);
    }
    assert_eq!(levels(), [Low, Low]);
    chip.advance(Duration::from_millis(10));
    assert_eq!(levels(), [Low, High]);
    send(&chip, 0x53, &[0x31, 0x20]);
    assert_eq!(levels(), [High, Low]);
    byte(&chip, 0x53, 0x32);
    assert_eq!(levels(), [High, High]);
}

#[test]
fn the_other_sensors_hold_their_alerts() {
    let chip = ds3231::simulator();
    assert_eq!(low_after(&chip, "INT/SQW", "A2F", 1), 0);
    assert_eq!(low_after(&chip, "INT/SQW", "A2IE", 1), 1000);

    let chip = ina226::simulator(ina226::Address::GndGnd);
    let alert = chip.pin("Alert").unwrap();
    send(&chip, 0x40, &[0x06, 0x04, 0x00]);
    assert_eq!(alert.get(), High);
    chip.advance(Duration::from_millis(3));
    assert_eq!(alert.get(), Low);
    super::receive::<2>(&chip, 0x40, &[0x06]);
    assert_eq!(alert.get(), High);

    let chip = sht31::simulator(sht31::Address::Low);
    chip.raise("T_ALERT").unwrap();
    assert_eq!(chip.pin("ALERT").unwrap().get(), High);
    send(&chip, 0x44, &[0x30, 0x41]);
    assert_eq!(chip.pin("ALERT").unwrap().get(), Low);
}

#[test]
fn an_action_takes_the_pins_of_its_simulated_chip() {
    use regsmith_tests::courier::{Courier, simulator};

    let mut chip = simulator();
    let [mut ce, mut busy] = ["CE", "BUSY"].map(|name| chip.pin(name).unwrap());
    let mut courier = Courier::new(chip.clone());
    chip.raise("SENT").unwrap();

    for (level, driven) in [(High, &[][..]), (Low, &[High, Low])] {
        busy.set(level);
        courier.send_when_idle(&[1, 2, 3, 4], &mut ce, &mut busy, &mut chip).unwrap();
        assert_eq!(ce.take_log(), driven);
    }
}
