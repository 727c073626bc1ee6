//! What a description's `simulation` makes a chip do, on the made-up chip that uses all of it.

use regsmith::sim::Chip;
use regsmith::units::{Duration, Voltage};
use regsmith_tests::frozen_simulation::{simulate, simulator};

use super::{byte, send};

const CHIP: u8 = 0x21;

const SETUP: u8 = 0;
const HIGH: u8 = 0x80;
const RESET: u8 = 0x40;
const START: u8 = 0x20;
const RUN: u8 = 0x10;
const LOCK: u8 = 0x08;

const LIMIT: u8 = 1;

const STATUS: u8 = 2;
const FRESH: u8 = 1;
const MISSED: u8 = 2;
const COLD_START: u8 = 4;

const RESULT: u8 = 3;

/// The flags of the results, once some more time has passed.
fn flags_after(chip: &Chip, millis: u64) -> u8 {
    chip.advance(Duration::from_millis(millis));
    byte(chip, CHIP, STATUS) & (FRESH | MISSED)
}

#[test]
fn flag_is_set_by_power_on_and_not_by_a_software_reset() {
    let chip = simulator();
    assert_eq!(byte(&chip, CHIP, STATUS), COLD_START);
    send(&chip, CHIP, &[SETUP, RESET]);
    assert_eq!(byte(&chip, CHIP, STATUS), 0);
    chip.reset();
    assert_eq!(byte(&chip, CHIP, STATUS), COLD_START);
}

#[test]
fn strap_is_moved_by_the_test_and_not_by_the_bus() {
    let chip = simulator();
    let held = || [SETUP, LIMIT].map(|register| byte(&chip, CHIP, register));
    send(&chip, CHIP, &[SETUP, HIGH]);
    chip.reset();
    assert_eq!(held(), [0, 100]);

    chip.set("RANGE", "High").unwrap();
    send(&chip, CHIP, &[SETUP, 0]);
    chip.reset();
    assert_eq!(held(), [HIGH, 150]);
}

#[test]
fn kept_field_outlasts_its_event_and_no_other() {
    let chip = simulator();
    send(&chip, CHIP, &[LIMIT, 7]);
    send(&chip, CHIP, &[SETUP, LOCK | 1]);
    send(&chip, CHIP, &[LIMIT, 9]);
    assert_eq!(byte(&chip, CHIP, LIMIT), 7);

    send(&chip, CHIP, &[SETUP, LOCK | RESET | 1]);
    assert_eq!(byte(&chip, CHIP, SETUP), LOCK);
    chip.reset();
    assert_eq!(byte(&chip, CHIP, SETUP), 0);
}

#[test]
fn triggered_conversion_ends_once_after_its_time() {
    let chip = simulator();
    send(&chip, CHIP, &[SETUP, START]);
    assert_eq!((flags_after(&chip, 4), byte(&chip, CHIP, RESULT)), (0, 0));
    assert_eq!((flags_after(&chip, 1), byte(&chip, CHIP, RESULT)), (FRESH, 33));
    assert_eq!(flags_after(&chip, 1000), 0);
}

#[test]
fn same_event_or_a_reset_abandons_what_is_under_way() {
    let chip = simulator();
    send(&chip, CHIP, &[SETUP, START]);
    flags_after(&chip, 4);
    send(&chip, CHIP, &[SETUP, START]);
    assert_eq!(flags_after(&chip, 4), 0);
    send(&chip, CHIP, &[SETUP, 0]);
    assert_eq!(flags_after(&chip, 100), 0);

    send(&chip, CHIP, &[SETUP, START]);
    chip.reset();
    assert_eq!(flags_after(&chip, 100), 0);
}

#[test]
fn repeating_rule_takes_the_time_that_the_fields_give() {
    for (code, millis) in [(0, 20), (1, 40), (2, 80)] {
        let chip = simulator();
        send(&chip, CHIP, &[SETUP, RUN | code]);
        assert_eq!(flags_after(&chip, millis - 1), 0);
        assert_eq!(flags_after(&chip, 1), FRESH);
        assert_eq!(flags_after(&chip, millis), FRESH | MISSED);
    }

    let chip = simulator();
    send(&chip, CHIP, &[SETUP, RUN | 3]);
    assert_eq!(flags_after(&chip, 1_000_000), 0);
}

#[test]
fn repeating_rule_keeps_its_beat_through_a_century() {
    let chip = simulator();
    send(&chip, CHIP, &[SETUP, RUN]);
    flags_after(&chip, 100 * 365 * 86_400_000 + 7);
    byte(&chip, CHIP, RESULT);
    assert_eq!(flags_after(&chip, 12), 0);
    assert_eq!(flags_after(&chip, 1), FRESH);

    chip.advance(Duration::MAX);
    assert_eq!(flags_after(&chip, 1), FRESH | MISSED);
}

#[test]
fn stalled_chip_finishes_nothing_until_it_is_let_go() {
    let chip = simulator();
    chip.set_stalled(true);
    send(&chip, CHIP, &[SETUP, START]);
    assert_eq!(flags_after(&chip, 1000), 0);
    chip.set_stalled(false);
    assert_eq!(flags_after(&chip, 0), FRESH);
}

#[test]
fn rule_without_an_event_holds_for_as_long_as_its_condition() {
    let chip = simulator();
    send(&chip, CHIP, &[SETUP, RUN]);
    send(&chip, CHIP, &[0x40]);
    assert_eq!(byte(&chip, CHIP, SETUP), 0);
    send(&chip, CHIP, &[SETUP, RUN]);
    assert_eq!(byte(&chip, CHIP, SETUP), 0);

    chip.set("HOT", 0).unwrap();
    send(&chip, CHIP, &[SETUP, RUN]);
    assert_eq!(byte(&chip, CHIP, SETUP), RUN);
}

#[test]
fn reading_that_a_reset_wipes_comes_back_with_the_next_conversion() {
    let givers: [fn(&Chip); 3] = [
        |chip| simulate::level(chip, Voltage::from_millivolts(90)).unwrap(),
        |chip| chip.set("LEVEL", 90).unwrap(),
        |chip| chip.poke("RESULT", 90).unwrap(),
    ];
    for give in givers {
        let chip = simulator();
        simulate::level(&chip, Voltage::from_millivolts(5)).unwrap();
        give(&chip);
        assert_eq!(byte(&chip, CHIP, RESULT), 90);

        chip.reset();
        assert_eq!(byte(&chip, CHIP, RESULT), 0);
        send(&chip, CHIP, &[SETUP, START]);
        flags_after(&chip, 5);
        assert_eq!(byte(&chip, CHIP, RESULT), 90);
    }
}

#[test]
fn reading_that_no_rule_converts_outlasts_a_reset_and_a_setting_does_not() {
    use regsmith_devices::ds3231;
    use regsmith_tests::converter;

    let chip = converter::simulator();
    converter::simulate::voltage(&chip, Voltage::from_volts(1)).unwrap();
    chip.reset();
    assert_eq!(converter::Converter::new(chip).voltage(), Ok(Voltage::from_volts(1)));

    let chip = ds3231::simulator();
    ds3231::simulate::minute(&chip, 42).unwrap();
    chip.reset();
    assert_eq!(chip.peek("MINUTES"), Ok(0));
}
