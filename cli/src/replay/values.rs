//! The settings and the measurements that a transfer bears on.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use regsmith_codegen::model::{Origin, Part};

use super::memory::Memory;
use super::transfer::{Kind, Measurement, Setting, Transfer};
use crate::input::dump::{ElementId, Registers, element_names};
use crate::values::board::Board;
use crate::values::reading::{Reading, changing, measure};
use crate::values::value::Value;

/// A setting or a measurement by its place in the part, and a position in its arrays.
type Element = (usize, usize);

/// A register or a command, with its position if it is in an array.
type Touched = (Origin, Option<usize>);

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

        let unread: BTreeSet<Origin> =
            sources.iter().copied().filter(|origin| !self.read.contains_key(origin)).collect();
        if is_again {
            self.left_out = unread;
        } else if !unread.is_subset(&self.left_out) {
            return false;
        }
        !std::mem::take(&mut self.read).into_values().any(|has_failed| has_failed)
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
        for origin in origins {
            self.by_origin.entry(origin).or_default().insert(at);
        }
        self.names.push(element_names(name, counts));
    }

    fn of(&self, origins: &[Touched]) -> BTreeSet<Element> {
        let mut elements = BTreeSet::new();
        for &(origin, position) in origins {
            for &at in self.by_origin.get(&origin).into_iter().flatten() {
                match position {
                    Some(position) => elements.extend([(at, position)]),
                    None => {
                        elements.extend((0..self.names[at].len()).map(|position| (at, position)))
                    }
                }
            }
        }
        elements
    }
}

impl<'a> Values<'a> {
    pub fn new(part: &'a Part) -> Self {
        let mut settings = Users::default();
        for setting in &part.settings {
            let origins =
                setting.pieces().into_iter().map(|field| Origin::Register(field.register));
            settings.add(&setting.name, &setting.counts, origins);
        }

        let origins =
            |measurement| changing(part, measurement).iter().map(|piece| piece.origin).collect();
        let sources: Vec<BTreeSet<_>> = part.measurements.iter().map(origins).collect();
        let mut measurements = Users::default();
        for (measurement, sources) in part.measurements.iter().zip(&sources) {
            measurements.add(&measurement.name, &measurement.counts, sources.iter().copied());
        }
        Self { part, settings, measurements, sources, rounds: HashMap::new() }
    }

    pub fn forget_rounds(&mut self) {
        self.rounds.clear();
    }

    /// Adds them to a transfer that has been applied to `memory`.
    pub fn tell(
        &mut self,
        board: &Board<'a>,
        registers: &Registers<'a>,
        memory: &Memory<'a>,
        transfer: &mut Transfer<'a>,
    ) {
        let of_register = |id: &ElementId| {
            let element = &registers[*id];
            let is_array = !element.register.repeats.is_empty();
            (Origin::Register(element.id), is_array.then_some(element.position))
        };
        let mut touched: Vec<Touched> = memory.earlier.keys().map(of_register).collect();
        if let Some(element) = &transfer.command {
            let origin = Origin::Command(element.origin());
            if memory.of(origin, element.position).is_some_and(|held| held.serial == memory.serial)
            {
                let is_array = !element.command.repeats.is_empty();
                touched.push((origin, is_array.then_some(element.position)));
            }
        }
        let missed = memory.missed.iter().filter(|(_, serial)| **serial == memory.serial);
        let missed: Vec<Touched> = missed.map(|(id, _)| of_register(id)).collect();

        self.tell_settings(board, memory, &touched, transfer);
        self.tell_measurements(board, memory, &touched, &missed, transfer);
    }

    fn tell_settings(
        &self,
        board: &Board<'a>,
        memory: &Memory<'a>,
        touched: &[Touched],
        transfer: &mut Transfer<'a>,
    ) {
        let part = self.part;
        for (at, position) in self.settings.of(touched) {
            let setting = &part.settings[at];
            if !setting.readable && transfer.kind == Kind::Read {
                continue;
            }
            let value = Value::of_setting(board, setting, |field| memory.code(field, position));
            let Some(value) = value else { continue };

            let reset = Value::of_setting(board, setting, |field| part.reset_code(&[field]));
            let was =
                Value::of_setting(board, setting, |field| memory.code_before(field, position));
            let name = self.settings.names[at][position].clone();
            transfer.settings.push(Setting { name, reading: Reading::new(value, reset), was });
        }
    }

    /// `missed` has the registers whose read has failed.
    fn tell_measurements(
        &mut self,
        board: &Board<'a>,
        memory: &Memory<'a>,
        touched: &[Touched],
        missed: &[Touched],
        transfer: &mut Transfer<'a>,
    ) {
        let part = self.part;
        for (at, position) in self.measurements.of(&[touched, missed].concat()) {
            let sources = &self.sources[at];
            let mut new = BTreeMap::new();
            for (origins, has_failed) in [(touched, false), (missed, true)] {
                for &(origin, index) in origins {
                    if sources.contains(&origin) && index.is_none_or(|index| index == position) {
                        new.insert(origin, has_failed);
                    }
                }
            }
            let round = self.rounds.entry((at, position)).or_default();
            let is_due = transfer.kind == Kind::Write || round.take(new, sources);

            let held = |origin| memory.of(origin, position).map(|held| &held.bits);
            let Some(value) = measure(board, &part.measurements[at], held) else { continue };
            // What a value lacks is told at once.
            if !is_due && (value.is_known() || !missed.is_empty()) {
                continue;
            }

            let name = self.measurements.names[at][position].clone();
            if value.is_known() {
                for origin in &round.left_out {
                    let source = part.names_of(*origin).0;
                    transfer.note(format!("{name} takes {source} from an earlier read"));
                }
            }
            let is_new = round.last.replace(value.clone()).is_none_or(|was| was != value);
            transfer.measurements.push(Measurement { name, value, is_new });
        }
    }
}
