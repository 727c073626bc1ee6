//! Scales and signs that the words around a register's table bear on.

use serde_json::Value;

use super::{draft_field, draft_under};

/// The row of a field `F` of four bits that add up.
fn summed(unit: &str) -> String {
    let adds = [800, 400, 200, 100].map(|weight| format!("1 = Adds {weight} {unit}"));
    format!("7-4\tF\tR/W\t{}\n3-1\tG\tR/W\tA pace\n0\tH\tR/W\tA switch", adds.join("<br>"))
}

#[test]
fn paragraph_belongs_to_the_field_that_its_codes_fit() {
    let prose = "The trip point has a range from 2 V (0000b) to 3.5 V (1111b).\n\
                 It has a fixed offset of 2 V, and starts at 2 V (0000b).";
    let draft = draft_under(prose, &summed("mV"));
    assert_eq!(draft.meaning("SET.F", 3), 2.3);
    assert_eq!(draft.marks("F"), "");
}

#[test]
fn offset_that_belongs_to_no_field_leaves_no_values() {
    for prose in ["One level has a fixed offset of 2 V.", "A 2-V offset is added."] {
        let draft = draft_under(prose, &summed("mV"));
        assert_eq!(draft.meaning("SET.F", 3), Value::Null);
        assert!(draft.marks("F").contains("an offset of 2 V may apply"), "{}", draft.yaml);
    }
    assert_eq!(
        draft_under("The timer has an offset of 2 s.", &summed("mV")).meaning("SET.F", 3),
        0.3
    );
}

#[test]
fn range_confirms_that_bits_add_up_from_zero() {
    let draft = draft_under(
        "SET_F and F have a range from 0.3 V to 1.2 V.",
        &summed("mV").replace("\tF\t", "\tSET_F\t"),
    );
    assert_eq!(draft.meaning("SET.SET_F", 12), 1.2);
    assert_eq!(draft.marks("SET_F"), "");
}

#[test]
fn shorter_range_beside_the_one_that_is_taken_is_marked() {
    let text =
        "Offset: 2 V\nStep: 100 mV\nRange: 2 V to 3.5 V for two cells, and 2 V to 2.7 V for one";
    assert!(draft_field("3-0", "R/W", "0h", text).marks("F").contains("may end at 2.7 V"));
}

#[test]
fn currents_are_marked_if_a_register_speaks_of_a_sense_resistor() {
    let marks = |prose, unit| draft_under(prose, &summed(unit)).marks("F");
    let prose = "The board has a 20-mΩ sense resistor.";
    assert!(marks(prose, "mA").contains("one sense resistor"));
    assert!(!marks(prose, "mV").contains("resistor"));
    assert!(!marks("The board has a coil.", "mA").contains("resistor"));
}

#[test]
fn number_that_may_have_a_sign_is_marked() {
    let marks = |prose, text| {
        draft_under(prose, &format!("15-8\tF\tR/W\t{text}\n7-0\tG\tR/W\tA count")).marks("F")
    };
    assert!(marks("One half is in two's complement.", "A level").contains("`signed`"));
    assert!(marks("", "Pressure offset adjustment").contains("`signed`"));
    assert!(marks("", "First coefficient of the filter").contains("`signed`"));
    assert_eq!(marks("", "First coefficient, unsigned") + &marks("", "A level"), "");
}

#[test]
fn values_that_are_left_out_take_their_marks_with_them() {
    let draft = draft_field("1-0", "R/W", "0h", "00 = 1 ms\n01 = 2 ms\n10 = 8, at 25Hz, 40 ms");
    assert!(draft.marks("F").contains("its values are left out"), "{}", draft.yaml);
    assert_eq!(draft.marks("F").matches("TODO").count(), 1, "{}", draft.yaml);
}
