//! What the datasheet says of the bits of one described register, wherever it prints them.

use regsmith_codegen::model::{Access, max_code};

use crate::input::datasheet::{Bits, Digits, Field, Register, Stated};

/// One register of the datasheet, several that the description joins, or a part of one that it
/// splits. Bits are numbered as in the description.
pub struct Counterpart<'a> {
    /// The datasheet's registers, by address.
    pub homes: Vec<&'a Register>,
    /// `None` where the description joins or splits.
    pub width: Option<Stated<u32>>,
    pub reset: Vec<Stated<Digits>>,
    /// The most significant first.
    pub fields: Vec<Share<'a>>,
    pub reserved: Vec<Stated<Bits>>,
    /// The bits for which there is a table of fields.
    pub tabled: u64,
}

/// A field of the datasheet, or as much of it as a register holds.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    pub home: &'a Register,
    pub field: &'a Field,
    pub bits: Bits,
    /// The same bits in `home`.
    pub source: Bits,
}

impl Share<'_> {
    pub fn access(&self) -> Option<Stated<Access>> {
        self.field.access.or(self.home.access)
    }

    /// What lies within `bits`.
    pub fn within(&self, bits: Bits) -> Option<Self> {
        let bits = overlap(self.bits, bits)?;
        Some(Self { bits, source: moved(bits, self.bits.lsb, self.source.lsb), ..*self })
    }
}

impl<'a> Counterpart<'a> {
    pub fn empty() -> Self {
        let (homes, reset, fields, reserved) = Default::default();
        Self { homes, width: None, reset, fields, reserved, tabled: 0 }
    }

    pub fn whole(register: &'a Register) -> Self {
        let mut whole = Self { width: register.width, ..Self::empty() };
        whole.add(register, Bits { msb: u64::BITS - 1, lsb: 0 }, 0);
        whole
    }

    /// Takes these bits of a register, and puts them at `lsb`.
    pub fn add(&mut self, home: &'a Register, source: Bits, lsb: u32) {
        let placed = |bits: Bits| moved(bits, source.lsb, lsb);
        self.homes.push(home);
        if !home.fields.is_empty() {
            self.tabled |= placed(source).mask();
        }

        for field in &home.fields {
            if let Some(source) = overlap(field.bits, source) {
                self.fields.push(Share { home, field, bits: placed(source), source });
            }
        }
        self.fields.sort_by_key(|share| std::cmp::Reverse(share.bits.lsb));

        for reserved in &home.reserved {
            if let Some(bits) = overlap(reserved.value, source) {
                self.reserved.push(reserved.place.states(placed(bits)));
            }
        }
        for piece in &home.reset {
            let shifted = |bits: u64| (bits >> source.lsb & max_code(source.width())) << lsb;
            let Digits { value, known } = piece.value;
            self.reset
                .push(piece.place.states(Digits { value: shifted(value), known: shifted(known) }));
        }
    }

    pub fn reset_digits(&self) -> Digits {
        self.reset.iter().fold(Digits::UNKNOWN, |all, piece| all.or(piece.value))
    }

    /// The fields that share a bit with `bits`.
    pub fn under(&self, bits: Bits) -> Vec<Share<'a>> {
        self.fields.iter().filter(|share| share.bits.mask() & bits.mask() != 0).copied().collect()
    }
}

pub fn mask_of(shares: &[Share]) -> u64 {
    shares.iter().fold(0, |mask, share| mask | share.bits.mask())
}

fn overlap(one: Bits, other: Bits) -> Option<Bits> {
    Bits::runs(one.mask() & other.mask()).pop()
}

/// Where some bits come to lie when bit `from` goes to `to`.
fn moved(bits: Bits, from: u32, to: u32) -> Bits {
    Bits { msb: bits.msb - from + to, lsb: bits.lsb - from + to }
}
