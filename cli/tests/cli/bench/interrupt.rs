//! Ctrl-C.
#![cfg(unix)]

use std::fs;
use std::process::{Command, Output};
use std::thread::sleep;
use std::time::Duration;

use super::{Desk, assert_has};

/// Sends SIGINT once the record has `sign` so many times.
fn interrupt(
    desk: &Desk,
    line: &str,
    (sign, times): (&str, usize),
) -> (Option<i32>, String, String) {
    let arguments = desk.arguments(line);
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    let mut child = crate::run::command(&arguments).spawn().unwrap();
    for _ in 0..6000 {
        let record = fs::read_to_string(desk.path("record.txt")).unwrap_or_default();
        if record.matches(sign).count() >= times || child.try_wait().unwrap().is_some() {
            break;
        }
        sleep(Duration::from_millis(10));
    }

    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn poll_ends_and_closing_steps_run() {
    let desk = Desk::of(
        "
registers:
  LOCK: { address: 0, reset: 1, fields: { LOCKED: { bits: 0 } } }
  STATE: { address: 1, access: r, reset: 0, fields: { DONE: { bits: 0 } } }
actions:
  trim:
    steps: [write: { LOCK.LOCKED: 0 }, poll: { until: { STATE.DONE: 1 }, every: 1 ms, timeout: 1000 s }]
    after: [wait: 2 s, write: { LOCK.LOCKED: 1 }]
",
    );
    let (status, _, error) = interrupt(&desk, "run trim", ("i2c_reply", 10));
    assert_has(&error, "it was stopped");
    assert_has(&error, "its closing steps have run");
    assert_eq!((status, &*desk.value("LOCK")), (Some(1), "0x01"));
}

#[test]
fn keep_restores_lost_settings_and_warns_when_it_ends() {
    let desk = Desk::of(
        "
registers:
  LIMIT: { address: 0, reset: 20, fields: { I: { bits: 7-0, values: code * 10 mA } } }
settings: { limit: LIMIT.I }
watchdog: { timeouts: [{ when: {}, after: 40 ms }] }
simulation: { rules: { It browns out: { upon: power_on, after: 110 ms, sets: { LIMIT.I: 200 mA } } } }
",
    );
    let (status, shown, notes) =
        interrupt(&desk, "write limit=50mA --yes --keep", ("i2c_reply", 30));
    assert_eq!((status, &*desk.value("LIMIT")), (Some(0), "0x05"), "{notes}");
    assert!(
        shown.ends_with("0.120  the chip had other settings, and has these again\n"),
        "{shown}"
    );
    assert_eq!(desk.writes(), ["write LIMIT=5"; 2], "the watchdog never ran out");
    assert_has(&notes, "will undo the settings 40 ms after");
}

#[test]
fn watch_ends_well() {
    let (status, shown, _) =
        interrupt(&Desk::new("bq21088"), "read charge_voltage --watch 1h", ("i2c_reply", 2));
    assert_eq!((status, &*shown), (Some(0), "    0.000  charge_voltage  4.2 V\n"));
}
