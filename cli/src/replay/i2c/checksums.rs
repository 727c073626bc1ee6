//! Parts the data of an I²C message from its checksums.

use regsmith::support::{Crc, Per};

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
