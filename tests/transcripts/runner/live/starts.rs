//! States of a simulated chip, each also as the file that `sim:FILE` keeps.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use regsmith::sim::Chip;
use regsmith::support::sim::{HiddenState, Probe};
use regsmith_cli::search::Random;
use regsmith_codegen::lowered::{Lowered, Subject};
use regsmith_codegen::model::{Action, FieldId, Test, counts, element_names};
use serde_json::{Value as Json, json};

use super::rig::Rig;
use crate::values::hex;

const HIDDEN: &str = "# State: ";
pub const WATCHDOG: &str = "the watchdog's time";

/// It has no FIFO and no pin, since the file has none.
#[derive(Clone)]
pub struct State {
    contents: Vec<u8>,
    hidden: HiddenState,
    pub file: String,
}

impl State {
    pub fn of(part: &Lowered, probe: &Probe) -> Self {
        let (contents, hidden) = (probe.contents(), probe.hidden_state());
        let mut file = format!("# Simulated chip: {}\n", json!(part.name));

        let mut listed = BTreeSet::new();
        for (at, register) in part.registers.iter().enumerate() {
            let names = element_names(&register.name, &counts(&register.repeats));
            for (name, start) in names.iter().zip(probe.starts(at)) {
                if listed.insert(start) {
                    let mut bytes = contents[start..][..register.layout.len()].to_vec();
                    bytes.reverse();
                    file += &format!("{name} = 0x{}\n", hex(&bytes));
                }
            }
        }

        file += &format!("{HIDDEN}{}\n", named(part, &hidden));
        Self { contents, hidden, file }
    }

    /// A copy of `blank` in this state.
    pub fn on(&self, blank: &Chip) -> Probe {
        let probe = Probe::on_copy_of(blank);
        probe.resume(&self.contents, self.hidden.clone());
        probe
    }
}

fn named(part: &Lowered, hidden: &HiddenState) -> Json {
    let nanos = |time: Duration| time.as_nanos() as u64;
    let mut running = BTreeMap::new();
    for (rule, time) in part.simulation.rules.iter().zip(&hidden.running) {
        running.extend(time.map(|time| (&rule.title, nanos(time))));
    }

    let outputs = command_names(part).into_iter().zip(&hidden.outputs);
    let outputs = BTreeMap::from_iter(outputs.filter(|(_, output)| !output.is_empty()));
    let memories = part.memories.iter().map(|memory| &memory.name).zip(&hidden.memories);
    json!([hidden.since_fed.map(nanos), running, outputs, BTreeMap::from_iter(memories)])
}

fn command_names(part: &Lowered) -> Vec<String> {
    let commands = part.commands.iter();
    commands.flat_map(|command| element_names(&command.name, &counts(&command.repeats))).collect()
}

/// What a file says of each register, and of the rest of the chip.
pub fn entries(file: &str) -> BTreeMap<&str, String> {
    let mut entries = BTreeMap::new();
    for line in file.lines() {
        if let Some(hidden) = line.strip_prefix(HIDDEN) {
            let values: Vec<Json> = serde_json::from_str(hidden).unwrap();
            let names = [WATCHDOG, "the timers", "the outputs", "the memories"];
            entries.extend(names.into_iter().zip(values.iter().map(Json::to_string)));
        } else if let Some((name, value)) = line.split_once(" = ") {
            entries.insert(name, value.to_owned());
        }
    }
    entries
}

fn tests_of<'a>(part: &'a Lowered, action: &'a Action) -> Vec<Test> {
    part.reached_by(action).into_iter().flat_map(|step| step.tests()).cloned().collect()
}

impl Rig {
    /// `share` percent of the fields have some documented code, but the chip keeps its identity.
    pub fn seed(&self, share: usize, random: &mut Random) -> State {
        let (part, probe) = (self.part, Probe::on_copy_of(&self.blank));
        let mut identity = Vec::new();
        for action in part.actions.iter().filter(|action| action.name == "check_identity") {
            identity.extend(tests_of(part, action).iter().filter_map(Test::field));
        }

        for id in part.register_ids().flat_map(|register| part.field_ids(register)) {
            let field = &part[id];
            if field.reserved
                || field.width > 64
                || identity.contains(&id)
                || !random.percent(share)
            {
                continue;
            }
            let mut code = random.bits();
            if let Some(mapping) = part.mapping(field.content)
                && !mapping.entries.is_empty()
            {
                let entry = random.pick(&mapping.entries);
                code = random.between(entry.first.into(), entry.last.into()) as u64;
            }
            self.set(&probe, id, code & field.max());
        }

        for (name, output) in command_names(part).iter().zip(probe.hidden_state().outputs) {
            if !output.is_empty() {
                probe.chip().respond(name, &random.bytes(output.len())).unwrap();
            }
        }
        for memory in &part.memories {
            probe.chip().poke_memory(&memory.name, 0, &random.bytes(8)).unwrap();
        }
        State::of(part, &probe)
    }

    /// A seeded state that meets most of the conditions which a method tests.
    pub fn meeting(&self, subject: Subject, random: &mut Random) -> State {
        let part = self.part;
        let tests = match subject {
            Subject::Action(at) => tests_of(part, &part.actions[at]),
            Subject::Setter(at, _) => {
                part.settings[at].preconditions().flatten().cloned().collect()
            }
            _ => part.fifos.iter().flat_map(|fifo| fifo.requires()).collect(),
        };

        let start = if random.percent(30) { &self.reset } else { random.pick(&self.seeded) };
        let probe = start.on(&self.blank);
        for test in tests {
            if let Test::Field(field, codes) = test
                && random.percent(70)
            {
                self.set(&probe, field, random.pick(&codes).0);
            }
        }
        State::of(part, &probe)
    }

    fn set(&self, probe: &Probe, id: FieldId, code: u64) {
        let register = &self.part[id.register];
        for element in element_names(&register.name, &counts(&register.repeats)) {
            probe.chip().set(&format!("{element}.{}", self.part[id].name), code).unwrap();
        }
    }
}
