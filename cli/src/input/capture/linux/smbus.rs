//! The events of an SMBus call. They count only where the adapter has no I²C events for it.

use regsmith::support::Direction;

use super::event::{Event, Fault, MALFORMED, NO_BYTES, failure};
use crate::input::capture::format::{Found, Verdict};
use crate::input::capture::message::{Body, End, I2c, Message, Moment, Start};

const PEC: u32 = 0x0004;
const MISSING: Fault = Fault::Missing(
    "an event of this call is missing; enable all of `events/smbus`, and give `perf script` the \
     option `--show-lost-events`",
);

#[derive(Default)]
pub struct Calls {
    open: Option<Call>,
    /// Whether a call has counted. Until then, the first events may be missing.
    has_begun: bool,
}

struct Call {
    at: Moment,
    target: Target,
    is_read: bool,
    /// `None` where a tool could not print them.
    written: Option<Vec<u8>>,
    reply: Option<Vec<u8>>,
    has_reply: bool,
    /// Whether I²C events have shown it.
    is_emulated: bool,
}

/// The chip and the command, which each event of a call repeats.
type Target = [Option<u32>; 2];

impl Calls {
    /// Notes that I²C events show the present call.
    pub fn emulate(&mut self) {
        if let Some(call) = &mut self.open {
            call.is_emulated = true;
        }
    }

    pub fn take(&mut self, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
        let bytes = event.count("l=").and_then(|len| event.bytes("", len));
        let target = [event.hex("a="), event.hex("c=")];
        if target.contains(&None) {
            return Ok(MALFORMED);
        }

        match (event.name, self.open.take()) {
            ("smbus_write" | "smbus_read", Some(call)) if !call.is_emulated => return Err(MISSING),
            ("smbus_write" | "smbus_read", _) => {
                let is_read = event.name == "smbus_read";
                self.open = Some(Call {
                    at: event.at,
                    target,
                    is_read,
                    written: if is_read { Some(Vec::new()) } else { bytes },
                    reply: None,
                    has_reply: false,
                    is_emulated: false,
                });
            }
            ("smbus_reply" | "smbus_result", None) if self.has_begun => return Err(MISSING),
            ("smbus_reply" | "smbus_result", None) => {}
            ("smbus_reply", Some(call)) if call.is_emulated => self.open = Some(call),
            ("smbus_result", Some(call)) if call.is_emulated => {}
            ("smbus_reply", Some(call)) if call.target == target && !call.has_reply => {
                self.open = Some(Call { reply: bytes, has_reply: true, ..call });
            }
            ("smbus_result", Some(call)) if call.target == target => {
                self.has_begun = true;
                return result(call, event, found);
            }
            ("smbus_reply" | "smbus_result", Some(_)) => return Err(MISSING),
            _ => return Ok(MALFORMED),
        }
        Ok(Verdict::Read)
    }
}

fn result(call: Call, event: &Event<'_>, found: &mut Found) -> Result<Verdict, Fault> {
    let [.., protocol, direction, _] = event.words[..] else { return Ok(MALFORMED) };
    let byte = |key| u8::try_from(event.hex(key)?).ok();
    let code = event.result("res=");
    let (Some(chip @ ..0x80), Some(command), Some(code)) = (byte("a="), byte("c="), code) else {
        return Ok(MALFORMED);
    };

    let is_read = direction == "rd";
    // The kernel counts the bytes of an I²C block too, but does not send that count.
    let on_wire = |bytes: Vec<u8>| {
        bytes[bytes.len().min(usize::from(protocol == "I2C_BLOCK_DATA"))..].to_vec()
    };
    let written = on_wire(call.written.ok_or(NO_BYTES.to_owned())?);
    let sent = match protocol {
        "QUICK" => return Ok(Verdict::Read),
        "BYTE" if is_read => Vec::new(),
        _ => [&[command], &written[..]].concat(),
    };

    let is_answered = if is_read { call.has_reply || code < 0 } else { !call.is_read };
    if !is_answered {
        return Err(MISSING);
    }

    let mut messages = Vec::new();
    if !sent.is_empty() {
        messages.push((Direction::Write, sent));
    }
    if is_read {
        let reply =
            if code >= 0 { on_wire(call.reply.ok_or(NO_BYTES.to_owned())?) } else { Vec::new() };
        messages.push((Direction::Read, reply));
    }

    let directions: Vec<_> = messages.iter().map(|(direction, _)| *direction).collect();
    let end = if code < 0 { failure(code).of(&directions) } else { End::Whole };
    let has_hidden_pec = event.hex("f=").is_some_and(|flags| flags & PEC != 0);
    for (direction, bytes) in messages.into_iter().take(if code < 0 { 1 } else { 2 }) {
        let i2c = I2c { chip: Some(chip), direction, bytes, start: Start::Unknown, has_hidden_pec };
        let bus = event.bus.to_owned();
        found.messages.push(Message { at: call.at, bus, body: Body::I2c(i2c), end: end.clone() });
    }
    Ok(Verdict::Read)
}
