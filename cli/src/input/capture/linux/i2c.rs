//! The events of one I²C adapter. A transfer lists its messages, then its replies and its result.

use regsmith::support::Direction;

use super::event::{Event, Fault, MALFORMED, NO_BYTES, failure};
use super::smbus;
use crate::input::capture::format::{Found, Verdict};
use crate::input::capture::message::{Body, End, I2c, Message, Start};

const TEN_BITS: u32 = 0x0010;
const NO_START: u32 = 0x4000;
/// Far more messages than the kernel takes from a program for one transfer.
const MESSAGES: usize = 1024;
const MISSING: Fault = Fault::Missing(
    "an event of this transfer is missing; enable all of `events/i2c`, and give `perf script` the \
     option `--show-lost-events`",
);

#[derive(Default)]
pub struct Adapter {
    /// The messages of the transfer that is under way.
    pending: Vec<Pending>,
    /// Whether a result has come. Until then, the first events may be missing.
    has_begun: bool,
    smbus: smbus::Calls,
}

struct Pending {
    message: Message,
    index: usize,
    flags: u32,
    awaits_reply: bool,
}

impl Adapter {
    pub fn take(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        match event.name {
            "i2c_write" => self.list(event, Direction::Write),
            "i2c_read" => self.list(event, Direction::Read),
            "i2c_reply" => self.reply(event),
            "i2c_result" => self.result(event, found),
            name if name.starts_with("smbus_") => self.smbus.take(event, found),
            name if name == "i2c_slave" || event.get("a=").is_none() => Ok(Verdict::Read),
            _ => Ok(MALFORMED),
        }
    }

    fn list(&mut self, event: &Event<'_>, direction: Direction) -> Result<Verdict, Fault> {
        let (Some(index), Some(chip), Some(flags)) =
            (event.count("#"), event.hex("a="), event.hex("f="))
        else {
            return Ok(MALFORMED);
        };
        let content = if direction == Direction::Write {
            content(event)?
        } else {
            Some((Vec::new(), End::Whole))
        };
        let Some((bytes, end)) = content else { return Ok(MALFORMED) };
        let is_next = match self.pending.last() {
            Some(last) => index == last.index + 1,
            None => index == 0 || !self.has_begun,
        };
        if !is_next || index >= MESSAGES {
            return Err(MISSING);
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
        self.pending.push(Pending {
            message,
            index,
            flags,
            awaits_reply: direction == Direction::Read,
        });
        Ok(Verdict::Read)
    }

    fn reply(&mut self, event: &Event<'_>) -> Result<Verdict, Fault> {
        let (Some(index), Some((bytes, end))) = (event.count("#"), content(event)?) else {
            return Ok(MALFORMED);
        };
        if let Some(read) =
            self.pending.iter_mut().find(|read| read.index == index && read.awaits_reply)
            && let Body::I2c(i2c) = &mut read.message.body
        {
            i2c.bytes = bytes;
            read.message.end = end;
            read.awaits_reply = false;
        } else if self.has_begun {
            return Err(MISSING);
        }
        Ok(Verdict::Read)
    }

    fn result(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        let Some(result) = event.result("ret=") else {
            return Ok(MALFORMED);
        };

        let done = usize::try_from(result).unwrap_or(0);
        let pending = std::mem::take(&mut self.pending);
        let count = pending.last().map_or(0, |last| last.index + 1);
        let lacks_reply =
            pending.iter().any(|message| message.index < done && message.awaits_reply);
        if lacks_reply || self.has_begun && count < done.max(1) {
            return Err(MISSING);
        }

        self.has_begun = true;
        self.smbus.emulate();
        let undone =
            pending.iter().filter(|message| message.index >= done && message.flags & NO_START == 0);
        let direction = |message: &Pending| {
            if message.awaits_reply { Direction::Read } else { Direction::Write }
        };
        let failed = failure(result).of(&undone.map(direction).collect::<Vec<_>>());

        let mut messages: Vec<Message> = Vec::new();
        for Pending { mut message, index, flags, .. } in pending {
            if index >= done {
                message.end = failed.clone();
            }
            if flags & TEN_BITS == 0 {
                push_or_join(&mut messages, message, flags);
            }
            if index >= done {
                break;
            }
        }

        found.messages.append(&mut messages);
        Ok(Verdict::Read)
    }
}

/// A message that has no start of its own goes on with the one before it.
fn push_or_join(messages: &mut Vec<Message>, message: Message, flags: u32) {
    if flags & NO_START != 0
        && let Some(last) = messages.last_mut()
        && last.end == End::Whole
        && let (Body::I2c(start), Body::I2c(rest)) = (&mut last.body, &message.body)
    {
        start.bytes.extend(&rest.bytes);
        last.end = message.end;
    } else {
        messages.push(message);
    }
}

/// The bytes that an event shows, and whether those are all.
fn content(event: &Event<'_>) -> Result<Option<(Vec<u8>, End)>, String> {
    if event.get("[0x").is_some() {
        return Err(NO_BYTES.to_owned());
    }
    let Some(len) = event.count("l=") else { return Ok(None) };
    let Some(bytes) = event.bytes("", len) else { return Ok(None) };
    let end = if bytes.len() < len { End::Cut } else { End::Whole };
    Ok(Some((bytes, end)))
}
