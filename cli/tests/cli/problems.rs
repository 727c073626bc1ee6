//! What `trace` finds wrong with traffic, each beside the like traffic that is right.

use crate::run::{outline, sigrok, trace};

/// The kind of each problem, after the position of its transfer.
#[track_caller]
fn problems(part: &str, capture: &str) -> Vec<String> {
    let capture = if capture.contains("i2c") { capture.to_owned() } else { sigrok(capture) };
    let mut all = Vec::new();
    for (at, transfer) in trace(part, &capture).iter().enumerate() {
        let own = transfer["problems"].as_array().unwrap().iter();
        all.extend(own.map(|problem| format!("{at} {}", problem["kind"].as_str().unwrap())));
    }
    all
}

#[track_caller]
fn only_first(part: &str, problem: &str, wrong: &str, right: &[&str]) {
    assert_eq!(problems(part, wrong), [problem]);
    for traffic in right {
        assert_eq!(problems(part, traffic), [""; 0], "{traffic}");
    }
}

#[test]
fn reserved_code_is_one_unless_the_chip_held_it() {
    only_first(
        "ds3231",
        "0 reserved_code",
        "[ w68 01 6A ]",
        &["[ w68 01 59 ]", "[ w68 0D 80 ]", "[ w68 02 72 ]"],
    );
    only_first(
        "ds3231",
        "0 reserved_code",
        "[ w68 04 00 ]",
        &["[ w68 04 [ r68 00 - ] [ w68 04 00 ]"],
    );
}

#[test]
fn reserved_bit_is_one_unless_it_is_written_back() {
    only_first(
        "bq21088",
        "0 reserved_bit",
        "[ w6A 03 C6 ]",
        &["[ w6A 03 46 ]", "[ w6A 03 [ r6A 80 - ] [ w6A 03 C6 ]"],
    );
}

#[test]
fn write_that_resets_the_chip_may_give_the_other_bits_anything() {
    only_first("ina226", "0 reserved_bit", "[ w40 00 01 27 ]", &["[ w40 00 80 00 ]"]);
}

#[test]
fn write_needs_a_register_that_takes_it() {
    only_first("bq21088", "0 read_only", "[ w6A 00 00 ]", &["[ w6A 00 ] [ r6A 00 - ]"]);
    only_first("ds3231", "0 read_only", "[ w68 10 00 19 ]", &["[ w68 10 00 00 00 ]"]);
    only_first("bq21088", "0 unknown_address", "[ w6A 44 01 ]", &["[ w6A 44 [ r6A FF - ]"]);
    only_first("ina226", "0 frame", "[ w40 05 0A ]", &["[ w40 05 0A 00 ]", "[ w40 05 0A"]);
}

#[test]
fn reset_bit_that_reads_as_1_must_not_be_written_back() {
    let then = |byte| format!("[ w6A 01 [ r6A AC - ] [ w6A 01 {byte} ]");
    only_first(
        "bq24250",
        "1 reset_written_back",
        &then("BC"),
        &[&then("3C"), &then("AC"), "[ w6A 01 BC ]"],
    );
}

#[test]
fn wrong_checksum_gives_no_value() {
    // The datasheet's example is BE EF 92, and a forum's 05 40 24.
    let status = |crc| format!("[ w44 F3 2D [ r44 BE EF {crc} - ]");
    only_first("sht31", "0 checksum", &status("93"), &[&status("92"), &status("")]);
    assert_eq!(outline(&trace("sht31", &sigrok(&status("93")))), ["read"]);
    only_first("bq76920", "0 checksum", "[ w08 05 40 25 ]", &["[ w08 05 40 24 ]", "[ w08 05 40"]);
    only_first("bq76920", "0 checksum", "[ w08 05 40 ]", &["[ w08 05 [ r08 40 85 - ]"]);
    only_first("bq76920", "0 checksum", "i2cset -y 1 8 5 0x40", &["i2cset -y 1 8 5 0x40 bp"]);
    let voltage = |pec| format!("[ w0B 0E [ r0B 8C 86 {pec} - ]");
    only_first(
        "tests/chips/battery.yaml",
        "0 checksum",
        &voltage("D9"),
        &[&voltage("D8"), &voltage("")],
    );
}

#[test]
fn nack_is_one_but_at_the_end_of_a_read() {
    only_first("bq21088", "0 nack", "[ w6A - ]", &["[ w6A 03 [ r6A 46 - ] [ w50 - ]"]);
    assert_eq!(problems("bq21088", "[ w6A 03 46 - ]"), ["0 nack"]);
    assert_eq!(outline(&trace("bq21088", &sigrok("[ w6A 03 46 - ]"))), ["write"]);
    let event =
        "1.0: i2c_write: i2c-1 #0 a=06a f=0000 l=2 [03-46]\n1.1: i2c_result: i2c-1 n=1 ret=-6";
    assert_eq!(problems("bq21088", event), ["0 nack"]);
    assert_eq!(problems("bq21088", "$ i2cset -y 1 0x6a 3 0x46\nError: Write failed"), ["0 failed"]);
}

#[test]
fn packed_frame_needs_its_size_and_the_chips_consent() {
    only_first("drv8301", "0 frame", "90,00,00/00,00,00", &["90,00/00,00 90,00/14,00"]);
    assert_eq!(problems("drv8301", "90,00/00,00 90,00/80,00"), ["0 frame"]);
    assert_eq!(problems("drv8301", "90,00/00,00 90,00/1C,00"), ["0 checksum"]);
}

#[test]
fn precondition_counts_where_the_capture_shows_it_broken() {
    // Bit 7 of register 7 is the output's switch, and those below it its voltage.
    let change = |from, to| format!("[ w6A 07 [ r6A {from} - ] [ w6A 07 {to} ]");
    only_first(
        "bq25121a",
        "1 precondition",
        &change("A8", "C8"),
        &[&change("28", "48"), &change("A8", "28"), "[ w6A 07 C8 ]"],
    );
    // A forced measurement ends by itself, and the normal mode does not.
    let filter = |mode| format!("[ w76 F5 00 ] [ w76 F4 {mode} ] [ w76 F5 10 ]");
    only_first("bme280", "2 precondition", &filter("27"), &[&filter("25"), &filter("24")]);
}

#[test]
fn gap_is_held_against_the_watchdog_as_it_is_set() {
    let read = "[ w6A 03 [ r6A 46 - ]";
    let gap = |setup: &str, seconds| format!("{setup} @{seconds} {read}");
    // The two low bits of register 7 choose 160 s, 40 s or none.
    only_first(
        "bq21088",
        "1 watchdog",
        &gap(read, 161),
        &[&gap(read, 159), &gap("[ w6A 07 87 ]", 900)],
    );
    only_first("bq21088", "1 watchdog", &gap("[ w6A 07 86 ]", 41), &[&gap("[ w6A 07 86 ]", 39)]);
    // Only a write feeds this one.
    let polls = |access: &str| format!("[ w6A 00 40 ] @30 {access} @60 {access}");
    only_first(
        "bq24251",
        "2 watchdog",
        &polls("[ w6A 00 [ r6A 40 - ]"),
        &[&polls("[ w6A 00 40 ]")],
    );
    // And only WD_RST this one.
    let writes = |byte| format!("[ w6B 10 05 ] @30 [ w6B 10 {byte} ] @60 [ w6B 10 {byte} ]");
    only_first("bq25798", "2 watchdog", &writes("05"), &[&writes("0D")]);
}
