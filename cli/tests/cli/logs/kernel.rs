//! Linux's trace events: lost ones, and SPI words in the CPU's order.

use std::fs;

use super::{chip, held, remarks, run};
use crate::run::{outline, regsmith, trace};

const WRAPPED: &str = "# tracer: nop\n# entries-in-buffer/entries-written: 8/900   #P:2\n";

/// Each event is its CPU, a blank and its text.
fn events(all: &[&str]) -> String {
    let line = |(at, event): (usize, &&str)| {
        let (cpu, text) = event.split_once(' ').unwrap();
        format!("  charger-77 [00{cpu}] .....  5.{at:06}: {text}\n")
    };
    all.iter().enumerate().map(line).collect()
}

fn smbus_write(cpu: u8, register: u8, byte: u8) -> String {
    let call = format!("i2c-2 a=06a f=0000 c={register:x} BYTE_DATA");
    events(&[
        &format!("{cpu} smbus_write: {call} l=1 [{byte:02x}]"),
        &format!("{cpu} smbus_result: {call} wr res=0"),
    ])
}

/// What `trace` shows of a file, which it need not print as it comes.
fn of_file(log: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("trace");
    fs::write(&file, log).unwrap();
    let traced = regsmith(&["trace", "bq21088", file.to_str().unwrap(), "--json"]).json();
    outline(traced["transfers"].as_array().unwrap())
}

#[test]
fn each_tools_mark_of_lost_events_ends_what_was_known() {
    for mark in [
        "CPU:1 [LOST 40 EVENTS]",
        "CPU:1 [LOST EVENTS]",
        "##### CPU 1 buffer started ####",
        "CPU:1 [40 EVENTS DROPPED]",
        "bus: CPU:1 [EVENTS DROPPED]",
        "  charger 77 [001] 5.000002: PERF_RECORD_LOST lost 40",
    ] {
        let log = format!("{}{mark}\n{}", smbus_write(0, 4, 0x10), smbus_write(1, 3, 0x32));
        assert_eq!(held("bq21088", &log), ["VBAT_CTRL=32"], "{mark}");
        assert_eq!(of_file(&log), ["write VBAT_CTRL=32"], "{mark}");

        let live = run("trace", "bq21088", &log);
        assert!(live.stderr.contains("lines 1 to 3, so the transfers"), "{live:?}");
        assert!(live.stdout.contains("events are lost before this transfer"), "{live:?}");
    }
}

#[test]
fn wrapped_trace_counts_from_where_its_last_cpu_starts() {
    let log = format!("{WRAPPED}{}{}", smbus_write(0, 4, 0x10), smbus_write(1, 3, 0x32));
    assert_eq!(held("bq21088", &log), ["VBAT_CTRL=32"]);
    assert_eq!(outline(&trace("bq21088", &log)), ["write VBAT_CTRL=32"]);
    assert_eq!(held("bq21088", &log.replace("8/900", "4/4")), ["VBAT_CTRL=32", "ICHG_CTRL=10"]);
}

#[test]
fn start_of_one_transfer_is_not_joined_to_the_end_of_another() {
    let joined = events(&[
        "0 i2c_write: i2c-2 #0 a=06a f=0000 l=1 [04]",
        "0 i2c_read: i2c-2 #1 a=06a f=0001 l=1",
        "0 i2c_reply: i2c-2 #1 a=06a f=0001 l=1 [32]",
        "0 i2c_result: i2c-2 n=2 ret=2",
    ]);
    let (first, last) = (smbus_write(1, 4, 0x10), smbus_write(1, 3, 0x32));
    let log = format!("{first}{joined}CPU:1 [LOST 4 EVENTS]\n{last}");
    assert_eq!(of_file(&log), ["write ICHG_CTRL=10", "write VBAT_CTRL=32"]);
}

#[test]
fn missing_event_is_a_fault_unless_a_loss_explains_it() {
    let read = "0 smbus_read: i2c-2 a=06a f=0000 c=4 BYTE_DATA";
    let write = "0 i2c_write: i2c-2 #0 a=06a f=0000 l=2 [04-11]";
    let start = "0 spi_message_start: spi0.0 0000000012345678";
    for broken in [
        &[write, write][..],
        &[read, read],
        &[read, "0 smbus_result: i2c-2 a=06a f=0000 c=4 BYTE_DATA rd res=0"],
        &[read, "0 smbus_reply: i2c-2 a=06a f=0000 c=3 BYTE_DATA l=1 [32]"],
        &["0 smbus_result: i2c-2 a=06a f=0000 c=4 BYTE_DATA wr res=0"],
        &[start, "0 spi_message_done: spi0.0 0000000012345678 len=2/2"],
    ] {
        let head = smbus_write(0, 4, 0x10) + &events(broken);
        let last = smbus_write(1, 3, 0x32);
        let error = run("decode", "bq21088", &format!("{head}{last}")).fault();
        assert!(error.contains("is missing; enable all"), "{error}");

        let wrapped = format!("{WRAPPED}{head}##### CPU 1 buffer started ####\n{last}");
        assert_eq!(outline(&trace("bq21088", &wrapped)), ["write VBAT_CTRL=32"]);
    }
}

#[test]
fn loss_that_perf_does_not_place_gives_no_answer() {
    let (write, total) = (smbus_write(0, 4, 0x10), "Processed 90 events and lost 2 chunks!\n");
    for log in [format!("{total}{write}"), format!("{write}{total}")] {
        assert!(run("decode", "bq21088", &log).fault().contains("--show-lost-events"));
    }
}

/// One message with one transfer.
fn spi(setup: &str, tx: &str, rx: &str) -> String {
    let len = tx.split('-').count();
    let setup = format!("0 spi_setup: spi1.0 setup mode 1, {setup}");
    let all = [
        &setup,
        "0 spi_message_start: spi1.0 0000000012345678",
        &format!("0 spi_transfer_stop: spi1.0 000000009abcdef0 len={len} tx=[{tx}] rx=[{rx}]"),
        &format!("0 spi_message_done: spi1.0 0000000012345678 len={len}/{len}"),
    ];
    events(&all[usize::from(setup.ends_with(' '))..])
}

const FOUR: &str = "auto_increment: true\nregisters:\n  R: { address: 1, count: 4, stride: 1, fields: { V: { bits: 7-0 } } }";

#[test]
fn spi_words_go_on_the_wire_with_their_high_byte_first() {
    let four = chip(FOUR);
    for (size, tx, rx, expected) in [
        ("8", "01-a1-b2-c3", "", "write R[0]=A1 R[1]=B2 R[2]=C3"),
        ("16", "a1-01-c3-b2", "", "write R[0]=A1 R[1]=B2 R[2]=C3"),
        ("32", "c3-b2-a1-01", "", "write R[0]=A1 R[1]=B2 R[2]=C3"),
        ("24", "b2-a1-01-00", "", "write R[0]=A1 R[1]=B2"),
        ("16", "00-82", "d4-ff", "read R[1]=D4"),
        ("lsb, 16", "01-a1", "", "write R[0]=A1"),
        ("12", "a1-01-c3-02", "", "write"),
    ] {
        let log = spi(&format!("{size} bits/w, 500000 Hz max --> 0"), tx, rx);
        let transfers = trace(&four.path, &log);
        assert_eq!(outline(&transfers), [expected], "{size}");
        assert_eq!(remarks(&transfers).len(), usize::from(size == "12"));
    }

    // 0x1234 writes 0x234 to the register at 2.
    let log = spi("16 bits/w, 500000 Hz max --> 0", "34-12", "00-00");
    assert_eq!(held("drv8301", &log), ["CONTROL1=234"]);
}

#[test]
fn size_of_spi_words_is_not_guessed_in_silence() {
    for setup in ["", "16 bits/w, 500000 Hz max --> -22"] {
        let error = run("decode", "drv8301", &spi(setup, "34-12", "00-00")).fault();
        assert!(error.contains("--word-bits"), "{error}");
    }
    assert_eq!(held("drv8301 --word-bits 8", &spi("", "12-34", "00-00")), ["CONTROL1=234"]);
    for setup in ["", "8 bits/w, 500000 Hz max --> 0"] {
        assert_eq!(held("drv8301 --word-bits 16", &spi(setup, "34-12", "00-00")), ["CONTROL1=234"]);
    }

    let four = chip(FOUR);
    assert!(
        run("trace", &four.path, &spi("", "01-a1", "")).stderr.contains("took them for 8 bits")
    );
    assert_eq!(run("trace", &four.path, &spi("", "01-a1-b2", "")).stderr, "");
}

#[test]
fn spi_message_that_fails_halfway_leaves_the_chip_unknown() {
    let four = chip(FOUR);
    let failed = spi("", "01-a2-b2", "").replace("len=3/3", "len=3/4");
    let log = spi("", "01-a1-b1", "") + &failed + &spi("", "03-c1-d1", "");
    assert_eq!(held(&four.path, &log), ["R[2]=C1", "R[3]=D1"]);
}
