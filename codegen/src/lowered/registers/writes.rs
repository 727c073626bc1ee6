//! How a write fills the bits that its caller does not set. Byte strings are little-endian.

use crate::model::{Access, Field, Layout};

#[derive(Clone, Debug)]
pub struct WriteRule {
    /// The bits that are written back as they were read.
    as_read: Vec<u8>,
    /// Those of them that matter, and so need the read.
    pub preserved: Vec<u8>,
    /// The bits that do nothing.
    pub idle: Vec<u8>,
    /// Whether the preserved bits come from the driver's copy, in place of a read.
    pub is_copied: bool,
}

/// A masked write: `old & keep | set`. It reads first only if it keeps any bits.
#[derive(Clone, Debug)]
pub struct Update {
    pub keep: Vec<u8>,
    pub set: Vec<u8>,
}

impl WriteRule {
    pub fn of(layout: &Layout) -> Self {
        let len = layout.len();
        let preserved = vec![if layout.readable { 0xFF } else { 0 }; len];
        let idle = if layout.readable { vec![0; len] } else { layout.reset.clone() };
        let mut rule = Self { as_read: vec![0xFF; len], preserved, idle, is_copied: false };

        for field in layout.fields.iter().filter(|field| field.access != Access::ReadWrite) {
            field.fill(&mut rule.preserved, false);
            if layout.arms(field) || field.access == Access::ReadClears {
                field.fill(&mut rule.as_read, false);
            }
            match field.idle {
                Some(idle) => field.set(&mut rule.idle, idle),
                None if layout.arms(field) => {
                    field.fill(&mut rule.idle, field.access == Access::ZeroClears);
                }
                None => {}
            }
        }

        if layout.is_paired {
            rule.spare_pairs(layout);
        }
        // Where a read-only view overlaps a read-write field, the bits still need preserving.
        for field in layout.fields.iter().filter(|field| field.access == Access::ReadWrite) {
            field.fill(&mut rule.preserved, field.cleared_by.is_none());
        }
        if let Some(copied) = layout.copied() {
            rule.preserved = copied;
            rule.is_copied = true;
        }
        // A packed frame has no room for the top bits of the last byte.
        for bits in [&mut rule.as_read, &mut rule.preserved] {
            bits[len - 1] &= layout.top_bits();
        }
        rule
    }

    /// In a set or a clear register, a 1 that is written back to an unnamed bit would act.
    fn spare_pairs(&mut self, layout: &Layout) {
        let mut named = vec![0; layout.len()];
        for field in layout.named_fields() {
            field.fill(&mut named, true);
        }
        for bits in [&mut self.as_read, &mut self.preserved, &mut self.idle] {
            for (byte, named) in bits.iter_mut().zip(&named) {
                *byte &= named;
            }
        }
        for field in &layout.fields {
            if field.cleared_by.is_some() {
                field.fill(&mut self.idle, false);
            }
        }
    }

    /// Adds the register that follows in a burst.
    pub fn append(&mut self, next: Self) {
        self.as_read.extend(next.as_read);
        self.preserved.extend(next.preserved);
        self.idle.extend(next.idle);
    }

    /// Turns what was read into a write that changes and starts nothing.
    pub fn write_back(&self) -> Update {
        self.over_a_read(&[])
    }

    /// A write that leaves `fields` at 0 for their codes, of a register that has been read.
    pub(super) fn over_a_read(&self, fields: &[&Field]) -> Update {
        let set = self.idle.iter().zip(&self.as_read).map(|(idle, as_read)| idle & !as_read);
        Update { keep: self.as_read.clone(), set: set.collect() }.without(fields)
    }

    /// The same for one that has not, which reads only if it must.
    pub fn update(&self, fields: &[&Field]) -> Update {
        let mut others = self.preserved.clone();
        for field in fields {
            field.fill(&mut others, false);
        }
        if !self.is_copied && others.iter().any(|bits| *bits != 0) {
            return self.over_a_read(fields);
        }
        let set = self.idle.iter().zip(&others).map(|(idle, kept)| idle & !kept).collect();
        Update { keep: others, set }.without(fields)
    }
}

impl Update {
    fn without(mut self, fields: &[&Field]) -> Self {
        for field in fields {
            field.fill(&mut self.keep, false);
            field.fill(&mut self.set, false);
        }
        self
    }

    pub fn reads(&self) -> bool {
        self.keep.iter().any(|bits| *bits != 0)
    }

    /// Whether it writes back exactly what was read.
    pub fn is_identity(&self) -> bool {
        self.keep.iter().all(|bits| *bits == 0xFF)
    }

    pub fn over(&self, old: &[u8]) -> Vec<u8> {
        let bytes = old.iter().zip(&self.keep).zip(&self.set);
        bytes.map(|((old, keep), set)| old & keep | set).collect()
    }
}
