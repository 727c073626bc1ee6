//! A simulated chip that is made from a compiled part, with no generated code.

use std::time::Duration;

use regsmith::Transport;
use regsmith::sim::Chip;
use regsmith_cli::part::{load, simulator};

fn bq21088() -> Chip {
    simulator::chip(&load("bq21088").unwrap(), Some(0x6A))
}

fn read(chip: &mut Chip, address: u32) -> u8 {
    let mut data = [0];
    chip.read(address, &mut data).unwrap();
    data[0]
}

#[test]
fn chip_starts_at_its_reset_values() {
    let mut chip = bq21088();
    assert_eq!(read(&mut chip, 0x03), 0x46);
    assert_eq!(read(&mut chip, 0x7F), 0xFF);
}

#[test]
fn read_clears_a_flag_and_leaves_a_status() {
    let mut chip = bq21088();
    chip.raise("WAKE1_FLAG").unwrap();
    chip.set("TS_STAT", "Cool").unwrap();
    assert_eq!(read(&mut chip, 0x01), 0x12);
    assert_eq!(read(&mut chip, 0x01), 0x10);
}

#[test]
fn watchdog_resets_a_setting_and_keeps_a_flag() {
    let mut chip = bq21088();
    chip.raise("TS_FAULT").unwrap();
    chip.write(0x04, &[0x27]).unwrap();
    chip.advance(Duration::from_secs(159));
    assert_eq!(chip.get("ICHG"), Ok(0x27));

    chip.advance(Duration::from_secs(1));
    assert_eq!(chip.get("ICHG"), Ok(0x05));
    assert_eq!(chip.get("TS_FAULT"), Ok(1));
}

#[test]
fn write_of_the_reset_bit_resets_the_chip() {
    let mut chip = bq21088();
    chip.write(0x04, &[0x27]).unwrap();
    chip.write(0x09, &[0x80]).unwrap();
    assert_eq!(read(&mut chip, 0x04), 0x05);
}

#[test]
fn precondition_binds_each_element_of_an_array() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chip.yaml");
    let text = "format: 1
device: RAILS
bus: { i2c: { address: 0x31 } }
registers:
  RAIL:
    address: 0
    count: 2
    stride: 1
    reset: 0x00
    fields: { RUNS: { bits: 7 }, LEVEL: { bits: 3-0 } }
settings:
  level: { field: RAIL.LEVEL, requires: { RAIL.RUNS: 0 } }
";
    std::fs::write(&file, text).unwrap();
    let mut chip = simulator::chip(&load(file.to_str().unwrap()).unwrap(), None);

    chip.write(1, &[0x82]).unwrap();
    chip.write(1, &[0x85]).unwrap();
    chip.write(0, &[0x05]).unwrap();
    assert_eq!([read(&mut chip, 0), read(&mut chip, 1)], [0x05, 0x82]);
}
