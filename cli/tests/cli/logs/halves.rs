//! Writes that have only a part of a value.

use super::{chip, held, remarks, run};
use crate::run::{sigrok, trace};

const SPLIT: &str = "auto_increment: true
addressing: per_byte
byte_order: big
registers:
  MODE: { address: 0, fields: { V: { bits: 7-0 } } }
  LIMIT: { address: 1, width: 16, fields: { FAST: { bits: 15 }, V: { bits: 11-0 } } }
  PAIR: { address: 3, width: 16, fields: { A: { bits: 15-8 }, B: { bits: 7-0 } } }
  HIGH: { address: 5, fields: { V: { bits: 7-0 } } }
  LOW: { address: 6, fields: { V: { bits: 7-0 } } }
  TOP: { address: 8, fields: { V: { bits: 7-0 } } }
  LATCH: { address: 9, fields: { V: { bits: 7-0 } } }
settings:
  limit: LIMIT.V
  level: { fields: [HIGH.V, LOW.V] }
  rate: { fields: [TOP.V, LATCH.V], write_all: high_first }";

fn told(traffic: &str) -> Vec<String> {
    remarks(&trace(&chip(SPLIT).path, &sigrok(traffic)))
}

#[test]
fn write_may_not_end_within_a_field() {
    let ends = "frame: the write ends within limit, which gets only some of its bytes";
    assert_eq!(told("[ w21 00 01 05 ]"), [ends]);
    assert_eq!(told("00,01,05/FF,FF,FF"), [ends]);
    assert_eq!(told("[ w21 02 05 ]"), [ends.replace("ends", "starts")]);
    assert_eq!(
        told(&format!("[ w21 01 05 ] {} [ w21 02 06 ]", "[ w21 00 01 ] ".repeat(5))).len(),
        2
    );

    for whole in [
        "[ w21 01 05 06 ]",
        "[ w21 01 05 ] [ w21 02 06 ]",
        "[ w21 02 06 ] [ w21 01 [ r21 00 - ] [ w21 01 05 ]",
        "[ w21 01 [ r21 05 06 - ] [ w21 01 85 ]",
        "[ w21 03 07 ]",
    ] {
        assert_eq!(told(whole), [""; 0], "{whole}");
    }
}

#[test]
fn burst_may_not_end_within_a_split_setting() {
    let ends = "frame: the write ends within level, which gets only some of its bytes";
    assert_eq!(told("[ w21 03 01 02 03 ]"), [ends]);
    assert_eq!(
        told("[ w21 05 03 ]"),
        ["this is only a part of level; the capture has not shown the rest"]
    );
    assert_eq!(told("[ w21 03 01 02 03 ] [ w21 06 04 ]"), [""; 0]);
    assert_eq!(told("[ w21 05 [ r21 01 02 - ] [ w21 05 03 ]"), [""; 0]);
}

#[test]
fn setting_has_no_new_value_until_its_last_register_is_written() {
    let split = chip(SPLIT);
    let log = sigrok("[ w21 08 [ r21 01 02 - ] [ w21 08 03 ]");
    let transfers = trace(&split.path, &log);
    assert_eq!(
        remarks(&transfers),
        ["frame: the chip takes rate only with a write of LATCH, and none follows"]
    );
    assert!(transfers[1]["settings"]["rate"].is_null());
    assert_eq!(held(&split.path, &log), ["LATCH=2"]);
    assert_eq!(told("[ w21 08 03 ] [ w21 09 02 ]"), [""; 0]);
}

#[test]
fn decode_keeps_no_older_value_of_a_register_that_is_half_written() {
    let split = chip(SPLIT);
    let log = "LIMIT = 0x0123\n$ i2ctransfer -y 1 w3@0x21 0 1 5";
    assert_eq!(held(&split.path, log), ["MODE=1"]);
    assert!(run("decode", &split.path, log).stderr.contains("ends within limit"));
    assert_eq!(held(&split.path, &sigrok("[ w21 00 01 01 23 ] [ w21 01 05")), ["MODE=1"]);
}
