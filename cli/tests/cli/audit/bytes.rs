//! Byte order, and registers that a description joins or splits.

use super::{audit_text, lines, table};

const NONE: [&str; 0] = [];

/// Two registers of a byte each, at 2 and 3.
fn pair() -> String {
    table("MODE_A", 2, &[["7-4", "SPEED", "A."], ["3-0", "RAMP", "B."]])
        + &table("MODE_B", 3, &[["7-1", "Reserved", ""], ["0", "FAN", "C."]])
}

fn level(first: &str, second: &str) -> String {
    table(first, 2, &[["7-0", "A", "A byte."]]) + &table(second, 3, &[["7-0", "B", "A byte."]])
}

#[track_caller]
fn audit_wide(order: &str, address: u32, fields: &str, text: &str) -> Vec<String> {
    let keys = format!(
        "byte_order: {order}
registers: {{ LEVEL: {{ address: {address}, width: 16, fields: {{ {fields} }} }} }}"
    );
    lines(&audit_text(&keys, text))
}

#[test]
fn joined_register_is_compared_field_by_field() {
    let fields = "FAN: { bits: 8 }, SPEED: { bits: 7-4 }, RAMP: { bits: 3-0 }";
    assert_eq!(audit_wide("little", 2, fields, &pair()), NONE);
    assert_eq!(
        audit_wide("little", 2, &fields.replace("bits: 8", "bits: 9"), &pair()),
        ["LEVEL.FAN, bits, bit 9, bit 8"]
    );
    assert_eq!(audit_wide("big", 2, fields, &pair())[0], "LEVEL, byte_order, big, little");

    let fields = "SPEED: { bits: 15-12 }, RAMP: { bits: 11-8 }, FAN: { bits: 0 }";
    assert_eq!(audit_wide("big", 2, fields, &pair()), NONE);
}

#[test]
fn names_of_bytes_tell_their_order() {
    let field = "VALUE: { bits: 15-0 }";
    for [high, low] in [["LEVEL_MSB", "LEVEL_LSB"], ["LEVEL_HI", "LEVEL_LO"], ["LEVELH", "LEVELL"]]
    {
        assert_eq!(audit_wide("big", 2, field, &level(high, low)), NONE);
        assert_eq!(audit_wide("little", 2, field, &level(low, high)), NONE);
        assert_eq!(
            audit_wide("big", 2, field, &level(low, high)),
            ["LEVEL, byte_order, big, little"]
        );
        assert_eq!(audit_wide("big", 3, field, &level(high, low)), ["LEVEL, address, 0x03, 0x02"]);
    }
    for order in ["big", "little"] {
        assert_eq!(audit_wide(order, 2, field, &level("LEVEL_1", "LEVEL_2")), NONE);
    }
}

#[test]
fn setting_that_joins_the_low_byte_first_is_found() {
    let audit = |fields| {
        let keys = format!(
            "registers:
  LEVEL_L: {{ address: 2, fields: {{ A: {{ bits: 7-0 }} }} }}
  LEVEL_H: {{ address: 3, fields: {{ B: {{ bits: 7-0 }} }} }}
settings: {{ level: {{ fields: [{fields}] }} }}"
        );
        lines(&audit_text(&keys, &level("LEVEL_L", "LEVEL_H")))
    };
    assert_eq!(audit("LEVEL_H.B, LEVEL_L.A"), NONE);
    assert_eq!(
        audit("LEVEL_L.A, LEVEL_H.B"),
        ["level, byte_order, the high byte is LEVEL_L, the high byte is LEVEL_H"]
    );
}

#[test]
fn stated_byte_order_is_compared_once() {
    let wide = |name, address| table(name, address, &[["15-0", name, "A number."]]);
    let text =
        format!("Data is sent most significant byte first.\n{}{}", wide("AA", 1), wide("BB", 2));
    let audit = |order| {
        let keys = format!(
            "byte_order: {order}\nregister_bits: 16\nregisters:
  AA: {{ address: 1, fields: {{ AA: {{ bits: 15-0 }} }} }}
  BB: {{ address: 2, fields: {{ BB: {{ bits: 15-0 }} }} }}"
        );
        lines(&audit_text(&keys, &text))
    };
    assert_eq!(audit("big"), NONE);
    assert_eq!(audit("little"), ["AA, byte_order, little, big"]);
}

#[test]
fn split_register_is_compared_field_by_field() {
    let rows = [["15", "FAN", "A."], ["14-10", "Reserved", ""], ["9-0", "RATE", "LSB: 2 Hz"]];
    let text = format!("The chip is little-endian.\n{}", table("MODE", 2, &rows));
    let right = "registers:
  MODE_L: { address: 2, fields: { RATE: { bits: 7-0 } } }
  MODE_H: { address: 3, fields: { FAN: { bits: 7 }, RATE: { bits: 1-0 } } }
settings: { rate: { fields: [MODE_H.RATE, MODE_L.RATE], values: code * 2 Hz } }";
    let report = audit_text(right, &text);
    assert_eq!(lines(&report), NONE);
    assert_eq!(report["compared"]["bits"], 3);

    for (from, to, difference) in [
        ("bits: 7 }", "bits: 6 }", "MODE_H.FAN, bits, bit 6, bit 7"),
        ("2 Hz", "1 Hz", "rate, values, steps of 1 Hz, steps of 2 Hz"),
        (
            "MODE_H.RATE, MODE_L.RATE",
            "MODE_L.RATE, MODE_H.RATE",
            "rate, byte_order, the high byte is MODE_L, the high byte is MODE_H",
        ),
    ] {
        assert_eq!(lines(&audit_text(&right.replace(from, to), &text)), [difference]);
    }
    assert_ne!(lines(&audit_text(right, &text.replace("little", "big"))), NONE);
}
