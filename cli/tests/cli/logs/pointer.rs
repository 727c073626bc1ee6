//! Where the register pointer is, and where it goes.

use super::{chip, held, remarks, run};
use crate::run::{outline, sigrok, trace};

const BYTES: &str = "registers:
  A: { address: 0, fields: { V: { bits: 7-0 } } }
  B: { address: 1, fields: { V: { bits: 7-0 } } }";

#[test]
fn pointer_stays_where_the_description_denies_that_it_advances() {
    let still = chip(&format!("auto_increment: false\n{BYTES}"));
    for (log, expected) in [
        ("=> i2c md 21 0 2\n0000: 11 12    ..".to_owned(), &["read A=11 A=12"][..]),
        (sigrok("[ w21 00 11 12 ]"), &["write A=11 A=12"]),
        (sigrok("80,00,00/FF,11,12"), &["read A=11 A=12"]),
        (sigrok("[ w21 00 [ r21 11 - ] [ r21 12 - ]"), &["read A=11", "read A=12"]),
    ] {
        assert_eq!(outline(&trace(&still.path, &log)), expected, "{log}");
        assert_eq!(held(&still.path, &log), ["A=12"], "{log}");
    }

    let dump = "$ i2cdump -y -r 0-1 1 0x21 i\n00: 11 11";
    assert!(run("decode", &still.path, dump).fault().contains("dump in mode `b`"));

    let silent = chip(BYTES);
    assert_eq!(held(&silent.path, &sigrok("[ w21 00 11 12 ]")), ["A=11", "B=12"]);
}

#[test]
fn option_says_where_the_first_read_starts() {
    // 0x1900 is 25 °C.
    let log = sigrok("[ r68 19 00 - ]");
    assert!(remarks(&trace("ds3231", &log))[0].contains("`--pointer`"));
    for pointer in ["0x11", "17", "temperature_msb"] {
        let arguments = format!("ds3231 --pointer {pointer}");
        assert_eq!(trace(&arguments, &log)[0]["measurements"]["temperature"]["value"], 25.0);
        assert_eq!(held(&arguments, &log), ["TEMPERATURE_MSB=19", "TEMPERATURE_LSB=0"]);
    }

    let polls = sigrok("[ r40 25 70 - ] [ r40 25 71 - ] [ w40 05 [ r40 0A 00 - ] [ r40 0A 00 - ]");
    assert_eq!(
        held("ina226 --pointer BUS_VOLTAGE", &polls),
        ["BUS_VOLTAGE=2571", "CALIBRATION=A00"]
    );
}

#[test]
fn pointer_must_be_one_that_the_part_can_have() {
    for (arguments, reason) in [
        ("ds3231 --pointer SECOND", "`SECONDS`"),
        ("ds3231 --pointer 0x100", "8 bits"),
        ("drv8301 --pointer 0", "no I²C bus"),
    ] {
        let error = run("trace", arguments, "").fault();
        assert!(error.contains(reason), "{error}");
    }
}
