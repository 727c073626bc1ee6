//! Which of the cases that matter a search has met, so that no test passes by never getting there.

use std::collections::BTreeSet;

use regsmith::Error;
use regsmith_cli::search::calls::{Asked, Call, Method, MishapKind};
use regsmith_cli::search::specimen::{Specimen, Value};
use regsmith_cli::search::{Ending, Record, Step};
use regsmith_codegen::model::Access;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    Tightened(String),
    Loosened(String),
    /// A gate went on in a call that also changed what it gates.
    Opened(String),
    /// A gate went off in a refused call, because the request said so.
    OffDespiteRefusal(String),
    /// A gate went off in a failed call, because a limit was too high.
    Closed(String),
    /// A refused `maintain` had no cause to turn the gate off.
    LeftOn,
    OutOfRange,
    Precondition,
    NotKept,
    BusError,
    Damaged,
    Dropped,
    /// A call found the chip with the flag of its watchdog raised.
    Expired,
    /// A call other than `take_events` or a register's `read` has cleared an event.
    EventKept,
    /// A reload on a chip that was charging, by the code of its first strap.
    Reloaded(u64),
    ReloadedBySetter,
    /// A call ended early after a reload, with charging off.
    CutAfterReload,
    GuardLowered,
    GuardClosed,
    GuardOffDespiteRefusal,
    GuardOpened,
    GuardLeftOn,
}

#[derive(Default)]
pub struct Cases(pub BTreeSet<Case>);

impl Cases {
    pub fn note(&mut self, record: &Record<'_>) {
        let is_damaged = |step: &Step| step.mishap == Some(MishapKind::Damaged);
        self.0.extend(match record.ending {
            Ending::Dropped => Some(Case::Dropped),
            Ending::Returned(Err(Error::Bus(()))) => Some(Case::BusError),
            Ending::Returned(Err(Error::OutOfRange)) => Some(Case::OutOfRange),
            Ending::Returned(Err(Error::Precondition)) => Some(Case::Precondition),
            Ending::Returned(Err(Error::NotKept)) => Some(Case::NotKept),
            _ => record.steps.iter().any(is_damaged).then_some(Case::Damaged),
        });
        self.note_events(record);

        let has_reset = record.steps.iter().any(|step| step.mishap == Some(MishapKind::Reset));
        if record.call.changes_settings() && !has_reset {
            self.note_limits(record);
            self.note_reloads(record);
            if record.is_refused() {
                self.note_gates(record);
            }
        }
    }

    fn note_events(&mut self, record: &Record<'_>) {
        let (specimen, part) = (record.specimen, record.specimen.part);
        for (field, code) in part.watchdog.iter().flat_map(|watchdog| &watchdog.raises) {
            if specimen.registers.bits(*field, 0).get(&record.old) == *code {
                self.0.insert(Case::Expired);
            }
        }

        let is_own = !matches!(record.call, Call::TakeEvents | Call::PeekEvents | Call::Read(..));
        if is_own && record.is_faithful() && !self.0.contains(&Case::EventKept) {
            for (event, bits) in &specimen.events {
                if bits.get(&record.old) == event.code && bits.get(record.end()) != event.code {
                    self.0.insert(Case::EventKept);
                }
            }
        }
    }

    fn note_limits(&mut self, record: &Record<'_>) {
        let specimen = record.specimen;
        for (at, element) in specimen.elements.iter().enumerate() {
            if element.code(&record.old) == element.code(record.end()) {
                continue;
            }

            let (was, is) = ends(record, at);
            if element.is_looser(is, was) {
                self.0.insert(Case::Loosened(element.name.clone()));
            }
            if element.is_looser(was, is) {
                self.0.insert(Case::Tightened(element.name.clone()));
                if record.call.guard().is_some() && asked(record, at).is_none() {
                    self.0.insert(Case::GuardLowered);
                }
            }
            for gate in specimen.gates.iter().filter(|gate| specimen.is_gated_by(at, **gate)) {
                if ends(record, *gate) == (Value::OFF, Value::ON) {
                    let name = specimen.elements[*gate].name.clone();
                    self.either(record, Case::Opened(name), Case::GuardOpened);
                }
            }
        }
    }

    fn note_gates(&mut self, record: &Record<'_>) {
        let specimen = record.specimen;
        for gate in &specimen.gates {
            let name = specimen.elements[*gate].name.clone();
            let is_maintain = record.call.method() == Some(Method::Maintain);
            match ends(record, *gate) {
                (Value::ON, Value::OFF) if asked(record, *gate) == Some(Asked::OFF) => {
                    self.either(
                        record,
                        Case::OffDespiteRefusal(name),
                        Case::GuardOffDespiteRefusal,
                    );
                }
                (Value::ON, Value::OFF) => {
                    self.either(record, Case::Closed(name), Case::GuardClosed)
                }
                (Value::ON, Value::ON) if is_maintain && specimen.main_gate() == Some(*gate) => {
                    self.either(record, Case::LeftOn, Case::GuardLeftOn);
                }
                _ => {}
            }
        }
    }

    fn note_reloads(&mut self, record: &Record<'_>) {
        let specimen = record.specimen;
        let mut writes = record.steps.iter().flat_map(Step::writes);
        let reloads = writes.any(|write| !specimen.reloaded_by(write.start).is_empty());
        let (Some(gate), true) = (specimen.main_gate(), reloads) else { return };

        if ends(record, gate) == (Value::ON, Value::ON) {
            let strap = specimen.part.simulation.straps.first();
            let code = strap.map_or(0, |field| specimen.registers.bits(*field, 0).get(&record.old));
            self.0.insert(Case::Reloaded(code));
            if matches!(record.call, Call::Set(..)) {
                self.0.insert(Case::ReloadedBySetter);
            }
        }
        if ends(record, gate) == (Value::ON, Value::OFF) && record.is_cut_short() {
            self.0.insert(Case::CutAfterReload);
        }
    }

    fn either(&mut self, record: &Record<'_>, plain: Case, guarded: Case) {
        self.0.insert(if record.call.guard().is_some() { guarded } else { plain });
    }
}

fn ends(record: &Record<'_>, at: usize) -> (Value, Value) {
    let element = &record.specimen.elements[at];
    (element.value(&record.old), element.value(record.end()))
}

fn asked(record: &Record<'_>, at: usize) -> Option<Asked> {
    record.call.request().iter().find(|(named, _)| *named == at).map(|(_, asked)| *asked)
}

/// All that the calls of a charger, or of another part with a main gate, can meet.
pub fn of_gated(specimen: &Specimen<'_>, has_guard: bool) -> Vec<Case> {
    let (part, elements) = (specimen.part, &specimen.elements);
    let main = &elements[specimen.main_gate().unwrap()].name;
    let gates = || specimen.gates.iter().map(|gate| elements[*gate].name.clone());

    let mut cases = vec![Case::BusError, Case::Dropped, Case::NotKept];
    for limit in elements.iter().filter(|own| own.setting.limit && own.setting.in_config) {
        cases.extend([Case::Tightened(limit.name.clone()), Case::Loosened(limit.name.clone())]);
        cases.push(Case::Closed(main.clone()));
    }
    cases.extend(gates().map(Case::Opened));

    if part.watchdog.as_ref().is_some_and(|watchdog| !watchdog.raises.is_empty()) {
        cases.push(Case::Expired);
    }
    if specimen.events.iter().any(|(event, _)| part[event.field].access == Access::ReadClears) {
        cases.push(Case::EventKept);
    }
    if part.config_settings().any(|(_, setting)| !setting.requires.is_empty()) {
        cases.extend([Case::Precondition, Case::LeftOn, Case::OffDespiteRefusal(main.clone())]);
        cases.extend(gates().map(Case::Closed));
    }
    if !specimen.groups.is_empty() {
        cases.push(Case::OutOfRange);
    }
    if part.registers.iter().any(|register| !register.reloads.is_empty()) {
        let straps = part.simulation.straps.first().map_or(0, |field| part[*field].max());
        cases.extend((0..=straps).map(Case::Reloaded));
        cases.extend([Case::ReloadedBySetter, Case::CutAfterReload]);
        cases.extend(gates().map(Case::OffDespiteRefusal));
    }
    if has_guard {
        cases.extend([Case::GuardLowered, Case::GuardClosed, Case::GuardOffDespiteRefusal]);
        cases.extend([Case::GuardOpened, Case::GuardLeftOn]);
    }
    cases
}
