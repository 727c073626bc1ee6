//! The events of one I²C adapter. A transfer lists its messages, then its replies and its result.

use regsmith::support::Direction;

use super::{Event, MALFORMED, NO_BYTES, failure, smbus};
use crate::input::capture::form::{Found, Verdict};
use crate::input::capture::message::{Body, End, I2c, Message, Start};

const TEN_BITS: u32 = 0x0010;
const NO_START: u32 = 0x4000;
/// Far more messages than the kernel takes from a program for one transfer.
const MESSAGES: usize = 1024;
const MISSING: &str = "an event of this transfer is missing; enable all of `events/i2c`";

#[derive(Default)]
pub struct Adapter {
    /// The messages of the transfer that is under way.
    listed: Vec<Listed>,
    /// Whether a result has come. Until then, the first events may be missing.
    has_begun: bool,
    smbus: Option<smbus::Call>,
}

struct Listed {
    message: Message,
    index: usize,
    flags: u32,
    awaits_reply: bool,
}

impl Adapter {
    pub fn take(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, String> {
        let understood = match event.name {
            "i2c_write" => self.list(event, Direction::Write)?,
            "i2c_read" => self.list(event, Direction::Read)?,
            "i2c_reply" => self.reply(event)?,
            "i2c_result" => self.result(event, found)?,
            name if name.starts_with("smbus_") => smbus::take(&mut self.smbus, event, found)?,
            name if name == "i2c_slave" || event.get("a=").is_none() => Some(()),
            _ => None,
        };
        Ok(understood.map_or(MALFORMED, |()| Verdict::Read))
    }

    fn list(&mut self, event: &Event<'_>, direction: Direction) -> Result<Option<()>, String> {
        let (Some(index), Some(chip), Some(flags)) =
            (event.count("#"), event.hex("a="), event.hex("f="))
        else {
            return Ok(None);
        };
        let content = if direction == Direction::Write {
            content(event)?
        } else {
            Some((Vec::new(), End::Whole))
        };
        let Some((bytes, end)) = content else { return Ok(None) };
        let expected =
            self.listed.last().map(|last| last.index + 1).or(self.has_begun.then_some(0));
        if expected.is_some_and(|expected| index != expected) || index >= MESSAGES {
            return Err(MISSING.to_owned());
        }
        let start = if index == 0 { Start::Fresh } else { Start::Repeated };
        let flags = if chip > 0x7F { flags | TEN_BITS } else { flags };
        let body = Body::I2c(I2c {
            chip: Some(chip as u8),
            direction,
            bytes,
            start,
            has_hidden_pec: false,
        });
        let message = Message { at: event.at, bus: event.bus.to_owned(), body, end };
        self.listed.push(Listed {
            message,
            index,
            flags,
            awaits_reply: direction == Direction::Read,
        });
        Ok(Some(()))
    }

    fn reply(&mut self, event: &Event<'_>) -> Result<Option<()>, String> {
        let Some((index, (bytes, end))) = event.count("#").zip(content(event)?) else {
            return Ok(None);
        };
        match self.listed.iter_mut().find(|it| it.index == index && it.awaits_reply) {
            Some(Listed {
                message: Message { body: Body::I2c(own), end: own_end, .. },
                awaits_reply,
                ..
            }) => {
                own.bytes = bytes;
                *own_end = end;
                *awaits_reply = false;
            }
            _ if self.has_begun => return Err(MISSING.to_owned()),
            _ => {}
        }
        Ok(Some(()))
    }

    fn result(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Option<()>, String> {
        let Some(result) = event.get("ret=").and_then(|it| it.parse::<i64>().ok()) else {
            return Ok(None);
        };
        let done = usize::try_from(result).unwrap_or(0);
        let listed = std::mem::take(&mut self.listed);
        let count = listed.last().map_or(0, |last| last.index + 1);
        let lacks_reply = listed.iter().any(|it| it.index < done && it.awaits_reply);
        if lacks_reply || self.has_begun && count < done.max(1) {
            return Err(MISSING.to_owned());
        }
        self.has_begun = true;
        self.smbus.iter_mut().for_each(|call| call.is_emulated = true);
        let undone = listed.iter().filter(|it| it.index >= done && it.flags & NO_START == 0);
        let direction =
            |it: &Listed| if it.awaits_reply { Direction::Read } else { Direction::Write };
        let failed = failure(result).of(&undone.map(direction).collect::<Vec<_>>());
        let mut messages: Vec<Message> = Vec::new();
        for Listed { mut message, index, flags, .. } in listed {
            if index >= done {
                message.end = failed.clone();
            }
            match (messages.last_mut(), &message.body) {
                _ if flags & TEN_BITS != 0 => {}
                (
                    Some(Message { body: Body::I2c(last), end: end @ End::Whole, .. }),
                    Body::I2c(own),
                ) if flags & NO_START != 0 => {
                    last.bytes.extend(&own.bytes);
                    *end = message.end;
                }
                _ => messages.push(message),
            }
            if index >= done {
                break;
            }
        }
        found.messages.append(&mut messages);
        Ok(Some(()))
    }
}

/// The bytes that an event shows, and whether those are all.
fn content(event: &Event<'_>) -> Result<Option<(Vec<u8>, End)>, String> {
    if event.get("[0x").is_some() {
        return Err(NO_BYTES.to_owned());
    }
    Ok(event.count("l=").and_then(|len| {
        let bytes = event.bytes("", len)?;
        let end = if bytes.len() < len { End::Cut } else { End::Whole };
        Some((bytes, end))
    }))
}
