//! What a simulated chip does with its memories, and with the fields that count its FIFOs.

use std::time::Duration;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::sim::BusError;
use regsmith_tests::ledger::{self, Ledger};
use regsmith_tests::motion::{self, DataRecord, MarksRecord, Motion};

#[test]
fn write_past_a_pages_end_wraps_and_the_chip_is_silent_until_it_is_done() {
    let mut chip = ledger::simulator();
    chip.write(0x54, &[0x1E, 1, 2, 3, 4]).unwrap();
    assert_eq!(chip.peek_memory("BANKED", 0x11E, 3).unwrap(), [1, 2, 0xFF]);
    assert_eq!(chip.peek_memory("BANKED", 0x110, 2).unwrap(), [3, 4]);

    assert_eq!(chip.write(0x54, &[]), Err(BusError::NotReady));
    chip.advance(Duration::from_millis(3));
    let mut next = [0; 2];
    chip.poke_memory("BANKED", 0x112, &[5, 6]).unwrap();
    chip.read(0x54, &mut next).unwrap();
    assert_eq!(next, [5, 6]);
}

#[test]
fn memory_with_an_erase_only_loses_bits_until_then_and_outlasts_a_reset() {
    let mut chip = ledger::simulator();
    Ledger::with_transport(chip.clone()).log().write(255, &[0xF0, 0xF0]).unwrap();
    let mut ledger = Ledger::new(chip.clone());
    ledger.log().write(255, &[0x3C, 0x3C]).unwrap();
    chip.reset();
    assert_eq!(chip.peek_memory("LOG", 255, 2).unwrap(), [0x30, 0x30]);

    ledger.log().erase(256, 256, &mut chip).unwrap();
    let mut bytes = [0; 2];
    Ledger::with_transport(chip).log().read(255, &mut bytes).unwrap();
    assert_eq!(bytes, [0x30, 0xFF]);
}

#[test]
fn memory_whose_condition_does_not_hold_ignores_a_write() {
    let mut chip = ledger::simulator();
    chip.raise("LOCKED").unwrap();
    chip.write(0x68, &[0x80, 7]).unwrap();
    assert_eq!(chip.peek_memory("SCRATCH", 0, 1).unwrap(), [0xFF]);
}

#[test]
fn wrong_name_or_offset_says_why() {
    let chip = ledger::simulator();
    let problem = |name, offset| chip.peek_memory(name, offset, 1).unwrap_err().to_string();
    assert_eq!(problem("ROM", 0), "the part has no memory `ROM`");
    assert_eq!(problem("SCRATCH", 96), "`SCRATCH` has only 96 bytes");
    assert!(problem("FIRMWARE", 0).contains("use `push` and `take`"));
}

#[test]
fn plain_count_follows_its_fifo_with_no_key_for_that() {
    let chip = motion::simulator();
    chip.push("DATA", &[0; 14]).unwrap();
    assert_eq!(chip.get("LEVEL.BYTES").unwrap(), 14);

    let mut sensor = Motion::new_spi(chip.clone());
    assert_eq!(sensor.data().read_records(&mut [DataRecord::default(); 2]), Ok(2));
    assert_eq!(sensor.data().available(), Ok(1));

    chip.push("MARKS", &[0; 3 * 10]).unwrap();
    assert_eq!(sensor.marks().read_records(&mut [MarksRecord::default(); 12]), Ok(8));
    chip.reset();
    assert_eq!(sensor.data().available(), Ok(0));
}
