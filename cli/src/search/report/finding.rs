//! A sequence that breaks a rule, with all of it put in words.

use regsmith::sim::Moment;
use regsmith_codegen::model::show_time;

use super::words;
use crate::search::calls::{MishapKind, Turn};
use crate::search::driver::Drivers;
use crate::search::oracle::Rule;
use crate::search::record::Record;
use crate::search::run::Run;
use crate::search::specimen::{Link, Specimen};
use crate::search::step::StepKind;

/// The two sides of `name = value`.
pub type Pair = (String, String);

#[derive(Debug)]
pub struct Finding {
    pub rule: Rule,
    pub what: String,
    pub link: Link,
    pub board: Vec<Pair>,
    /// The straps, and the fields that do not start at their reset values.
    pub start: Vec<Pair>,
    /// The last is the call that breaks the rule.
    pub turns: Vec<ShownTurn>,
}

#[derive(Debug, Default)]
pub struct ShownTurn {
    /// The call, or what happens between two calls.
    pub text: String,
    pub steps: Vec<ShownStep>,
    /// `None` unless it is a call.
    pub result: Option<String>,
    pub changes: Vec<Change>,
}

#[derive(Debug)]
pub struct ShownStep {
    pub text: String,
    /// The registers that it reaches.
    pub registers: Vec<String>,
    pub mishap: Option<&'static str>,
    pub changes: Vec<Change>,
    pub breaks: bool,
}

#[derive(Debug)]
pub struct Change {
    pub setting: String,
    pub from: String,
    pub to: String,
}

impl Finding {
    /// `None` unless the last turn breaks a rule.
    pub fn new(specimen: &Specimen<'_>, drivers: &dyn Drivers, turns: &[Turn]) -> Option<Self> {
        let mut run = Run::new(specimen, drivers)?;
        let (mut start, mut shown, mut breach) = (Vec::new(), Vec::new(), None);
        for turn in turns {
            let before = run.image();
            if let Some(judged) = run.play(turn) {
                breach = judged.breach;
                shown.push(call(&judged.record, breach.as_ref().and_then(|breach| breach.step)));
                continue;
            }

            let text = match turn {
                Turn::Raise(at) => format!("the chip raises {}", specimen.events[*at].0.text),
                Turn::Reset => "the chip resets".to_owned(),
                Turn::Wait(time) => format!("{} pass", show_time(*time)),
                _ if shown.is_empty() => {
                    start.extend(words::presets(specimen, turn));
                    continue;
                }
                _ => format!(
                    "the chip comes to hold {}",
                    words::pairs(&words::presets(specimen, turn))
                ),
            };
            let changes = changes(specimen, &before, &run.image());
            shown.push(ShownTurn { text, changes, ..ShownTurn::default() });
        }

        let (breach, board) = (breach?, words::board(specimen));
        Some(Self {
            rule: breach.rule,
            what: breach.what,
            link: specimen.link,
            board,
            start,
            turns: shown,
        })
    }
}

fn call(record: &Record<'_>, broken: Option<usize>) -> ShownTurn {
    let specimen = record.specimen;
    let mut steps = Vec::new();
    for (at, step) in record.steps.iter().enumerate() {
        let text = match &step.kind {
            StepKind::Transfer => words::transfers(specimen.part, &step.transfers),
            StepKind::Wait(time) => format!("wait {}", show_time(*time)),
            StepKind::Pin(name, true) => format!("pin {name} is high"),
            StepKind::Pin(name, false) => format!("pin {name} is low"),
            StepKind::Reset => "no transfer".to_owned(),
        };
        let accesses = step.accesses.iter();
        steps.push(ShownStep {
            text,
            registers: accesses.map(|access| specimen.registers.name_at(access.start)).collect(),
            mishap: step.mishap.map(mishap),
            changes: changes(specimen, record.before(at), &step.after),
            breaks: broken == Some(at),
        });
    }

    let (text, result) = (words::call(specimen, &record.call), Some(words::result(record)));
    ShownTurn { text, steps, result, changes: Vec::new() }
}

fn mishap(kind: MishapKind) -> &'static str {
    match kind {
        MishapKind::Fault(Moment::Before) => "the transfer fails before it reaches the chip",
        MishapKind::Fault(Moment::After) => "the transfer fails after the chip has acted on it",
        MishapKind::Drop(Moment::Before) => "the future is dropped before this step",
        MishapKind::Drop(Moment::After) => "the future is dropped after the chip has acted",
        MishapKind::Reset => "the chip resets",
        MishapKind::Ignored => "the chip ignores this write",
        MishapKind::Damaged => "the checksum of the reply is damaged",
    }
}

fn changes(specimen: &Specimen<'_>, before: &[u8], after: &[u8]) -> Vec<Change> {
    let mut changes = Vec::new();
    for element in &specimen.elements {
        let (from, to) = (element.value(before), element.value(after));
        if from != to && (element.setting.writable || element.setting.is_gate()) {
            let (from, to) = (element.show(from), element.show(to));
            changes.push(Change { setting: element.name.clone(), from, to });
        }
    }
    changes
}
