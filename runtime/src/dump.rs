//! Finds a register among bytes that firmware has read itself.

use crate::layout::{Layout, from_wire};

/// The register at `address`, if an entry of `dump` has all of it. Each entry starts at its address.
/// Unless each byte has an address of its own, nothing tells where a later register starts.
pub fn in_dump<L: Layout>(dump: &[(u32, &[u8])], address: u32, is_per_byte: bool) -> Option<L> {
    for (start, bytes) in dump {
        if let Some(offset) = address.checked_sub(*start)
            && (is_per_byte || offset == 0)
            && let Ok(offset) = usize::try_from(offset)
            && let Some(rest) = bytes.get(offset..)
            && rest.len() >= L::LEN
        {
            return Some(from_wire(rest));
        }
    }
    None
}
