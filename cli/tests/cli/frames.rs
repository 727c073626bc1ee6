//! Frames on the command line. The bytes are those that the drivers' tests expect on the wire.

use std::fs;
use std::path::Path;

use serde_json::{Value as Json, json};

use crate::run::{Outcome, regsmith, with_input};

fn run(line: &str) -> Outcome {
    regsmith(&line.split(' ').collect::<Vec<_>>())
}

/// The frame of each write, in hexadecimal.
fn frames(line: &str) -> Vec<String> {
    let frame = |write: &Json| {
        let bytes: Vec<u8> = serde_json::from_value(write["frame"].clone()).unwrap();
        bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
    };
    let json = run(&format!("encode {line} --json")).json();
    json["writes"].as_array().unwrap().iter().map(frame).collect()
}

fn file(name: &str, body: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, format!("format: 1\ndevice: X\n{body}")).unwrap();
    path.display().to_string()
}

#[test]
fn each_write_has_its_frame() {
    assert_eq!(frames("bq21088 charge_voltage=4.1V"), ["03 3C"]);
    assert_eq!(frames("bq76920 start")[2], "05 40 24");
    assert_eq!(frames("bq7692000 start")[2], "05 40");
    assert_eq!(frames("drv8301 overcurrent_threshold=130mV"), ["11 80"]);
    assert_eq!(frames("sht31 heater_enable"), ["30 6D"]);
    assert_eq!(frames("tests/chips/codec.yaml dacs=3 outputs=15"), ["35 F8"]);
    assert_eq!(frames("tests/chips/stepper.yaml hold=10 run=31 hold_delay=6"), ["90 00 06 1F 0A"]);
    assert_eq!(frames("tests/chips/battery.yaml alarm=400mAh"), ["01 90 01 9E"]);
    assert_eq!(
        frames("tests/chips/battery.yaml new_year year=2026"),
        ["72 03 01 EA 07 B7", "30 B9"]
    );
    assert_eq!(frames("tests/chips/sniffer.yaml:sniffer flow=44"), ["10 01 2C 8E"]);
}

#[test]
fn write_of_two_frames_says_where_they_part() {
    let json = run("encode tests/chips/encoder.yaml:encoder zero=7 --json").json();
    assert_eq!(json["writes"][0]["frame"], json!([0x80, 0x16, 0x80, 0x07]));
    assert_eq!(json["writes"][0]["frame_length"], 2);
    let c = run("encode tests/chips/encoder.yaml:encoder zero=7 --format c").success();
    assert!(c.contains("{2, {0x80, 0x16}}") && c.contains("{2, {0x80, 0x07}}"), "{c}");
}

#[test]
fn writes_of_one_transfer_share_its_bytes_and_a_strapped_checksum_needs_its_address() {
    let part = |name, crc| {
        let body = format!(
            "bus: {{ i2c: {{ address: {{ A: 0x08, B: 0x0B }}, crc: {crc} }} }}
auto_increment: true
registers: {{ A: {{ address: 5, fields: {{ F: {{ bits: 7-0 }} }} }}, B: {{ address: 6, like: A }} }}
bursts: {{ both: {{ registers: [A, B], access: rw }} }}
actions: {{ go: {{ steps: [write: {{ A.F: 0x40, B.F: 0x96 }}] }} }}"
        );
        file(name, &body)
    };
    let bytewise =
        part("bytewise.yaml", "{ polynomial: 7, init: 0, per: byte, first_covers: message }");
    assert_eq!(frames(&format!("{bytewise} go --address 0x08")), ["05 40 24", "96 EB"]);
    assert!(run(&format!("encode {bytewise} go")).fault().contains("give `--address`"));
    assert!(run(&format!("encode {bytewise} go --address 9")).fault().contains("0x08, 0x0B"));
    let smbus = part("smbus.yaml", "smbus");
    assert_eq!(frames(&format!("{smbus} go --address 0x08")), ["05 40", "96 17"]);
}

#[test]
fn action_keeps_the_write_only_fields_of_its_earlier_steps_until_a_reset() {
    let part = file(
        "neighbours.yaml",
        "bus: { spi: { write_flag: 0x80 } }
register_bits: 32
byte_order: big
registers:
  R: { address: 0x10, access: w, reset: 0, fields: { HOLD: { bits: 4-0 }, RUN: { bits: 12-8 } } }
commands: { RESTART: { address: 1, resets: true } }
actions:
  go: { steps: [write: { R.HOLD: 10 }, write: { R.RUN: 31 }, run: RESTART, write: { R.RUN: 1 }] }",
    );
    assert_eq!(
        frames(&format!("{part} go")),
        ["90 00 00 00 0A", "90 00 00 1F 0A", "01", "90 00 00 01 00"]
    );
}

#[test]
fn shell_lines_carry_checksums_and_the_address_of_each_block() {
    let lines = run("encode bq76920 start --format i2cset --bus 1").success();
    assert!(lines.contains("i2cset -y 1 0x08 0x05 0x40 0x24 i"), "{lines}");
    let lines = run("encode sht31 soft_reset --address 0x45 --format i2cset --bus 1").success();
    assert!(lines.contains("i2cset -y 1 0x45 0x30 0xa2 && sleep 0.001"), "{lines}");
    let both = "encode tests/chips/companion.yaml current=1A charger_masked=off";
    let lines = run(&format!("{both} --format i2cset --bus 1")).success();
    assert!(lines.contains("1 0x69 0xb9 0x14") && lines.contains("1 0x66 0x23 0x06"), "{lines}");
    let json = run(&format!("{both} --json")).json();
    let current = crate::run::named(&json["writes"], "CHG_CURRENT");
    assert_eq!([&current["address"], &current["i2c_address"]], [0xB9, 0x69]);
}

#[test]
fn dump_of_a_chip_with_several_addresses_must_say_which_it_is_from() {
    let decode = "decode tests/chips/companion.yaml 0xB9=0x14 --json";
    assert!(run(decode).fault().contains("--address"));
    assert!(run(&format!("{decode} --address 0x50")).fault().contains("--address"));
    let name = |address| {
        run(&format!("{decode} --address {address}")).json()["registers"][0]["name"].take()
    };
    assert_eq!([name("0x69"), name("0x66")], ["CHG_CURRENT", "ID"]);
    let json = run("decode tests/chips/companion.yaml CHG_CURRENT=0x14 --json").json();
    assert_eq!(json["settings"]["current"]["value"], 1.0);
}

#[test]
fn whole_frame_is_not_taken_for_a_register_of_fewer_bits() {
    assert!(run("decode drv8301 CONTROL1=0x1400").fault().contains("does not fit the 11 bits"));
    let json = with_input(&["decode", "drv8301", "-", "--json"], b"0x02: 0x400\n").json();
    assert_eq!(json["settings"]["overcurrent_threshold"]["value"], 0.403);
}

/// The words are 0x15 and 0x96, each with the checksum that it has as the first byte of a read.
#[test]
fn checksum_in_a_dump_of_words_is_checked_and_not_taken_for_data() {
    let decode = |words: &str| {
        let dump = format!("     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n08: {:20}{words}\n", "");
        with_input(&["decode", "bq76920", "-", "--json"], dump.as_bytes())
    };
    assert_eq!(decode("2915 a996").json()["registers"][0]["raw"], 0x1596);
    assert!(decode("2915 a896").fault().contains("VC[0]"));
}

#[test]
fn gate_goes_on_after_the_settings_that_no_config_can_name() {
    let part = file(
        "display.yaml",
        "bus: { spi: { frame: { bits: 16, address: 11-8, data: 7-0 } } }
registers:
  DIGIT: { address: 1, count: 8, stride: 1, fields: { SEGMENTS: { bits: 7-0 } } }
  POWER: { address: 12, fields: { AWAKE: { bits: 0 } } }
settings: { segments: DIGIT.SEGMENTS, lit: { field: POWER.AWAKE, gate: true } }",
    );
    assert_eq!(frames(&format!("{part} lit=on segments[2]=5")), ["03 05", "0C 01"]);
    assert_eq!(frames(&format!("{part} segments[2]=5 lit=off")), ["0C 00", "03 05"]);
}
