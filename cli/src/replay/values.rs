//! The settings and the measurements that a transfer bears on.

use std::collections::{BTreeSet, HashMap};

use regsmith_codegen::model::{self, Origin, Part, RegisterId};

use super::memory::Memory;
use super::transfer::{Kind, Measurement, Setting, Transfer};
use crate::board::Board;
use crate::dump::{Registers, element_names};
use crate::reading::{Reading, changing, measure};
use crate::value::Value;

/// A setting or a measurement by its place in the part, and a position in its arrays.
type Element = (usize, usize);

pub struct Values<'a> {
    part: &'a Part,
    settings: Users,
    measurements: Users,
    /// For each measurement, the registers and the commands that give it a new value.
    sources: Vec<BTreeSet<Origin>>,
    /// The last value of each, and the number of the transfer that gave it.
    measured: HashMap<Element, (Value<'a>, u64)>,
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
        Self { part, settings, measurements, sources, measured: HashMap::new() }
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
        for (at, position) in self.measurements.of(&touched) {
            let last = self.measured.get(&(at, position));
            // The halves of a value must not be from two rounds of reads.
            let is_stale = |origin: &Origin| {
                memory
                    .of(*origin, position)
                    .zip(last)
                    .is_some_and(|(held, (_, serial))| held.serial <= *serial)
            };
            if transfer.kind != Kind::Write && self.sources[at].iter().any(is_stale) {
                continue;
            }
            let held = |origin| memory.of(origin, position).map(|held| &held.bits);
            let Some(value) = measure(board, &part.measurements[at], held) else { continue };
            let is_new = last.is_none_or(|(was, _)| *was != value);
            let serial = if value.is_known() { memory.serial } else { 0 };
            self.measured.insert((at, position), (value.clone(), serial));
            let name = self.measurements.names[at][position].clone();
            transfer.measurements.push(Measurement { name, value, is_new });
        }
    }
}
