//! The I²C address, in the ways that datasheets state it.

use super::{audit_text, lines, table};

#[track_caller]
fn audit(address: &str, words: &str) -> Vec<String> {
    let keys = format!(
        "bus: {{ i2c: {{ address: {address} }} }}
registers: {{ SET: {{ address: 1, fields: {{ F: {{ bits: 7-0 }} }} }} }}"
    );
    let text = format!("{words}\n\n{}", table("SET", 1, &[["7-0", "F", "A number."]]));
    lines(&audit_text(&keys, &text))
}

#[test]
fn address_is_read_in_its_common_wordings() {
    for words in [
        "The 7-bit address is 0x2A.",
        "It answers to the I2C\naddress 2Ah.",
        "The chip has a fixed device address, 0101010.",
        "The 8-bit slave address is 0x54.",
        "The slave address is 0x54 for a write and 0x55 for a read.",
        "Table 3. Slave ID\nWRITE    READ\n0x54    0x55",
        "slave address\n0  1  0  1  0  1  0  R/W",
    ] {
        assert_eq!(audit("0x2A", words), [""; 0], "{words}");
        assert_eq!(audit("0x54", words), ["0x54, i2c_address, 0x54, 0x2A"], "{words}");
    }
    assert_eq!(audit("0x69", "The slave address is D0h."), ["0x69, i2c_address, 0x69, 0x68"]);
}

#[test]
fn straps_are_compared_one_by_one() {
    for words in [
        "The device address is 010101x.",
        "Its I2C addresses are 0x2A to 0x2B.",
        "ADDR    SLAVE ADDRESS\nGND    0101010\nVDD    0101011",
        "slave address\n0  1  0  1  0  1  A0  R/W",
    ] {
        assert_eq!(audit("{ Gnd: 0x2A, Vdd: 0x2B }", words), [""; 0], "{words}");
        assert_eq!(audit("0x2B", words), [""; 0], "{words}");
        let slip = audit("{ Gnd: 0x2A, Vdd: 0x2C }", words);
        assert_eq!(slip, ["0x2C, i2c_address, 0x2C, 0x2A, 0x2B"], "{words}");
    }
}

#[test]
fn straps_that_the_text_does_not_list_are_not_compared() {
    assert_eq!(audit("{ Gnd: 0x2A, Vdd: 0x2B }", "The I2C address is 0x2A."), [""; 0]);
    assert_eq!(audit("0x2B", "The I2C address is 0x2A. An address pin can change it."), [""; 0]);
}

#[test]
fn addresses_of_other_things_are_passed_over() {
    for words in ["The Alert Response slave address (0001 100) works.", "Mode (I2C address = 12h)"]
    {
        assert_eq!(audit("0x2A", words), [""; 0], "{words}");
    }
}
