//! The question before a write, with a stand-in for the terminal.

use regsmith_cli::bench::{Console, Options, Place};
use regsmith_cli::commands::write::{self, Manner};
use regsmith_cli::values::requests;

use super::{Desk, assert_has};

struct User {
    agrees: bool,
    /// What had been shown at each question.
    asked: Vec<String>,
    seen: String,
}

impl Console for User {
    fn show(&mut self, text: &str) -> bool {
        self.seen += text;
        true
    }

    fn note(&mut self, text: &str) {
        self.seen += text;
    }

    fn warn(&mut self, text: &str) {
        self.seen += text;
    }

    fn ask(&mut self, _: &str) -> Option<bool> {
        self.asked.push(std::mem::take(&mut self.seen));
        Some(self.agrees)
    }
}

/// Whether the write has succeeded, and the questions.
fn write(desk: &Desk, setting: &str, agrees: bool) -> (bool, Vec<String>) {
    let part = regsmith_cli::part::load(&desk.part).unwrap();
    let (board, requests) = requests::read(&part, &[], None, &[setting.to_owned()]).unwrap();
    let options = Options {
        on: Place::Simulator(Some(desk.path("chip.txt"))),
        address: None,
        record: Some(desk.path("record.txt")),
        force: false,
        spi_mode: None,
        spi_clock: None,
        skips_identity: true,
    };

    let mut user = User { agrees, asked: Vec::new(), seen: String::new() };
    let manner = Manner { is_confirmed: false, keeps: false, is_json: false };
    (write::run(&board, &requests, &options, manner, &mut user).is_ok(), user.asked)
}

#[test]
fn only_yes_makes_the_writes_that_were_shown() {
    let desk = Desk::new("bq21088");
    let (has_succeeded, asked) = write(&desk, "charge_voltage=4.1V", false);
    assert_has(&asked[0], "0x03 = 0x3C");
    assert_has(&asked[0], "the watchdog will undo");
    assert!(!has_succeeded && desk.writes().is_empty());

    assert_eq!(write(&desk, "charge_voltage=4.1V", true), (true, asked));
    assert_eq!(desk.writes(), ["write VBAT_CTRL=3C"]);
}

#[test]
fn chip_that_changes_meanwhile_brings_a_new_question() {
    let desk = Desk::of(
        "registers:\n  CTRL: { address: 0, reset: 0, fields: { OTHER: { bits: 7 }, LEVEL: { bits: 6-0 } } }\n\
         settings: { level: CTRL.LEVEL }\n\
         simulation: { rules: { It moves: { upon: { read: CTRL }, sets: { CTRL.OTHER: 1 } } } }\n",
    );
    let (has_succeeded, asked) = write(&desk, "level=5", true);
    assert!(has_succeeded && asked.len() == 2, "{asked:#?}");
    assert_has(&asked[0], "0x00 = 0x05");
    assert_has(&asked[1], "0x00 = 0x85");
    assert_eq!(desk.writes(), ["write CTRL=85"]);
}
