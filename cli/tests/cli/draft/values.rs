//! From the words of a description to `values`.

use serde_json::Value;

use super::{draft, draft_field, draft_text};

#[test]
fn lists_and_steps_become_values() {
    let draft = draft("xc100.txt");
    assert_eq!(draft.meaning("VOLTAGE.VCELL", 60), 4.2);
    assert_eq!(draft.meaning("VOLTAGE.VCELL", 100), 4.6);
    assert_eq!(draft.meaning("VOLTAGE.VCELL", 101), Value::Null);
    assert_eq!(draft.meaning("CONTROL.GUARD_TIMER_LENGTH", 2), 8.0 * 3600.0);
    assert_eq!(draft.meaning("CONTROL.GUARD_TIMER_LENGTH", 3), "Disabled");
    assert_eq!(draft.meaning("CONTROL.IPRE", 1), 0.05);
    assert_eq!(draft.meaning("STATE.PHASE", 2), "ConstantVoltage");
    assert_eq!(draft.meaning("CELL_ADC.VCELL_ADC", 3700), 3.7);
}

#[test]
fn cells_in_series_are_not_seconds() {
    assert!(draft("xc100.txt").meaning("CONTROL.CELLS", 1).is_string());
}

#[test]
fn weights_that_do_not_double_give_no_values() {
    let draft = draft("weighted-bits.txt");
    assert_eq!(draft.field("REG01.IEND")["type"], "number");
    assert!(draft.marks("IEND").contains("do not double"));
}

#[test]
fn words_of_the_layout_stay_out_of_docs_and_values() {
    let draft = draft_text(
        "Address: 0x2C, Reset: 0x01, Name: HOLD\nBits\tBit Name\tAccess\tDescription\n\
         0\tTIME\tR/W\t0b: 5 s<br>1b: 20 s <default at POR>\n",
    );
    assert_eq!(draft.meaning("HOLD.TIME", 1), 20.0);
    assert!(!draft.yaml.contains("doc: Name"), "{}", draft.yaml);
}

#[test]
fn codes_are_found_however_they_are_set_off() {
    for list in [
        "00 : 1 V\n01 : 2 V\n10 : 5 V\n11 : 5 V",
        "(00: 1 V; 01: 2 V; 10: 5 V; 11: 5 V)",
        "00 – 1 V, 01 – 2 V,\n10/11 – 5 V",
        "00:1V；01：2V；10:5V；11:5V",
        "00b = 1-V\n01b = 2-V\n1xb = 5-V",
    ] {
        let draft = draft_field("1-0", "R/W", "0h", &format!("The swing\n{list}"));
        assert_eq!([0, 1, 2, 3].map(|code| draft.meaning("SET.F", code)), [1.0, 2.0, 5.0, 5.0]);
        assert_eq!(draft.field("SET.F")["doc"], "The swing");
        assert_eq!(draft.marks("F"), "");
    }
}

#[test]
fn words_after_the_last_code_are_about_the_field() {
    for after in ["\nIt is slow.", "\n(See the next page.)", "\tone for both pins"] {
        let draft = draft_field("0", "R/W", "0h", &format!("0 = 1 V\n1 = 2 V{after}"));
        assert_eq!(draft.meaning("SET.F", 1), 2.0);
        assert_eq!(draft.field("SET.F")["doc"], after.trim());
    }
    let draft = draft_field("1-0", "R", "0h", "0x = Off\nIt rests.\n1x = On\nIt works.");
    assert_eq!(draft.meaning("SET.F", 2), "OnItWorks");
}

#[test]
fn value_beside_a_list_that_no_code_has_is_marked() {
    let draft = draft_field("0", "R/W", "0h", "0 = 1 V\n1 = 2 V\nWith TWICE set, it is 4 V.");
    assert!(draft.marks("F").contains("4 V too"));
}

#[test]
fn step_and_range_are_read_in_their_common_wordings() {
    for (text, highest, mark) in [
        ("Offset: 200 mA\nStep: 50 mA\nRange: 200 to 800 mA", 12, ""),
        ("Offset: 200 mA\nStep size: 50 mA\nRange: 200 mA to 800 mA", 12, ""),
        ("Offset: 200 mA\n50 mA/LSB\nRange: 0.2 A – 0.8 A", 12, ""),
        ("200mA to 800mA in 50mA steps\nDefault: 0010 (300mA)", 12, ""),
        ("In 50 mA increments from 200 mA to 950 mA", 15, "code 0 is taken for 200 mA"),
    ] {
        let draft = draft_field("3-0", "R/W", "2h", text);
        assert_eq!([0, 12].map(|code| draft.meaning("SET.F", code)), [0.2, 0.8], "{text}");
        assert_eq!(draft.field("SET.F")["values"][0]["last"], highest, "{text}");
        assert!(draft.marks("F").contains(mark) && draft.marks("F").is_empty() == mark.is_empty());
    }
    let draft = draft_field("7-0", "R", "0h", "Two's complement, 62.5 m°C/LSB");
    assert!(draft.yaml.contains("code * 62.5 m°C") && draft.field("SET.F")["signed"] == true);
}

#[test]
fn range_that_leaves_codes_over_gives_no_offset() {
    let draft = draft_field("3-0", "R/W", "2h", "200mA to 800mA in 50mA steps");
    assert_eq!(draft.meaning("SET.F", 0), Value::Null);
    assert!(draft.marks("F").contains("no offset is found"));
}

#[test]
fn list_is_filled_in_only_where_its_text_says_so_and_its_values_agree() {
    for (text, is_filled) in [
        ("0h = Off\n1h = 30 ms\n2h = 50 ms\n...\nEh = 290 ms\nFh = 1 s", false),
        ("0h = Off\n1h = 30 ms\n2h = 50 ms\n...\nFh = 310 ms", true),
        ("In steps of 20 ms\n0h = Off\n1h = 30 ms\n2h = 50 ms\nFh = 310 ms", true),
        ("In steps of 10 ms\n0h = Off\n1h = 30 ms\n2h = 50 ms\nFh = 310 ms", false),
        ("0h = Off\n1h = 30 ms\n2h = 50 ms\nFh = 310 ms", false),
    ] {
        let draft = draft_field("3-0", "R/W", "0h", text);
        assert_eq!(draft.meaning("SET.F", 0), "Off");
        assert_eq!(draft.meaning("SET.F", 2), 0.05);
        assert_eq!(draft.meaning("SET.F", 7).as_f64(), is_filled.then_some(0.15), "{text}");
        assert_eq!(draft.marks("F").is_empty(), is_filled, "{}", draft.yaml);
        assert_eq!(draft.marks("F").contains("of its 16 codes"), !is_filled);
    }
    let ends = draft_field("3-0", "R/W", "0h", "0h = 10 ms\n...\nFh = 310 ms");
    assert!(ends.marks("F").contains("taken to be 20 ms apart"));
}

#[test]
fn long_list_in_even_steps_is_a_formula() {
    let list: String =
        (0..12).map(|code| format!("{code:X}h = {} mV\n", 900 + 25 * code)).collect();
    let draft = draft_field("3-0", "R/W", "0h", &format!("{list}Ch-Fh = 1175 mV or more"));
    assert!(!draft.yaml.contains("code *"), "{}", draft.yaml);
    let draft = draft_field("3-0", "R/W", "0h", &format!("{list}Ch-Fh = Reserved"));
    assert!(draft.yaml.contains("0b0000-0b1011: 900 mV + code * 25 mV"), "{}", draft.yaml);
    assert_eq!(draft.marks("F"), "");
}

#[test]
fn run_of_bits_is_no_code() {
    let draft = draft_field("1-0", "R/W", "0h", "As bits 11:10 and 01:00 of TRIM");
    assert_eq!(draft.field("SET.F")["doc"], "As bits 11:10 and 01:00 of TRIM");
    assert_eq!(draft.field("SET.F")["type"], "number");
}

#[test]
fn field_whose_bits_count_from_one_is_whole_if_it_lists_all_codes() {
    let table = "4.1 SET Register (Address = 0x01)\nBit\tField\tDescription\n\
                 1-0\tMODE2-1\t00 = Off, 01 = Once, 10 = Often";
    assert_eq!(draft_text(format!("{table}, 11 = Always")).meaning("SET.MODE_2_1", 1), "Once");
    assert!(draft_text(table).marks("MODE_2_1").contains("a piece of a wider value"));
}

#[test]
fn sign_and_fraction_stay_in_a_value() {
    let levels = draft_field("1-0", "R/W", "0h", "00 = -12dB\n01 = -6dB\n10 = 0dB\n11 = +3dB");
    assert_eq!([0, 2, 3].map(|code| levels.meaning("SET.F", code)), [-12.0, 0.0, 3.0]);

    let rates = draft_field("1-0", "R/W", "0h", "00 = 1/120Hz\n01 = 1/4Hz\n10 = 1Hz\n11 = 2Hz");
    assert!((rates.meaning("SET.F", 0).as_f64().unwrap() - 1.0 / 120.0).abs() < 1e-6);
    assert_eq!(rates.meaning("SET.F", 1), 0.25);

    let names = draft_field("1-0", "R/W", "0h", "00 = -6dBm\n01 = 6dBm\n10 = 3/4 full\n11 = Full");
    assert_eq!(names.meaning("SET.F", 0), "Minus6dBm");
    assert_eq!(names.meaning("SET.F", 2), "3Over4Full");
}

#[test]
fn bits_that_add_up_give_a_scale_with_a_mark_for_what_is_open() {
    let rows = "1 = Adds 512 mA\n1 = Adds 256 mA\n1 = Adds 128 mA";
    let draft = |more: &str| draft_field("2-0", "R/W", "0h", &format!("{more}\n{rows}"));
    assert_eq!(draft("A limit").meaning("SET.F", 3), 0.384);
    assert!(draft("A limit").marks("F").contains("no offset is found"));
    assert_eq!(draft("A fixed offset of 1 A").meaning("SET.F", 3), 1.384);

    let other = draft("With 5 mΩ, it has a 128-mA step. With 10 mΩ, it has a 64-mA step.");
    assert_eq!(other.meaning("SET.F", 3), 0.384);
    assert!(other.marks("F").contains("may be 64 mA"));
}

#[test]
fn table_within_a_description_is_a_list() {
    for list in [
        "Code (in ms)\n0x0 8\n0x1 20\n0x2 40\n0x3 80",
        "00b 8 ms 10b 40 ms\n01b 20 ms 11b 80 ms",
        "00 = 8 ms\n01-11: 20 ms to 60 ms, step 20 ms",
    ] {
        let draft = draft_field("1-0", "R/W", "0h", list);
        assert_eq!(
            [0, 1, 2].map(|code| draft.meaning("SET.F", code)),
            [0.008, 0.02, 0.04],
            "{list}"
        );
    }
}
