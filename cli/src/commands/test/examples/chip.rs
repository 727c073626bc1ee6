//! A chip that holds what an example gives it.

use std::collections::BTreeMap;

use regsmith::support as rt;
use regsmith_codegen::model::{
    Claim, Field, Layout, Origin, Printed, Topic, counts, indices, show_bytes,
};

use super::trial::{Mismatch, NEEDS_ADDRESS};
use crate::input::dump::Registers;
use crate::part::codec;
use crate::part::from_reset::FromReset;
use crate::values::board::Board;
use crate::values::value::{put_wire, reordered};

/// Little-endian bits, by what has them and by its position in its array.
pub type Payloads = BTreeMap<(Origin, usize), Vec<u8>>;

/// The chip, and what is given of its outputs and records.
pub fn as_given<'a>(
    board: &Board<'_>,
    registers: &'a Registers<'a>,
    given: &[Claim],
) -> Result<(FromReset<'a>, Payloads), Mismatch> {
    let part = board.part;
    let mut payloads = Payloads::new();
    for claim in given {
        let (origin, field) = match claim.topic {
            Topic::Whole(origin) => (origin, None),
            Topic::Field(piece) => (piece.origin, Some(part.field_of(piece))),
            _ => continue,
        };
        let Some(layout) = part.layout_of(origin) else { continue };

        let bits = payloads.entry((origin, claim.position)).or_insert(layout.reset.clone());
        match (field, &claim.value) {
            (Some(field), value) => put(bits, layout, field, value),
            (None, Printed::Bytes(wire)) => {
                let data = data_of(board, origin, claim.position, layout, wire);
                *bits = reordered(&data.map_err(|found| Mismatch::of(claim, found))?, layout.order);
            }
            (None, Printed::Whole(number)) => *bits = little_endian(*number, layout.len()),
            (None, _) => {}
        }
    }

    for ((origin, position), bits) in payloads.clone() {
        if let Origin::Command(id) = origin
            && let Some(other) = part[id].stands_for
        {
            payloads.entry((Origin::Command(other), position)).or_insert(bits);
        }
    }

    let chip = FromReset::at_rest(registers);
    for ((origin, position), bits) in &payloads {
        chip.put(*origin, *position, bits);
    }
    Ok((chip, payloads))
}

pub fn little_endian(number: i128, len: usize) -> Vec<u8> {
    let mut bytes = number.to_le_bytes().to_vec();
    bytes.resize(len, 0);
    bytes
}

/// Puts a code or bytes in a field of little-endian `bits`.
pub fn put(bits: &mut [u8], layout: &Layout, field: &Field, value: &Printed) {
    match value {
        Printed::Whole(code) => field.set(bits, *code as u64),
        Printed::Name(_, code) => field.set(bits, *code),
        Printed::Bytes(wire) => put_wire(bits, field, wire, layout.order),
        Printed::Flag(_) | Printed::Quantity { .. } => {}
    }
}

/// The bytes of a reply without its checksums, or why a driver would not take it.
fn data_of(
    board: &Board<'_>,
    origin: Origin,
    position: usize,
    layout: &Layout,
    wire: &[u8],
) -> Result<Vec<u8>, String> {
    let len = layout.len();
    if wire.len() == len {
        return Ok(wire.to_vec());
    }

    let Some((crc, sent, chip)) = checked_read(board, origin, position, len) else {
        return Err(format!("a length of {len} bytes"));
    };
    if wire.len() != crc.wire_len(len) {
        return Err(format!("a length of {len} bytes, or {} with checksums", crc.wire_len(len)));
    }
    if chip.is_none() && crc.first_covers != rt::Covers::Data {
        return Err(NEEDS_ADDRESS.to_owned());
    }

    let mut data = vec![0; len];
    if crc.check_reply(chip.unwrap_or(0), &sent, wire, false, &mut data) {
        return Ok(data);
    }
    Err(format!("a checksum that does not fit, in {}", show_bytes(wire)))
}

/// If its read has checksums: those, what that transfer sends first, and its I²C address.
fn checked_read(
    board: &Board<'_>,
    origin: Origin,
    position: usize,
    len: usize,
) -> Option<(rt::Crc, Vec<u8>, Option<u8>)> {
    let part = board.part;
    let mut address = match origin {
        Origin::Register(id) => part[id].address,
        Origin::Command(id) => part[id].address,
        Origin::Record(id) => part[id].address,
    };
    let repeats = part.repeats_of(origin);
    for (index, repeat) in indices(&counts(repeats), position).into_iter().zip(repeats) {
        address += index as u32 * repeat.stride;
    }

    let chip = part.split_address(address).0.or(board.own_address());
    let codec = codec::i2c(part);
    let Origin::Command(id) = origin else {
        let rt::Codec::Checked(format, _) = codec else { return None };
        let sent = format.request(address, true, len, &mut [0; rt::HEADROOM]).to_vec();
        return Some((codec.register_crc(address)?, sent, chip));
    };

    // After a wait, the output is read in a transfer of its own.
    let mut sent = Vec::new();
    if part[id].wait.is_none() {
        let code = (address, part.code_len(address) as usize);
        sent = codec::command_frame(codec, chip.unwrap_or(0), code, &[], false);
    }
    Some((codec.command_crc(address)?, sent, chip))
}
