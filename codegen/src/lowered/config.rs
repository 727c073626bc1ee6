//! What each field is to a `Config`: a limit, a gate, a member of a group, a precondition.

use std::collections::{BTreeMap, BTreeSet};

use super::groups::{Group, Member, groups};
use super::operations::{CodeFrom, Operation, Transfers};
use super::preconditions::{Guard, guards};
use super::ranks::{Rank, ranks};
use super::writes::WriteRule;
use crate::model::{FieldId, Part, RegisterId};

#[derive(Debug)]
pub struct Config {
    /// The registers, in the order that they are written when nothing else decides.
    pub slots: Vec<Slot>,
    /// The size of the widest of them, in bytes.
    pub width: usize,
    /// The limits that are in no group.
    pub limits: Vec<Limit>,
    /// The switch that goes off first or on last, and its code for on.
    pub gate: Option<(FieldId, u64)>,
    /// The fields that go last, in their order.
    pub last: Vec<FieldId>,
    pub groups: Vec<Group>,
    /// How many stages a group may need to tighten, and to loosen.
    pub depth: usize,
    pub guards: Vec<Guard>,
    /// Whether the board scales any of its settings.
    pub needs_board: bool,
    /// For a setting, the slots whose contents decide how it is met.
    pub consulted: BTreeMap<usize, BTreeSet<usize>>,
}

#[derive(Debug)]
pub struct Slot {
    pub register: RegisterId,
    /// Whether it is one plain byte, so that all such share their transfers.
    pub is_byte: bool,
    pub rule: WriteRule,
    /// The bits whose direction decides the order of writes.
    pub ordered: Vec<u8>,
    /// The position of a setting whose steps go around each write.
    pub around: Option<usize>,
    /// If it is a set register: the write of each of its bits, in place of its own.
    pub pairs: Vec<(FieldId, Operation)>,
}

#[derive(Debug)]
pub struct Limit {
    /// Its position among the part's settings.
    pub setting: usize,
    /// A code that is left out is looser than all of these. One that cannot be read has none.
    pub ranks: Vec<Rank>,
}

impl Config {
    pub(super) fn new(transfers: Transfers<'_>) -> Option<Self> {
        let Transfers { part, memory } = transfers;
        let settings = || part.settings.iter().enumerate().filter(|(_, setting)| setting.in_config);
        let guards: Vec<Guard> =
            settings().flat_map(|(_, setting)| guards(part, setting)).collect();
        let tested = guards.iter().flat_map(|guard| &guard.tests).map(|test| test.field);
        let fields = settings().flat_map(|(_, setting)| setting.pieces()).chain(tested);
        let registers: BTreeSet<RegisterId> = fields.map(|field| field.register).collect();
        let slot = |register: RegisterId| {
            let layout = &part[register].layout;
            let here = || {
                settings().filter(move |(_, it)| it.fields.iter().any(|id| id.register == register))
            };
            let around = here().find(|(_, setting)| setting.has_steps()).map(|(at, _)| at);
            let bits = here().map(|(_, setting)| setting.fields[0]);
            let pairs: Vec<_> = bits
                .filter_map(|bit| Some((bit, transfers.either(bit, CodeFrom::Setter(0))?)))
                .collect();
            let is_byte = part[register].is_unpaged_byte()
                && !memory.has_count(register)
                && !memory.copies.concern(register)
                && around.is_none()
                && pairs.is_empty();
            let ordered = vec![0; layout.len()];
            Slot { register, is_byte, rule: WriteRule::of(layout), ordered, around, pairs }
        };
        let groups = groups(part);
        let last = settings().filter(|(_, setting)| setting.last);
        let mut config = Self {
            width: registers.iter().map(|id| part[*id].layout.len()).max()?,
            slots: registers.into_iter().map(slot).collect(),
            limits: Vec::new(),
            gate: part.gate().map(|gate| (gate.fields[0], gate.code_for(true))),
            last: last.flat_map(|(_, setting)| setting.pieces()).collect(),
            depth: groups.iter().map(|group| group.fields(part).len()).max().unwrap_or(1),
            groups,
            guards,
            needs_board: settings()
                .filter_map(|(_, it)| part.mapping(it.content))
                .any(|it| it.scaling.is_some()),
            consulted: BTreeMap::new(),
        };
        for (at, setting) in settings() {
            let is_limit = setting.limit && config.member(at).is_none();
            if is_limit {
                let mapping = part.mapping(setting.content).filter(|_| setting.readable);
                let ranks = mapping.map(|mapping| ranks(part, mapping)).unwrap_or_default();
                config.limits.push(Limit { setting: at, ranks });
            }
            for field in
                setting.pieces().into_iter().filter(|_| is_limit || setting.gate || setting.last)
            {
                let slot = config.slot(field.register);
                part[field].fill(&mut config.slots[slot].ordered, true);
            }
            let consulted = config.consulted_by(part, at);
            config.consulted.extend((!consulted.is_empty()).then_some((at, consulted)));
        }
        Some(config)
    }

    fn consulted_by(&self, part: &Part, setting: usize) -> BTreeSet<usize> {
        let own = part.settings[setting].pieces();
        let groups = self.groups.iter().map(|group| group.fields(part));
        let groups = groups.filter(|fields| own.iter().any(|field| fields.contains(field)));
        let mut fields: Vec<FieldId> = groups.flatten().collect();
        let guards =
            self.guards.iter().filter(|it| own.contains(&it.field) || fields.contains(&it.field));
        let guarded =
            guards.flat_map(|it| it.tests.iter().map(|test| test.field).chain([it.field]));
        fields.extend(guarded.collect::<Vec<_>>());
        fields.into_iter().map(|field| self.slot(field.register)).collect()
    }

    /// The position of a register that has a slot.
    pub fn slot(&self, register: RegisterId) -> usize {
        self.slots.partition_point(|slot| slot.register < register)
    }

    /// The group of the setting at this position, and its place there.
    pub fn member(&self, setting: usize) -> Option<(&Group, &Member)> {
        let mut members =
            self.groups.iter().flat_map(|it| it.members.iter().map(move |own| (it, own)));
        members.find(|(_, member)| member.setting == setting)
    }

    /// Whether any field has a stage of its own.
    pub fn is_ordered(&self) -> bool {
        !(self.limits.is_empty()
            && self.gate.is_none()
            && self.last.is_empty()
            && self.groups.is_empty())
    }

    /// How many values a request holds.
    pub fn values(&self) -> usize {
        self.groups.iter().map(|group| group.members.len()).sum()
    }
}
