//! The events of an SMBus call. They count only where the adapter has no I²C events for it.

use regsmith::support::Direction;

use super::event::{Event, MALFORMED, NO_BYTES, failure};
use crate::input::capture::format::{Found, Verdict};
use crate::input::capture::message::{Body, End, I2c, Message, Moment, Start};

const PEC: u32 = 0x0004;

pub struct Call {
    at: Moment,
    /// `None` where a tool could not print them.
    written: Option<Vec<u8>>,
    reply: Option<Vec<u8>>,
    /// Whether I²C events have shown it.
    pub is_emulated: bool,
}

pub fn take(
    call: &mut Option<Call>,
    event: &Event<'_>,
    found: &mut Found,
) -> Result<Verdict, String> {
    let bytes = event.count("l=").and_then(|len| event.bytes("", len));
    let new = |written| Some(Call { at: event.at, written, reply: None, is_emulated: false });
    match event.name {
        "smbus_write" => *call = new(bytes),
        "smbus_read" => *call = new(Some(Vec::new())),
        "smbus_reply" => {
            if let Some(call) = call {
                call.reply = bytes;
            }
        }
        "smbus_result" => {
            if let Some(call) = call.take().filter(|call| !call.is_emulated) {
                return result(call, event, found);
            }
        }
        _ => return Ok(MALFORMED),
    }
    Ok(Verdict::Read)
}

fn result(call: Call, event: &Event<'_>, found: &mut Found) -> Result<Verdict, String> {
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
    let written = on_wire(call.written.ok_or(NO_BYTES)?);
    let sent = match protocol {
        "QUICK" => return Ok(Verdict::Read),
        "BYTE" if is_read => Vec::new(),
        _ => [&[command], &written[..]].concat(),
    };

    let mut messages = Vec::new();
    if !sent.is_empty() {
        messages.push((Direction::Write, sent));
    }
    if is_read {
        let reply = if code >= 0 { on_wire(call.reply.ok_or(NO_BYTES)?) } else { Vec::new() };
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
