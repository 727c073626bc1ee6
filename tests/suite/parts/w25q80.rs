//! The W25Q80 against its datasheet. The bytes at 0x0AEAFD, the identity and the statuses are those of a
//! real W25Q80DV, from the sigrok project's public dumps.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith::Error;
use regsmith::embedded_hal::spi::SpiDevice;
use regsmith::sim::Moment;
use regsmith_devices::w25q80::{self, End, Unit, W25q80, W25q80Async};

use crate::executor::drop_at;
use crate::frames::{duplex, on_both};

const TEXT: &[u8; 16] = b"*    (.)(.)    *";

/// One frame: each write, and then any read.
fn frame(writes: &[&[u8]], read: &[u8]) -> Vec<Spi<u8>> {
    let mut all = vec![Spi::transaction_start()];
    all.extend(writes.iter().map(|bytes| Spi::write_vec(bytes.to_vec())));
    if !read.is_empty() {
        all.push(Spi::read_vec(read.to_vec()));
    }
    all.push(Spi::transaction_end());
    all
}

fn status(address: u8, value: u8) -> Vec<Spi<u8>> {
    duplex(&[address, 0], &[0xFF, value])
}

/// The instruction, and the status that shows that the chip has taken it.
fn enable() -> Vec<Spi<u8>> {
    [frame(&[&[0x06]], &[]), status(0x05, 0x02)].concat()
}

#[test]
fn start_wakes_the_chip_and_checks_its_identity() {
    let resumed = [status(0x35, 0x80), frame(&[&[0x7A]], &[]), status(0x05, 0x00)].concat();
    let cases = [
        (0x14, status(0x35, 0x00), Ok(())),
        (0x14, resumed, Ok(())),
        (0x15, Vec::new(), Err(Error::Unexpected)),
    ];
    for (capacity, rest, expected) in cases {
        on_both!(spi: [
            frame(&[&[0xAB]], &[]),
            status(0x05, 0x03),
            status(0x05, 0x00),
            frame(&[&[0x9F]], &[0xEF, 0x40, capacity]),
            rest.clone(),
        ].concat(), W25q80 / W25q80Async(), |flash, run| {
            assert_eq!(run(flash.start(&mut NoopDelay)), expected);
        });
    }
}

/// As just after a brownout. The poll alone would pass at once.
#[test]
fn write_enable_that_the_chip_ignores_is_an_error() {
    on_both!(spi: [
        status(0x05, 0x00),
        frame(&[&[0x06]], &[]),
        status(0x05, 0x00),
        status(0x05, 0x00),
    ].concat(), W25q80 / W25q80Async(), |flash, run| {
        assert_eq!(run(flash.array().write(0, TEXT, &mut NoopDelay)), Err(Error::Unexpected));
    });
}

#[test]
fn each_page_is_enabled_programmed_and_polled() {
    on_both!(spi: [
        status(0x05, 0x00),
        enable(),
        frame(&[&[0x02, 0x0A, 0xEA, 0xFD], &TEXT[..3]], &[]),
        status(0x05, 0x03),
        status(0x05, 0x00),
        enable(),
        frame(&[&[0x02, 0x0A, 0xEB, 0x00], &TEXT[3..]], &[]),
        status(0x05, 0x01),
        status(0x05, 0x00),
        status(0x05, 0x00),
        frame(&[&[0x03, 0x0A, 0xEA, 0xFD]], TEXT),
    ].concat(), W25q80 / W25q80Async(), |flash, run| {
        run(flash.array().write(0x0A_EAFD, TEXT, &mut NoopDelay)).unwrap();

        let mut bytes = [0; 16];
        run(flash.array().read(0x0A_EAFD, &mut bytes)).unwrap();
        assert_eq!(&bytes, TEXT);
    });
}

#[test]
fn erase_takes_the_largest_blocks_that_fit() {
    let erase = |command: &[&[u8]]| [enable(), frame(command, &[]), status(0x05, 0x00)].concat();
    on_both!(spi: [
        status(0x05, 0x00),
        erase(&[&[0x20], &[0x00, 0x70, 0x00]]),
        erase(&[&[0x52], &[0x00, 0x80, 0x00]]),
        erase(&[&[0xD8], &[0x01, 0x00, 0x00]]),
        erase(&[&[0x20], &[0x02, 0x00, 0x00]]),
        status(0x05, 0x00),
        erase(&[&[0xC7]]),
        status(0x05, 0x00),
        erase(&[&[0x44], &[0x00, 0x20, 0x00]]),
    ].concat(), W25q80 / W25q80Async(), |flash, run| {
        run(flash.array().erase(0x7000, 0x1_A000, &mut NoopDelay)).unwrap();
        run(flash.array().erase(0, 1 << 20, &mut NoopDelay)).unwrap();
        run(flash.security_2().erase(0, 256, &mut NoopDelay)).unwrap();
    });
}

#[test]
fn protect_keeps_the_locks_and_sets_no_lock_bit() {
    on_both!(spi: [
        status(0x05, 0x80),
        status(0x35, 0x3A),
        frame(&[&[0x04]], &[]),
        enable(),
        frame(&[&[0x01], &[0b1110_1000, 0b0000_0010]], &[]),
        status(0x05, 0xE8),
        frame(&[&[0x04]], &[]),
    ].concat(), W25q80 / W25q80Async(), |flash, run| {
        run(flash.protect(2, Unit::Sectors, End::Bottom, false, &mut NoopDelay)).unwrap();
    });
}

#[test]
fn write_that_the_chip_ignores_is_an_error() {
    let mut chip = w25q80::simulator();
    chip.set("STATUS_1.BP", 7).unwrap();
    let written = W25q80::new(chip.clone()).array().write(0, &[0], &mut chip);
    assert_eq!(written, Err(Error::Timeout));
    assert_eq!(chip.peek_memory("ARRAY", 0, 1).unwrap(), [0xFF]);
}

#[test]
fn chip_that_is_still_erasing_gives_an_error_and_no_bytes() {
    let mut chip = w25q80::simulator();
    chip.poke_memory("ARRAY", 0x1000, &[0x42]).unwrap();
    let mut flash = W25q80Async::new(chip.clone());
    chip.suspend(Some(Moment::After));
    assert_eq!(drop_at(5, flash.array().erase(0, 4096, &mut chip)), None);

    let mut flash = W25q80::new(flash.release());
    let mut byte = [0];
    assert_eq!(flash.array().read(0x1000, &mut byte), Err(Error::Precondition));
    assert_eq!(flash.array().write(0, &[1], &mut chip), Err(Error::Precondition));

    flash.wait_until_idle(&mut chip).unwrap();
    flash.array().read(0x1000, &mut byte).unwrap();
    assert_eq!(byte, [0x42]);
}

#[test]
fn simulated_chip_needs_a_write_enable_and_knows_the_fast_read() {
    let mut chip = w25q80::simulator();
    chip.write(&[0x02, 0, 0, 0, 0x11]).unwrap();
    W25q80::new(chip.clone()).array().write(1, &[0x22], &mut chip).unwrap();

    let mut frame = [0x0B, 0, 0, 0, 0, 0, 0];
    chip.transfer_in_place(&mut frame).unwrap();
    assert_eq!(frame[5..], [0xFF, 0x22]);
}
