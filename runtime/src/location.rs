//! Where a register is, and what a transfer of it does to the driver's memory.

use crate::bits::Bits;
use crate::error::{Error, require};
use crate::kept::{Purpose, Seen};
use crate::layout::{Layout, from_wire};
use crate::raw::Update;

/// A register whose value is an `R`, or one element of an array of them.
#[derive(Clone, Copy)]
pub struct Location<R> {
    pub(crate) address: u32,
    pub(crate) page: Option<u32>,
    effects: Option<fn(&mut Seen<'_, R>)>,
    counts: &'static [Bits],
    /// How much further up in the memory this element keeps its events than the first does.
    pub(crate) offset: u32,
}

/// The value of the register that turns a part's pages.
pub trait PageRegister: Layout {
    /// Where it is.
    const LOCATION: Location<Self>;
    /// The field that holds the page.
    const FIELD: Bits;
    /// The write that turns to page 0.
    const UPDATE: Update<Self::Raw>;
}

impl<R: Layout> Location<R> {
    /// A register that is on every page, and has no side effects.
    #[must_use]
    pub const fn at(address: u32) -> Self {
        Self { address, page: None, effects: None, counts: &[], offset: 0 }
    }

    /// It is visible on one page only.
    #[must_use]
    pub const fn on(self, page: u32) -> Self {
        Self { page: Some(page), ..self }
    }

    /// Each transfer of it is followed by this.
    #[must_use]
    pub const fn with(self, effects: fn(&mut Seen<'_, R>)) -> Self {
        Self { effects: Some(effects), ..self }
    }

    /// It keeps counts in these bits of the memory.
    #[must_use]
    pub const fn counts(self, counts: &'static [Bits]) -> Self {
        Self { counts, ..self }
    }

    /// Another element of the same array.
    #[must_use]
    #[inline]
    pub const fn element(self, index: usize, stride: u32, kept_bits: u32) -> Self {
        Self {
            address: self.address.wrapping_add(stride.wrapping_mul(index as u32)),
            offset: self.offset.wrapping_add(kept_bits.wrapping_mul(index as u32)),
            ..self
        }
    }

    /// Refuses a read for the driver's own use that could lose a count.
    #[inline(always)]
    pub fn check_room<E>(&self, memory: &[u8]) -> Result<(), Error<E>> {
        let is_kept = |count: &Bits| count.moved(self.offset).any(memory);
        require(!(R::CLEARS && self.counts.iter().any(is_kept)), Error::EventPending)
    }

    /// Takes the register out of the bytes of a burst, from `start` on.
    #[inline(always)]
    pub fn take(&self, burst: &[u8], start: usize, purpose: Purpose, memory: &mut [u8]) -> R {
        self.seen(from_wire(burst.get(start..).unwrap_or_default()), purpose, memory)
    }

    /// Runs the effects of a transfer, and gives the value as its reader is to see it.
    #[inline(always)]
    pub(crate) fn seen(&self, value: R, purpose: Purpose, memory: &mut [u8]) -> R {
        let Some(effects) = self.effects else { return value };
        let mut seen = Seen { value, memory, purpose, offset: self.offset };
        effects(&mut seen);
        seen.value
    }
}
