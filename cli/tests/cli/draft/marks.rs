//! What gets a `TODO`.

use super::{datasheet, draft_field, draft_text};

#[test]
fn contradictions_and_side_effects_are_marked_with_their_lines() {
    let text = datasheet("xc100.txt");
    let line = |part: &str| text.lines().position(|line| line.contains(part)).unwrap() + 1;
    let draft = draft_text(&text);
    assert_eq!(
        draft.marks("IPRE"),
        format!(
            "TODO contradiction, line {} (page 2): the reset value of bits 3-2 is 0b01 here, and 0b10 at line {} (page 3).",
            line("7.3 CONTROL"),
            line("IPRE")
        )
    );
    let start = format!("TODO side effect, line {} ", line("PLUG_FLAG"));
    assert!(draft.marks("PLUG_FLAG").starts_with(&start));
    assert!(draft.marks("RESTART").contains("`access: trigger`"));
    assert_eq!(draft.marks("PAUSE") + &draft.marks("VCELL") + &draft.marks("HOT_FLAG"), "");
    assert!(draft.summary.contains("Registers: 4. Fields: 10"), "{}", draft.summary);
    assert!(draft.summary.contains("1 contradiction") && draft.summary.contains("2 side effect"));
}

#[test]
fn what_cannot_be_read_is_marked_and_not_guessed() {
    let text = datasheet("xc100.txt");
    let cases = [
        ("Default: 4200mV", "Default: 4100mV", "VCELL", "its reset code gives 4200 mV"),
        ("Step: 10mV", "Step: 10mV, or Step: 20mV", "VCELL", "10 mV or 20 mV"),
        ("Step: 1mV", "Step: 1.953mV", "VCELL_ADC", "may be rounded"),
        ("PAUSE              R/W", "PAUSE              RQ ", "PAUSE", "`RQ` is no access"),
        ("R/W      10b ", "R/W      OTP ", "IPRE", "`OTP` cannot be read"),
        ("10b = 100 mA", "01b = 100 mA", "IPRE", "explained twice"),
        ("10b = 100 mA", "", "IPRE", "only 3 of its 4 codes"),
        ("   1      PAUSE", "   ?      PAUSE", "CONTROL", "no row is found for bit 1"),
        ("   2h       CONTROL", "   3h       CONTROL", "CONTROL", "the address is 0x03 here"),
    ];
    for (from, to, name, mark) in cases {
        assert!(text.contains(from), "{from}");
        let marks = draft_text(text.replace(from, to)).marks(name);
        assert!(marks.contains(mark), "{to}: {marks}");
    }
    let draft = draft_text(text.replace("Offset: 3600mV", "").replace("Default: 4200mV", ""));
    assert!(draft.marks("VCELL").contains("no offset is found"));
    assert_eq!(draft.field("VOLTAGE.VCELL")["type"], "number");
}

#[test]
fn choice_of_reset_values_is_marked_and_none_is_taken() {
    for table in [
        "Bits   Name   Access   Default            Description\n\
         0      KIND   R/W      1 = XC1, 0 = XC2   Which chip\n",
        "Bits\tName\tAccess\tDefault\tDescription\n0\tKIND\tR/W\t1 = XC1, 0 = XC2\tWhich chip\n",
    ] {
        let draft = draft_text(format!("4.1 ENDS Register (Address = 0x03)\n{table}"));
        assert!(draft.marks("KIND").contains("cannot be read as the reset"), "{}", draft.yaml);
        assert_eq!(draft.export["registers"][0]["reset_known"].as_u64().unwrap_or(0), 0);
    }
}

#[test]
fn byte_order_follows_the_text_and_stays_marked() {
    let table = "4.1 LIMIT Register (Address = 0x04) [Reset = 0x0120]\n\
                 Bit\tField\tType\tDescription\n15-0\tTOP\tR/W\tWhere charging ends\n";
    for (prose, order, line, first) in [
        ("Words travel little-endian.", "little", 1, "low"),
        ("Words travel in Little Endian order.", "little", 1, "low"),
        ("Words travel in little-\nendian order.", "little", 1, "low"),
        ("Words travel big-endian.", "big", 1, "high"),
        ("Some are little-endian, and some big-endian.", "big", 3, "high"),
        ("Words take little time.", "big", 3, "high"),
    ] {
        let draft = draft_text(format!("{prose}\n\n{table}"));
        assert_eq!(draft.export["registers"][0]["byte_order"], order, "{prose}");
        let mark = format!("assumed, line {line}: the {first} byte");
        assert!(draft.yaml.contains(&mark), "{}", draft.yaml);
    }
}

#[test]
fn values_that_are_not_taken_are_marked() {
    for (text, mark) in [
        ("slow is 00, brisk is 01, fast is 10", "in a form that cannot be read"),
        ("3.9 gauss/LSB", "in a form that cannot be read"),
        ("The pace, as Table 4-2 has it", "may be in Table 4-2"),
    ] {
        assert!(draft_field("1-0", "R/W", "0h", text).marks("F").contains(mark), "{text}");
    }
}

#[test]
fn conditions_of_a_write_are_told_from_what_it_starts() {
    let marks = |text| draft_field("0", "R/W", "0h", text).marks("F");
    assert!(marks("It cannot be altered once LOCK is 1").contains("`requires`"));
    assert!(marks("1 = Go to ship mode").contains("`access: trigger`"));
    assert_eq!(marks("It keeps its value in ship mode"), "");
}

#[test]
fn figure_that_disagrees_in_many_bits_is_marked_once() {
    let draft = draft_text(format!(
        "4.1 TOP Register (Address = 0x01)\n7\t6\t5\t4\t3\t2\t1\t0\n{}\n\
         Bit\tField\tType\tReset\n7-0\tLIMIT\tR\t00h\n",
        ["R-1"; 8].join("\t")
    ));
    assert_eq!(
        draft.marks("LIMIT"),
        "TODO contradiction, line 3: the reset value of bits 7-0 is 0xFF here, and 0x00 at line 5."
    );
}

#[test]
fn second_table_or_caption_that_disagrees_is_marked() {
    let table = |codes| format!("Address\tBit\tName\tDescription\n0x01\t0\tHUSH\t{codes}\n\n");
    let draft = draft_text(table("0 = Off<br>1 = On") + &table("0 = On<br>1 = Off"));
    assert!(draft.yaml.contains("code 0 means something else"), "{}", draft.yaml);

    let draft = draft_text(
        "4.1 PACE Register (Address = 0x01) [reset = 10h]\nFigure 1. PACE Register [reset = 11h]\n\
         Bit\tName\tDescription\n7-0\tSPAN\tHow long\n",
    );
    assert!(draft.marks("SPAN").contains("is 0x11 here, and 0x10"), "{}", draft.yaml);
}
