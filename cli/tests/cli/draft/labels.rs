//! Names and short docs keep the meaning of the words that they are made of.

use std::fs;

use serde_json::Value;

use super::{draft_field, draft_with};

#[test]
fn name_keeps_a_denial() {
    let draft =
        draft_field("1-0", "R/W", "0h", "00 = Left sensor data will not be summed today\n01 = Off");
    assert_eq!(draft.meaning("SET.F", 0), "LeftSensorDataWillNotBeSummed");

    let list = "0x = At rest (the motor is not driven), pin low\n1x = At rest (the motor is not driven): pin high";
    assert_eq!(draft_field("1-0", "R/W", "0h", list).meaning("SET.F", 0), "PinLow");

    let list = "0x = The first pin is not pulled\n1x = The first pin is not driven";
    assert_eq!(draft_field("1-0", "R/W", "0h", list).meaning("SET.F", 0), "NotPulled");
}

#[test]
fn dots_and_a_closing_sentence_give_no_name() {
    let list = "00 = Slow\n01 = …\n11 = Fast\nMSByte is sent first";
    let draft = draft_field("1-0", "R/W", "0h", list);
    assert_eq!(draft.meaning("SET.F", 1), Value::Null);
    assert_eq!(draft.meaning("SET.F", 3), "Fast");
}

#[test]
fn codes_that_are_a_number_keep_it() {
    let draft = draft_field("2-0", "R", "0h", "000-110: Channel number\n111: None");
    assert_eq!(draft.meaning("SET.F", 4), 4.0);
    assert_eq!(draft.meaning("SET.F", 7), "None");
}

#[test]
fn doc_leaves_out_a_value_that_has_a_condition() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.txt");
    let text = "4.1 SET Register (Address = 0x01)\nBit\tField\tType\tDescription\n\
                0\tF\tR/W\tTrip level<br>1b: 90 mV(GAIN=0b)/45 mV(GAIN=1b)\n";
    fs::write(&path, text).unwrap();
    assert_eq!(draft_with(&[path.to_str().unwrap()]).field("SET.F")["doc"], "Trip level");
}
