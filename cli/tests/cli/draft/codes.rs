//! Codes in a table of their own.

use super::{Draft, draft_text};

/// The draft of a register with the fields `GAP` and `SPAN`, and then `tables`.
fn with(tables: &str) -> Draft {
    draft_text(format!(
        "4.1 PACE Register (Address = 0x01)\nBit\tName\tDescription\n\
         3-2\tGAP[1:0]\tThe pause\n1-0\tSPAN\tHow long, as Table 7 has it\n\n{tables}"
    ))
}

#[test]
fn table_belongs_to_the_field_that_its_header_names() {
    for table in [
        "GAP[1:0]\tPause (ms)\n00\t1\n01\t2\n10\t4\n11\t16\n",
        "GAP1\tGAP0\tPause\n0\t0\t1 ms\n0\t1\t2 ms\n1\t0\t4 ms\n1\t1\t16 ms\n",
        "Pause (ms)\tGAP Code\n1\t00\n2\t01\n4\t10\n16\t11\n",
        "GAP    Pause\n00     1 ms\n01     2 ms\n10     4 ms\n11     16 ms\n",
    ] {
        let draft = with(table);
        assert_eq!([0, 3].map(|code| draft.meaning("PACE.GAP", code)), [0.001, 0.016], "{table}");
        assert!(draft.meaning("PACE.SPAN", 0).is_null());
    }
}

#[test]
fn table_belongs_to_the_field_that_refers_to_it() {
    let draft = with("Table 7. Lengths\nSetting\tTime\n00\t1 s\n01\t2 s\n10\t3 s\n11\t5 s\n");
    assert_eq!(draft.meaning("PACE.SPAN", 3), 5.0);
    assert!(draft.meaning("PACE.GAP", 3).is_null());
}

#[test]
fn codes_of_another_width_or_of_several_fields_are_not_taken() {
    for table in [
        "GAP\tPause\n000\t1 ms\n101\t2 ms\n",
        "GAP1\tSPAN0\tPause\n0\t0\t1 ms\n0\t1\t2 ms\n1\t0\t4 ms\n1\t1\t16 ms\n",
    ] {
        assert!(with(table).meaning("PACE.GAP", 0).is_null(), "{table}");
    }
}

#[test]
fn second_table_and_second_column_of_numbers_are_marked() {
    let table = "GAP\tPause\n00\t1 ms\n01\t2 ms\n10\t4 ms\n11\t8 ms\n\n";
    assert!(with(&table.repeat(2)).marks("GAP").contains("has its codes too"));
    let wide = "GAP\tSlow\tFast\n00\t2 ms\t1 ms\n01\t4 ms\t2 ms\n10\t6 ms\t3 ms\n11\t8 ms\t4 ms\n";
    assert!(with(wide).marks("GAP").contains("several numbers"));
}
