//! The tables of a `Config`, which each language's runtime works through.

use std::collections::{BTreeMap, BTreeSet};

use super::{Slot, Stage};
use crate::lowered::{Detour, Group, Guard, Member, Predicate, Rank, Write};
use crate::model::{FieldId, Float, Part, RegisterId, Round};

#[derive(Debug)]
pub struct Config {
    /// The registers, in the order that they are written when nothing else decides.
    pub slots: Vec<Slot>,
    /// For each of those registers, its slot and its first byte there.
    pub(super) places: BTreeMap<RegisterId, (usize, usize)>,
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

/// Some fields of one slot that change together.
#[derive(Clone, Debug)]
pub struct Row {
    /// Most significant first.
    pub fields: Vec<FieldId>,
    pub order: Order,
    /// When it changes if it falls, and when if it rises.
    pub falling: Stage,
    pub rising: Stage,
    /// The position of its setting, if that is a limit and no member of a group.
    pub limit: Option<usize>,
    /// Whether it changes only if a request names its code.
    pub is_named: bool,
}

/// What tells whether a row rises or falls.
#[derive(Clone, Debug)]
pub enum Order {
    /// Its bits, as a number.
    Bits,
    /// The places of its codes; one that is left out is above all others.
    Ranks {
        /// The fields of the joined code. The first may be a selector that no `Config` changes.
        code: Vec<FieldId>,
        ranks: Vec<Rank>,
    },
    /// The value of its floating-point number, or for `Round::Up` the negative of that. What is not
    /// a number is above all others.
    Float(Float, Round),
    /// It rises if it ends in one of these inclusive ranges of codes, which mean on.
    Switch(Vec<(u64, u64)>),
}

#[derive(Debug)]
pub struct Gate {
    /// Its position among the part's settings.
    pub setting: usize,
    /// The fields of the limits that it gates and that are no members of groups, by their slots.
    pub fields: BTreeMap<usize, Vec<FieldId>>,
    /// Whether it must go off after a refusal: the `Config` turns it off, or the chip may be above a
    /// limit of the `Config` that it gates.
    pub must_close: Predicate,
    /// The write that turns it off, if a read and a write of one plain byte are all that takes.
    pub plain_off: Option<Write>,
}

impl Config {
    /// The position of the slot that holds a register.
    pub fn slot(&self, register: RegisterId) -> usize {
        self.places[&register].0
    }

    /// Whether a register has a slot.
    pub fn holds(&self, register: RegisterId) -> bool {
        self.places.contains_key(&register)
    }

    /// The position of a register's first byte in its slot.
    pub fn start(&self, register: RegisterId) -> usize {
        self.places[&register].1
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

    /// How many binary digits tell its stages apart, as the runtime numbers those.
    pub fn stage_digits(&self) -> usize {
        if !self.searches.is_empty() {
            return 8;
        }

        // Four digits leave two stages for the fields that go last, and each further one doubles that.
        let mut digits = 4;
        for stage in self.rows.iter().flat_map(|row| [row.falling, row.rising]) {
            if let Stage::Last(nth) = stage {
                digits = digits.max(4 + nth.max(1).ilog2() as usize);
            }
        }
        digits.min(8)
    }

    /// Whether `apply` can fail on a bus that works.
    pub fn may_refuse(&self) -> bool {
        let has_steps = self.slots.iter().any(|slot| slot.around.is_some());
        self.may_refuse_unread || has_steps || self.values() > 0 || !self.guards.is_empty()
    }

    /// The fields that count as named while a request has a value, though it has no bits for them:
    /// those of each calibrated setting, with the position of its value.
    pub fn named_by_value(&self, part: &Part) -> Vec<(usize, FieldId)> {
        let mut named = Vec::new();
        for setting in &self.calibrated {
            if let Some(index) = self.value_index(*setting) {
                named.extend(part.settings[*setting].fields.iter().map(|field| (index, *field)));
            }
        }
        named
    }

    /// How many values a request holds.
    pub fn values(&self) -> usize {
        self.groups.iter().map(|group| group.members.len()).sum::<usize>() + self.calibrated.len()
    }

    /// The position among those of a setting that a request names by its value, and not its code.
    pub fn value_index(&self, setting: usize) -> Option<usize> {
        if let Some(position) = self.calibrated.iter().position(|at| *at == setting) {
            return Some(self.values() - self.calibrated.len() + position);
        }
        self.member(setting).map(|(_, member)| member.index)
    }
}
