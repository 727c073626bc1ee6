//! What a record keeps, as `trace` reads it.

use std::fs;
use std::path::Path;
use std::time::Duration;

use regsmith::embedded_hal::i2c::I2c;
use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith::sim::{Chip, Moment};
use regsmith_cli::bench::record::{Record, Recorded};
use regsmith_cli::part::{load, simulator};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::run::{outline, regsmith};

fn recorded(
    part: &str,
    address: Option<u8>,
    file: &Path,
) -> (Recorded<Chip, impl FnMut() -> Duration + use<>>, Chip, Record) {
    let chip = simulator::chip(&load(part).unwrap(), address);
    let (record, clock) = (Record::create(file).unwrap(), chip.clone());
    (Recorded::new(chip.clone(), record.clone(), move || clock.now()), chip, record)
}

/// The file is read while its record is still open.
fn traced(part: &str, file: &NamedTempFile) -> Vec<Value> {
    let outcome = regsmith(&["trace", part, file.path().to_str().unwrap(), "--json"]);
    assert_eq!(outcome.stderr, "", "{}", fs::read_to_string(file).unwrap());
    outcome.json()["transfers"].as_array().unwrap().clone()
}

fn problems(transfers: &[Value]) -> Vec<&str> {
    let problems = transfers.iter().flat_map(|transfer| transfer["problems"].as_array().unwrap());
    problems.map(|problem| problem["kind"].as_str().unwrap()).collect()
}

#[test]
fn i2c_transfers_keep_their_times_and_failures() {
    let file = NamedTempFile::new().unwrap();
    let (mut bus, chip, record) = recorded("bq21088", Some(0x6A), file.path());
    I2c::write(&mut bus, 0x6A, &[0x04, 0x27]).unwrap();
    chip.advance(Duration::from_micros(1_000_250));
    bus.write_read(0x6A, &[0x04], &mut [0]).unwrap();
    chip.fail_transfer(0, Moment::Before);
    bus.write_read(0x6A, &[0x03], &mut [0]).unwrap_err();
    chip.set_connected(false);
    I2c::write(&mut bus, 0x6A, &[0x04, 0x05]).unwrap_err();

    let transfers = traced("bq21088", &file);
    assert_eq!(outline(&transfers[..2]), ["write ICHG_CTRL=27", "read ICHG_CTRL=27"]);
    assert_eq!([&transfers[0]["time"], &transfers[1]["time"]], [&json!(0.0), &json!(1.00025)]);
    assert_eq!(problems(&transfers), ["failed", "nack"]);
    record.finish().unwrap();
}

#[test]
fn a_message_of_over_64_bytes_stays_whole() {
    let file = NamedTempFile::new().unwrap();
    let (mut bus, chip, _record) = recorded("at24c256", Some(0x50), file.path());
    let page: Vec<u8> = (0..64).collect();
    I2c::write(&mut bus, 0x50, &[&[0, 0], &page[..]].concat()).unwrap();
    chip.advance(Duration::from_millis(5));
    bus.write_read(0x50, &[0, 0], &mut [0; 100]).unwrap();

    let transfers = traced("at24c256", &file);
    assert_eq!(transfers[0]["data"], json!(page));
    assert_eq!(transfers[1]["data"], json!([page, vec![0xFF; 36]].concat()));
    assert_eq!(problems(&transfers), [""; 0]);
}

#[test]
fn spi_frames_keep_both_directions_and_failures() {
    let file = NamedTempFile::new().unwrap();
    let (mut bus, chip, _record) = recorded("adxl345", None, file.path());
    SpiDevice::write(&mut bus, &[0x1E, 0x12]).unwrap();
    bus.transfer_in_place(&mut [0x80, 0x00]).unwrap();
    let mut operations = [Operation::Write(&[0xDE]), Operation::Read(&mut [9; 2])];
    SpiDevice::transaction(&mut bus, &mut operations).unwrap();
    chip.fail_transfer(0, Moment::Before);
    SpiDevice::write(&mut bus, &[0x1E, 0x34]).unwrap_err();

    let transfers = traced("adxl345", &file);
    let expected = ["write OFSX=12", "read DEVID=E5", "read OFSX=12 OFSY=0"];
    assert_eq!(outline(&transfers[..3]), expected);
    assert_eq!(problems(&transfers), ["failed"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_stops_no_transfer_and_is_reported_afterwards() {
    let (mut bus, chip, record) = recorded("bq21088", Some(0x6A), Path::new("/dev/full"));
    I2c::write(&mut bus, 0x6A, &[0x04, 0x27]).unwrap();
    I2c::write(&mut bus, 0x6A, &[0x03, 0x3C]).unwrap();
    assert_eq!((chip.peek("ICHG_CTRL").unwrap(), chip.peek("VBAT_CTRL").unwrap()), (0x27, 0x3C));

    let report = record.finish().unwrap_err().brief();
    assert!(report.contains("No space left") && report.contains("lacks transfer 1 "), "{report}");
}
