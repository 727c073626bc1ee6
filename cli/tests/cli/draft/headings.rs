//! What the lines above a table say of its register.

use super::draft_text;

const TABLE: &str = "Bit\tName\tDescription\n7-0\tGAIN\tHow much it amplifies\n";

#[test]
fn address_that_is_shown_to_be_decimal_is_not_taken_for_hexadecimal() {
    for (heading, address) in [
        ("4.1 SETUP\nAddress: 78 (4Eh)", "4E"),
        ("4.1 SETUP\nAddress: 101 (0x65)", "65"),
        ("4.1 SETUP\nAddress: 10 (10h)", "10"),
        ("4.1 REGISTER 27 – SETUP\nRegister Address: 27 (Decimal); 1B (Hex)", "1B"),
        ("4.1 REGISTER 107 – SETUP\nRegister Address: 107 (Decimal)", "6B"),
    ] {
        let draft = draft_text(format!("{heading}\n{TABLE}"));
        assert_eq!(draft.outline(), [format!("SETUP {address} 8 =00 GAIN[7:0]rw")], "{heading}");
    }
}

#[test]
fn address_of_bare_digits_is_marked() {
    for heading in ["4.1 Setup (Address = 62)", "4.1 REG 62: Setup"] {
        let draft = draft_text(format!("{heading}\n{TABLE}"));
        assert_eq!(draft.outline(), ["SETUP 62 8 =00 GAIN[7:0]rw"]);
        assert!(draft.marks("SETUP").contains("taken to be hexadecimal"));
    }
}

#[test]
fn name_and_access_may_each_have_a_line() {
    let draft = draft_text(format!(
        "Name: ONE\nAddress: 0x01\nSerial IF: R\nReset value: 0x12\n{TABLE}\n\
         Register Name: TWO\nRegister Type: WRITE ONLY\nRegister Address: 0x02\n{TABLE}"
    ));
    assert_eq!(draft.outline(), ["ONE 01 8 =12 GAIN[7:0]r", "TWO 02 8 =00 GAIN[7:0]w"]);
}

#[test]
fn address_may_wrap_to_the_next_line_and_be_the_first_of_several() {
    let draft = draft_text(format!(
        "REGISTER 2-1: LIMIT REGISTERS\n(→ ADDRESS ‘0000 0110’b/‘0000 0111’b)(1)\n{TABLE}"
    ));
    assert_eq!(draft.outline(), ["LIMIT 06 8 =00 GAIN[7:0]rw"]);
    assert!(draft.marks("LIMIT").contains("several addresses"));
}

#[test]
fn bytes_with_a_table_each_are_one_register() {
    let draft = draft_text(
        "4.1 Flow Register (I2C address = 03/02h)\n\
         Table 4-1. Flow Register with one shunt (I2C address = 03h) Field Descriptions\n \
         I2C\n          FIELD     TYPE    RESET    DESCRIPTION\n 03h\n \
         7-0      COARSE    R/W     12h      The large steps\n\
         Table 4-2. Flow Register with one shunt (I2C address = 02h) Field Descriptions\n\
         | I2C 02h | FIELD | TYPE | RESET | DESCRIPTION |\n| 7-0 | FINE | R | 34h | The small |\n",
    );
    assert_eq!(draft.outline(), ["FLOW 02 16 =1234 COARSE[15:8]rw FINE[7:0]r"]);
    assert_eq!(draft.export["registers"][0]["byte_order"], "little");
}

#[test]
fn register_whose_table_cannot_be_read_is_kept_and_marked() {
    let draft = draft_text(format!(
        "4.1 Pace Register REG00 (default 00110000, or 30)\n\
         Bit 5   SPEED[2]   320 mV   Default: 1 V\n\n4.2 Gain Register REG01\n{TABLE}"
    ));
    assert_eq!(draft.outline(), ["REG00 00 8 =30", "REG01 01 8 =00 GAIN[7:0]rw"]);
    assert!(draft.marks("REG00").contains("no table of its fields"));
}

#[test]
fn caption_over_the_address_names_the_register_and_not_a_title_far_above() {
    let prose = "Some words.\n".repeat(100);
    let draft = draft_text(format!(
        "2.1 PINS\n{prose}Table 7. Input gain\n(Address: 03h; Reset Value: 0x0010_0001)\n{TABLE}"
    ));
    assert_eq!(draft.outline(), ["INPUT_GAIN 03 8 =21 GAIN[7:0]rw"]);
}
