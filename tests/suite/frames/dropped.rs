//! Async SPI calls that are dropped, on `embedded-hal-bus`'s `ExclusiveDevice`.

use std::cell::RefCell;
use std::convert::Infallible;
use std::future::poll_fn;
use std::mem;
use std::rc::Rc;
use std::task::Poll;

use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use embedded_hal_mock::eh1::delay::NoopDelay;
use regsmith::embedded_hal::digital::{self, OutputPin};
use regsmith::embedded_hal_async::spi::{self, SpiBus};
use regsmith_devices::adxl345::{Adxl345Async, Ofsx};
use regsmith_devices::drv8301::{Control2, Drv8301Async};
use regsmith_tests::encoder::EncoderAsync;
use regsmith_tests::plain_sniffer::PlainSnifferAsync;

use crate::executor::{block_on, drop_at};

#[derive(Default)]
struct Seen {
    /// The bytes on MOSI since chip select last rose.
    open: Vec<u8>,
    frames: Vec<Vec<u8>>,
    is_next_flush_failing: bool,
}

/// The bus and its chip select. It is pending before each byte and each flush, and MISO is low.
#[derive(Clone, Default)]
struct Wires(Rc<RefCell<Seen>>);

type Device = ExclusiveDevice<Wires, Wires, NoDelay>;

impl Wires {
    fn device(&self) -> Device {
        ExclusiveDevice::new_no_delay(self.clone(), self.clone()).unwrap()
    }

    fn take_frames(&self) -> Vec<Vec<u8>> {
        mem::take(&mut self.0.borrow_mut().frames)
    }
}

async fn pause() {
    let mut is_over = false;
    poll_fn(|_| if mem::replace(&mut is_over, true) { Poll::Ready(()) } else { Poll::Pending })
        .await
}

impl digital::ErrorType for Wires {
    type Error = Infallible;
}

impl OutputPin for Wires {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        let mut seen = self.0.borrow_mut();
        let frame = mem::take(&mut seen.open);
        if !frame.is_empty() {
            seen.frames.push(frame);
        }
        Ok(())
    }
}

impl spi::ErrorType for Wires {
    type Error = spi::ErrorKind;
}

impl SpiBus for Wires {
    async fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
        for word in words {
            pause().await;
            self.0.borrow_mut().open.push(*word);
        }
        Ok(())
    }

    async fn read(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
        words.fill(0);
        self.write(words).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Self::Error> {
        read.fill(0);
        self.write(write).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
        self.write(words).await?;
        words.fill(0);
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        pause().await;
        if mem::take(&mut self.0.borrow_mut().is_next_flush_failing) {
            return Err(spi::ErrorKind::Other);
        }
        Ok(())
    }
}

/// Drops `first` at each point, and `second` at each point after that. Then `second` runs to its
/// end. It must send `expected` as whole frames, and no frame may be more than one of `whole`.
#[track_caller]
fn frames_stay_apart<D>(
    new: impl Fn(Device) -> D,
    first: impl AsyncFn(&mut D),
    second: impl AsyncFn(&mut D),
    whole: &[&[u8]],
    expected: &[&[u8]],
) {
    for first_drop in 0.. {
        for second_drop in 0.. {
            let wires = Wires::default();
            let mut driver = new(wires.device());
            if drop_at(first_drop, first(&mut driver)).is_some() {
                return assert!(first_drop > 1);
            }
            let has_ended = drop_at(second_drop, second(&mut driver)).is_some();
            block_on(second(&mut driver));

            let frames = wires.take_frames();
            for frame in &frames {
                let is_known = whole.iter().chain(expected).any(|known| known.starts_with(frame));
                assert!(is_known, "dropped at {first_drop} and {second_drop}: {frames:02X?}");
            }
            assert_eq!(frames[frames.len() - expected.len()..], *expected);
            if has_ended {
                break;
            }
        }
    }
}

#[test]
fn read_is_no_data_of_a_write_that_was_dropped() {
    frames_stay_apart(
        Adxl345Async::new_spi,
        async |sensor| sensor.ofsx().write(Ofsx::from_bits(0x05)).await.unwrap(),
        async |sensor| _ = sensor.ofsy().read().await.unwrap(),
        &[&[0x1E, 0x05]],
        &[&[0x9F, 0x00]],
    );
}

#[test]
fn write_is_not_lost_in_a_read_that_was_dropped() {
    frames_stay_apart(
        Adxl345Async::new_spi,
        async |sensor| _ = sensor.ofsy().read().await.unwrap(),
        async |sensor| sensor.ofsx().write(Ofsx::from_bits(0x05)).await.unwrap(),
        &[&[0x9F, 0x00]],
        &[&[0x1E, 0x05]],
    );
}

#[test]
fn command_and_its_bare_read_stay_apart() {
    let level = async |sniffer: &mut PlainSnifferAsync<_, _>| {
        sniffer.level(&mut NoopDelay).await.unwrap();
    };
    frames_stay_apart(PlainSnifferAsync::new_spi, level, level, &[], &[&[0x20, 0x08], &[0, 0]]);
}

#[test]
fn packed_frames_stay_apart() {
    frames_stay_apart(
        Drv8301Async::new,
        async |driver| driver.control2().write(Control2::from_bits(0x0C)).await.unwrap(),
        async |driver| driver.control2().write(Control2::from_bits(0x04)).await.unwrap(),
        &[&[0x18, 0x0C]],
        &[&[0x18, 0x04], &[0x98, 0x00]],
    );
}

/// The frame with the wrong parity, 7F FF, must be one of its own too.
#[test]
fn write_of_two_frames_stays_apart_from_what_follows() {
    frames_stay_apart(
        EncoderAsync::new,
        async |encoder| encoder.set_zero(7).await.unwrap(),
        async |encoder| _ = encoder.angle().await.unwrap(),
        &[&[0x40, 0x16], &[0x80, 0x16], &[0x80, 0x07], &[0x7F, 0xFF]],
        &[&[0xFF, 0xFF], &[0xFF, 0xFF]],
    );
}

#[test]
fn nothing_is_sent_if_the_dropped_frame_cannot_be_ended() {
    let wires = Wires::default();
    let mut sensor = Adxl345Async::new_spi(wires.device());
    assert!(drop_at(1, sensor.ofsx().write(Ofsx::from_bits(0x05))).is_none());

    wires.0.borrow_mut().is_next_flush_failing = true;
    assert!(matches!(block_on(sensor.ofsy().read()), Err(regsmith::Error::Bus(_))));
    assert_eq!(wires.take_frames(), [[0x1E]]);

    block_on(sensor.ofsy().read()).unwrap();
    assert_eq!(wires.take_frames(), [[0x9F, 0x00]]);
}
