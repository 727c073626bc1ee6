//! Changes that take more than one write: coupled settings, split values and a whole `Config`.
//!
//! The registers involved lie side by side in an *image*, each little-endian. A [`Request`] says
//! what is wanted of the image, `choose` finds the codes, and `order` finds a way there through
//! states that `limits` allows.

mod apply;
mod choose;
mod limits;
mod order;
mod request;
mod scale;

pub use apply::Verdict;
pub use limits::{Limit, Rank};
pub use order::Change;
pub use request::Request;
pub use scale::{Role, Round, Scale, Span};

use crate::bits::Bits;
use crate::needs::{EVENTS, GROUPS, GUARDS, LATCHES, ORDERED, PAGES, WIDTH};
use crate::place::Place;

/// Some settings, and all that constrains changing them.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    /// The registers, in the order that they are written when nothing else decides.
    pub slots: &'a [Slot<'a>],
    /// Values whose codes depend on the chip's state or span registers.
    pub groups: &'a [Group<'a>],
    /// The limits that are in no group.
    pub limits: &'a [Limit<'a>],
    /// Preconditions.
    pub guards: &'a [Guard<'a>],
    /// The switch that goes off first or on last.
    pub gate: Option<Gate>,
    /// The fields that are written after all else, in this order.
    pub last: &'a [Bits],
}

impl<'a> Plan<'a> {
    /// What carrying this plan out needs of the runtime, for the `NEEDS` of `apply` and `verify`.
    #[must_use]
    pub const fn needs(&self) -> u8 {
        let mut needs = !self.groups.is_empty() as u8 * GROUPS;
        needs |= !self.guards.is_empty() as u8 * GUARDS;
        needs |= !(self.gate.is_none() && self.last.is_empty() && self.limits.is_empty()) as u8 * ORDERED;
        let mut slots = self.slots;
        while let [Slot { place, len, .. }, rest @ ..] = slots {
            needs |= place.page.is_some() as u8 * PAGES;
            needs |= !place.events.is_empty() as u8 * EVENTS;
            needs |= place.watch.is_some() as u8 * LATCHES;
            needs |= (*len != 1) as u8 * WIDTH;
            slots = rest;
        }
        needs
    }

    /// The values of all groups.
    #[inline(always)]
    fn scales<const NEEDS: u8>(&self) -> impl Iterator<Item = &'a Scale<'a>> {
        self.groups::<NEEDS>().iter().flat_map(|group| group.members).map(|member| &member.scale)
    }

    #[inline(always)]
    fn groups<const NEEDS: u8>(&self) -> &'a [Group<'a>] {
        if NEEDS & GROUPS == 0 { &[] } else { self.groups }
    }

    #[inline(always)]
    fn guards<const NEEDS: u8>(&self) -> &'a [Guard<'a>] {
        if NEEDS & GUARDS == 0 { &[] } else { self.guards }
    }
}

/// A register's bytes in the image.
#[derive(Clone, Copy, Debug)]
pub struct Slot<'a> {
    /// The register.
    pub place: &'a Place<'a>,
    /// Its first byte.
    pub start: usize,
    /// Its size in bytes.
    pub len: usize,
    /// Whether it can be read back.
    pub readable: bool,
}

impl Slot<'_> {
    /// This register's part of an image.
    #[must_use]
    pub fn of<'i>(&self, image: &'i [u8]) -> &'i [u8] {
        image.get(self.start..self.start + self.len).unwrap_or_default()
    }

    fn of_mut<'i>(&self, image: &'i mut [u8]) -> &'i mut [u8] {
        image.get_mut(self.start..self.start + self.len).unwrap_or_default()
    }

    fn marked(&self, mask: &[u8]) -> bool {
        self.of(mask).iter().any(|byte| *byte != 0)
    }

    fn differs(&self, a: &[u8], b: &[u8]) -> bool {
        self.of(a).iter().zip(self.of(b)).any(|(a, b)| a != b)
    }

    fn holds(&self, bits: Bits) -> bool {
        (self.start..self.start + self.len).contains(&(bits.start as usize / 8))
    }
}

/// Values that one selector field scales. A split value alone has a selector of no bits.
#[derive(Clone, Copy, Debug)]
pub struct Group<'a> {
    /// The field that chooses the scale.
    pub selector: Bits,
    /// Whether a request for a value may change the selector.
    pub free: bool,
    /// The values.
    pub members: &'a [Member<'a>],
}

/// One value of a group.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    /// Its position among the values of a request.
    pub index: usize,
    /// Its bits, and what they mean.
    pub scale: Scale<'a>,
}

/// A field that may change only while its tests hold.
#[derive(Clone, Copy, Debug)]
pub struct Guard<'a> {
    /// The guarded field.
    pub field: Bits,
    /// All of these must hold.
    pub tests: &'a [Test<'a>],
}

/// A field and the codes that it may have.
#[derive(Clone, Copy, Debug)]
pub struct Test<'a> {
    /// The field.
    pub field: Bits,
    /// Inclusive ranges of codes.
    pub any: &'a [(u64, u64)],
    /// One of those codes that the field may take for the time of the change, if the request names the field.
    pub meanwhile: Option<u64>,
}

impl Test<'_> {
    fn holds(&self, image: &[u8]) -> bool {
        let code = self.field.get(image);
        self.any.iter().any(|(first, last)| (*first..=*last).contains(&code))
    }
}

impl Guard<'_> {
    fn holds(&self, image: &[u8]) -> bool {
        self.tests.iter().all(|test| test.holds(image))
    }
}

/// The bit that switches the whole function, such as charging.
#[derive(Clone, Copy, Debug)]
pub struct Gate {
    /// The bit.
    pub bit: Bits,
    /// Whether a 1 means on.
    pub on: bool,
}
