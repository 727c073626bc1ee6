//! Side effects that a field's words state, hint at or deny.

use std::fs;

use super::{draft_field, draft_text};
use crate::run::regsmith;

#[test]
fn side_effect_that_is_stated_outright_is_taken_and_passes_the_audit() {
    let text = "4.1 SET Register (Address = 0x01)\nBit\tField\tType\tDescription\n\
                2\tSEEN\tR\tIt is cleared on read.\n1\tDONE\tR/W\tWrite 1 to clear.\n\
                0\tGO\tR/W\tIt is self-clearing.\n";
    let with_word = format!("{text}3\tLOST\tRC\tA byte was lost\n");
    for (text, seen) in [(text, "rc"), (&with_word, "r")] {
        let draft = draft_text(text);
        for (name, access) in [("SEEN", seen), ("DONE", "w1c"), ("GO", "trigger")] {
            assert_eq!(draft.field(&format!("SET.{name}"))["access"], access);
            assert!(draft.marks(name).starts_with("TODO side effect"), "{}", draft.yaml);
        }

        let folder = tempfile::tempdir().unwrap();
        let paths = ["chip.yaml", "chip.txt"].map(|name| folder.path().join(name));
        fs::write(&paths[0], &draft.yaml).unwrap();
        fs::write(&paths[1], text).unwrap();
        regsmith(&["audit", paths[0].to_str().unwrap(), paths[1].to_str().unwrap()]).success();
    }
}

#[test]
fn hints_are_told_from_denials_and_plain_settings() {
    for (text, advice) in [
        ("The pin stays low until firmware writes the bit to 0", "`w0c`"),
        ("Write 0 to leave the pause", "`w0c`"),
        ("When the test ends, the bit is reset to LOW", "trigger"),
        ("Force a new detection", "trigger"),
        ("It is not cleared until the host has read it", "rc"),
        ("It is not cleared by reading it", ""),
        ("It cannot be cleared by writing to it", ""),
        ("Force the output high", ""),
        ("A delay. Triggers when the load is high", ""),
    ] {
        let marks = draft_field("0", "R/W", "0h", text).marks("F");
        assert!(marks.contains(advice) && marks.is_empty() == advice.is_empty(), "{text}: {marks}");
    }
}
