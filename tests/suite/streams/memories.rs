//! The bytes of each way to reach a memory, from the blocking and from the async driver.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith::Error;
use regsmith::embedded_hal::i2c::ErrorKind;
use regsmith_tests::ledger::{Ledger, LedgerAsync};

use crate::frames::on_both;

fn after(header: &[u8], data: &[u8]) -> Vec<u8> {
    [header, data].concat()
}

#[test]
fn memory_behind_the_registers_starts_at_its_address() {
    on_both!(i2c: [
        I2c::write_read(0x68, vec![0x00], vec![0]),
        I2c::write(0x68, vec![0x85, 1, 2, 3]),
        I2c::write_read(0x68, vec![0x00], vec![0]),
        I2c::write_read(0x68, vec![0xDE], vec![8, 9]),
    ], Ledger / LedgerAsync(), |ledger, run| {
        run(ledger.scratch().write(5, &[1, 2, 3])).unwrap();

        let mut bytes = [0; 2];
        run(ledger.scratch().read(94, &mut bytes)).unwrap();
        assert_eq!(bytes, [8, 9]);
    });
}

#[test]
fn bytes_past_the_end_are_refused_with_no_transfer() {
    on_both!(i2c: [], Ledger / LedgerAsync(), |ledger, run| {
        for (offset, len) in [(96, 1), (95, 2), (0, 97), (97, 0), (u32::MAX, 2)] {
            assert_eq!(run(ledger.scratch().write(offset, &vec![0; len])), Err(Error::OutOfRange));
            assert_eq!(run(ledger.scratch().read(offset, &mut vec![0; len])), Err(Error::OutOfRange));
        }
        assert_eq!(run(ledger.log().erase(768, 512, &mut NoopDelay)), Err(Error::OutOfRange));
        assert_eq!(run(ledger.log().erase(256, u32::MAX - 255, &mut NoopDelay)), Err(Error::OutOfRange));
        assert_eq!(run(ledger.banked().write(512, &[], &mut NoopDelay)), Ok(()));
    });
}

#[test]
fn call_whose_condition_does_not_hold_writes_nothing() {
    on_both!(i2c: [I2c::write_read(0x68, vec![0x00], vec![1])], Ledger / LedgerAsync(), |ledger, run| {
        assert_eq!(run(ledger.scratch().write(0, &[1])), Err(Error::Precondition));
    });
}

#[test]
fn each_bank_has_its_own_i2c_address() {
    on_both!(i2c: [
        I2c::write(0x50, vec![0xFE, 1, 2]),
        I2c::write(0x54, vec![0x00, 3]),
        I2c::write_read(0x50, vec![0xFF], vec![2]),
        I2c::write_read(0x54, vec![0x00], vec![3, 4]),
    ], Ledger / LedgerAsync(), |ledger, run| {
        run(ledger.banked().write(254, &[1, 2, 3], &mut NoopDelay)).unwrap();

        let mut bytes = [0; 3];
        run(ledger.banked().read(255, &mut bytes)).unwrap();
        assert_eq!(bytes, [2, 3, 4]);
    });
}

/// The chip may have started to write although the bus reported an error.
#[test]
fn failed_page_is_still_waited_for_and_is_the_last() {
    let mut mock = Mock::new(&[I2c::write(0x50, vec![0x0F, 1]).with_error(ErrorKind::Bus)]);
    let mut delay = CheckedDelay::new(&[Delay::delay_ms(3)]);

    let written = Ledger::new(mock.clone()).banked().write(15, &[1, 2], &mut delay);
    assert_eq!(written, Err(Error::Bus(ErrorKind::Bus)));
    mock.done();
    delay.done();
}

#[test]
fn codes_go_before_the_address_and_dummy_bytes_after_it() {
    on_both!(i2c: [
        I2c::write(0x68, vec![0x63, 0x04, 0x1F, 1]),
        I2c::write(0x68, vec![0x63, 0x04, 0x20, 2]),
        I2c::write_read(0x68, vec![0x62, 0x04, 0x1F, 0], vec![1, 2]),
        I2c::write(0x68, vec![0x61, 0x05, 0x00]),
        I2c::write(0x68, vec![0x61, 0x06, 0x00]),
    ], Ledger / LedgerAsync(), |ledger, run| {
        run(ledger.log().write(31, &[1, 2])).unwrap();
        run(ledger.log().read(31, &mut [0; 2])).unwrap();

        run(ledger.log().erase(256, 512, &mut NoopDelay)).unwrap();
        assert_eq!(run(ledger.log().erase(128, 256, &mut NoopDelay)), Err(Error::NotAligned));
        assert_eq!(run(ledger.log().erase(0, 255, &mut NoopDelay)), Err(Error::NotAligned));
    });
}

/// The bytes are those with which a BMI270 takes its firmware.
#[test]
fn upload_has_its_address_written_before_each_piece() {
    let image: Vec<u8> = (0..=255).chain(0..2).collect();
    on_both!(i2c: [
        I2c::write(0x68, vec![0x5B, 0x00, 0x00]),
        I2c::write(0x68, after(&[0x5E], &image[..128])),
        I2c::write(0x68, vec![0x5B, 0x00, 0x04]),
        I2c::write(0x68, after(&[0x5E], &image[128..256])),
        I2c::write(0x68, vec![0x5B, 0x00, 0x08]),
        I2c::write(0x68, vec![0x5E, 0, 1]),
        I2c::write(0x68, vec![0x5B, 0x0F, 0xFF]),
        I2c::write_read(0x68, vec![0x5E], vec![7, 7]),
    ], Ledger / LedgerAsync(), |ledger, run| {
        run(ledger.firmware().write(0, &image)).unwrap();
        run(ledger.firmware().read(8190, &mut [0; 2])).unwrap();

        assert_eq!(run(ledger.firmware().write(1, &[0; 2])), Err(Error::NotAligned));
        assert_eq!(run(ledger.firmware().write(0, &[0; 3])), Err(Error::NotAligned));
    });
}

#[test]
fn pieces_fit_the_adapter_and_keep_the_alignment() {
    let mut mock = Mock::new(&[
        I2c::write(0x68, vec![0x5B, 0x00, 0x00]),
        I2c::write(0x68, after(&[0x5E], &[9; 30])),
        I2c::write(0x68, vec![0x5B, 0x0F, 0x00]),
        I2c::write(0x68, after(&[0x5E], &[9; 10])),
        I2c::write_read(0x68, vec![0x62, 0x04, 0x00, 0], vec![1; 32]),
        I2c::write_read(0x68, vec![0x62, 0x04, 0x20, 0], vec![2; 1]),
    ]);
    let mut ledger = Ledger::new(mock.clone()).with_transfer_limit(32);
    ledger.firmware().write(0, &[9; 40]).unwrap();
    ledger.log().read(0, &mut [0; 33]).unwrap();

    let mut cramped = ledger.with_transfer_limit(2);
    assert_eq!(cramped.firmware().write(0, &[9; 2]), Err(Error::OutOfRange));
    mock.done();
}
