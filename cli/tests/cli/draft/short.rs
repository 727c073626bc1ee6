//! What keeps a draft short: titles for docs, and notes for what is in doubt in many places.

use std::fs;

use super::{Draft, draft_with};

/// Without `--prose`.
#[track_caller]
fn draft(text: &str) -> Draft {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.txt");
    fs::write(&path, text).unwrap();
    draft_with(&[path.to_str().unwrap()])
}

/// A register `SET` with these rows of bits, a name, an access and a description.
#[track_caller]
fn draft_rows(rows: &[[&str; 4]]) -> Draft {
    let mut text = "4.1 SET Register (Address = 0x01)\nBit\tField\tType\tDescription\n".to_owned();
    for row in rows {
        text += &(row.join("\t").replace('\n', "<br>") + "\n");
    }
    draft(&text)
}

#[test]
fn doc_is_a_title_and_what_a_flag_means() {
    for (text, doc) in [
        ("Fan Enable\nThe fan then runs until the case is cool again.", "Fan Enable"),
        ("Fan enable. The fan then runs until the case is cool again.", "Fan enable"),
        (
            "Fan Stop\n0b: Fan runs <default>\n1b: Fan stands still",
            "Fan Stop. 1 = Fan stands still",
        ),
        ("0 = Off\n1 = The fan runs until the case is cool again", "0 = Off"),
        ("When this bit is set, the fan runs until the case is cool again.", ""),
        ("Lets the fan\nrun for longer.", ""),
        ("Fan", ""),
    ] {
        let draft = draft_rows(&[["0", "FAN", "R/W", text]]);
        assert_eq!(draft.field("SET.FAN")["doc"], doc, "{text}");
        assert!(draft.yaml.lines().last().unwrap().starts_with("      FAN: { bits: 0"), "{text}");
        assert!(!draft.summary.contains("vendor"));
    }
}

#[test]
fn prose_is_kept_when_it_is_asked_for() {
    let sentence = "An adapter came or went. It is cleared after a read.";
    let [short, long] = [&[][..], &["--prose"]]
        .map(|flag| draft_with(&[&["tests/datasheets/xc100.txt"], flag].concat()));

    assert!(long.yaml.contains(sentence) && long.summary.contains("the vendor's words"));
    assert!(!short.yaml.contains(sentence));
    assert_eq!(short.outline(), long.outline());
    assert_eq!(short.marks("PLUG_FLAG"), long.marks("PLUG_FLAG"));
}

#[test]
fn values_stand_on_one_line_where_they_fit() {
    let eight: String = (0..8).map(|code| format!("{code:03b} = {} mA\n", 100 << code)).collect();
    let draft = draft_rows(&[
        ["7-5", "LIMIT", "R/W", &eight],
        ["1-0", "PACE", "R/W", "00 = Slow, which saves power\n01 = Brisk\n1x = Fast"],
    ]);

    assert!(draft.yaml.contains("values: [100 mA, 200 mA, 400 mA, 800 mA,"), "{}", draft.yaml);
    assert_eq!(draft.meaning("SET.LIMIT", 7), 12.8);
    let pace = "      PACE: { bits: 1-0, values: { 0b00: Slow, 0b01: Brisk, 0b10-0b11: Fast } }\n";
    assert!(draft.yaml.ends_with(pace), "{}", draft.yaml);
}

#[test]
fn code_is_named_after_the_words_that_set_it_apart() {
    let start = "The fan follows the reading of the";
    let text = format!("00 = {start} case\n01 = {start} die\n1x = {start} cell");
    let draft = draft_rows(&[["1-0", "INPUT", "R/W", &text]]);
    assert_eq!([0, 1, 3].map(|code| draft.meaning("SET.INPUT", code)), ["Case", "Die", "Cell"]);
}

#[test]
fn repeated_doubt_is_said_once_and_each_field_points_to_it() {
    let draft = draft_rows(&[
        ["3", "HOT", "R", "It is held until read."],
        ["2", "COLD", "R", "It stays until a read."],
        ["1", "WET", "R", "It is held until read."],
        ["0", "DRY", "R", "The air is dry."],
    ]);

    let note = "# TODO side effect, note 1, on 3 fields: a read may clear it (`access: rc`).\n";
    assert!(draft.yaml.contains(note), "{}", draft.yaml);
    assert_eq!(draft.yaml.matches("# TODO side effect").count(), 1);
    assert_eq!(draft.marks("COLD"), "See note 1 (\"until a read\"); line 4.");
    assert_eq!(draft.marks("DRY"), "");
    assert!(draft.summary.contains("1 side effect"), "{}", draft.summary);
}

#[test]
fn cell_that_is_not_read_in_many_rows_gets_one_note() {
    let rows = [["3", "A", "R/Q"], ["2", "B", "R/Q"], ["1", "C", "R/Q"], ["0", "D", "R/W"]];
    let draft = draft_rows(&rows.map(|[bit, name, access]| [bit, name, access, "A switch"]));
    assert_eq!(draft.yaml.matches("is no access that regsmith knows").count(), 1, "{}", draft.yaml);
    assert!(draft.marks("C").starts_with("See note 1"), "{}", draft.yaml);
}

#[test]
fn doubt_of_a_row_stays_in_full_above_its_field() {
    let draft = draft_rows(&[
        ["5", "A", "R/W", "One"],
        ["4", "", "", "More"],
        ["3", "B", "R/W", "Two"],
        ["2", "", "", "More"],
        ["1", "C", "R/W", "Six"],
        ["0", "", "", "More"],
    ]);
    for name in ["A", "B", "C"] {
        assert!(draft.marks(name).contains("are taken as part of it"), "{}", draft.yaml);
    }
}

#[test]
fn doubt_of_every_register_marks_none_of_them() {
    let table = |at| {
        format!(
            "4.{at} R{at} Register (Address = 0x0{at})\nBit\tField\tDescription\n8-0\tLEVEL\tA level\n"
        )
    };
    let draft = draft(&(1..=3).map(table).collect::<String>());

    assert!(
        draft.yaml.contains("on every register, from line 1: no access is found"),
        "{}",
        draft.yaml
    );
    assert!(draft.yaml.contains("register_bits: 16") && !draft.yaml.contains("width:"));
    assert_eq!(draft.marks("R2"), "");
}

#[test]
fn field_gets_only_its_surest_hint() {
    let text = "A write of 1 triggers a reading. It is cleared to 0 when read, and is latched.";
    let marks = draft_rows(&[["0", "GO", "R/W", text]]).marks("GO");
    assert!(marks.contains("`access: rc`") && marks.matches("TODO").count() == 1, "{marks}");

    for text in ["The level that triggers an alarm", "A software reset leaves it alone"] {
        assert_eq!(draft_rows(&[["7-0", "LEVEL", "R/W", text]]).marks("LEVEL"), "", "{text}");
    }
}

#[test]
fn addresses_of_straps_share_a_mark() {
    let prose: String =
        [0x48, 0x49, 0x4A, 0x4F].map(|at| format!("The I2C address is {at:#X}.\n\n")).concat();
    let table = "4.1 SET Register (Address = 0x01)\nBit\tField\tType\n0\tON\tR/W\n";
    let yaml = draft(&(prose + table)).yaml;
    assert!(yaml.contains("seems to be 0x48 to 0x4A or 0x4F;"), "{yaml}");
}

#[test]
fn register_with_no_table_gets_one_field_with_the_values_of_its_prose() {
    let draft = draft(
        "4.1 SET Register (Address = 0x01)\nBit\tField\tType\n0\tON\tR/W\n\n\
         4.2 KNOCK Register (Address = 0x02)\nThe scale factor is 25 mg/LSB.\n",
    );
    assert_eq!(draft.field("KNOCK.KNOCK")["msb"], 7);
    assert_eq!(draft.meaning("KNOCK.KNOCK", 4), 0.1);
    assert!(draft.yaml.contains("no fields are found, so one takes all"), "{}", draft.yaml);
}

#[test]
fn names_have_only_underscores_between_their_words() {
    let rows = [["3", "D+_ON"], ["2", "D-_ON"], ["1", "Re-start"], ["0", "RX/TX"]];
    let draft = draft_rows(&rows.map(|[bit, name]| [bit, name, "R/W", "A switch"]));
    let fields = "DP_ON[3:3]rw DM_ON[2:2]rw Re_start[1:1]rw RX_TX[0:0]rw";
    assert_eq!(draft.outline(), [format!("SET 01 8 =00 {fields}")]);
}
