//! U-Boot's `i2c` and `sspi`, which take what is left out from the commands before.

use std::collections::HashMap;

use super::call::{Call, ROW, Reply, Shape, Step, packed_bytes};
use super::hexadecimal::{address, byte, chip, count};
use crate::input::capture::message::Moment;
use crate::input::capture::numbers::any_hex;

/// The most bytes that `sspi` moves.
const SPI_BYTES: usize = 32;

#[derive(Clone, Default)]
pub struct UBoot {
    bus: Option<String>,
    /// How many bytes the addresses of each chip have, once a command has said.
    address_lens: HashMap<u8, usize>,
    /// The last read: its chip, the address after it, and its count.
    last_read: Option<(u8, u32, usize)>,
    sent: [u8; SPI_BYTES],
}

impl UBoot {
    /// `Some(None)` for a command that moves no data.
    pub fn call(&mut self, at: Moment, words: &[&str]) -> Option<Option<Call>> {
        match words {
            ["i2c", "dev", bus] => self.bus = Some(format!("i2c-{bus}")),
            ["i2c", "olen", device, len] => {
                self.address_lens.insert(chip(device)?, len.parse().ok()?);
            }
            ["i2c", "md" | "md.b" | "md.w" | "md.l", device, register, rest @ ..] => {
                let (chip, first) = self.place(device, register)?;
                let count = count(rest, self.last_read.map_or(ROW, |(.., count)| count))?;
                return self.read(at, (chip, first, count)).map(Some);
            }
            ["i2c", "mw" | "mw.b" | "mw.w" | "mw.l", device, register, value, rest @ ..] => {
                let (chip, first) = self.place(device, register)?;
                // Each byte is a transfer of its own.
                let write = |offset| {
                    let header = self.header(chip, first, offset)?;
                    Some(Step::Write(Some(chip), [header, vec![byte(value)?]].concat()))
                };
                let steps = (0..count(rest, 1)?).map(write).collect::<Option<_>>()?;
                return Some(Some(self.on_i2c(at, steps)));
            }
            ["sspi", device, bits, digits] => {
                let len = bits.parse::<usize>().ok().filter(|bits| bits % 8 == 0)? / 8;
                let given = packed_bytes(digits)?;
                self.sent.get_mut(..given.len())?.copy_from_slice(&given);
                let reply = Reply::new(Shape::Digits, Some(len));
                let steps = vec![Step::Spi(self.sent.get(..len)?.to_vec(), reply)];
                let bus = device.split(['.', '@']).next()?;
                return Some(Some(Call::new(at, bus, steps)));
            }
            _ => return None,
        }
        Some(None)
    }

    /// The read that an empty line makes, if `text` is its first row.
    pub fn repeated(&mut self, at: Moment, text: &str) -> Option<Call> {
        let next @ (_, first, _) = self.last_read?;
        if !text.starts_with(&format!("{first:04x}: ")) {
            return None;
        }
        self.read(at, next)
    }

    /// The chip, and the address without its suffix.
    fn place(&mut self, device: &str, register: &str) -> Option<(u8, u32)> {
        let chip = chip(device)?;
        let Some((first, len)) = register.split_once('.') else {
            return Some((chip, any_hex(register)?));
        };
        self.address_lens.insert(chip, len.parse().ok()?);
        Some((chip, any_hex(first)?))
    }

    fn header(&self, chip: u8, first: u32, offset: usize) -> Option<Vec<u8>> {
        address(first.checked_add(offset as u32)?, *self.address_lens.get(&chip).unwrap_or(&1))
    }

    /// Each row is a transfer of its own.
    fn read(&mut self, at: Moment, (chip, first, count): (u8, u32, usize)) -> Option<Call> {
        self.last_read = Some((chip, first.checked_add(count as u32)?, count));
        let mut steps = Vec::new();
        for offset in (0..count).step_by(ROW) {
            let header = self.header(chip, first, offset)?;
            let reply =
                Reply::new(Shape::Rows(first + offset as u32), Some(ROW.min(count - offset)));
            if !header.is_empty() {
                steps.push(Step::Write(Some(chip), header));
            }
            steps.push(Step::Read(Some(chip), reply));
        }
        Some(self.on_i2c(at, steps))
    }

    fn on_i2c(&self, at: Moment, steps: Vec<Step>) -> Call {
        Call::new(at, self.bus.as_deref().unwrap_or("i2c"), steps)
    }
}
