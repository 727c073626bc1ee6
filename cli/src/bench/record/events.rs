//! Prints a transfer as the kernel's trace events would, but with all of its bytes.

use std::fmt::Debug;
use std::time::Duration;

use regsmith::embedded_hal::i2c::{self, ErrorKind, Operation};

/// A record has one bus, so these numbers tell nothing.
const I2C: &str = "i2c-0";
const SPI: &str = "spi0.0";

/// Of each event.
pub const START: &str = "regsmith ";

const READ: u16 = 0x0001;
const NO_START: u16 = 0x4000;
const EIO: i64 = -5;
const ENXIO: i64 = -6;

struct Events {
    time: Duration,
    text: String,
}

impl Events {
    fn add(&mut self, event: &str) {
        let (seconds, micros) = (self.time.as_secs(), self.time.subsec_micros());
        self.text += &format!("{START}{seconds}.{micros:06}: {event}\n");
    }

    /// An event has only a number for a failure, so a comment has its first line.
    fn explain(&mut self, error: &impl Debug) {
        self.text += &format!("# {}\n", format!("{error:?}").lines().next().unwrap_or_default());
    }
}

fn bytes(bytes: &[u8]) -> String {
    let digits: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("[{}]", digits.join("-"))
}

pub fn i2c(
    time: Duration,
    chip: u8,
    operations: &[Operation<'_>],
    failure: Option<&impl i2c::Error>,
) -> String {
    let mut events = Events { time, text: String::new() };
    let mut replies = Vec::new();
    let mut last_direction = None;
    for (index, operation) in operations.iter().enumerate() {
        let (direction, content): (u16, &[u8]) = match operation {
            Operation::Write(sent) => (0, sent),
            Operation::Read(received) => (READ, received),
        };
        let goes_on = last_direction.replace(direction) == Some(direction);
        let flags = if goes_on { direction | NO_START } else { direction };

        let message = format!("{I2C} #{index} a={chip:03x} f={flags:04x} l={}", content.len());
        if direction == READ {
            events.add(&format!("i2c_read: {message}"));
            replies.push(format!("i2c_reply: {message} {}", bytes(content)));
        } else {
            events.add(&format!("i2c_write: {message} {}", bytes(content)));
        }
    }

    let result = match failure {
        Some(error) => {
            events.explain(error);
            if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) { ENXIO } else { EIO }
        }
        None => {
            for reply in replies {
                events.add(&reply);
            }
            operations.len() as i64
        }
    };
    events.add(&format!("i2c_result: {I2C} n={} ret={result}", operations.len()));
    events.text
}

/// `received` is empty for a frame that only writes.
pub fn spi(time: Duration, sent: &[u8], received: Result<&[u8], &impl Debug>) -> String {
    let mut events = Events { time, text: String::new() };
    let len = sent.len();
    // Without this, the bytes could be those of wider words in a CPU's order.
    events.add(&format!("spi_setup: {SPI} setup 8 bits/w"));
    events.add(&format!("spi_message_start: {SPI}"));

    let reply = bytes(received.unwrap_or_default());
    events.add(&format!("spi_transfer_stop: {SPI} len={len} tx={} rx={reply}", bytes(sent)));
    if let Err(error) = received {
        events.explain(error);
    }

    let done = if received.is_ok() { len } else { 0 };
    events.add(&format!("spi_message_done: {SPI} len={done}/{len}"));
    events.text
}
