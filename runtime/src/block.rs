//! Bytes that a chip sends after their count, as in an SMBus block read.

use core::fmt;
use core::ops::Deref;

use crate::bits::copy;
use crate::layout::{Layout, from_wire};

/// Up to `N` bytes, as many as the chip has sent. It derefs to a slice of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block<const N: usize> {
    len: u8,
    /// Zeros follow those that count.
    bytes: [u8; N],
}

impl<const N: usize> Block<N> {
    /// The bytes as text, less any zeros at their end. `None` if they are not UTF-8.
    #[must_use]
    pub fn text(&self) -> Option<&str> {
        let mut bytes = &**self;
        while let [rest @ .., 0] = bytes {
            bytes = rest;
        }
        str::from_utf8(bytes).ok()
    }
}

impl<const N: usize> Deref for Block<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }
}

impl<const N: usize> AsRef<[u8]> for Block<N> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> fmt::Debug for Block<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for Block<N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[u8]}", &**self);
    }
}

/// The bytes that the first of `wire` counts. The driver has checked that so many follow it.
#[inline(always)]
fn contents(wire: &[u8]) -> &[u8] {
    let Some((count, rest)) = wire.split_first() else { return &[] };
    rest.get(..usize::from(*count)).unwrap_or(rest)
}

/// The block in `wire`, which has room for the count and `N` bytes.
#[inline]
pub fn block<const N: usize>(wire: &[u8]) -> Block<N> {
    let sent = contents(wire);
    let mut bytes = [0; N];
    copy(sent, &mut bytes);
    Block { len: sent.len() as u8, bytes }
}

/// The value in `wire`, whose count is its size.
#[inline]
pub fn counted<L: Layout>(wire: &[u8]) -> L {
    from_wire(contents(wire))
}
