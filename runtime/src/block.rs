//! Bytes that a chip sends after their count, as in an SMBus block read.

use core::fmt;
use core::ops::Deref;

use crate::bits::copy;
use crate::error::Error;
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

/// The bytes that the first of `wire` counts, if that many follow it.
#[inline(always)]
fn contents(wire: &[u8]) -> Option<&[u8]> {
    let (count, rest) = wire.split_first()?;
    rest.get(..usize::from(*count))
}

/// The block in `wire`, which has room for the count and `N` bytes.
#[inline]
pub fn block<const N: usize, E>(wire: &[u8]) -> Result<Block<N>, Error<E>> {
    let sent = contents(wire).ok_or(Error::Unexpected)?;
    let mut bytes = [0; N];
    copy(sent, &mut bytes);
    Ok(Block { len: sent.len() as u8, bytes })
}

/// The value in `wire`, whose count must be its size.
#[inline]
pub fn counted<L: Layout, E>(wire: &[u8]) -> Result<L, Error<E>> {
    contents(wire).filter(|sent| sent.len() == L::LEN).map(from_wire).ok_or(Error::Unexpected)
}
