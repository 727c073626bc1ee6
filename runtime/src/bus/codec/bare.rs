//! Which register or command a transfer with no address is for, as a listener must tell.

use super::crc::Crc;
use super::format::Direction;

/// How many bytes a transfer of `len` bytes of data has, with any checksums.
#[must_use]
pub fn bare_len(crc: Option<Crc>, direction: Direction, len: usize) -> usize {
    match crc {
        Some(crc) if direction == Direction::Read || crc.guards_write(len, true) => {
            crc.wire_len(len)
        }
        _ => len,
    }
}

/// Of some `candidates`, each with its bytes on the wire, the one that has `len` of them. If the
/// chip has no other way to be reached, a transfer may also stop early or go on.
pub fn bare_target<T>(
    candidates: impl IntoIterator<Item = (T, usize)>,
    len: usize,
    is_only_way: bool,
) -> Option<T> {
    let (nearest, whole) =
        candidates.into_iter().min_by_key(|(_, whole)| (*whole < len, whole.abs_diff(len)))?;
    if whole == len || is_only_way { Some(nearest) } else { None }
}
