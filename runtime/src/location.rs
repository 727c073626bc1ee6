//! Where a register is, and what a transfer of it does to the driver's memory.

use core::marker::PhantomData;

use crate::bits::{Bits, copy};
use crate::bus::codec::{HEADROOM, data};
use crate::copies::Copying;
use crate::error::{Error, require};
use crate::layout::{Layout, Purpose, Seen, from_wire, to_frame};
use crate::raw::{Raw, Update};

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

/// The value of the register that turns a part's pages.
pub trait PageRegister: Layout {
    /// Where it is.
    const LOCATION: Location<Self>;
    /// The field that holds the page.
    const FIELD: Bits;
    /// The write that turns to page 0.
    const UPDATE: Update<Self::Raw>;
    /// When the driver makes that write.
    const MODE: PageMode;
}

/// What a driver does about the page before each access.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageMode {
    /// It writes the page.
    Selected,
    /// It reads the page, and refuses an access on another.
    Checked,
    /// It reads the page, and writes it if it is another.
    IfNeeded,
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

    #[inline(always)]
    fn copying(&self, raw: R::Raw) -> Option<Copying<R::Raw>> {
        R::copying(self.number, R::from_raw(raw)).map(|copying| copying.moved(self.offset))
    }

    /// The driver's copy of it, if `update` may be made over that. `None` if there is no copy.
    #[inline(always)]
    pub(crate) fn recall<E>(
        &self,
        update: Update<R::Raw>,
        memory: &mut [u8],
    ) -> Option<Result<R::Raw, Error<E>>> {
        let old = self.copying(R::Raw::ZERO)?.recall(memory)?;
        let is_in_doubt = self.copying(update.over(old))?.is_in_doubt(update.0, memory);
        Some(require(!is_in_doubt, Error::InDoubt).map(|()| old))
    }

    /// Goes before a write of these bits.
    #[inline(always)]
    pub fn writing(&self, raw: R::Raw, memory: &mut [u8]) {
        if let Some(copying) = self.copying(raw) {
            copying.writing(raw, memory);
        }
    }

    /// Follows a write of these bits that has succeeded.
    #[inline(always)]
    pub fn written(&self, raw: R::Raw, memory: &mut [u8]) {
        self.seen(R::from_raw(raw), Purpose::Write, memory);
        if let Some(copying) = self.copying(raw) {
            copying.written(raw, memory);
        }
    }

    /// Keeps the raised flags of `value` in `memory`, and gives their bits. Each run of `flags`
    /// comes with the bit of the memory where it is kept.
    #[inline]
    pub fn keep_raised(&self, value: R, flags: &[(Bits, u32)], memory: &mut [u8]) -> R::Raw {
        let mut raised = R::Raw::ZERO.to_bytes();
        for (field, at) in flags {
            let code = field.get(value.raw().to_bytes().as_ref());
            let store = Bits::new(*at, field.width).moved(self.offset);
            store.set(memory, store.get(memory) | code);
            field.set(raised.as_mut(), code);
        }
        R::Raw::from_bytes(raised)
    }

    /// Refuses a read for the driver's own use that could lose a count.
    #[inline(always)]
    pub fn check_room<E>(&self, memory: &[u8]) -> Result<(), Error<E>> {
        let is_kept = |count: &Bits| count.moved(self.offset).any(memory);
        require(!R::counts(self.number).iter().any(is_kept), Error::EventPending)
    }

    /// Takes the register out of the bytes of a burst, from `start` on.
    #[inline(always)]
    pub fn take(&self, burst: &[u8], start: usize, purpose: Purpose, memory: &mut [u8]) -> R {
        self.seen(from_wire(burst.get(start..).unwrap_or_default()), purpose, memory)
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

    /// Runs the effects of a transfer, and gives the value as its reader is to see it.
    #[inline(always)]
    fn seen(&self, value: R, purpose: Purpose, memory: &mut [u8]) -> R {
        let mut seen = Seen { value, memory, purpose, offset: self.offset };
        R::effects(self.number, &mut seen);
        seen.value
    }
}
