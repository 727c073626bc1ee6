//! The methods of a part that a command stands for.

use regsmith_codegen::lowered::{FifoMethod, Lowered, MemoryMethod, Subject};
use regsmith_codegen::model::{CommandId, FifoId};
use regsmith_codegen::names::affix;

use crate::interpreted::words::suffix;

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Read,
    Write,
    Run,
}

#[derive(Clone)]
pub struct Method {
    pub verb: Verb,
    pub kind: &'static str,
    pub subject: Subject,
    /// In a transcript.
    pub name: String,
}

impl Method {
    /// They come from the description, so that one which a command does not offer is missed.
    pub fn all(part: &Lowered) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add = |verb, kind, subject, name: &str| {
            all.push(Self { verb, kind, subject, name: name.to_owned() });
        };

        for (at, setting) in part.settings.iter().enumerate() {
            for setter in &part.setters[at] {
                let name =
                    affix("set_", &setting.name, suffix(part, setting.content, setter.input));
                add(Verb::Write, "setting", Subject::Setter(at, setter.input), &name);
            }
        }
        if part.config.is_some() {
            add(Verb::Write, "`Config`", Subject::Apply, "apply");
        }

        for (at, action) in part.actions.iter().enumerate() {
            if !action.is_private {
                add(Verb::Run, "action", Subject::Action(at), &action.name);
            }
        }
        for (at, command) in part.commands.iter().enumerate() {
            add(Verb::Run, "command", Subject::Command(CommandId(at)), &command.method);
        }
        if let Some(events) = &part.events {
            add(Verb::Run, "taking of events", Subject::TakeEvents, &events.method);
        }

        for (at, sample) in part.samples.iter().enumerate() {
            add(Verb::Run, "run of a sample", Subject::Sample(at), &sample.name);
            add(Verb::Read, "read of a sample", Subject::Sample(at), &sample.name);
        }
        for (at, measurement) in part.measurements.iter().enumerate() {
            // Only an action gives the others.
            if part.procedure(Subject::Measurement(at)).is_some() {
                add(Verb::Read, "measurement", Subject::Measurement(at), &measurement.name);
            }
        }

        for (at, fifo) in part.fifos.iter().enumerate().filter(|(_, fifo)| fifo.readable) {
            let what = if fifo.record().is_some() { "records" } else { "available" };
            let subject = Subject::Fifo(FifoId(at), FifoMethod::Drain);
            add(Verb::Read, "FIFO", subject, &format!("{}.read_{what}", fifo.method));
        }
        for (at, memory) in part.memories.iter().enumerate() {
            for (verb, kind, method, name) in [
                (Verb::Read, "read of a memory", MemoryMethod::Read, "read"),
                (Verb::Run, "write of a memory", MemoryMethod::Write, "write"),
                (Verb::Run, "erase of a memory", MemoryMethod::Erase, "erase"),
            ] {
                let subject = Subject::Memory(at, method);
                if part.procedure(subject).is_some() {
                    add(verb, kind, subject, &format!("{}.{name}", memory.method));
                }
            }
        }
        all
    }
}
