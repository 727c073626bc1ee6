//! The events of an SMBus call. They count only where the adapter has no I²C events for it.

use regsmith::support::Direction;

use super::{Event, NO_BYTES, failure};
use crate::input::capture::form::Found;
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

/// `None` if the event is malformed.
pub fn take(
    call: &mut Option<Call>,
    event: &Event<'_>,
    found: &mut Found,
) -> Result<Option<()>, String> {
    let bytes = event.count("l=").and_then(|len| event.bytes("", len));
    let new = |written| Some(Call { at: event.at, written, reply: None, is_emulated: false });
    match event.name {
        "smbus_write" => *call = new(bytes),
        "smbus_read" => *call = new(Some(Vec::new())),
        "smbus_reply" => call.iter_mut().for_each(|call| call.reply.clone_from(&bytes)),
        "smbus_result" => {
            if let Some(call) = call.take().filter(|call| !call.is_emulated) {
                return result(call, event, found);
            }
        }
        _ => return Ok(None),
    }
    Ok(Some(()))
}

fn result(call: Call, event: &Event<'_>, found: &mut Found) -> Result<Option<()>, String> {
    let [.., protocol, direction, _] = event.words[..] else { return Ok(None) };
    let byte = |key| u8::try_from(event.hex(key)?).ok();
    let code = event.get("res=").and_then(|it| it.parse::<i64>().ok());
    let (Some(chip @ ..0x80), Some(command), Some(code)) = (byte("a="), byte("c="), code) else {
        return Ok(None);
    };
    let is_read = direction == "rd";
    // The kernel counts the bytes of an I²C block too, but does not send that count.
    let on_wire = |bytes: Vec<u8>| {
        bytes[bytes.len().min(usize::from(protocol == "I2C_BLOCK_DATA"))..].to_vec()
    };
    let written = on_wire(call.written.ok_or(NO_BYTES)?);
    let sent = match protocol {
        "QUICK" => return Ok(Some(())),
        "BYTE" if is_read => Vec::new(),
        _ => [&[command], &written[..]].concat(),
    };
    let reply =
        if is_read && code >= 0 { on_wire(call.reply.ok_or(NO_BYTES)?) } else { Vec::new() };
    let all = [
        (!sent.is_empty()).then_some((Direction::Write, sent)),
        is_read.then_some((Direction::Read, reply)),
    ];
    let directions: Vec<_> = all.iter().flatten().map(|(direction, _)| *direction).collect();
    let end = if code < 0 { failure(code).of(&directions) } else { End::Whole };
    let has_hidden_pec = event.hex("f=").is_some_and(|flags| flags & PEC != 0);
    for (direction, bytes) in all.into_iter().flatten().take(if code < 0 { 1 } else { 2 }) {
        let own = I2c { chip: Some(chip), direction, bytes, start: Start::Unknown, has_hidden_pec };
        let bus = event.bus.to_owned();
        found.messages.push(Message { at: call.at, bus, body: Body::I2c(own), end: end.clone() });
    }
    Ok(Some(()))
}
