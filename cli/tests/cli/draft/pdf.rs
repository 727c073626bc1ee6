//! What a PDF shows beyond its words, and PDFs that cannot be read.

use std::fs;

use super::printer::{Style, print};
use super::{Draft, datasheet, draft_file, draft_text};
use crate::run::{Outcome, regsmith};

#[track_caller]
fn draft_in(text: &str, style: Style) -> Draft {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.pdf");
    fs::write(&path, print(text, style)).unwrap();
    draft_file(path.to_str().unwrap())
}

#[track_caller]
pub fn draft_pdf(text: &str) -> Draft {
    draft_in(text, Style::default())
}

fn attempt(bytes: &[u8]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.pdf");
    fs::write(&path, bytes).unwrap();
    regsmith(&["draft", path.to_str().unwrap()])
}

const GRID: &str = "
+------+---------+----+----+----+----+----+----+----+----+-------+
| Addr | Name    | B7 | B6 | B5 | B4 | B3 | B2 | B1 | B0 | Reset |
+------+---------+----+----+----+----+----+----+----+----+-------+
| 0x10 | PACE    | ON | GAP          |░░░░|░░░░| SPAN    | 0x91  |
+------+---------+----+----+----+----+----+----+----+----+-------+
| 0x11 | HEAT    |░░░░|░░░░| TOP_              | LO | HI | 0x00  |
|      |         |░░░░|░░░░| LIMIT             |    |    |       |
+------+---------+----+----+-------------------+----+----+-------+
";

#[test]
fn ruling_lines_give_each_name_its_bits_however_they_are_drawn() {
    for (fills_lines, is_turned) in [(false, false), (true, false), (false, true)] {
        let draft = draft_in(GRID, Style { fills_lines, is_turned });
        assert_eq!(
            draft.outline(),
            [
                "PACE 10 8 =91 ON[7:7]rw GAP[6:4]rw SPAN[1:0]rw",
                "HEAT 11 8 =00 TOP_LIMIT[5:2]rw LO[1:1]rw HI[0:0]rw"
            ]
        );
        assert_eq!(draft.marks("GAP"), "");
    }
}

#[test]
fn page_without_lines_reads_as_its_text_does() {
    let text = datasheet("xc100.txt");
    let [printed, typed] = [draft_pdf(&text), draft_text(&text)];
    assert_eq!(printed.outline(), typed.outline());
    assert_eq!(printed.meaning("VOLTAGE.VCELL", 60), 4.2);
}

#[test]
fn raised_digit_joins_no_name_and_no_number() {
    let draft = draft_pdf(
        "4.1 PACE Register (Address = 0x01)\n\n\
         Bit    Field    Type   Reset   Description\n\
         7-1    SPAN²    R/W    3²      How long\n\
         0      ON       R/W    1       It runs\n",
    );
    assert_eq!(draft.outline(), ["PACE 01 8 =07 SPAN[7:1]rw ON[0:0]rw"]);
}

#[test]
fn scan_is_told_from_a_damaged_file() {
    let scan = attempt(&print("+------+\n|░░░░░░|\n+------+", Style::default())).fault();
    assert!(scan.contains("chip.pdf holds no text; a scan needs OCR first"), "{scan}");
    let damaged = attempt(b"%PDF-1.4\nnothing more").fault();
    assert!(damaged.contains("chip.pdf is damaged"), "{damaged}");
}

#[test]
fn file_that_needs_a_password_says_so() {
    let plain = print(GRID, Style::default());
    let at = plain.windows(5).rposition(|bytes| bytes == b"/Root").unwrap();
    let key = "00".repeat(32);
    let lock = format!("/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>");
    let message = attempt(&[&plain[..at], lock.as_bytes(), &plain[at..]].concat()).fault();
    assert!(message.contains("chip.pdf is encrypted and needs a password"), "{message}");
}

#[test]
fn file_past_the_limit_of_pages_is_refused() {
    let message = attempt(&print(&"a\u{c}".repeat(3000), Style::default())).fault();
    assert!(message.contains("has 3001 pages, and the limit is 3000"), "{message}");
}

/// The XC100's datasheet, with a changed byte in the page that has the table of `VOLTAGE`.
pub fn with_damaged_page() -> Vec<u8> {
    let mut bytes = print(&datasheet("xc100.txt"), Style::default());
    let starts = bytes.windows(8).enumerate().filter(|(_, bytes)| bytes == b"\nstream\n");
    let second = starts.map(|(at, _)| at).nth(1).unwrap();
    bytes[second + 400] ^= 0x10;
    bytes
}

#[test]
fn damaged_page_is_named_and_nothing_is_taken_from_it() {
    let outcome = attempt(&with_damaged_page());
    assert!(outcome.stderr.contains("page 2 is damaged"), "{}", outcome.stderr);
    let yaml = outcome.success();
    assert!(yaml.contains("(page 2): this page is damaged") && !yaml.contains("VCELL:"), "{yaml}");
}

#[test]
fn audit_names_a_damaged_page_and_advises_no_erratum() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.pdf");
    fs::write(&path, with_damaged_page()).unwrap();
    let call = ["audit", "tests/datasheets/xc100.yaml", path.to_str().unwrap()];
    let text = regsmith(&call).stdout;
    assert!(text.contains("page 2 is damaged") && !text.contains("write an erratum"), "{text}");

    let json = regsmith(&[&call[..], &["--json"]].concat()).stdout;
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(report["damaged_pages"], serde_json::json!([2]));
}
