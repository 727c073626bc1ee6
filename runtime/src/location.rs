//! Where a register is, and what a transfer of it does to the driver's memory.

use core::marker::PhantomData;

use crate::bits::copy;
use crate::bus::codec::{HEADROOM, data};
use crate::error::Error;
use crate::layout::{Layout, from_wire, to_frame};
use crate::raw::{Raw, Update};
use crate::seen::{Purpose, Seen};

/// A register whose value is an `R`, or one element of an array of them.
#[derive(Clone, Copy)]
pub struct Location<R> {
    pub(crate) address: u32,
    pub(crate) page: Option<u32>,
    /// Tells it from other registers that share its type, where their effects differ.
    number: u32,
    /// How much further up in the memory this element keeps its events than the first does.
    pub(crate) offset: u32,
    value: PhantomData<R>,
}

impl<R: Layout> Location<R> {
    /// A register that is on every page.
    #[must_use]
    pub const fn at(address: u32) -> Self {
        Self { address, page: None, number: u32::MAX, offset: 0, value: PhantomData }
    }

    /// It is visible on one page only.
    #[must_use]
    pub const fn on(self, page: u32) -> Self {
        Self { page: Some(page), ..self }
    }

    /// It has this number in the functions of its [`Layout`].
    #[must_use]
    pub const fn numbered(self, number: u32) -> Self {
        Self { number, ..self }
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

    /// Like `element`, for the same register on a further page.
    #[must_use]
    #[inline]
    pub const fn page_element(self, index: usize, kept_bits: u32) -> Self {
        let first = if let Some(first) = self.page { first } else { 0 };
        self.element(index, 0, kept_bits).on(first.wrapping_add(index as u32))
    }

    /// Its address.
    #[must_use]
    #[inline(always)]
    pub const fn address(&self) -> u32 {
        self.address
    }

    /// Puts the register's bits in the frame of a burst, as its bytes from `start` on.
    #[inline(always)]
    pub fn put(&self, raw: R::Raw, frame: &mut [u8], start: usize) {
        let to = frame.get_mut(HEADROOM + start..).unwrap_or_default();
        copy(data(to_frame::<R>(raw).as_ref()), to);
    }

    /// What the steps around a transfer of these bits work on.
    #[inline(always)]
    pub fn seen<'a>(&self, bits: R::Raw, memory: &'a mut [u8]) -> Seen<'a, R::Raw> {
        Seen::new(bits, memory, self.offset)
    }

    /// The driver's copy of it, if `update` may be made over that. `None` if there is no copy.
    #[inline(always)]
    pub(crate) fn recall<E>(
        &self,
        update: Update<R::Raw>,
        memory: &mut [u8],
    ) -> Option<Result<R::Raw, Error<E>>> {
        let old = R::copy(self.number)?.recall(&mut self.seen(R::Raw::ZERO, memory));
        let mut seen = Seen { copied: update.0, ..self.seen(update.over(old), memory) };
        Some(R::before_recall(self.number, &mut seen).map(|()| old))
    }

    /// Goes before a write of these bits.
    #[inline(always)]
    pub fn writing(&self, raw: R::Raw, memory: &mut [u8]) {
        R::before_write(self.number, &mut self.seen(raw, memory));
    }

    /// Follows a write of these bits that has succeeded.
    #[inline(always)]
    pub fn written(&self, raw: R::Raw, memory: &mut [u8]) {
        R::after_write(self.number, &mut self.seen(raw, memory));
    }

    /// Goes before a read for the driver's own use.
    #[inline(always)]
    pub fn check_room<E>(&self, memory: &mut [u8]) -> Result<(), Error<E>> {
        R::before_read(self.number, &mut self.seen(R::Raw::ZERO, memory))
    }

    /// Takes the register out of the bytes of a burst, from `start` on, as its reader is to see it.
    #[inline(always)]
    pub fn take(&self, burst: &[u8], start: usize, purpose: Purpose, memory: &mut [u8]) -> R {
        let value: R = from_wire(burst.get(start..).unwrap_or_default());
        let mut seen = Seen { purpose, ..self.seen(value.raw(), memory) };
        R::after_read(self.number, &mut seen);
        R::from_raw(seen.bits)
    }

    /// Like `take`, for later. It holds no more than it needs, since a future must keep it.
    #[inline(always)]
    pub(crate) fn taker<P: Fn() -> Purpose>(self, purpose: P) -> impl Fn(R::Wire, &mut [u8]) -> R {
        let Self { number, offset, .. } = self;
        #[inline(always)]
        move |wire, memory| {
            Self { number, offset, ..Self::at(0) }.take(wire.as_ref(), 0, purpose(), memory)
        }
    }
}
