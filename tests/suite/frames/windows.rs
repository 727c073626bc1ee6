//! A data memory behind a window, on the wire and in the simulator.

use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith::Error;
use regsmith::embedded_hal::i2c::I2c as I2cBus;
use regsmith::units::{Ratio, Voltage};
use regsmith_tests::monitor::{self, Config, Monitor, MonitorAsync};

use crate::executor::block_on;

fn write(bytes: &[u8]) -> I2c {
    I2c::write(0x08, bytes.to_vec())
}

fn read(address: u8, reply: &[u8]) -> I2c {
    I2c::write_read(0x08, vec![address], reply.to_vec())
}

/// A read of 0x9180 that gives 0x307A, with this checksum and length, and stale bytes after it.
fn reply(seal: [u8; 2]) -> Vec<I2c> {
    let mut buffer = [0xEE; 32];
    buffer[..2].copy_from_slice(&[0x7A, 0x30]);
    vec![
        write(&[0x3E, 0x80, 0x91]),
        read(0x3E, &[0xFF, 0xFF]),
        read(0x3E, &[0x80, 0x91]),
        read(0x40, &buffer),
        read(0x60, &seal),
    ]
}

/// The first is the example of TI's manual for the BQ76952. In the second, the bytes before the seal
/// add up to 0x2F0.
#[test]
fn write_is_the_address_the_data_and_the_seal() {
    let mut chip = Monitor::new(Mock::new(&[
        write(&[0x3E, 0x80, 0x91]),
        write(&[0x40, 0x7A, 0x30]),
        write(&[0x60, 0x44, 0x06]),
        write(&[0x3E, 0xA8, 0x91]),
        write(&[0x40, 0x55, 0x30, 0xF2, 0x40]),
        write(&[0x60, 0x0F, 0x08]),
    ]));
    assert_eq!(chip.set_cell_gain(0, 0x307A), Ok(()));
    assert!(chip.set_current_gain(Ratio::from_ppm(7_568_400)).is_ok());
    chip.release().done();
}

#[test]
fn read_waits_for_the_address_and_checks_the_seal() {
    for (seal, result) in [
        ([0x44, 0x06], Ok(0x307A)),
        ([0x45, 0x06], Err(Error::Checksum)),
        ([0x44, 0x07], Err(Error::Checksum)),
        ([0x44, 0x03], Err(Error::Checksum)),
        ([0x44, 0xFF], Err(Error::Checksum)),
        // A sound reply of one byte.
        ([0x74, 0x05], Err(Error::Unexpected)),
    ] {
        let mut chip = MonitorAsync::new(Mock::new(&reply(seal)));
        assert_eq!(block_on(chip.cell_gain(0)), result, "{seal:02X?}");
        chip.release().done();
    }
}

#[test]
fn chip_that_never_repeats_the_address_is_a_timeout() {
    let busy = || read(0x3E, &[0xFF, 0xFF]);
    let mut chip = Monitor::new(Mock::new(&[write(&[0x3E, 0x01, 0x00]), busy(), busy(), busy()]));
    assert_eq!(chip.device_number(), Err(Error::Timeout));
    chip.release().done();
}

#[test]
fn config_is_applied_and_verified_on_the_simulated_chip() {
    let chip = monitor::simulator();
    let mut driver = Monitor::new(chip.clone());
    let config = Config::builder()
        .overvoltage(Voltage::from_millivolts(4_200))
        .undervoltage_enabled(true)
        .build();

    assert_eq!(driver.device_number(), Ok(0x7695));
    assert_eq!(driver.verify(&config), Ok(false));
    assert_eq!(driver.enter_config_update(&mut chip.clone()), Ok(()));
    assert_eq!(driver.apply(&config), Ok(()));
    assert_eq!(driver.verify(&config), Ok(true));
    assert_eq!(chip.get("DM_COV_THRESHOLD.LEVEL"), Ok(83));
    assert_eq!([chip.get("DM_PROTECTIONS.COV"), chip.get("DM_PROTECTIONS.CUV")], [Ok(1), Ok(1)]);
    assert_eq!(chip.get("DM_COV_DELAY.TIME"), Ok(74));
}

/// Other drivers send the address and the data in one transfer.
#[test]
fn simulated_chip_takes_a_write_only_with_its_seal() {
    let mut chip = monitor::simulator();
    for (checksum, gain) in [(0x43, 0), (0x44, 0x307A)] {
        I2cBus::write(&mut chip, 0x08, &[0x3E, 0x80, 0x91, 0x7A, 0x30]).unwrap();
        I2cBus::write(&mut chip, 0x08, &[0x60, checksum, 0x06]).unwrap();
        assert_eq!(chip.get("DM_CELL_GAIN[0].GAIN"), Ok(gain));
    }
}
