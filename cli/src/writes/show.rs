//! Writes as lines of a table and as JSON.

use regsmith_codegen::model::{Codec, Part, show_time};
use serde_json::{Value as Json, json};

use super::transfer::Transfer;
use super::write::{Target, Write};
use crate::output::table::aligned;
use crate::values::value::{Value, hex, merged, placed, raw};

/// Whether the part's first bus carries more than an address and then data.
pub fn has_frames(part: &Part) -> bool {
    let is_unusual = match part.codecs().next() {
        None => return false,
        Some(Codec::Plain(format)) => format.address_shift > 0,
        Some(_) => true,
    };
    is_unusual || part.has_bare() || part.i2c.is_none() && !part.own_flags.is_empty()
}

/// What there is to know about a write, beside its bytes.
pub fn remark(write: &Write<'_>) -> Option<String> {
    let mut remarks = Vec::new();
    if write.continues {
        remarks.push("in the same transfer".to_owned());
    }
    if !write.wait.is_zero() {
        remarks.push(format!("then wait {}", show_time(write.wait)));
    }
    if remarks.is_empty() { None } else { Some(remarks.join(", ")) }
}

/// The line of one write, which has `share` of its transfer's bytes.
fn row(part: &Part, transfer: &Transfer<'_, '_>, write: &Write<'_>, share: Vec<u8>) -> Vec<String> {
    let show = |bytes: Vec<u8>| Value::Bytes(bytes).to_string();
    let mut notes = Vec::new();
    if transfer.frames.len() > 1 {
        let frames = Vec::from_iter(transfer.frames.iter().cloned().map(show));
        notes.push(format!("(sent as {})", frames.join(", then ")));
    } else if has_frames(part) {
        notes.push(format!("(sent as {})", show(share)));
    } else if write.wire().len() > 1 {
        notes.push(format!("(sent as {})", show(write.wire())));
    }
    if let Some(remark) = remark(write) {
        notes.push(format!("({remark})"));
    }

    let code = || format!("command {}", part.show_command(write.address()));
    let target = match write.target {
        Target::Register(element) => {
            format!("{} = {}", part.show_address(element.address), hex(&write.bytes))
        }
        Target::Command(_) if write.bytes.is_empty() => code(),
        Target::Command(_) => format!("{} with {}", code(), hex(&write.bytes)),
    };
    vec![target, write.name().to_owned(), notes.join(" ")]
}

pub fn lines(part: &Part, transfers: &[Transfer<'_, '_>]) -> Vec<String> {
    let mut rows = Vec::new();
    for transfer in transfers {
        for (write, share) in transfer.shares() {
            rows.push(row(part, transfer, write, share));
        }
    }
    aligned(&rows)
}

pub fn json(part: &Part, transfers: &[Transfer<'_, '_>]) -> Vec<Json> {
    let write = |transfer: &Transfer<'_, '_>, (write, share): (&Write<'_>, Vec<u8>)| {
        merged(
            placed(part, write.address()),
            json!({
                "value": (!write.bytes.is_empty()).then(|| raw(&write.bytes)),
                "name": write.name(),
                "command": write.element().is_none().then_some(true),
                "page": write.element().and_then(|element| element.page),
                "bytes": write.wire(),
                "frame": part.codecs().next().map(|_| share),
                "frame_length": (transfer.frames.len() == 2).then(|| transfer.frames[0].len()),
                "frames": (transfer.frames.len() > 2).then_some(&transfer.frames),
                "same_transfer": write.continues.then_some(true),
                "wait": (!write.wait.is_zero()).then_some(write.wait.as_secs_f64()),
            }),
        )
    };
    let mut writes = Vec::new();
    for transfer in transfers {
        writes.extend(transfer.shares().into_iter().map(|share| write(transfer, share)));
    }
    writes
}
