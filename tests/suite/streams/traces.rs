//! `trace` on the traffic of memories and records.

use regsmith_cli::commands::trace;
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_tests::ledger::{self, Ledger};
use regsmith_tests::motion::{self, Motion};
use serde_json::json;

use crate::traces::recorder::Recorder;

/// The text for a script of `i2ctransfer` calls.
fn traced(file: &str, log: &str) -> String {
    let part = part::load(file).unwrap();
    let request = trace::Request {
        capture: Input::Stream(Box::new(log.as_bytes())),
        assumed: Vec::new(),
        sample_rate: None,
        format: Format::Text { color: false },
    };
    let mut out = Vec::new();
    trace::run(&Board::bare(&part), request, &mut out, &mut |_| ()).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn each_piece_has_its_memory_and_its_offset() {
    let mut chip = ledger::simulator();
    let bus = Recorder::new(chip.clone());
    let mut ledger = Ledger::new(bus.clone());
    ledger.banked().write(255, &[1, 2], &mut chip).unwrap();
    ledger.log().write(40, &[3]).unwrap();
    ledger.log().read(39, &mut [0; 2]).unwrap();

    let transfers = bus.trace(&Board::bare(&part::load("chips/ledger.yaml").unwrap()));
    let told = transfers.iter().map(|told| json!([told["kind"], told["memory"], told["data"]]));
    let expected = [
        json!(["write", { "name": "BANKED", "offset": 255 }, [1]]),
        json!(["write", { "name": "BANKED", "offset": 256 }, [2]]),
        json!(["write", { "name": "LOG", "offset": 40 }, [3]]),
        json!(["read", { "name": "LOG", "offset": 39 }, [0xFF, 3]]),
    ];
    assert_eq!(told.collect::<Vec<_>>(), expected);
}

#[test]
fn write_past_a_pages_end_is_a_problem() {
    let text = traced("chips/ledger.yaml", "$ i2ctransfer -y 1 w4@0x50 0x1E 0x01 0x02 0x03\n");
    assert!(text.contains("BANKED at 0x1E, 3 bytes [01 02 03]"), "{text}");
    assert!(text.contains("its last 1 byte(s) land from 0x10 on"), "{text}");
    assert!(text.ends_with("1 transfer, 1 problem\n"), "{text}");
}

#[test]
fn silence_is_no_fault_only_while_a_page_is_written() {
    let refused =
        "$ i2ctransfer -y 1 w1@0x50 0x00\nError: Sending messages failed: Remote I/O error\n";
    let written = "$ i2ctransfer -y 1 w2@0x50 0x00 0x01\n";
    let answered = "$ i2ctransfer -y 1 r1@0x50\n0xff\n";

    let text = traced("chips/ledger.yaml", &[written, refused, answered].concat());
    assert!(
        text.contains("BANKED at 0x01, 1 byte [FF]") && text.ends_with(" 0 problems\n"),
        "{text}"
    );
    let text = traced("chips/ledger.yaml", &[written, answered, refused].concat());
    assert!(text.ends_with(" 1 problem\n"), "{text}");
}

#[test]
fn each_record_has_its_fields_and_its_measurements() {
    let chip = motion::simulator();
    chip.push("MARKS", &[0x00, 0x40, 0x00]).unwrap();
    let bus = Recorder::new(chip);
    Motion::new(bus.clone()).tap().unwrap();

    let transfers = bus.trace(&Board::bare(&part::load("chips/motion.yaml").unwrap()));
    let record = &transfers.last().unwrap()["records"][0];
    assert_eq!(record["fifo"], "MARKS");
    assert_eq!(record["record"]["fields"][0]["label"], "Tap");
    assert_eq!(record["measurements"]["tap"]["value"], 1.0);
}

#[test]
fn read_that_ends_within_a_record_keeps_the_rest_as_bytes() {
    let log = "$ i2ctransfer -y 1 w1@0x38 0x74 r5\n0x00 0x07 0x00 0x09 0xAB\n";
    let text = traced("chips/motion.yaml", log);
    for expected in ["DATA, 1 record", "forward 7 mg, turns 9", "DATA [AB]", "ends within a record"]
    {
        assert!(text.contains(expected), "{text}");
    }
}
