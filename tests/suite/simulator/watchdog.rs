//! The watchdog, on a clock that the test advances.

use std::time::Duration;

use regsmith::sim::Chip;
use regsmith_devices::{bq21061, bq21088, bq24250, bq24251};

use super::{BQ21061, CHARGER, byte, send};

fn wait(chip: &Chip, seconds: u64) {
    chip.advance(Duration::from_secs(seconds));
}

#[test]
fn watchdog_runs_out_at_the_time_that_its_field_chooses() {
    for (ic_ctrl, seconds) in [(0x84, 160), (0x85, 160), (0x86, 40)] {
        let chip = bq21088::simulator();
        send(&chip, CHARGER, &[0x07, ic_ctrl]);
        send(&chip, CHARGER, &[0x04, 0x27]);
        wait(&chip, seconds - 1);
        assert_eq!(chip.peek(0x04), Ok(0x27));
        wait(&chip, 1);
        assert_eq!([chip.peek(0x04), chip.peek(0x07)], [Ok(0x05), Ok(0x84)]);
    }
}

#[test]
fn watchdog_that_is_off_or_not_started_takes_nothing() {
    let chip = bq21088::simulator();
    chip.poke(0x04, 0x27).unwrap();
    wait(&chip, 1_000);
    send(&chip, CHARGER, &[0x07, 0x87]);
    chip.advance(Duration::MAX);
    assert_eq!(chip.peek(0x04), Ok(0x27));
}

#[test]
fn read_feeds_the_watchdog_of_a_bq21088_but_not_of_a_bq24251() {
    for (chip, seconds, left) in
        [(bq21088::simulator(), 100, 0x10), (bq24251::simulator(), 30, 0xF8)]
    {
        send(&chip, CHARGER, &[0x03, 0x10]);
        wait(&chip, seconds);
        byte(&chip, CHARGER, 0x03);
        wait(&chip, seconds);
        assert_eq!(chip.peek(0x03), Ok(left));
    }
}

#[test]
fn watchdog_of_a_bq24250_is_off_at_first() {
    let chip = bq24250::simulator();
    send(&chip, CHARGER, &[0x03, 0x10]);
    wait(&chip, 1_000);
    assert_eq!(chip.peek(0x03), Ok(0x10));
}

#[test]
fn expiry_raises_its_flag_once_and_keeps_what_is_declared() {
    let chip = bq21061::simulator();
    chip.raise("TS_HOT_FLAG").unwrap();
    send(&chip, BQ21061, &[0x35, 0xB4]);
    wait(&chip, 60);
    assert_eq!([0x04, 0x06, 0x35].map(|address| chip.peek(address).unwrap()), [0x01, 0x40, 0x90]);
    chip.set("WD_FAULT_FLAG", 0).unwrap();
    wait(&chip, 60);
    assert_eq!(chip.get("WD_FAULT_FLAG"), Ok(0));
}
