//! The settings and the measurements that a transfer bears on.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use regsmith_codegen::model::{self, Origin, Part, RegisterId};

use super::memory::Memory;
use super::transfer::{Kind, Measurement, Setting, Transfer};
use crate::input::dump::{Registers, element_names};
use crate::values::board::Board;
use crate::values::reading::{Reading, changing, measure};
use crate::values::value::Value;

/// A setting or a measurement by its place in the part, and a position in its arrays.
type Element = (usize, usize);

pub struct Values<'a> {
    part: &'a Part,
    settings: Users,
    measurements: Users,
    /// For each measurement, the registers and the commands that give it a new value.
    sources: Vec<BTreeSet<Origin>>,
    rounds: HashMap<Element, Round<'a>>,
}

/// The reads that give a measurement. Its halves must not be from two such rounds.
#[derive(Default)]
struct Round<'a> {
    /// The sources that have been read in this one, and whether that has failed.
    read: BTreeMap<Origin, bool>,
    /// Those that the host has left out of the last one, as it does with a scale.
    left_out: BTreeSet<Origin>,
    last: Option<Value<'a>>,
}

impl Round<'_> {
    /// Takes the sources of one transfer, and tells whether a value is due.
    fn take(&mut self, new: BTreeMap<Origin, bool>, sources: &BTreeSet<Origin>) -> bool {
        let is_again = new.keys().any(|origin| self.read.get(origin) == Some(&false));
        self.left_out.retain(|origin| !new.contains_key(origin));
        self.read.extend(new);
        let unread = sources.iter().filter(|origin| !self.read.contains_key(origin));
        if is_again {
            self.left_out = unread.clone().copied().collect();
        }
        unread.clone().all(|origin| self.left_out.contains(origin))
            && !std::mem::take(&mut self.read).into_values().any(|has_failed| has_failed)
    }
}

#[derive(Default)]
struct Users {
    by_origin: HashMap<Origin, BTreeSet<usize>>,
    /// For each, the names of its elements.
    names: Vec<Vec<String>>,
}

impl Users {
    fn add(&mut self, name: &str, counts: &[u32], origins: impl Iterator<Item = Origin>) {
        let at = self.names.len();
        origins.for_each(|origin| _ = self.by_origin.entry(origin).or_default().insert(at));
        self.names.push(element_names(name, counts));
    }

    /// Each origin comes with its position, if it is an array.
    fn of(&self, origins: &[(Origin, Option<usize>)]) -> BTreeSet<Element> {
        let elements = |&(origin, position): &(Origin, Option<usize>)| {
            self.by_origin.get(&origin).into_iter().flatten().flat_map(move |&at| {
                position.map_or(0..self.names[at].len(), |it| it..it + 1).map(move |it| (at, it))
            })
        };
        origins.iter().flat_map(elements).collect()
    }
}

impl<'a> Values<'a> {
    pub fn new(part: &'a Part) -> Self {
        let mut settings = Users::default();
        for setting in &part.settings {
            let origins = setting.pieces().into_iter().map(|it| Origin::Register(it.register));
            settings.add(&setting.name, &setting.counts, origins);
        }
        let origins = |own| changing(part, own).iter().map(|piece| piece.origin).collect();
        let sources: Vec<BTreeSet<_>> = part.measurements.iter().map(origins).collect();
        let mut measurements = Users::default();
        for (own, sources) in part.measurements.iter().zip(&sources) {
            measurements.add(&own.name, &own.counts, sources.iter().copied());
        }
        Self { part, settings, measurements, sources, rounds: HashMap::new() }
    }

    pub fn settings_of(&self, register: RegisterId) -> impl Iterator<Item = &'a model::Setting> {
        let found = self.settings.by_origin.get(&Origin::Register(register));
        found.into_iter().flatten().map(|at| &self.part.settings[*at])
    }

    /// Adds them to a transfer that has been applied to `memory`.
    pub fn tell(
        &mut self,
        board: &Board<'a>,
        registers: &Registers<'a>,
        memory: &Memory<'a>,
        transfer: &mut Transfer<'a>,
    ) {
        let part = self.part;
        let of_register = |id: &_| {
            let element = &registers[*id];
            let is_array = !element.register.repeats.is_empty();
            (Origin::Register(element.id), is_array.then_some(element.position))
        };
        let of_command = transfer.command.iter().filter_map(|it| {
            let origin = Origin::Command(it.origin());
            memory.of(origin, it.position).filter(|held| held.serial == memory.serial)?;
            Some((origin, (!it.command.repeats.is_empty()).then_some(it.position)))
        });
        let touched: Vec<_> = memory.earlier.keys().map(of_register).chain(of_command).collect();

        for (at, position) in self.settings.of(&touched) {
            let setting = &part.settings[at];
            let value = Value::of_setting(board, setting, |field| memory.code(field, position));
            let Some(value) = value.filter(|_| setting.readable || transfer.kind != Kind::Read)
            else {
                continue;
            };
            let reset = Value::of_setting(board, setting, |field| part.reset_code(&[field]));
            let was = Value::of_setting(board, setting, |it| memory.code_before(it, position));
            let name = self.settings.names[at][position].clone();
            transfer.settings.push(Setting { name, reading: Reading::new(value, reset), was });
        }
        let missed = memory.missed.iter().filter(|(_, serial)| **serial == memory.serial);
        let missed: Vec<_> = missed.map(|(id, _)| of_register(id)).collect();
        for (at, position) in self.measurements.of(&[&touched[..], &missed].concat()) {
            let name = self.measurements.names[at][position].clone();
            let sources = &self.sources[at];
            let round = self.rounds.entry((at, position)).or_default();
            let all =
                touched.iter().map(|it| (it, false)).chain(missed.iter().map(|it| (it, true)));
            let own = all.filter(|((origin, own), _)| {
                sources.contains(origin) && own.is_none_or(|it| it == position)
            });
            let new = own.map(|((origin, _), has_failed)| (*origin, has_failed)).collect();
            let is_due = transfer.kind == Kind::Write || round.take(new, sources);
            let held = |origin| memory.of(origin, position).map(|held| &held.bits);
            let value = measure(board, &part.measurements[at], held);
            // What a value lacks is told at once.
            let Some(value) = value.filter(|it| is_due || !it.is_known() && missed.is_empty())
            else {
                continue;
            };
            for origin in round.left_out.iter().filter(|_| value.is_known()) {
                transfer.note(format!(
                    "{name} takes {} from an earlier read",
                    part.names_of(*origin).0
                ));
            }
            let is_new = round.last.replace(value.clone()).is_none_or(|was| was != value);
            transfer.measurements.push(Measurement { name, value, is_new });
        }
    }
}
