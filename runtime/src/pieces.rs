//! Cuts the bytes of a memory into the pieces that one transfer can move.

use core::iter::from_fn;
use core::mem::take;

/// Whether `len` bytes from `offset` on lie within `size` bytes.
#[must_use]
#[inline]
pub fn is_within(offset: u32, len: u64, size: u32) -> bool {
    offset <= size && len <= u64::from(size - offset)
}

/// Whether an offset and a length are multiples of `unit`, a power of two.
#[must_use]
#[inline]
pub fn is_aligned(offset: u32, len: u64, unit: u32) -> bool {
    (offset | len as u32) & (unit - 1) == 0
}

/// Where pieces end. Its sizes are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    boundary: Option<u32>,
    most: usize,
}

impl Cut {
    /// No piece passes a multiple of `boundary`, or has more than `most` bytes. Each is a multiple
    /// of `align`, so there is none if `most` is less.
    #[must_use]
    #[inline(always)]
    pub const fn new(boundary: Option<u32>, align: u32, most: usize) -> Option<Self> {
        let most = most & !(align as usize - 1);
        if most == 0 { None } else { Some(Self { boundary, most }) }
    }

    /// The length of the piece at `offset`, with `left` bytes to go.
    #[must_use]
    #[inline(always)]
    pub fn len_at(self, offset: u32, left: usize) -> usize {
        let len = left.min(self.most);
        let Some(boundary) = self.boundary else { return len };
        let room = boundary - (offset & (boundary - 1));
        usize::try_from(room).map_or(len, |room| len.min(room))
    }

    /// Each piece of `data`, after its offset.
    #[inline(always)]
    pub fn pieces(self, mut offset: u32, mut data: &[u8]) -> impl Iterator<Item = (u32, &[u8])> {
        from_fn(move || {
            if data.is_empty() {
                return None;
            }
            let start = offset;
            let piece = data.split_off(..self.len_at(start, data.len()))?;
            offset = start.wrapping_add(piece.len() as u32);
            Some((start, piece))
        })
    }

    /// The same for bytes that are to be filled.
    #[inline(always)]
    pub fn pieces_mut(
        self,
        mut offset: u32,
        mut data: &mut [u8],
    ) -> impl Iterator<Item = (u32, &mut [u8])> {
        from_fn(move || {
            if data.is_empty() {
                return None;
            }
            let start = offset;
            let len = self.len_at(start, data.len());
            let (piece, rest) = take(&mut data).split_at_mut_checked(len)?;
            data = rest;
            offset = start.wrapping_add(len as u32);
            Some((start, piece))
        })
    }
}

/// The erases that cover `len` bytes from `offset` on: for each, its offset and the position of its
/// size. `sizes` are powers of two, the largest first.
#[inline(always)]
pub fn erasures(
    mut offset: u32,
    mut len: u32,
    sizes: &[u32],
) -> impl Iterator<Item = (u32, usize)> {
    from_fn(move || {
        for (at, size) in sizes.iter().enumerate() {
            if *size <= len && offset & (size - 1) == 0 {
                let start = offset;
                offset = start.wrapping_add(*size);
                len -= size;
                return Some((start, at));
            }
        }
        None
    })
}

/// The address of a byte in a memory whose banks start at these addresses, and have `size` bytes.
#[must_use]
#[inline(always)]
pub fn in_banks(banks: &[u32], size: u32, offset: u32) -> u32 {
    banks.get((offset / size) as usize).unwrap_or(&0) + offset % size
}
