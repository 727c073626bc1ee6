//! How `draft` takes input that is damaged, huge, or no datasheet.

use std::fs;

use regsmith_cli::commands::draft;
use regsmith_cli::input::datasheet;
use regsmith_codegen::source::Source;

use super::printer::{Style, print};
use super::{datasheet, draft_text};
use crate::run::{regsmith, with_input};

const DATASHEETS: [&str; 8] = [
    "xc100.txt",
    "px100.md",
    "weighted-bits.txt",
    "markdown.md",
    "bit-list.txt",
    "nested.txt",
    "decode-column.txt",
    "unnumbered.txt",
];

fn refusal(text: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.txt");
    fs::write(&path, text).unwrap();
    regsmith(&["draft", path.to_str().unwrap()]).fault()
}

#[test]
fn text_with_no_table_gets_a_clear_message() {
    for text in ["", "A fine chip.\nIt has 3 bits at address 0x10.\n"] {
        let message = refusal(text);
        assert!(message.contains("chip.txt has no register table"), "{message}");
    }
}

#[test]
fn table_with_no_address_names_its_line() {
    let message = refusal("Bit  Field  Type  Reset\n7-0  GAIN   R/W   0h\n");
    assert!(message.contains("At line 2, no heading"), "{message}");
}

#[test]
fn input_past_a_limit_is_refused() {
    assert!(refusal("a\n".repeat(200_001)).contains("more than 200000 lines"));
    let rows: String = (0..4097).map(|at| format!("0x{at:04X}\tR{at}_X\tR\n")).collect();
    assert!(refusal(format!("Address\tName\tType\n{rows}")).contains("more than 4096 registers"));
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    let text = datasheet("xc100.txt");
    let plain = draft_text(&text).yaml;
    assert_eq!(draft_text(format!("\u{FEFF}{}", text.replace('\n', "\r\n"))).yaml, plain);
}

#[test]
fn text_stays_text() {
    let texts = [
        "x\", access: w, y: \"z",
        "}, EVIL: { bits: 0 } # &a *a !!binary",
        "a\u{2028}format: 2\u{85}device: EVIL",
        "a\rextends: bq21088",
        "none",
        "- [a]: > | %TAG @ '",
    ];
    for text in texts {
        let draft = draft_text(format!(
            "4.1 GAIN Register (Address = 0x01)\nBit\tField\tType\tReset\tDescription\n\
             7-1\tPGA\tR\t0h\t{text}\n0\tON\t{text}\t0b\tIt\n"
        ));
        assert_eq!(draft.outline(), ["GAIN 01 8 =00 PGA[7:1]r ON[0:0]rw"], "{}", draft.yaml);
        assert_eq!(draft.export["part"], "CHIP");
        if text.is_ascii() && !text.contains('\r') {
            assert_eq!(draft.field("GAIN.PGA")["doc"], text);
        }
    }
}

#[test]
fn mutated_text_gives_a_draft_or_says_that_it_has_no_table() {
    let pieces = [
        "\n",
        "\t",
        "  ",
        "|",
        "\u{c}",
        "63",
        "64",
        "99999999999999999999",
        "0x",
        "é",
        "…",
        "[",
        "]",
        ":",
        "=",
        "-",
        "_",
        "x",
        " mV",
        "(1)",
        "<tr>",
        "</td>",
        "Bit  Field  Type",
    ];
    let mut state = 1_u64;
    let mut random = |below: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % below
    };
    for round in 0..600 {
        let mut text = datasheet(DATASHEETS[round % DATASHEETS.len()]);
        for _ in 0..=random(30) {
            let start = text.floor_char_boundary(random(text.len()));
            let end = text.floor_char_boundary(start + random(4) * random(4));
            text.replace_range(start..end, pieces[random(pieces.len())]);
        }
        let source = Source::new("chip.txt", text);
        let result = datasheet::read(&source)
            .and_then(|sheet| draft::from_datasheet(&sheet, "CHIP", draft::Docs::Titles));
        if let Err(error) = result {
            assert!(error.to_string().contains("no register table"), "{error}\n{}", source.text);
        }
    }
}

#[test]
fn tab_or_direction_mark_in_prose_loses_no_field() {
    let text = datasheet("xc100.txt");
    let plain = draft_text(&text).outline();
    for stray in ["\t", "\u{200E} ", " \u{202B}"] {
        let draft =
            draft_text(text.replace("Holds the charge", &format!("Holds{stray}the charge")));
        assert_eq!(draft.outline(), plain, "{stray:?}");
    }
}

#[test]
fn standard_input_may_hold_text_or_a_pdf() {
    let text = datasheet("xc100.txt");
    for input in [text.as_bytes(), &print(&text, Style::default())] {
        let yaml = with_input(&["draft", "-"], input).success();
        assert!(
            yaml.contains("device: DEVICE") && yaml.contains("3600 mV + code * 10 mV"),
            "{yaml}"
        );
    }
}
