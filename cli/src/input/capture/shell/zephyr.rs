//! The commands of Zephyr's shell, which takes all its numbers as hexadecimal.

use super::call::{Call, ROW, Reply, Shape, Step};
use super::hexadecimal::{address, bytes, chip, count};
use crate::input::capture::message::Moment;
use crate::input::capture::numbers::{after_0x, any_hex};

/// `select` names the chip select of an SPI command that names no device.
pub fn call(at: Moment, select: &str, words: &[&str]) -> Option<Call> {
    let (bus, steps) = match words {
        ["i2c", verb, device, target, rest @ ..] if any_hex(device).is_none() => {
            (*device, i2c(verb, Some(chip(target)?), rest)?)
        }
        ["spi", "transceive", rest @ ..] => {
            let device = rest.first().filter(|word| any_hex(word).is_none());
            let sent = bytes(&rest[usize::from(device.is_some())..])?;
            let reply = Reply::new(Shape::AfterRx, Some(sent.len()));
            (device.map_or(select, |device| device), vec![Step::Spi(sent, reply)])
        }
        _ => return None,
    };
    Some(Call::new(at, bus, steps))
}

fn i2c(verb: &str, chip: Option<u8>, words: &[&str]) -> Option<Vec<Step>> {
    let read = |shape, len| Step::Read(chip, Reply::new(shape, Some(len)));
    let rows = |words| Some(read(Shape::Clipped, count(words, ROW)?));
    if verb == "direct_read" {
        return Some(vec![rows(words)?]);
    }

    let (register, rest) = words.split_first()?;
    // The address has as many bytes as its digits fill.
    let len = after_0x(register).unwrap_or(register).len().div_ceil(2);
    let register = address(any_hex(register)?, len)?;
    Some(match (verb, rest) {
        ("read", _) => vec![Step::Write(chip, register), rows(rest)?],
        ("read_byte", []) => vec![Step::Write(chip, register), read(Shape::Output, 1)],
        ("write", _) | ("write_byte", [_]) => {
            vec![Step::Write(chip, [register, bytes(rest)?].concat())]
        }
        _ => return None,
    })
}
