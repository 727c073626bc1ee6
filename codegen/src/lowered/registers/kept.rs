//! The fields whose events a driver keeps.

use crate::model::{Access, FieldId, Lasts, Part, Step};

/// How a field's events are kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keep {
    /// Independent flags, which pile up.
    Flags,
    /// Flags that count only when fresh: the chip raises them again, or a step polls them.
    Recurring,
    /// Flags that a write clears. They are kept only while `take_events` is on its way.
    UntilWritten,
    /// The same, where `take_events` makes no such write.
    Protecting,
    /// Named codes, with a bit for each but 0.
    Codes,
    /// A count, which cannot be merged.
    Count,
}

impl Keep {
    /// Whether a read leaves it as it is.
    pub fn stays_in_the_chip(self) -> bool {
        matches!(self, Self::UntilWritten | Self::Protecting)
    }
}

/// A field, or neighbouring flags, whose events are kept.
#[derive(Clone, Copy, Debug)]
pub struct Kept {
    pub lsb: u32,
    pub width: u32,
    pub keep: Keep,
    /// Its first bit in the memory, for the first element of an array.
    pub at: u32,
}

impl Kept {
    pub(super) fn of(part: &Part, id: FieldId) -> Option<Self> {
        let field = &part[id];
        let keep = match field.access {
            _ if field.reserved => return None,
            Access::ReadClears if part.is_queue(field) => Keep::Codes,
            Access::ReadClears if field.width > 1 => Keep::Count,
            Access::ReadClears if part.lasts(id) == Some(&Lasts::Recurring) => Keep::Recurring,
            Access::ReadClears if part.all_steps().any(|step| polls(step, id)) => Keep::Recurring,
            Access::ReadClears => Keep::Flags,
            _ if part.events.is_none() || !part.holds_events(field) => return None,
            _ if field.protects == Some(true) => Keep::Protecting,
            _ => Keep::UntilWritten,
        };
        Some(Self { lsb: field.lsb, width: field.width, keep, at: 0 })
    }

    /// The bits of some of them, in a register of `len` bytes.
    pub(crate) fn mask(all: &[Self], len: usize) -> Vec<u8> {
        let mut mask = vec![0; len];
        for bit in all.iter().flat_map(|kept| kept.lsb..kept.lsb + kept.width) {
            mask[bit as usize / 8] |= 1 << (bit % 8);
        }
        mask
    }

    pub(super) fn bits(&self) -> u32 {
        if self.keep == Keep::Codes { (1 << self.width) - 1 } else { self.width }
    }
}

fn polls(step: &Step, field: FieldId) -> bool {
    matches!(step, Step::Poll { .. } if step.tests().any(|test| test.field() == Some(field)))
}
