//! Addresses that stand in no heading of their own, and the bytes of wide registers.

use super::draft_text;
use super::pdf::draft_pdf;

#[test]
fn register_may_have_a_row_of_its_own_in_one_long_table() {
    let header = "
+---------------+----------+-----+-------+-------------+
| Address (Hex) | Mnemonic | Bit | Reset | Description |
+---------------+----------+-----+-------+-------------+";
    let draft = draft_pdf(&format!(
        "{header}
| 10            | PACE     |     |       | Turns       |
+---------------+----------+-----+-------+-------------+
|               | GAP      | 7:4 | 0011  | The pause   |
+---------------+----------+-----+-------+-------------+
\u{c}{header}
|               | SPAN     | 3:0 | 0001  | How long    |
+---------------+----------+-----+-------+-------------+
| 11            | KEY      | 7:0 | 0x5A  | Unlocks it  |
+---------------+----------+-----+-------+-------------+
"
    ));
    assert_eq!(
        draft.outline(),
        ["PACE 10 8 =31 GAP[7:4]rw SPAN[3:0]rw", "KEY 11 8 =5A KEY[7:0]rw"]
    );
}

#[test]
fn cell_that_spans_the_rows_of_a_register_may_hold_its_name_too() {
    for (first, second) in [("PACE ", "(0x1A)"), ("R26  ", "PACE  "), ("26(1Ah)", "PACE")] {
        let draft = draft_pdf(&format!(
            "
+------------------+------+-------+
| Register address | Bits | Label |
+------------------+------+-------+
| {first:16} | 7-4  | GAP   |
|                  +------+-------+
| {second:16} | 3-0  | SPAN  |
+------------------+------+-------+
"
        ));
        assert_eq!(draft.outline(), ["PACE 1A 8 =00 GAP[7:4]rw SPAN[3:0]rw"], "{first}");
    }
}

#[test]
fn heading_may_be_a_row_of_the_table() {
    let draft = draft_pdf(
        "
+-------------+-------------------+
| Addr: 0x80  | PACE              |
+-----+-------+-----+-------------+
| Bit | Bit Name    | Description |
+-----+-------------+-------------+
| 7:0 | SPAN        | How long    |
+-----+-------------+-------------+
| Register 0x81: HEAT             |
+-----+-------------+-------------+
| 7:0 | LIMIT       | How hot     |
+-----+-------------+-------------+
",
    );
    assert_eq!(draft.outline(), ["PACE 80 8 =00 SPAN[7:0]rw", "HEAT 81 8 =00 LIMIT[7:0]rw"]);
}

#[test]
fn index_line_may_count_in_decimal() {
    let draft = draft_text(
        "4.2.1 LINK REGISTER\n\nIndex (In Decimal): 17     Size: 16 bits\n\n\
         Bits\tDescription\tType\n15\tSoft Start<br>1 = it ramps\tRO\n14:0\tRESERVED\tRO\n",
    );
    assert_eq!(draft.outline(), ["LINK 11 16 =00 SOFT_START[15:15]r"]);
    assert_eq!(draft.marks("SOFT_START"), "");
}

#[test]
fn bare_addresses_are_decimal_if_ten_follows_nine_and_are_marked() {
    let table = |first: &str| {
        draft_text(format!(
            "Address\tName\tAccess\n{first}\tPACE\tR\n10\tHEAT\tR\n\n\
             Heat\n\nBit\tName\tDescription\n7-0\tLIMIT\tHow hot\n"
        ))
    };
    for (first, address, radix) in [("09", "0A", "decimal"), ("08", "10", "hexadecimal")] {
        let draft = table(first);
        assert_eq!(draft.outline()[1], format!("HEAT {address} 8 =00 LIMIT[7:0]r"));
        assert!(draft.yaml.contains(&format!("taken to be {radix}")), "{}", draft.yaml);
    }
}

#[test]
fn list_of_a_pointers_codes_gives_addresses() {
    let listed = "bit 3-0    Pointer bits: Which register is meant\n           \
                  0001 = Pace register (PACE)\n           0101 = Heat register (HEAT)\n";
    let tabled = "P1\tP0\tRegister\n0\t1\tPace register\n1\t0\tHeat register\n";
    for (pointer, address) in [(listed, "05"), (tabled, "02")] {
        let draft = draft_text(format!(
            "4.1 The pointer\n\n{pointer}\n4.2 Heat Register\nBit\tName\tDescription\n7-0\tLIMIT\tHow hot\n"
        ));
        let outline = draft.outline()[1].to_uppercase();
        assert_eq!(outline, format!("HEAT {address} 8 =00 LIMIT[7:0]RW"));
    }
}

#[test]
fn weighted_bits_in_both_bytes_are_one_value() {
    let row = |bit: u32, index: u32| {
        let weight = 50 << index;
        format!("{bit}\tFlow, bit {index}\tR/W\t0b\t0 = Adds 0 mA.<br>1 = Adds {weight} mA.\n")
    };
    let header = "BIT\tFIELD\tTYPE\tRESET\tDESCRIPTION\n";
    let draft = draft_text(format!(
        "4.1 Flow Register (I2C address = 03/02h) [reset = 0000h]\n\
         The flow has a range of 0 mA to 750 mA.\n\
         Table 1. Flow Register (I2C address = 03h)\n{header}{}{}\
         Table 2. Flow Register (I2C address = 02h)\n{header}{}{}",
        row(1, 3),
        row(0, 2),
        row(7, 1),
        row(6, 0)
    ));
    assert_eq!(draft.outline(), ["FLOW 02 16 =00 Flow[9:6]rw"]);
    assert_eq!(draft.meaning("FLOW.Flow", 15), 0.75);
}

#[test]
fn bits_of_a_wider_value_do_not_widen_its_byte() {
    let draft =
        draft_text("4.1 Address 0x03 Depth MSB\nBIT\tFIELD\tTYPE\n[15:8]\tDEPTH [15:8]\tR\n");
    assert_eq!(draft.outline(), ["DEPTH_MSB 03 8 =00 DEPTH_15_8[7:0]r"]);
}

#[test]
fn flag_is_not_joined_to_the_count_whose_next_bit_it_is_named() {
    let draft = draft_text(
        "4.1 TICKS Register (Address = 0x07)\nBit\tSymbol\tDescription\n\
         3\tTICKS[3]\tAlways on\n2:0\tTICKS[2:0]\tThe count\n",
    );
    assert_eq!(draft.outline(), ["TICKS 07 8 =00 TICKS_3[3:3]rw TICKS[2:0]rw"]);
}

#[test]
fn table_under_a_heading_with_a_slash_is_not_that_of_the_register_before() {
    let draft = draft_text(
        "Depth Register (0x11)\n Field    Address    Bits    Description\n DEPTH    0x11       7:0     How deep\n\n\
         Trim IN / OUT Register (0x12)\n Field    Bits    Description\n TRIM     7:0     What is added\n\n\
         Notes:\n1. Set it first.\n",
    );
    assert_eq!(
        draft.outline(),
        ["DEPTH 11 8 =00 DEPTH[7:0]rw", "TRIM_IN_OUT 12 8 =00 TRIM[7:0]rw"]
    );
}

#[test]
fn address_of_one_digit_may_be_a_letter() {
    let draft = draft_text("Address\tName\tType\n9h\tPACE\tR\nCh\tHEAT\tR\n");
    assert_eq!(draft.export["registers"][1]["address"], 12);
}

#[test]
fn row_of_several_addresses_is_left_out_with_a_mark() {
    let draft = draft_text("Address\tName\tType\n0x01\tPACE\tR\n0x02 - 0x05\tTRIM\tR\n");
    assert_eq!(draft.outline().len(), 1);
    assert!(draft.yaml.contains("this row has several addresses"), "{}", draft.yaml);
}

#[test]
fn table_of_one_register_heads_the_fields_under_it() {
    let draft = draft_text(
        "Name\tAddr\tReset\nPACE\t0x01\t0x10\nBit\tName\tDescription\n7-0\tSPAN\tHow long\n\n\
         Name\tAddr\tReset\nHEAT\t0x02\t0x20\nBit\tName\tDescription\n7-0\tTOP\tHow hot\n",
    );
    assert_eq!(draft.outline(), ["PACE 01 8 =10 SPAN[7:0]rw", "HEAT 02 8 =20 TOP[7:0]rw"]);
}

#[test]
fn row_over_all_bits_gives_way_to_the_fields_within_it() {
    let draft = draft_text(
        "Name\tAddress\tBits\tDescription\nPACE\t0x0D\t[7:0]\tTurns\n\
         GAP\t\t[7:4]\tThe pause\nSPAN\t\t[3:0]\tHow long\n",
    );
    assert_eq!(draft.outline(), ["PACE 0D 8 =00 GAP[7:4]rw SPAN[3:0]rw"]);
}

#[test]
fn heading_may_name_the_low_or_the_high_byte_of_one_address() {
    let draft = draft_text(
        "PACE Command Code: 0x03_L\nBit\tName\tDescription\n7:0\tGAP\tThe pause\n\n\
         HEAT Command Code: 0x03_H\nBit\tName\tDescription\n7:0\tTOP\tHow hot\n",
    );
    assert_eq!(draft.outline(), ["PACE 03 16 =00 TOP[15:8]rw GAP[7:0]rw"]);
}
