//! The bits of a register or a payload, of which only some may be known.

use regsmith_codegen::model::{Field, Layout};

use crate::values::value::{hex, reordered};

/// Little-endian.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bits {
    pub bytes: Vec<u8>,
    pub known: Vec<u8>,
}

/// The bits of the fields that meet a test.
pub fn mask(layout: &Layout, test: impl Fn(&Field) -> bool) -> Vec<u8> {
    let mut bits = vec![0; layout.len()];
    for field in layout.fields.iter().filter(|field| test(field)) {
        field.fill(&mut bits, true);
    }
    bits
}

impl Bits {
    pub fn whole(bytes: Vec<u8>) -> Self {
        Self { known: vec![0xFF; bytes.len()], bytes }
    }

    pub fn unknown(layout: &Layout) -> Self {
        Self { bytes: vec![0; layout.len()], known: vec![0; layout.len()] }
    }

    pub fn reset(layout: &Layout) -> Self {
        Self { bytes: layout.reset.clone(), known: layout.known.clone() }
    }

    /// From some of the bytes on the wire, which start `offset` bytes in.
    pub fn from_wire(layout: &Layout, offset: usize, wire: &[u8]) -> Self {
        let Self { mut bytes, mut known } = Self::unknown(layout);
        for (at, byte) in (offset..layout.len()).zip(wire) {
            bytes[at] = *byte;
            known[at] = 0xFF;
        }
        Self { bytes: reordered(&bytes, layout.order), known: reordered(&known, layout.order) }
    }

    pub fn is_whole(&self) -> bool {
        self.known.iter().all(|known| *known == 0xFF)
    }

    /// A number, or a digit per bit if some are unknown.
    pub fn show(&self) -> String {
        if self.is_whole() {
            return hex(&self.bytes);
        }

        let mut digits = String::new();
        for bit in (0..8 * self.bytes.len()).rev() {
            digits.push(
                match [&self.known, &self.bytes].map(|bytes| bytes[bit / 8] >> (bit % 8) & 1) {
                    [0, _] => 'x',
                    [_, value] => char::from(b'0' + value),
                },
            );
            if bit % 4 == 0 && bit > 0 {
                digits.push(' ');
            }
        }
        digits
    }

    pub fn has(&self, field: &Field) -> bool {
        (field.lsb..=field.msb()).all(|bit| self.known[bit as usize / 8] >> (bit % 8) & 1 == 1)
    }

    pub fn code(&self, field: &Field) -> Option<u64> {
        self.has(field).then(|| field.get(&self.bytes))
    }

    /// Whether a bit that both know is not the same.
    pub fn differs_from(&self, other: &Self) -> bool {
        let both = |at: usize| self.known[at] & other.known[at];
        (0..self.bytes.len()).any(|at| (self.bytes[at] ^ other.bytes[at]) & both(at) != 0)
    }

    /// Takes over the bits that `newer` knows.
    pub fn overlay(&mut self, newer: &Self) {
        for (at, known) in newer.known.iter().enumerate() {
            self.bytes[at] = self.bytes[at] & !known | newer.bytes[at] & known;
            self.known[at] |= known;
        }
    }

    pub fn forget(&mut self, mask: &[u8]) {
        for (known, mask) in self.known.iter_mut().zip(mask) {
            *known &= !mask;
        }
    }
}
