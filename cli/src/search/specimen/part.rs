//! A part on one board and one bus.

use std::collections::BTreeMap;
use std::rc::Rc;

use regsmith::sim::Chip;
use regsmith::support::sim::Probe;
use regsmith_codegen::model::{
    Codec, Content, Event, Part, RegisterId, Setting, Test, addresses, indices,
};

use super::bits::{Bits, differs};
use super::element::Element;
use super::patches::{Patch, patches};
use super::registers::{Registers, sampled};
use super::scale::Scale;
use crate::values::board::Board;

/// How a driver reaches its chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    /// At this address.
    I2c(u8),
    Spi,
    Transport,
}

/// Why a setting is not tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LeftOut {
    NoSteps,
    NoAddress,
}

impl LeftOut {
    pub fn text(self) -> &'static str {
        match self {
            Self::NoSteps => "the board or the calibration gives it no usable steps",
            Self::NoAddress => "the simulator cannot tell a write with no address from the others",
        }
    }
}

/// The settings that a `CellGuard` bounds: the voltage, and then the currents.
const CELL: [&str; 4] =
    ["charge_voltage", "charge_current", "precharge_current", "trickle_current"];

/// A number that names a setting is a position among `elements`.
pub struct Specimen<'a> {
    pub part: &'a Part,
    pub board: Board<'a>,
    pub link: Link,
    /// It has just been powered, and stays so. Each sequence runs on a copy.
    pub chip: Chip,
    pub at_reset: Vec<u8>,
    pub registers: Registers<'a>,
    pub elements: Vec<Element<'a>>,
    pub left_out: Vec<(&'a Setting, LeftOut)>,
    pub gates: Vec<usize>,
    /// Those that have steps around their writes.
    pub with_steps: Vec<usize>,
    /// For each selector, the elements with a setter that it scales.
    pub groups: BTreeMap<Bits, Vec<usize>>,
    /// The registers that the chip takes only with the write of another.
    pub latched_later: Vec<RegisterId>,
    /// For each name in `CELL`.
    pub cell: [Option<usize>; 4],
    pub patches: Vec<Patch>,
    /// The bits of each of the part's events.
    pub events: Vec<(&'a Event, Bits)>,
    /// The positions of those in the register that starts at a byte.
    pub events_at: BTreeMap<usize, Vec<usize>>,
    /// The bits on which a change of settings rests. If the chip changes one by itself, the driver
    /// cannot know.
    pub watched: Vec<u8>,
    /// The registers and the commands whose replies need not end in a checksum. `None` if no reply
    /// does.
    pub unchecked: Option<Rc<[u32]>>,
}

impl<'a> Specimen<'a> {
    pub fn new(board: Board<'a>, link: Link, chip: &Chip) -> Self {
        let part: &Part = board.part;
        let probe = Probe::on_copy_of(chip);
        let registers = Registers::new(part, &probe);

        let mut events = Vec::new();
        let mut events_at = BTreeMap::<_, Vec<_>>::new();
        for event in part.events.iter().flat_map(|events| &events.all) {
            let bits = registers.bits(event.field, event.element as usize);
            events_at.entry(bits.start).or_default().push(events.len());
            events.push((event, bits));
        }

        let mut specimen = Self {
            part,
            board,
            link,
            chip: chip.clone(),
            at_reset: probe.contents(),
            elements: Vec::new(),
            left_out: Vec::new(),
            gates: Vec::new(),
            with_steps: Vec::new(),
            groups: BTreeMap::new(),
            latched_later: Vec::new(),
            cell: [None; 4],
            patches: patches(part, &registers),
            events,
            events_at,
            watched: registers.preserved.clone(),
            unchecked: unchecked(part, link),
            registers,
        };
        for position in 0..part.settings.len() {
            specimen.add(position);
        }
        specimen.cell = CELL.map(|name| specimen.named(name));
        specimen
    }

    fn add(&mut self, position: usize) {
        let setting = &self.part.settings[position];
        if setting.content == Content::Bytes {
            return;
        }

        if setting.writable && setting.fields.iter().any(|id| self.may_misread(id.register)) {
            return self.left_out.push((setting, LeftOut::NoAddress));
        }

        self.latched_later.extend(setting.write_sequence().into_iter().rev().skip(1));

        let mut scale = None;
        if let Some(mapping) = self.part.mapping(setting.content)
            && let Some(scaling) = &mapping.scaling
        {
            scale = Scale::new(&self.board, &self.registers, &self.at_reset, (mapping, scaling));
            if scale.is_none() {
                return self.left_out.push((setting, LeftOut::NoSteps));
            }
        }

        for index in sampled(&setting.counts) {
            if !self.has_element(setting, index) {
                continue;
            }
            let mut element = Element::new(self.part, &self.registers, position, index);
            element.scale = scale;
            if setting.writable || setting.is_gate() {
                self.watch(&element);
            }

            let at = self.elements.len();
            if setting.is_gate() {
                self.gates.push(at);
            }
            if setting.has_steps() {
                self.with_steps.push(at);
            }
            if let (Some(selector), true) = (element.selector, setting.writable) {
                self.groups.entry(selector).or_default().push(at);
            }
            self.elements.push(element);
        }
    }

    /// Whether the board has an element of a setting.
    fn has_element(&self, setting: &Setting, index: usize) -> bool {
        let Some(last) = indices(&setting.counts, index).pop() else { return true };
        setting.pieces().iter().all(|field| {
            self.board.unmet(&self.part[field.register].restrictions, last as u64).is_none()
        })
    }

    fn watch(&mut self, element: &Element<'_>) {
        for bits in element.pieces() {
            bits.fill(&mut self.watched, !element.is_pulse);
        }
        for field in element.setting.preconditions().flatten().filter_map(Test::field) {
            self.registers.bits(field, element.index).fill(&mut self.watched, true);
        }
    }

    pub fn named(&self, name: &str) -> Option<usize> {
        self.elements.iter().position(|element| element.name == name)
    }

    /// The element whose setter writes some bits as its own.
    pub fn writer_of(&self, bits: Bits) -> Option<usize> {
        self.elements.iter().position(|element| {
            element.setting.writable && element.own.iter().any(|own| own.overlaps(bits))
        })
    }

    /// The elements with a setter that a selector scales.
    pub fn scaled_by(&self, selector: Bits) -> Vec<usize> {
        self.groups.get(&selector).cloned().unwrap_or_default()
    }

    /// The elements that a write of the register at a byte puts back to their defaults.
    pub fn reloaded_by(&self, start: usize) -> Vec<usize> {
        let mut reloaded = Vec::new();
        for (id, _) in self.registers.at(start) {
            for position in &self.part[*id].reloads {
                let of_setting = |at: &usize| self.elements[*at].position == *position;
                reloaded.extend((0..self.elements.len()).filter(of_setting));
            }
        }
        reloaded
    }

    /// Where a register starts, and each that a setting in several registers joins with it.
    pub fn joined_with(&self, start: usize) -> Vec<usize> {
        let mut starts = vec![start];
        let mut next = 0;
        while let Some(start) = starts.get(next).copied() {
            next += 1;
            let split = self.elements.iter().filter(|element| element.is_split());
            for element in split.filter(|element| element.pieces().any(|bits| bits.start == start))
            {
                for bits in element.pieces() {
                    if !starts.contains(&bits.start) {
                        starts.push(bits.start);
                    }
                }
            }
        }
        starts
    }

    /// Whether the simulator may take a write of a register for another transfer. It does so for
    /// one with no address, if its data starts with another's address.
    pub fn may_misread(&self, id: RegisterId) -> bool {
        let part = self.part;
        let registers = part.registers.iter().map(|register| register.address);
        let mut addresses = registers.chain(part.commands.iter().map(|command| command.address));
        part.is_bare(part[id].address) && addresses.any(|address| !part.is_bare(address))
    }

    /// A gate, and what can take the bus or the supply away, waits for no gate.
    pub fn is_gated_by(&self, element: usize, gate: usize) -> bool {
        let (element, gate) = (&self.elements[element], &self.elements[gate]);
        !element.setting.last
            && !element.setting.is_gate()
            && self.part.is_gated_by(element.position, gate.position)
    }

    pub fn main_gate(&self) -> Option<usize> {
        self.gates.iter().copied().find(|gate| self.elements[*gate].setting.gate)
    }

    /// Whether two images differ in a bit that a driver has a copy of, or in a setting that it
    /// cannot read.
    pub fn has_changed_unseen(&self, before: &[u8], after: &[u8]) -> bool {
        let mut unreadable = self.elements.iter().filter(|element| !element.setting.readable);
        differs(before, after, &self.registers.copied)
            || unreadable.any(|element| element.code(before) != element.code(after))
    }

    pub fn codec(&self) -> Option<Codec> {
        match self.link {
            Link::I2c(_) => self.part.i2c.as_ref().map(|i2c| i2c.codec),
            Link::Spi => self.part.spi,
            Link::Transport => None,
        }
    }

    /// Whether one access to a register can take several transfers, so that a mishap between them
    /// sends it astray.
    pub fn has_long_accesses(&self) -> bool {
        self.part.paging.is_some()
            || !self.part.windows.is_empty()
            || matches!(self.codec(), Some(Codec::Packed(_)))
    }
}

fn unchecked(part: &Part, link: Link) -> Option<Rc<[u32]>> {
    let (Link::I2c(_), Some(i2c)) = (link, &part.i2c) else { return None };
    i2c.codec.crc()?;

    let mut unchecked = [&i2c.exempt_registers[..], &i2c.exempt_commands].concat();
    // The checksum of a short block is followed by bytes that mean nothing.
    for command in part.commands.iter().filter(|command| command.output_block.is_some()) {
        unchecked.extend(addresses(command.address, &command.repeats));
    }
    Some(unchecked.into())
}
