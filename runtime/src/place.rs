//! Where a register is, and what reading and writing it does.

use crate::bits::Bits;
use crate::kept::EventField;
use crate::latch::Seen;

/// The order of a register's bytes on the wire. Inside the runtime they are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// Least significant byte first.
    Little,
    /// Most significant byte first.
    Big,
}

impl ByteOrder {
    /// Converts between this order and little-endian.
    #[inline]
    pub(crate) fn swap(self, bytes: &mut [u8]) {
        if self == Self::Big {
            bytes.reverse();
        }
    }
}

/// How a write fills the bits of one byte that the caller does not set.
#[derive(Clone, Copy, Debug)]
pub struct ByteRule {
    /// Bits that are written back as they were read.
    pub echo: u8,
    /// Those of them that matter, and so need the read.
    pub preserve: u8,
    /// The bits that do nothing.
    pub idle: u8,
}

/// A page of a paged map.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    /// The register that chooses the page.
    pub register: &'a Place<'a>,
    /// Its size in bytes, at most 8.
    pub len: usize,
    /// The field that chooses the page.
    pub field: Bits,
    /// The field's code for this page.
    pub code: u32,
}

/// A register's address and side effects.
#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    pub(crate) address: u32,
    pub(crate) order: ByteOrder,
    pub(crate) page: Option<&'a Page<'a>>,
    rules: &'a [ByteRule],
    pub(crate) events: &'a [EventField],
    /// Where this register's events start among the driver's kept bits.
    pub(crate) kept_at: u32,
    pub(crate) watch: Option<fn(Seen<'_>)>,
}

impl<'a> Place<'a> {
    /// A little-endian register of plain read-write bits.
    #[must_use]
    pub const fn new(address: u32) -> Self {
        Self { address, order: ByteOrder::Little, page: None, rules: &[], events: &[], kept_at: 0, watch: None }
    }

    /// Its most significant byte comes first.
    #[must_use]
    pub const fn big_endian(self) -> Self {
        Self { order: ByteOrder::Big, ..self }
    }

    /// It is visible on one page only.
    #[must_use]
    pub const fn on(self, page: &'a Page<'a>) -> Self {
        Self { page: Some(page), ..self }
    }

    /// Its bytes, least significant first, are written by these rules.
    #[must_use]
    pub const fn rules(self, rules: &'a [ByteRule]) -> Self {
        Self { rules, ..self }
    }

    /// These fields hold events, and the driver keeps them from bit `kept_at` on.
    #[must_use]
    pub const fn events(self, kept_at: u32, events: &'a [EventField]) -> Self {
        Self { events, kept_at, ..self }
    }

    /// Its bits move latches, as `watch` says.
    #[must_use]
    pub const fn watched_by(self, watch: fn(Seen<'_>)) -> Self {
        Self { watch: Some(watch), ..self }
    }

    /// Another element of the same array.
    #[must_use]
    #[inline]
    pub const fn element(self, index: usize, stride: u32, kept_stride: u32) -> Self {
        Self {
            address: self.address.wrapping_add(stride.wrapping_mul(index as u32)),
            kept_at: self.kept_at.wrapping_add(kept_stride.wrapping_mul(index as u32)),
            ..self
        }
    }

    #[inline(always)]
    pub(crate) fn rule(&self, byte: usize) -> ByteRule {
        if byte < self.rules.len() { self.rules[byte] } else { ByteRule { echo: 0xFF, preserve: 0xFF, idle: 0 } }
    }

    /// Whether setting the bits of `mask` leaves any that must be preserved.
    #[inline(always)]
    pub(crate) fn needs_read(&self, mask: &[u8]) -> bool {
        mask.iter().enumerate().any(|(i, mask)| self.rule(i).preserve & !mask != 0)
    }

    /// Stands in for a read that is not needed.
    #[inline(always)]
    pub(crate) fn fill_idle(&self, bytes: &mut [u8]) {
        for (i, byte) in bytes.iter_mut().enumerate() {
            *byte = self.rule(i).idle;
        }
    }

    /// Turns what was read into a write that changes and starts nothing.
    #[inline(always)]
    pub fn disarm(&self, bytes: &mut [u8]) {
        for (i, byte) in bytes.iter_mut().enumerate() {
            let rule = self.rule(i);
            *byte = *byte & rule.echo | rule.idle & !rule.echo;
        }
    }
}
