//! Finds the procedure or the handle that a transcript names, and calls it.

use std::rc::Rc;

use regsmith_cli::interpreter::{Answer, Arguments, Driver, Error};
use regsmith_codegen::lowered::{
    Answers, ChargerMethod, FifoMethod, Input, Lowered, MemoryMethod, Subject,
};
use regsmith_codegen::model::{
    Action, ChargeState, Content, Domain, Health, Layout, RegisterId, counts,
};
use regsmith_codegen::names::affix;

use super::words;
use crate::driver::Pair;
use crate::values::{Bytes, Parse, Show, Words};

pub struct Call<'c> {
    pub driver: &'c mut Driver<'static>,
    pub board: &'c [Pair],
    pub words: &'c mut Words<'c>,
}

type Outcome = Result<Answer<'static>, Error>;

/// The name of a driver's method, if the subject has a public one.
fn method_name(part: &Lowered, subject: Subject) -> Option<String> {
    let setter =
        |name: &str, content, input| affix("set_", name, words::suffix(part, content, input));
    Some(match subject {
        Subject::Getter(at) => part.settings[at].name.clone(),
        Subject::Setter(at, input) => {
            setter(&part.settings[at].name, part.settings[at].content, input)
        }
        Subject::PinGetter(at) => part.pin_settings[at].name.clone(),
        Subject::PinSetter(at, input) => {
            setter(&part.pin_settings[at].name, part.pin_settings[at].content(), input)
        }
        Subject::Measurement(at) => part.measurements[at].name.clone(),
        Subject::Sample(at) => part.samples[at].name.clone(),
        Subject::Apply => "apply".to_owned(),
        Subject::Verify => "verify".to_owned(),
        Subject::Maintain => part.maintain.clone(),
        Subject::Differences => part.config_names.differences.clone(),
        Subject::Refusal => part.config_names.refusal.clone(),
        Subject::ReadConfig => part.config_names.read_config.clone(),
        Subject::Table(at) => match part.tables[at].answers {
            Answers::Status { .. } => "status".to_owned(),
            Answers::States(at, _) => part.states[at].name.clone(),
            Answers::Overridden(at, _) => affix("", &part.settings[at].name, "_overridden"),
        },
        Subject::TakeEvents => part.events.as_ref()?.method.clone(),
        Subject::PeekEvents => part.events.as_ref()?.peek_method.clone(),
        Subject::Action(at) => part.actions[at].name.clone(),
        Subject::ReadBurst(at) => part.bursts[at].method.clone(),
        Subject::WriteBurst(at) => part.bursts[at].write_method.clone()?,
        Subject::Command(id) => part[id].method.clone(),
        Subject::Memory(at, MemoryMethod::Read) => format!("{}.read", part.memories[at].method),
        Subject::Memory(at, MemoryMethod::Write) => format!("{}.write", part.memories[at].method),
        Subject::Memory(at, MemoryMethod::Erase) => format!("{}.erase", part.memories[at].method),
        Subject::Fifo(id, FifoMethod::Available) => format!("{}.available", part[id].method),
        Subject::Fifo(id, FifoMethod::Drain) => match part[id].record() {
            Some(_) => format!("{}.read_records", part[id].method),
            None => format!("{}.read_available", part[id].method),
        },
        _ => return None,
    })
}

fn find(part: &Lowered, name: &str) -> Option<Subject> {
    let mut subjects = part.procedures.iter().map(|procedure| procedure.subject);
    subjects.find(|subject| method_name(part, *subject).is_some_and(|own| own == name))
}

impl Call<'_> {
    /// Its result in words. `None` if its arguments cannot be built.
    pub fn by_name(&mut self, name: &str) -> Option<String> {
        let part = self.driver.board.part;
        let outcome = if let Some(subject) = find(part, name) {
            self.procedure(subject)?
        } else if let Some((owner, verb)) = name.split_once('.') {
            self.of_owner(owner, verb)?
        } else if part.frame_status.as_ref().is_some_and(|status| status.method == name) {
            Ok(self
                .driver
                .bus
                .frame_status()
                .map_or(Answer::Nothing, |status| Answer::Bits(vec![status])))
        } else {
            return Some("no such method".to_owned());
        };
        if let (Some(Subject::ReadConfig), Ok(Answer::Record(answers))) =
            (find(part, name), &outcome)
        {
            return Some(words::show_config(part, answers));
        }
        Some(outcome.map_or_else(|error| error.show(), |answer| words::show(part, &answer)))
    }

    fn of_owner(&mut self, owner: &str, verb: &str) -> Option<Outcome> {
        let part = self.driver.board.part;
        if ["read", "write", "modify"].contains(&verb) {
            if let Some(id) = part.register_ids().find(|id| part[*id].method == owner) {
                return self.register(id, verb);
            }
            if let Some(at) = part.fifos.iter().position(|fifo| fifo.method == owner) {
                return self.fifo(at, verb);
            }
        }

        match owner {
            "charger" => self.charger(verb),
            "batteries" => {
                let is_current = verb == "charging_current";
                let method = if is_current {
                    ChargerMethod::BatteryCurrent
                } else {
                    ChargerMethod::BatteryVoltage
                };
                let values = vec![i128::from(u16::parse(self.words)?) * 1_000];
                let outcome = self
                    .run(Subject::Charger(method), Arguments { values, ..Arguments::default() });
                Some(outcome.map(|answer| match answer {
                    Answer::Number(micro) => Answer::Number(micro / 1_000),
                    other => other,
                }))
            }
            _ => {
                let mut subjects = part.procedures.iter().map(|procedure| procedure.subject);
                let awake = subjects.find(|subject| matches!(subject, Subject::Awake(_)))?;
                Some(self.run(awake, Arguments { work: find(part, verb), ..Arguments::default() }))
            }
        }
    }

    fn charger(&mut self, verb: &str) -> Option<Outcome> {
        let part = self.driver.board.part;
        let charger = part.charger.as_ref()?;
        let shared = Subject::Charger;
        let subject = match verb {
            "charge_voltage" => shared(ChargerMethod::Number(charger.voltage)),
            "charge_current" => shared(ChargerMethod::Number(charger.current)),
            "cell_limits" => shared(ChargerMethod::CellLimits),
            "lower_precharge_and_trickle" => shared(ChargerMethod::LowerEarlyCurrents),
            "charging_enabled" => Subject::Getter(charger.gate),
            "set_charging_enabled" => Subject::Setter(charger.gate, Input::Flag),
            "feed_watchdog" => Subject::FeedWatchdog,
            "maintain" => Subject::Maintain,
            "close_gates" => Subject::CloseGates,
            "take_events" if part.events.is_none() => return Some(Ok(Answer::Events(Vec::new()))),
            "take_events" => Subject::TakeEvents,
            "status" if part.status.is_none() => {
                return Some(Ok(Answer::Status(ChargeState::Unknown, Health::Unknown)));
            }
            _ => find(part, verb)?,
        };
        // The trait's own method does nothing.
        if part.procedure(subject).is_none() {
            return Some(Ok(Answer::Done));
        }
        self.procedure(subject)
    }

    fn procedure(&mut self, subject: Subject) -> Option<Outcome> {
        let part = self.driver.board.part;
        let mut arguments = Arguments::default();
        match subject {
            Subject::Getter(at) => arguments.indices = self.indices(&part.settings[at].counts)?,
            Subject::Setter(at, input) => {
                arguments.indices = self.indices(&part.settings[at].counts)?;
                arguments.values = self.value(part.settings[at].content, input)?;
            }
            Subject::PinSetter(at, input) => {
                arguments.values = self.value(part.pin_settings[at].content(), input)?
            }
            Subject::Charger(ChargerMethod::LowerEarlyCurrents) => {
                arguments.values = vec![i64::parse(self.words)?.into()]
            }
            Subject::Measurement(at) => {
                arguments.indices = self.indices(&part.measurements[at].counts)?
            }
            Subject::Sample(at) => arguments.indices = self.indices(&part.samples[at].counts)?,
            Subject::Apply
            | Subject::Verify
            | Subject::Maintain
            | Subject::Differences
            | Subject::Refusal
            | Subject::CloseGates => {
                arguments.config =
                    Some(Rc::new(words::config(part, self.board, self.words.collect())?));
            }
            Subject::Action(at) => {
                arguments.indices = self.indices(&part.actions[at].counts)?;
                self.action_values(&part.actions[at], &mut arguments)?;
            }
            Subject::Memory(_, method) => {
                arguments.values = vec![u32::parse(self.words)?.into()];
                if method == MemoryMethod::Write {
                    arguments.bits.push(Bytes::parse(self.words)?.0);
                } else {
                    arguments.values.push(u32::parse(self.words)?.into());
                }
            }
            Subject::Fifo(id, method) => {
                arguments.indices = self.indices(&counts(&part[id].repeats))?;
                if method == FifoMethod::Drain {
                    arguments.values = vec![u32::parse(self.words)?.into()];
                }
            }
            Subject::WriteBurst(at) => {
                for id in &part.bursts[at].registers {
                    for _ in 0..part[*id].elements() {
                        arguments.bits.push(self.bits(&part[*id].layout)?);
                    }
                }
            }
            Subject::Command(id) => {
                arguments.indices = self.indices(&counts(&part[id].repeats))?;
                if let Some(layout) = &part[id].input {
                    arguments.bits.push(self.bits(layout)?);
                } else if part[id].input_block.is_some() {
                    arguments.bits.push(Bytes::parse(self.words)?.0);
                }
            }
            _ => {}
        }
        Some(self.run(subject, arguments))
    }

    fn run(&mut self, subject: Subject, arguments: Arguments<'static>) -> Outcome {
        self.driver.call(subject, arguments, &mut ())
    }

    /// A sample has a word for each of its members. Otherwise each argument that is used has one.
    fn action_values(&mut self, action: &Action, arguments: &mut Arguments<'_>) -> Option<()> {
        let part = self.driver.board.part;
        let mut given = Vec::new();
        if let Some(sample) = action.takes {
            for name in part.names_in(&part.samples[sample]) {
                given.push((name, self.words.next()?));
            }
        } else {
            for (argument, is_used) in action.arguments.iter().zip(part.uses_arguments(action)) {
                if is_used {
                    given.push((argument.ident.as_str(), self.words.next()?));
                }
            }
        }

        for (at, argument) in action.arguments.iter().enumerate() {
            arguments.values.push(match given.iter().find(|(name, _)| **name == argument.ident) {
                Some((_, word)) if matches!(argument.domain, Domain::Bytes { .. }) => {
                    arguments.bytes.insert(at, Bytes::parse(&mut [word.clone()].into_iter())?.0);
                    0
                }
                Some((_, word)) => words::of_domain(part, &argument.domain, word)?,
                None => 0,
            });
        }
        Some(())
    }

    fn register(&mut self, id: RegisterId, verb: &str) -> Option<Outcome> {
        let register = &self.driver.board.part[id];
        let indices = self.indices(&counts(&register.repeats))?;
        if verb == "read" {
            return Some(self.driver.read(id, &indices).map(Answer::Bits));
        }

        let mut bits = self.bits(&register.layout)?;
        Some(if verb == "write" {
            self.driver.write(id, &indices, &bits).map(|()| Answer::Done)
        } else {
            let result = self.driver.modify(id, &indices, |read| read.swap_with_slice(&mut bits));
            result.map(|()| Answer::Bits(bits))
        })
    }

    fn fifo(&mut self, at: usize, verb: &str) -> Option<Outcome> {
        let fifo = &self.driver.board.part.fifos[at];
        let indices = self.indices(&counts(&fifo.repeats))?;
        Some(if verb == "read" {
            let mut bytes = vec![0; usize::parse(self.words)?];
            self.driver.read_fifo(fifo, &indices, &mut bytes).map(|()| Answer::Bytes(bytes))
        } else {
            self.driver
                .write_fifo(fifo, &indices, &Bytes::parse(self.words)?.0)
                .map(|()| Answer::Done)
        })
    }

    fn indices(&mut self, counts: &[u32]) -> Option<Vec<usize>> {
        counts.iter().map(|_| usize::parse(self.words)).collect()
    }

    fn value(&mut self, content: Content, input: Input) -> Option<Vec<i128>> {
        Some(vec![words::of_input(self.driver.board.part, content, input, &self.words.next()?)?])
    }

    fn bits(&mut self, layout: &Layout) -> Option<Vec<u8>> {
        words::bits(layout, &self.words.next()?)
    }
}
