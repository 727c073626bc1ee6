//! What generated code tells the simulator about a field.

use alloc::vec::Vec;

use crate::bits::Bits;

/// A field's `access`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// `rw`.
    ReadWrite,
    /// `r`.
    Read,
    /// `w`.
    Write,
    /// `rc`.
    ReadClears,
    /// `w1c`.
    OneClears,
    /// `w0c`.
    ZeroClears,
    /// `trigger`.
    Trigger,
}

/// A field.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) name: &'static str,
    pub(super) stem: &'static str,
    pub(super) lsb: u16,
    pub(super) width: u16,
    pub(super) access: Access,
    pub(super) signed: bool,
    pub(super) reads_as: Option<u64>,
    pub(super) names: &'static [(&'static str, u64)],
}

/// An unsigned field with no named values.
#[must_use]
pub const fn field(name: &'static str, lsb: u16, width: u16, access: Access) -> Field {
    Field { name, stem: name, lsb, width, access, signed: false, reads_as: None, names: &[] }
}

impl Field {
    /// Its name less the bit suffix.
    #[must_use]
    pub const fn stem(self, stem: &'static str) -> Self {
        Self { stem, ..self }
    }

    /// It is two's complement.
    #[must_use]
    pub const fn signed(self) -> Self {
        Self { signed: true, ..self }
    }

    /// It always reads as this code.
    #[must_use]
    pub const fn reads_as(self, code: u64) -> Self {
        Self { reads_as: Some(code), ..self }
    }

    /// Its named values.
    #[must_use]
    pub const fn names(self, names: &'static [(&'static str, u64)]) -> Self {
        Self { names, ..self }
    }

    /// Its low 64 bits.
    pub(super) fn bits(&self) -> Bits {
        Bits::new(self.lsb.into(), self.width.min(64) as u8)
    }

    /// Replaces its bits in each byte with those of `value`, which gets the byte's position.
    pub(super) fn fill(&self, bytes: &mut [u8], value: impl Fn(usize) -> u8) {
        let start = usize::from(self.lsb);
        let end = usize::from(self.lsb + self.width);
        for (at, byte) in bytes.iter_mut().enumerate() {
            let from = |bit: usize| u8::MAX.unbounded_shl(bit.saturating_sub(at * 8) as u32);
            let mask = from(start) & !from(end);
            *byte = *byte & !mask | value(at) & mask;
        }
    }

    /// Whether only the chip can change it.
    pub(super) fn is_read_only(&self) -> bool {
        matches!(self.access, Access::Read | Access::ReadClears)
    }

    /// Whether the chip sets it, and the host clears it.
    pub(super) fn is_event(&self) -> bool {
        matches!(self.access, Access::ReadClears | Access::OneClears | Access::ZeroClears)
    }

    /// Whether its codes wait in line, to be read one at a time.
    pub(super) fn is_queue(&self) -> bool {
        self.access == Access::ReadClears && self.width > 1 && !self.names.is_empty()
    }
}

/// A field that a measurement rises or falls with.
#[derive(Clone, Debug)]
pub struct SensedField {
    /// Its register or command, without an index.
    pub owner: &'static str,
    /// The indices of an array's element.
    pub indices: Vec<usize>,
    /// Where it is in its register, or in its command's output.
    pub field: Field,
    /// For a command: whether its output is big-endian.
    pub output_is_big_endian: Option<bool>,
    /// If it is a floating-point number. The places of its numbers then stand in for its codes.
    pub float: Option<crate::float::FloatFormat>,
}
