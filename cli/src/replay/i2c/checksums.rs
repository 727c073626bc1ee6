//! Parts the data of an I²C message from its checksums.

use regsmith::support::{Crc, Per};

use crate::replay::pending::I2cMessage;

pub enum Checked {
    Holds(Vec<u8>),
    /// The message ends before its last checksum. Any earlier ones hold.
    Unchecked(Vec<u8>),
    Fails,
}

/// The first checksum goes on from `first`. `len` is how much data is to come, if that is known.
pub fn check(crc: Crc, first: u8, wire: &[u8], len: Option<usize>) -> Checked {
    let covered = match crc.per {
        Per::Byte => wire.len() / 2,
        Per::Word => wire.len() / 3 * 2,
        Per::Transfer => len.unwrap_or(crc.data_len(wire.len())),
    };
    let Some(rest) = wire.get(crc.wire_len(covered)..) else {
        return Checked::Unchecked(wire.to_vec());
    };
    let mut data = vec![0; covered];
    if !crc.verify(first, wire, &mut data) {
        Checked::Fails
    } else if rest.is_empty() || crc.per == Per::Transfer {
        Checked::Holds(data)
    } else {
        Checked::Unchecked([&data, rest].concat())
    }
}

/// The data of a write after its header.
pub fn sent_data(
    message: &I2cMessage,
    crc: Option<Crc>,
    header_len: usize,
    len: Option<usize>,
) -> Checked {
    let (header, wire) = message.bytes.split_at(header_len);
    match crc.filter(|crc| !crc.reads_only) {
        Some(crc) => check(crc, crc.before_write(message.chip.unwrap_or(0), header), wire, len),
        None => Checked::Holds(wire.to_vec()),
    }
}
