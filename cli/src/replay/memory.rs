//! What a capture has shown of the chip's registers and of its commands' outputs.

use std::collections::{BTreeMap, BTreeSet};

use regsmith::support::sim::Outcome;
use regsmith_codegen::lowered::surviving_bits;
use regsmith_codegen::model::{Access, CommandId, FieldId, Origin, Piece};

use super::commands::CommandElement;
use crate::input::dump::{ElementId, Registers};
use crate::part::masks;
use crate::values::reading::{Bits, mask};

#[derive(Clone)]
pub struct Held {
    pub bits: Bits,
    /// The number of the last transfer that has shown it.
    pub serial: u64,
    /// Whether that was a read.
    pub is_read: bool,
}

#[derive(Clone)]
pub struct Output<'a> {
    pub command: CommandElement<'a>,
    pub held: Held,
}

pub struct Pieces {
    bits: Bits,
    /// Whether the read of one has failed. The rest of that round then gives nothing.
    has_failed: bool,
}

pub struct Memory<'a> {
    registers: &'a Registers<'a>,
    pub held: BTreeMap<ElementId, Held>,
    /// By the command that formulas name, and by position.
    pub outputs: BTreeMap<(CommandId, usize), Output<'a>>,
    /// Wide registers that are being read in pieces.
    pub pieces: BTreeMap<ElementId, Pieces>,
    /// For each register of which a read has failed, the number of the last such transfer.
    pub missed: BTreeMap<ElementId, u64>,
    /// The registers that the present transfer has touched, as they were before it.
    pub earlier: BTreeMap<ElementId, Option<Held>>,
    /// Those that have been touched since this was last emptied.
    pub touched: BTreeSet<ElementId>,
    /// Whether all that can change has been forgotten since this was last cleared.
    pub has_forgotten: bool,
    /// The number of the present transfer, and that of the last write or command.
    pub serial: u64,
    pub last_write: u64,
}

impl<'a> Memory<'a> {
    pub fn new(registers: &'a Registers<'a>) -> Self {
        Self {
            registers,
            held: BTreeMap::new(),
            outputs: BTreeMap::new(),
            pieces: BTreeMap::new(),
            missed: BTreeMap::new(),
            earlier: BTreeMap::new(),
            touched: BTreeSet::new(),
            has_forgotten: false,
            serial: 1,
            last_write: 0,
        }
    }

    /// Ends the present transfer.
    pub fn next(&mut self) {
        self.earlier.clear();
        self.serial += 1;
    }

    /// A register as it was before the present transfer.
    pub fn before(&self, id: ElementId) -> Option<&Held> {
        self.earlier.get(&id).map_or(self.held.get(&id), Option::as_ref)
    }

    pub fn of(&self, origin: Origin, position: usize) -> Option<&Held> {
        match origin {
            Origin::Register(id) => self.held.get(&self.registers.element(id, position)),
            Origin::Command(id) => {
                let position =
                    if self.registers.part[id].repeats.is_empty() { 0 } else { position };
                self.outputs.get(&(id, position)).map(|output| &output.held)
            }
            Origin::Record(_) => None,
        }
    }

    /// A field's code at a position of its array, if it is in one.
    pub fn code(&self, piece: impl Into<Piece>, position: usize) -> Option<u64> {
        let piece = piece.into();
        self.of(piece.origin, position)?.bits.code(self.registers.part.field_of(piece))
    }

    pub fn code_before(&self, field: FieldId, position: usize) -> Option<u64> {
        let held = self.before(self.registers.element(field.register, position))?;
        held.bits.code(&self.registers.part[field])
    }

    /// Whether the present transfer has touched a register through which the watchdog is fed.
    pub fn may_have_fed(&self) -> bool {
        self.earlier.keys().any(|id| self.registers.effects(*id).may_feed)
    }

    fn touch(&mut self, id: ElementId, is_read: bool) -> &mut Bits {
        self.earlier.entry(id).or_insert_with(|| self.held.get(&id).cloned());
        self.touched.insert(id);
        let layout = &self.registers[id].register.layout;
        let fresh = || Held { bits: Bits::unknown(layout), serial: 0, is_read };
        let held = self.held.entry(id).or_insert_with(fresh);
        held.serial = self.serial;
        held.is_read = is_read;
        &mut held.bits
    }

    /// Gives the pieces of a register, once all its bytes have come.
    fn gather(&mut self, id: ElementId, mut new: Pieces) -> Option<Pieces> {
        let is_apart = |earlier: &Pieces| {
            earlier.bits.known.iter().zip(&new.bits.known).all(|(a, b)| a & b == 0)
        };
        if let Some(rest) = self.pieces.remove(&id).filter(is_apart) {
            new.bits.overlay(&rest.bits);
            new.has_failed |= rest.has_failed;
        }
        if !new.bits.is_whole() {
            self.pieces.insert(id, new);
            return None;
        }
        Some(new)
    }

    /// `bits` knows those that a read has failed to give.
    pub fn miss(&mut self, id: ElementId, bits: Bits) {
        self.missed.insert(id, self.serial);
        self.gather(id, Pieces { bits, has_failed: true });
    }

    /// Gives the whole register, once all its bytes have come.
    pub fn read(&mut self, id: ElementId, bits: Bits) -> Option<Bits> {
        let gathered = self.gather(id, Pieces { bits, has_failed: false });
        let Some(Pieces { bits, has_failed: false }) = gathered else {
            if !self.held.contains_key(&id) {
                self.touched.insert(id);
            }
            return None;
        };

        let layout = &self.registers[id].register.layout;
        let shown = mask(layout, |field| layout.shows(field));
        let hidden = mask(layout, |field| !layout.shows(field));
        let held = self.touch(id, true);
        *held = bits.clone();
        held.forget(&hidden.iter().zip(shown).map(|(a, b)| a & !b).collect::<Vec<_>>());
        Some(bits)
    }

    pub fn write(&mut self, id: ElementId, written: &Bits) {
        let registers = self.registers;
        let element = &registers[id];
        let effects = registers.effects(id);
        let outcome = Outcome::of(&masks::of(effects), &written.bytes);
        let layout = &element.register.layout;
        let starts = mask(layout, |field| !field.access.is_readable());
        let status = mask(layout, |field| field.access == Access::Read);

        self.pieces.remove(&id);
        let held = self.touch(id, false);
        for (at, byte) in outcome.bytes.iter().enumerate() {
            let decided = outcome.decided[at] & written.known[at];
            let kept = held.known[at] & !decided;
            held.bytes[at] = held.bytes[at] & kept | byte & !kept;
            // Where a trigger shares its bits with a status, only a read can tell that.
            held.known[at] = (held.known[at] | decided) & !(starts[at] & status[at]);
        }

        let part = registers.part;
        for &(clearer, target) in &effects.clears {
            if written.code(&part[clearer]) == Some(1) {
                let held = self.touch(registers.element(target.register, element.position), false);
                part[target].fill(&mut held.bytes, false);
                part[target].fill(&mut held.known, true);
            }
        }

        // What the chip reloads may depend on its straps, so only a read can tell it.
        for field in &effects.reloads {
            self.forget(registers.element(field.register, 0));
        }
    }

    /// Takes a register to hold something before the capture.
    pub fn assume(&mut self, id: ElementId, bits: Bits) {
        self.held.insert(id, Held { bits, serial: 0, is_read: false });
    }

    pub fn keep_output(&mut self, command: &CommandElement<'a>, bits: Bits) {
        let held = Held { bits, serial: self.serial, is_read: true };
        let output = Output { command: command.clone(), held };
        self.outputs.insert((command.origin(), command.position), output);
    }

    pub fn forget(&mut self, id: ElementId) {
        self.held.remove(&id);
        self.pieces.remove(&id);
        self.touched.insert(id);
    }

    /// Keeps only what never changes.
    pub fn forget_all(&mut self) {
        let registers = self.registers;
        self.held.retain(|id, _| registers[*id].register.factory);
        self.has_forgotten = true;
        self.pieces.clear();
        self.outputs.clear();
    }

    /// What firmware sets is at its reset value again. What the chip reports may be anything.
    pub fn reset(&mut self) {
        self.forget_all();
        for (id, element) in self.registers.iter() {
            let layout = &element.register.layout;
            let mut bits = Bits::reset(layout);
            bits.forget(&inverted(&self.registers.effects(id).stored));
            if layout.writable && bits.known.iter().any(|known| *known != 0) {
                self.assume(id, bits);
                self.touched.insert(id);
            }
        }
    }

    /// The time of a watchdog is the least that it takes, so what it resets is now in doubt.
    pub fn expire_watchdog(&mut self) {
        for id in self.held.keys().copied().collect::<Vec<_>>() {
            let element = &self.registers[id];
            if element.register.factory {
                continue;
            }

            let surviving = surviving_bits(self.registers.part, element.id);
            if surviving.iter().all(|byte| *byte == 0) {
                self.forget(id);
            } else if let Some(held) = self.held.get_mut(&id) {
                held.bits.forget(&inverted(&surviving));
            }
        }
    }
}

fn inverted(mask: &[u8]) -> Vec<u8> {
    mask.iter().map(|byte| !byte).collect()
}
