//! Works out the tables of a `Config`.

use std::collections::{BTreeMap, BTreeSet};

use super::{Config, Slot, gates, rows, slots};
use crate::lowered::registers::Transfers;
use crate::lowered::settings::{groups, guards};
use crate::model::{Content, FieldId, PageMode, Part, Restriction};

impl Config {
    /// `None` if no setting can be written.
    pub fn new(transfers: Transfers<'_>) -> Option<Self> {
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

        let is_page_checked = part.paging.is_some_and(|paging| paging.mode == PageMode::Checked);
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
        let has_gate = part.config_settings().any(|(_, setting)| setting.is_gate());
        for (at, setting) in part.config_settings() {
            // Without a gate, any switch goes off early and on late. If its register were not read,
            // the early write of a neighbour would turn off one that is to stay on.
            let is_switch = setting.is_gate()
                || !has_gate && setting.content == Content::Flag && has_neighbour(part, at);
            if setting.limit && config.member(at).is_none() || is_switch || setting.last {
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
}

/// Whether a `Config` can name another setting in the register of the one at this position.
fn has_neighbour(part: &Part, setting: usize) -> bool {
    let register = part.settings[setting].fields[0].register;
    part.config_settings().any(|(at, other)| {
        at != setting && other.pieces().iter().any(|field| field.register == register)
    })
}

fn is_in_one_burst(slots: &[Slot], fields: &[FieldId]) -> bool {
    let holds_all = |slot: &Slot| fields.iter().all(|id| slot.registers.contains(&id.register));
    slots.iter().any(|slot| slot.registers.len() > 1 && holds_all(slot))
}
