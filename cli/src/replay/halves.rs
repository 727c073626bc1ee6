//! Finds the writes that have only a part of a value, and that no write soon after completes.

use regsmith_codegen::model::{FieldId, Setting};

use super::Replay;
use super::half::{Half, Outcome, Written};
use super::transfer::{Item, ProblemKind, Transfer};
use crate::input::capture::End;
use crate::input::dump::{ElementId, without_indices};
use crate::values::value::reordered;

/// How many transfers a host may take to write the rest.
const PATIENCE: u64 = 4;

impl<'a> Replay<'a> {
    /// To be called once a transfer has been applied, and before its values are told.
    pub(super) fn follow_halves(&mut self, transfer: &mut Transfer<'a>, end: &End) {
        let all = std::mem::take(&mut self.written);
        let mut continued = Vec::new();
        for mut half in std::mem::take(&mut self.halves) {
            if half.take(&all) {
                continued.extend(
                    self.owner(half.field.0)
                        .map_or(vec![half.field.0], |setting| setting.fields.clone()),
                );
            }
            if half.rest.is_empty() {
                continue;
            }
            if self.memory.serial - half.serial < PATIENCE {
                self.halves.push(half);
            } else {
                self.give_up(half);
            }
        }

        let mut halves = Vec::new();
        for (at, written) in all.iter().enumerate() {
            if *end == End::Cut && !written.bits.is_whole() {
                self.forget_cut(transfer, written.id);
            } else if *end != End::Cut {
                halves.extend(self.within_register(written));
                halves.extend(self.within_settings(&all, at));
            }
        }
        halves.retain(|half| !continued.contains(&half.field.0));
        self.halves.extend(halves);
    }

    /// For when no rest can come.
    pub(super) fn settle_halves(&mut self) {
        for half in std::mem::take(&mut self.halves) {
            self.give_up(half);
        }
    }

    fn give_up(&mut self, Half { serial, field: (field, position), outcome, message, .. }: Half) {
        let at = self.done.len() - (self.memory.serial - serial) as usize;
        let transfer = &mut self.done[at];
        if outcome == Outcome::Note {
            return transfer.note(message);
        }

        transfer.report(ProblemKind::Frame, message);
        if let Outcome::NotTaken(name) = outcome {
            transfer.settings.retain(|setting| without_indices(&setting.name) != name);
            self.memory.forget(self.registers.element(field.register, position));
        }
    }

    /// The bytes that the capture lacks may have reached the chip.
    fn forget_cut(&mut self, transfer: &mut Transfer<'a>, id: ElementId) {
        let name = &self.registers[id].name;
        let is_shown =
            |item: &Item<'_>| matches!(item, Item::Register(element, _) if element.name == *name);
        transfer.items.retain(|item| !is_shown(item));
        self.memory.forget(id);
    }

    fn owner(&self, field: FieldId) -> Option<&'a Setting> {
        self.part.settings.iter().find(|setting| setting.fields.contains(&field))
    }

    fn bits_of(&self, field: FieldId) -> Vec<u8> {
        let mut bits = vec![0; self.part[field.register].layout.len()];
        self.part[field].fill(&mut bits, true);
        bits
    }

    /// The fields of a wide register that get some of their bytes.
    fn within_register(&self, written: &Written) -> Vec<Half> {
        let element = &self.registers[written.id];
        let layout = &element.register.layout;
        let mut halves = Vec::new();
        for field in self.part.field_ids(element.id) {
            let described = &self.part[field];
            if written.bits.has(described) || described.reserved || !described.access.is_writable()
            {
                continue;
            }
            let bits = self.bits_of(field);
            if !written.may_change(&bits) {
                continue;
            }

            let rest: Vec<u8> =
                bits.iter().zip(&written.bits.known).map(|(bits, known)| bits & !known).collect();
            let last_of =
                |bytes: &[u8]| reordered(bytes, layout.order).iter().rposition(|byte| *byte != 0);
            let verb =
                if last_of(&rest) > last_of(&written.bits.known) { "ends" } else { "starts" };
            let path = format!("{}.{}", element.name, described.name);
            let name = self.owner(field).map_or(path, |setting| setting.name.clone());
            halves.push(Half {
                serial: self.memory.serial,
                field: (field, element.position),
                rest: vec![(written.id, rest)],
                outcome: Outcome::Problem,
                message: format!(
                    "the write {verb} within {name}, which gets only some of its bytes"
                ),
            });
        }
        halves
    }

    /// The settings over several registers that the write at `at` leaves unfinished.
    fn within_settings(&self, all: &[Written], at: usize) -> Vec<Half> {
        let element = &self.registers[all[at].id];
        let mut halves = Vec::new();
        for setting in self.part.settings.iter().filter(|setting| setting.fields.len() > 1) {
            let is_changed = |field: &&FieldId| {
                field.register == element.id && all[at].may_change(&self.bits_of(**field))
            };
            if let Some(field) = setting.fields.iter().find(is_changed) {
                halves.extend(self.within_setting(setting, *field, all, at));
            }
        }
        halves
    }

    fn within_setting(
        &self,
        setting: &Setting,
        field: FieldId,
        all: &[Written],
        at: usize,
    ) -> Option<Half> {
        let element = &self.registers[all[at].id];
        let id_of = |field: FieldId| self.registers.element(field.register, element.position);
        let latch = setting.write_sequence().last().copied();
        let done = if latch.is_some() { &all[at..] } else { all };
        let mut rest = setting.fields.clone();
        rest.retain(|other| latch.is_none_or(|latch| other.register == latch));
        rest.retain(|other| done.iter().all(|written| written.id != id_of(*other)));

        let name = &setting.name;
        let other = &self.registers[id_of(*rest.first()?)].name;
        let next = self.part.address_after(element.register, self.part.addressing);
        let is_burst = at > 0 && at + 1 == all.len() && !self.part.paired_writes;
        let is_next = |other: &FieldId| Some(self.part[other.register].address) == next;
        let (outcome, message) = if latch.is_some() {
            let message =
                format!("the chip takes {name} only with a write of {other}, and none follows");
            (Outcome::NotTaken(name.clone()), message)
        } else if is_burst && rest.iter().any(is_next) {
            (
                Outcome::Problem,
                format!("the write ends within {name}, which gets only some of its bytes"),
            )
        } else if rest.iter().any(|other| self.memory.code(*other, element.position).is_none()) {
            (
                Outcome::Note,
                format!("this is only a part of {name}; the capture has not shown the rest"),
            )
        } else {
            return None;
        };

        let rest = rest.into_iter().map(|other| (id_of(other), self.bits_of(other))).collect();
        let serial = self.memory.serial;
        Some(Half { serial, field: (field, element.position), rest, outcome, message })
    }
}
