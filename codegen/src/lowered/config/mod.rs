//! What each field is to a `Config`: a limit, a gate, a member of a group, a precondition.

mod gates;
mod rows;
mod slots;
mod stages;

use std::collections::{BTreeMap, BTreeSet};

pub use gates::Gate;
pub use rows::{Order, Row};
pub use slots::{Slot, Transfer};
pub use stages::Stage;

use super::groups::{Group, Member, groups};
use super::operations::Transfers;
use super::preconditions::{Detour, Guard, guards};
use crate::model::{FieldId, Part, RegisterId, Restriction, Turning};

#[derive(Debug)]
pub struct Config {
    /// The registers, in the order that they are written when nothing else decides.
    pub slots: Vec<Slot>,
    /// For each of those registers, its slot and its first byte there.
    places: BTreeMap<RegisterId, (usize, usize)>,
    /// The size of the widest slot, in bytes.
    pub width: usize,
    /// The fields that have a place in the order.
    pub rows: Vec<Row>,
    pub groups: Vec<Group>,
    /// The positions of the groups for which no one order is safe from every state.
    pub searches: Vec<usize>,
    /// The positions of the settings whose codes depend on the chip's calibration.
    pub calibrated: Vec<usize>,
    pub guards: Vec<Guard>,
    /// The main gate first.
    pub gates: Vec<Gate>,
    /// Whether the board scales or restricts any of its settings.
    pub needs_board: bool,
    /// Whether a driver may refuse a `Config` before it has read all that it needs.
    pub may_refuse_unread: bool,
    /// For a setting, the slots whose contents decide how it is met.
    pub consulted: BTreeMap<usize, BTreeSet<usize>>,
}

impl Config {
    pub(super) fn new(transfers: Transfers<'_>) -> Option<Self> {
        let part = transfers.part;
        let guards = guards(part);
        let mut registers = BTreeSet::new();
        let mut needs_board = false;
        let mut calibrated = Vec::new();
        for (at, setting) in part.config_settings() {
            registers.extend(setting.pieces().iter().map(|field| field.register));
            needs_board |= setting.restrictions.iter().any(Restriction::is_on_board);
            match part.mapping(setting.content) {
                Some(mapping) if mapping.needs_factory() => calibrated.push(at),
                Some(mapping) => needs_board |= mapping.scaling.is_some(),
                None => {}
            }
        }
        registers.extend(guards.iter().map(|guard| guard.tested.register));

        let slots = slots::slots(transfers, &registers);
        let mut places = BTreeMap::new();
        for (at, slot) in slots.iter().enumerate() {
            let mut start = 0;
            for id in &slot.registers {
                places.insert(*id, (at, start));
                start += part[*id].layout.len();
            }
        }

        let is_page_checked = part.paging.is_some_and(|paging| paging.turning == Turning::Checked);
        let may_refuse_a_read = slots.iter().any(|slot| slot.rule.is_copied)
            || registers.iter().any(|id| transfers.memory.has_count(*id));
        let mut config = Self {
            width: slots.iter().map(|slot| slot.ordered.len()).max()?,
            groups: groups(part, |fields| is_in_one_burst(&slots, fields)),
            slots,
            places,
            rows: Vec::new(),
            searches: Vec::new(),
            calibrated,
            guards,
            gates: Vec::new(),
            needs_board,
            may_refuse_unread: needs_board || is_page_checked || may_refuse_a_read,
            consulted: BTreeMap::new(),
        };
        (config.rows, config.searches) = rows::rows(part, &config);
        config.gates = gates::gates(transfers, &config);
        for (at, setting) in part.config_settings() {
            if setting.limit && config.member(at).is_none() || setting.is_gate() || setting.last {
                config.order_by(part, &setting.pieces());
            }
            let consulted = config.consulted_by(part, at);
            if !consulted.is_empty() {
                config.consulted.insert(at, consulted);
            }
        }
        for at in 0..config.slots.len() {
            let reloaded = config.reloaded_by(part, at);
            config.slots[at].reloads = reloaded;
        }
        Some(config)
    }

    /// What some fields hold decides the order of writes.
    fn order_by(&mut self, part: &Part, fields: &[FieldId]) {
        for field in fields {
            let mask = self.mask(part, &[*field]);
            let slot = self.slot(field.register);
            for (ordered, bits) in self.slots[slot].ordered.iter_mut().zip(mask) {
                *ordered |= bits;
            }
        }
    }

    fn reloaded_by(&self, part: &Part, slot: usize) -> BTreeSet<usize> {
        let mut reloaded = BTreeSet::new();
        for setting in self.slots[slot].registers.iter().flat_map(|id| &part[*id].reloads) {
            let fields = &part.settings[*setting].fields;
            reloaded.extend(fields.iter().map(|field| self.slot(field.register)));
        }
        reloaded
    }

    fn consulted_by(&self, part: &Part, setting: usize) -> BTreeSet<usize> {
        let mut involved = part.settings[setting].pieces();
        let mut slots = BTreeSet::new();
        if self.calibrated.contains(&setting) {
            slots.insert(self.slot(involved[0].register));
        }
        for group in &self.groups {
            let fields = group.fields(part);
            if fields.iter().any(|field| involved.contains(field)) {
                slots.extend(fields.iter().map(|field| self.slot(field.register)));
                involved.extend(group.written(part));
            }
        }
        for guard in &self.guards {
            if guard.fields.iter().any(|field| involved.contains(field)) {
                slots.insert(self.slot(guard.fields[0].register));
                slots.insert(self.slot(guard.tested.register));
            }
        }
        for field in involved {
            let slot = self.slot(field.register);
            if !part[field.register].reloads.is_empty() {
                slots.insert(slot);
                slots.extend(self.reloaded_by(part, slot));
            }
        }
        slots
    }

    /// The position of the slot that holds a register.
    pub fn slot(&self, register: RegisterId) -> usize {
        self.places[&register].0
    }

    /// Whether a register has a slot.
    pub fn holds(&self, register: RegisterId) -> bool {
        self.places.contains_key(&register)
    }

    /// The position of a field's lowest bit in its slot.
    pub fn lsb(&self, part: &Part, field: FieldId) -> u32 {
        self.places[&field.register].1 as u32 * 8 + part[field].lsb
    }

    /// The bits of some fields of one slot, in `width` little-endian bytes.
    pub fn mask(&self, part: &Part, fields: &[FieldId]) -> Vec<u8> {
        let mut mask = vec![0; self.width];
        for field in fields {
            part[*field].fill(&mut mask[self.places[&field.register].1..], true);
        }
        mask
    }

    /// A code in its field's place, in `width` little-endian bytes.
    pub fn placed(&self, part: &Part, field: FieldId, code: u64) -> Vec<u8> {
        let mut bits = vec![0; self.width];
        part[field].set(&mut bits[self.places[&field.register].1..], code);
        bits
    }

    /// Whether one write changes all of some fields.
    pub fn is_in_one_slot(&self, fields: &[FieldId]) -> bool {
        fields.iter().all(|field| self.slot(field.register) == self.slot(fields[0].register))
    }

    /// The group of the setting at this position, and its place there.
    pub fn member(&self, setting: usize) -> Option<(&Group, &Member)> {
        for group in &self.groups {
            if let Some(member) = group.members.iter().find(|member| member.setting == setting) {
                return Some((group, member));
            }
        }
        None
    }

    /// Whether one guard's detour could fail the test of another.
    pub fn guards_may_conflict(&self) -> bool {
        self.guards.iter().any(|guard| {
            let (Detour::IfNamed(code) | Detour::Always(code)) = guard.detour else { return false };
            self.guards.iter().any(|other| other.tested == guard.tested && !other.accepts(code))
        })
    }

    /// Whether `apply` can fail on a bus that works.
    pub fn may_refuse(&self) -> bool {
        let has_steps = self.slots.iter().any(|slot| slot.around.is_some());
        self.may_refuse_unread || has_steps || self.values() > 0 || !self.guards.is_empty()
    }

    /// How many values a request holds.
    pub fn values(&self) -> usize {
        self.groups.iter().map(|group| group.members.len()).sum::<usize>() + self.calibrated.len()
    }

    /// The position among those of a setting that a request names by its value, and not its code.
    pub fn value_index(&self, setting: usize) -> Option<usize> {
        if let Some(position) = self.calibrated.iter().position(|own| *own == setting) {
            return Some(self.values() - self.calibrated.len() + position);
        }
        self.member(setting).map(|(_, member)| member.index)
    }

    /// Whether the writes depend on more than what each slot was read as, so that the slots must be
    /// rewound before the first.
    pub fn rewinds(&self) -> bool {
        !self.guards.is_empty() || self.slots.iter().any(|slot| slot.only_if_changed)
    }
}

fn is_in_one_burst(slots: &[Slot], fields: &[FieldId]) -> bool {
    let holds_all = |slot: &Slot| fields.iter().all(|id| slot.registers.contains(&id.register));
    slots.iter().any(|slot| slot.registers.len() > 1 && holds_all(slot))
}
