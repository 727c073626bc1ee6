//! A chip's registers, and what reads, writes and resets do to their bits.

use alloc::vec;
use alloc::vec::Vec;

use super::table::{Access, Condition, Field, FieldId, Part, Register};
use crate::bus::codec::Direction;

/// The storage at one address. Registers that overlap on purpose are views of one cell.
#[derive(Clone, Debug)]
pub struct Cell {
    pub address: u32,
    /// The first view, which gives the size, the page and the byte order.
    pub register: &'static Register,
    others: Vec<&'static Register>,
    /// Little-endian.
    pub bytes: Vec<u8>,
    /// Codes that wait behind the one that their field shows, oldest first.
    waiting: Vec<(&'static Field, u64)>,
    /// Codes whose causes last, so that they come back whenever they are cleared.
    held: Vec<(&'static Field, u64)>,
    /// Fields that ignore writes, as a test has asked.
    locked: Vec<&'static Field>,
}

/// What a write asks of the chip as a whole.
pub struct Asked {
    pub reset: bool,
    pub feed: bool,
}

impl Cell {
    fn views(&self) -> impl Iterator<Item = &'static Register> {
        core::iter::once(self.register).chain(self.others.iter().copied())
    }

    fn fields(&self) -> impl Iterator<Item = &'static Field> {
        self.views().flat_map(|register| register.fields)
    }

    /// What a read would give.
    pub fn shown(&self) -> Vec<u8> {
        let mut bytes = self.bytes.clone();
        for field in self.fields().filter(|_| self.register.readable) {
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

    /// Reads it, in wire order.
    pub fn read(&mut self) -> Vec<u8> {
        let mut shown = self.shown();
        let cleared: Vec<_> =
            self.fields().filter(|field| field.access == Access::ReadClears).collect();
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

    /// Reserved bits take what is written, so that a test sees a driver that fails to preserve
    /// them.
    fn write(&mut self, wire: &[u8], refused: &[&Field]) {
        let mut written = wire.to_vec();
        self.register.reorder(&mut written);
        let old = &self.bytes;
        let mut new = written.clone();
        self.fields().for_each(|field| field.fill(&mut new, |at| old[at]));
        for field in self.fields() {
            match field.access {
                _ if field.cleared_by.is_some() => field.fill(&mut new, |at| old[at] | written[at]),
                Access::ReadWrite | Access::Write | Access::Trigger => {
                    field.fill(&mut new, |at| written[at])
                }
                Access::OneClears => field.fill(&mut new, |at| old[at] & !written[at]),
                Access::ZeroClears => field.fill(&mut new, |at| old[at] & written[at]),
                Access::Read | Access::ReadClears => {}
            }
        }
        refused.iter().chain(&self.locked).for_each(|field| field.fill(&mut new, |at| old[at]));
        self.bytes = new;
        self.raise_held();
    }

    /// Raises each held code that is neither shown nor waiting.
    fn raise_held(&mut self) {
        for (field, code) in self.held.clone() {
            let waits = self
                .waiting
                .iter()
                .any(|(owner, own)| core::ptr::eq(*owner, field) && *own == code);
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
        self.locked.retain(|own| !core::ptr::eq(*own, field));
        self.locked.extend(locked.then_some(field));
    }

    /// Whatever a write has triggered is over at once. A status that shares bits with what can only
    /// be written is as it was `before`.
    fn settle(&mut self, before: &[u8]) {
        let mut bytes = self.bytes.clone();
        self.fields()
            .filter(|field| field.access == Access::Trigger)
            .for_each(|field| field.fill(&mut bytes, |_| 0));
        let with = |access| self.fields().filter(move |field| field.access == access);
        let written = bytes.clone();
        with(Access::Read).for_each(|field| field.fill(&mut bytes, |at| before[at]));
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

    /// Replaces all that it holds.
    pub fn replace(&mut self, bytes: Vec<u8>) {
        self.bytes = bytes;
        self.waiting.clear();
    }

    fn reset(&mut self, cause: Cause) {
        let Register { reset, live, survivors, .. } = *self.register;
        let survivors = if cause == Cause::Watchdog { survivors } else { &[] };
        for (at, (byte, reset)) in self.bytes.iter_mut().zip(reset).enumerate() {
            let stays = live.get(at).unwrap_or(&0) | survivors.get(at).unwrap_or(&0);
            *byte = *byte & stays | reset & !stays;
        }
        self.waiting.retain(|(field, _)| field.bits().any(live) || field.bits().any(survivors));
        self.raise_held();
    }
}

/// Why the registers go back to their reset values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Reset,
    Watchdog,
}

#[derive(Clone, Debug)]
pub struct Memory {
    part: &'static Part,
    /// By address.
    pub cells: Vec<Cell>,
}

impl Memory {
    pub fn new(part: &'static Part) -> Self {
        let elements = |register: &'static Register| {
            register.site.addresses().into_iter().map(move |at| (at, register))
        };
        let mut elements: Vec<_> = part.registers.iter().flat_map(elements).collect();
        elements.sort_by_key(|(address, _)| *address);
        let shape = |register: &Register| (register.page, register.readable, register.reset.len());
        let mut cells = Vec::<Cell>::with_capacity(elements.len());
        for (address, register) in elements {
            let mut here = cells.iter_mut().rev().take_while(|cell| cell.address == address);
            match here.find(|cell| shape(cell.register) == shape(register)) {
                Some(cell) => cell.others.push(register),
                None => {
                    let bytes = register.reset.to_vec();
                    cells.push(Cell {
                        address,
                        register,
                        others: vec![],
                        bytes,
                        waiting: vec![],
                        held: vec![],
                        locked: vec![],
                    });
                }
            }
        }
        Self { part, cells }
    }

    fn all_at(&self, address: u32) -> impl Iterator<Item = (usize, &Cell)> {
        let first = self.cells.partition_point(|cell| cell.address < address);
        self.cells
            .iter()
            .enumerate()
            .skip(first)
            .take_while(move |(_, cell)| cell.address == address)
    }

    /// The cell of a register's element, whatever the page.
    pub fn cell_of(&self, register: &Register, address: u32) -> Option<usize> {
        self.all_at(address)
            .find(|(_, cell)| cell.views().any(|view| core::ptr::eq(view, register)))
            .map(|(at, _)| at)
    }

    /// The cell that a transfer of `len` bytes reaches on the present page.
    pub fn reach(&self, address: u32, direction: Direction, len: usize) -> Option<usize> {
        let page = self.part.page_select.and_then(|field| self.code(field));
        let allows = |view: &Register| {
            if direction == Direction::Read { view.readable } else { view.writable }
        };
        let reached = |cell: &Cell| {
            (cell.register.page.is_none() || cell.register.page == page) && cell.views().any(allows)
        };
        let cells = self.all_at(address).filter(|(_, cell)| reached(cell));
        cells.min_by_key(|(_, cell)| cell.bytes.len() != len).map(|(at, _)| at)
    }

    /// The address after a register of `len` bytes.
    pub fn after(&self, address: u32, len: usize) -> u32 {
        address.wrapping_add(if self.part.address_per_register { 1 } else { len as u32 })
    }

    fn locate(&self, (register, field): FieldId) -> Option<(usize, &'static Field)> {
        let register = self.part.registers.get(register)?;
        Some((self.cell_of(register, register.site.address)?, register.fields.get(field)?))
    }

    fn code(&self, field: FieldId) -> Option<u64> {
        self.locate(field).map(|(cell, field)| field.bits().get(&self.cells[cell].bytes))
    }

    pub fn set(&mut self, field: FieldId, code: u64) {
        if let Some((cell, field)) = self.locate(field) {
            self.cells[cell].set(field, code);
        }
    }

    pub fn holds(&self, condition: Condition) -> bool {
        condition.iter().all(|(field, any)| {
            self.code(*field).is_some_and(|code| {
                any.iter().any(|(first, last)| (*first..=*last).contains(&code))
            })
        })
    }

    /// Writes a whole cell, and tells what that asks for.
    pub fn write(&mut self, cell: usize, wire: &[u8]) -> Asked {
        let guards = self.part.guards.iter().filter(|(_, condition)| !self.holds(condition));
        let guarded = guards.filter_map(|(field, _)| self.locate(*field));
        let refused: Vec<&Field> =
            guarded.filter(|(at, _)| *at == cell).map(|(_, field)| field).collect();
        let before = self.cells[cell].bytes.clone();
        self.cells[cell].write(wire, &refused);
        self.clear_pairs(cell);
        let is_written =
            |(field, _): &(FieldId, _)| self.locate(*field).is_some_and(|(at, _)| at == cell);
        let is_met =
            |condition: Condition| condition.iter().any(is_written) && self.holds(condition);
        let reset = self.part.reset_by.iter().any(|condition| is_met(condition));
        let feed = self.part.watchdog.as_ref().is_some_and(|watchdog| is_met(watchdog.fed_when));
        self.cells[cell].settle(&before);
        Asked { reset, feed }
    }

    /// Clears each bit whose clearing bit has just been written in `cell`.
    fn clear_pairs(&mut self, cell: usize) {
        for (register, own) in self.part.registers.iter().enumerate() {
            for (index, field) in own.fields.iter().enumerate() {
                let clearer = field.cleared_by.and_then(|clearer| self.locate(clearer));
                if clearer
                    .is_some_and(|(at, bit)| at == cell && bit.bits().any(&self.cells[at].bytes))
                {
                    self.set((register, index), 0);
                }
            }
        }
    }

    pub fn reset(&mut self, cause: Cause) {
        self.cells.iter_mut().for_each(|cell| cell.reset(cause));
    }
}
