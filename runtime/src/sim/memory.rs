//! A chip's registers: which one a transfer reaches, and what a write of one does to the others.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::cell::{Cause, Cell};
use super::field::Field;
use super::table::{Condition, FieldId, Part, Register, SideEffects};
use crate::bus::codec::Direction;

/// What a write asks of the chip as a whole.
pub struct Asked {
    pub reset: bool,
    pub feed: bool,
    /// What the cell held before its triggers fell.
    pub written: Vec<u8>,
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
                None => cells.push(Cell::new(address, register)),
            }
        }

        let mut memory = Self { part, cells };
        memory.connect_outside();
        memory
    }

    fn connect_outside(&mut self) {
        for strap in self.part.straps {
            if let Some((cell, field)) = self.locate(*strap) {
                self.cells[cell].wire(field);
            }
        }
        for (sensed, code) in self.part.senses {
            if let Some((cell, field)) = self.locate(*sensed) {
                self.cells[cell].set_outside(field, *code);
            }
        }
        for register in self.part.rules.iter().flat_map(|rule| rule.converts) {
            if let Some(cell) = self.cell_at(*register) {
                self.cells[cell].is_converted = true;
            }
        }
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

    /// The cell of the register at a position in the part. Of an array, it is the first.
    pub fn cell_at(&self, register: usize) -> Option<usize> {
        let register = self.part.registers.get(register)?;
        self.cell_of(register, register.site.address)
    }

    /// Whether a cell is the register at a position in the part, or one of its elements.
    pub fn is_register(&self, cell: usize, register: usize) -> bool {
        let register = &self.part.registers[register];
        self.cells[cell].views().any(|view| core::ptr::eq(view, register))
    }

    /// Whether a cell is on the present page, and can be read or written.
    fn is_in_reach(&self, cell: &Cell, direction: Direction) -> bool {
        let page = self.part.page_select.and_then(|field| self.code(field));
        let allows = |view: &Register| {
            if direction == Direction::Read { view.readable } else { view.writable }
        };
        (cell.register.page.is_none() || cell.register.page == page) && cell.views().any(allows)
    }

    /// The cell at which a transfer of `len` bytes starts, on the present page.
    pub fn reach(&self, address: u32, direction: Direction, len: usize) -> Option<usize> {
        let cells = self.all_at(address).filter(|(_, cell)| self.is_in_reach(cell, direction));
        cells.min_by_key(|(_, cell)| cell.bytes.len() != len).map(|(at, _)| at)
    }

    /// The cell that has the byte at an address, and that byte's position on the wire.
    pub fn reach_byte(
        &self,
        address: u32,
        direction: Direction,
        len: usize,
    ) -> Option<(usize, usize)> {
        if let Some(cell) = self.reach(address, direction, len) {
            return Some((cell, 0));
        }
        let has_byte = |cell: &Cell| {
            self.addresses_of(cell).contains(&address) && self.is_in_reach(cell, direction)
        };
        let cell = self.cells.iter().rposition(has_byte)?;
        Some((cell, (address - self.cells[cell].address) as usize))
    }

    /// The addresses at which a transfer can reach a cell.
    pub fn addresses_of(&self, cell: &Cell) -> RangeInclusive<u32> {
        let len = if self.part.reaches_each_byte { cell.bytes.len() as u32 } else { 1 };
        cell.address..=cell.address.saturating_add(len - 1)
    }

    /// The address after a register of `len` bytes.
    pub fn after(&self, address: u32, len: usize) -> u32 {
        address.wrapping_add(if self.part.address_per_register { 1 } else { len as u32 })
    }

    pub fn locate(&self, field: FieldId) -> Option<(usize, &'static Field)> {
        self.locate_in(field, 0)
    }

    /// The same in one element, if the field is in an array.
    fn locate_in(
        &self,
        (register, field): FieldId,
        element: usize,
    ) -> Option<(usize, &'static Field)> {
        let register = self.part.registers.get(register)?;
        let mut address = register.site.address;
        if element > 0
            && let Some(own) = register.site.addresses().get(element)
        {
            address = *own;
        }
        Some((self.cell_of(register, address)?, register.fields.get(field)?))
    }

    pub fn code(&self, field: FieldId) -> Option<u64> {
        self.code_in(field, 0)
    }

    fn code_in(&self, field: FieldId, element: usize) -> Option<u64> {
        let (cell, field) = self.locate_in(field, element)?;
        Some(field.bits().get(&self.cells[cell].bytes))
    }

    pub fn set(&mut self, field: FieldId, code: u64) {
        if let Some((cell, field)) = self.locate(field) {
            self.cells[cell].set(field, code);
        }
    }

    pub fn holds(&self, condition: Condition) -> bool {
        condition.iter().all(|(field, any)| is_among(self.code(*field), any))
    }

    /// Writes a cell from position `first` on the wire, and tells what that asks for.
    pub fn write(&mut self, cell: usize, first: usize, wire: &[u8]) -> Asked {
        let is_written = |effects: &&SideEffects| self.is_register(cell, effects.register);
        let effects: Vec<_> = self.part.side_effects.iter().filter(is_written).collect();

        let refused = self.refused(cell, &effects);
        let before = self.cells[cell].bytes.clone();
        self.cells[cell].write(first, wire, &refused);
        self.clear_pairs(cell, &effects);
        self.reload(&effects);

        let mut resets_when = effects.iter().flat_map(|effects| effects.resets_when);
        let reset = resets_when.any(|condition| self.holds(condition));
        let feed = effects.iter().any(|effects| effects.may_feed)
            && self.part.watchdog.as_ref().is_some_and(|watchdog| self.holds(watchdog.fed_when));

        let written = self.cells[cell].bytes.clone();
        self.cells[cell].settle(&before);
        Asked { reset, feed, written }
    }

    /// The position of a cell in the array of the register at a position in the part.
    fn element(&self, cell: usize, register: usize) -> usize {
        let addresses = self.part.registers[register].site.addresses();
        addresses.iter().position(|address| *address == self.cells[cell].address).unwrap_or(0)
    }

    /// The fields of a cell that ignore a write now, as their precondition does not hold.
    fn refused(&self, cell: usize, effects: &[&SideEffects]) -> Vec<&'static Field> {
        let mut refused = Vec::new();
        for effects in effects {
            let element = self.element(cell, effects.register);
            for (condition, fields) in effects.guards {
                if condition.iter().all(|(field, any)| is_among(self.code_in(*field, element), any))
                {
                    continue;
                }
                for (register, field) in *fields {
                    refused.push(&self.part.registers[*register].fields[*field]);
                }
            }
        }
        refused
    }

    /// Clears each bit whose clearing bit has just been written in a cell.
    fn clear_pairs(&mut self, cell: usize, effects: &[&SideEffects]) {
        for effects in effects {
            let element = self.element(cell, effects.register);
            for (clearer, target) in effects.clears {
                if self.code_in(*clearer, element) == Some(1)
                    && let Some((cell, field)) = self.locate_in(*target, element)
                {
                    self.cells[cell].set(field, 0);
                }
            }
        }
    }

    /// Puts the fields that a write reloads at their reset values.
    fn reload(&mut self, effects: &[&SideEffects]) {
        for field in effects.iter().flat_map(|effects| effects.reloads) {
            if let Some((cell, field)) = self.locate(*field) {
                self.cells[cell].reload(field);
            }
        }
    }

    pub fn reset(&mut self, cause: Cause) {
        for cell in &mut self.cells {
            cell.reset(cause);
        }
    }
}

pub fn is_among(code: Option<u64>, ranges: &[(u64, u64)]) -> bool {
    code.is_some_and(|code| ranges.iter().any(|(first, last)| (*first..=*last).contains(&code)))
}
