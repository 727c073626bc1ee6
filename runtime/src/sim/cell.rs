//! The storage at one address, and what reads, writes and resets do to its bits.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::field::{Access, Field};
use super::outcome::Outcome;
use super::table::Register;

/// Registers that overlap on purpose are views of one cell.
#[derive(Clone, Debug)]
pub struct Cell {
    pub address: u32,
    /// The first view, which gives the size, the page and the byte order.
    pub register: &'static Register,
    pub others: Vec<&'static Register>,
    /// Little-endian.
    pub bytes: Vec<u8>,
    /// `None` while it is all as a reset has it. Most cells stay so, and a small heap has no room for
    /// more.
    outside: Option<Box<Outside>>,
    /// Whether its read-only bits wait for a conversion to show what is sensed.
    pub is_converted: bool,
    /// Codes that wait behind the one that their field shows, oldest first.
    waiting: Vec<(&'static Field, u64)>,
    /// Codes whose causes last, so that they come back whenever they are cleared.
    held: Vec<(&'static Field, u64)>,
    /// Fields that ignore writes, as a test has asked.
    locked: Vec<&'static Field>,
}

/// The world outside the chip, as the test has last given it: straps, and what is sensed.
#[derive(Clone, Debug)]
struct Outside {
    bytes: Vec<u8>,
    /// The bits that a reset takes from there.
    wired: Vec<u8>,
}

impl Cell {
    pub fn new(address: u32, register: &'static Register) -> Self {
        Self {
            address,
            register,
            others: vec![],
            bytes: register.reset.to_vec(),
            outside: None,
            is_converted: false,
            waiting: vec![],
            held: vec![],
            locked: vec![],
        }
    }

    pub fn views(&self) -> impl Iterator<Item = &'static Register> {
        core::iter::once(self.register).chain(self.others.iter().copied())
    }

    fn fields(&self) -> impl Iterator<Item = &'static Field> {
        self.views().flat_map(|register| register.fields)
    }

    /// What a read would give.
    pub fn shown(&self) -> Vec<u8> {
        let mut bytes = self.bytes.clone();
        if !self.register.readable {
            return bytes;
        }

        for field in self.fields() {
            if field.access == Access::Write {
                field.fill(&mut bytes, |_| 0);
            }
            if let Some(code) = field.reads_as {
                field.bits().set(&mut bytes, code);
            }
        }
        for field in
            self.fields().filter(|field| matches!(field.access, Access::Read | Access::ReadWrite))
        {
            field.fill(&mut bytes, |at| self.bytes[at]);
        }
        bytes
    }

    /// Little-endian, with ones in the bytes at some positions on the wire.
    pub fn mask_of(&self, positions: Range<usize>) -> Vec<u8> {
        let mut mask = vec![0; self.bytes.len()];
        mask[positions].fill(0xFF);
        self.register.reorder(&mut mask);
        mask
    }

    /// Reads the bytes at some positions on the wire, and gives all of them in wire order.
    pub fn read(&mut self, positions: Range<usize>) -> Vec<u8> {
        let mut shown = self.shown();
        let mask = self.mask_of(positions);
        let is_cleared =
            |field: &&Field| field.access == Access::ReadClears && field.bits().any(&mask);
        let cleared: Vec<_> = self.fields().filter(is_cleared).collect();
        for field in cleared {
            field.fill(&mut self.bytes, |_| 0);
            if let Some(next) =
                self.waiting.iter().position(|(owner, _)| core::ptr::eq(*owner, field))
            {
                field.bits().set(&mut self.bytes, self.waiting.remove(next).1);
            }
        }
        self.raise_held();
        self.register.reorder(&mut shown);
        shown
    }

    /// Writes the bytes from position `first` on the wire. Reserved bits take what is written, so
    /// that a test sees a driver that fails to preserve them.
    pub fn write(&mut self, first: usize, wire: &[u8], refused: &[&Field]) {
        let positions = first..first + wire.len();
        let mut written = vec![0; self.bytes.len()];
        written[positions.clone()].copy_from_slice(wire);
        self.register.reorder(&mut written);

        let masks: Vec<_> = self.views().flat_map(|view| view.write_masks).copied().collect();
        let outcome = Outcome::of(&masks, &written);
        let mut new = self.bytes.clone();
        blend(&mut new, &outcome.bytes, &outcome.decided);
        for field in refused.iter().chain(&self.locked) {
            field.fill(&mut new, |at| self.bytes[at]);
        }

        let mask = self.mask_of(positions);
        blend(&mut self.bytes, &new, &mask);
        self.raise_held();
    }

    /// Raises each held code that is neither shown nor waiting.
    fn raise_held(&mut self) {
        for (field, code) in self.held.clone() {
            let waits = self
                .waiting
                .iter()
                .any(|(owner, queued)| core::ptr::eq(*owner, field) && *queued == code);
            if field.bits().get(&self.bytes) != code && !waits {
                self.set(field, code);
            }
        }
    }

    /// Starts a cause that lasts.
    pub fn hold(&mut self, field: &'static Field, code: u64) {
        self.held.push((field, code));
        self.raise_held();
    }

    /// Ends the causes of a field. What they have raised stays until it is cleared.
    pub fn let_go(&mut self, field: &Field) {
        self.held.retain(|(owner, _)| !core::ptr::eq(*owner, field));
    }

    /// Makes a field ignore writes, or take them again.
    pub fn lock(&mut self, field: &'static Field, locked: bool) {
        self.locked.retain(|other| !core::ptr::eq(*other, field));
        if locked {
            self.locked.push(field);
        }
    }

    /// Whatever a write has triggered is over at once. A status that shares bits with what can only
    /// be written is as it was `before`.
    pub fn settle(&mut self, before: &[u8]) {
        let with = |access| self.fields().filter(move |field| field.access == access);
        let mut bytes = self.bytes.clone();
        for field in with(Access::Trigger) {
            field.fill(&mut bytes, |_| 0);
        }

        let written = bytes.clone();
        for field in with(Access::Read) {
            field.fill(&mut bytes, |at| before[at]);
        }
        for field in
            [Access::ReadWrite, Access::OneClears, Access::ZeroClears].into_iter().flat_map(with)
        {
            field.fill(&mut bytes, |at| written[at]);
        }
        self.bytes = bytes;
    }

    /// Gives a field a code. In a queue it goes behind the others, and 0 empties it.
    pub fn set(&mut self, field: &'static Field, code: u64) {
        if field.is_queue() && code != 0 && field.bits().any(&self.bytes) {
            return self.waiting.push((field, code));
        }
        self.waiting.retain(|(owner, _)| !core::ptr::eq(*owner, field));
        field.bits().set(&mut self.bytes, code);
    }

    /// Gives a field a code from outside the chip, so that a strap or a sensed value stays so.
    pub fn impose(&mut self, field: &'static Field, code: u64) {
        self.set(field, code);
        self.set_outside(field, code);
    }

    /// Replaces all that it holds, likewise.
    pub fn replace(&mut self, bytes: Vec<u8>) {
        self.outside().bytes.clone_from(&bytes);
        self.bytes = bytes;
        self.waiting.clear();
    }

    fn outside(&mut self) -> &mut Outside {
        let reset = self.register.reset;
        self.outside.get_or_insert_with(|| {
            Box::new(Outside { bytes: reset.to_vec(), wired: vec![0; reset.len()] })
        })
    }

    pub fn set_outside(&mut self, field: &Field, code: u64) {
        field.bits().set(&mut self.outside().bytes, code);
    }

    /// Makes every reset take a field from outside the chip.
    pub fn wire(&mut self, field: &Field) {
        field.fill(&mut self.outside().wired, |_| 0xFF);
    }

    /// Gives a field the code of a reading. Where no rule says when the chip converts, a reset does
    /// not lose it.
    pub fn sense(&mut self, field: &Field, code: u64) {
        field.bits().set(&mut self.bytes, code);
        self.set_outside(field, code);
        if field.is_read_only() && !self.is_converted {
            self.wire(field);
        }
    }

    /// Shows what the chip senses.
    pub fn convert(&mut self) {
        let mut sensed = vec![0; self.bytes.len()];
        for field in self.fields().filter(|field| field.access == Access::Read) {
            field.fill(&mut sensed, |_| 0xFF);
        }
        let outside = self.outside.as_ref().map_or(self.register.reset, |outside| &outside.bytes);
        blend(&mut self.bytes, outside, &sensed);
    }

    fn reset_bytes(&self) -> Vec<u8> {
        let mut bytes = self.register.reset.to_vec();
        if let Some(outside) = &self.outside {
            blend(&mut bytes, &outside.bytes, &outside.wired);
        }
        bytes
    }

    /// Puts one field at its reset value.
    pub fn reload(&mut self, field: &Field) {
        let reset = self.reset_bytes();
        field.fill(&mut self.bytes, |at| reset[at]);
    }

    pub fn reset(&mut self, cause: Cause) {
        let Register { live, survivors, .. } = *self.register;
        let survivors = if cause == Cause::Watchdog { survivors } else { &[] };

        let mut bytes = self.reset_bytes();
        blend(&mut bytes, &self.bytes, live);
        blend(&mut bytes, &self.bytes, survivors);
        self.bytes = bytes;

        self.waiting.retain(|(field, _)| field.bits().any(live) || field.bits().any(survivors));
        self.raise_held();
    }
}

/// Takes the bits of `mask` from `source`. An empty mask has none.
fn blend(bytes: &mut [u8], source: &[u8], mask: &[u8]) {
    for ((byte, source), mask) in bytes.iter_mut().zip(source).zip(mask) {
        *byte = *byte & !mask | source & mask;
    }
}

/// Why the registers go back to their reset values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Reset,
    Watchdog,
}
