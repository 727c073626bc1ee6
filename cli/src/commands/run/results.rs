//! What a method has given, by name.

use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::Outcome;
use serde_json::Value as Json;

use crate::interpreter::Answer;
use crate::output::table::aligned;
use crate::values::board::Board;
use crate::values::reading::{Bits, LayoutReading, View};
use crate::values::value::Value;

#[derive(Default)]
pub struct Results<'a> {
    values: Vec<(&'a str, Value<'a>)>,
    /// For `take_events`, in the datasheet's words.
    pub events: Option<Vec<&'a str>>,
}

impl<'a> Results<'a> {
    pub fn new(board: &Board<'a>, subject: Subject, answer: &Answer<'a>) -> Self {
        let part = board.part;
        let mut results = Self::default();
        match (subject, answer) {
            (_, Answer::Events(events)) => {
                results.events = Some(events.iter().map(|event| &*event.text).collect());
            }
            (Subject::Action(at), _) => match &part.actions[at].result {
                Some(Outcome::Setting(setting)) => {
                    let value = Value::of_answer(answer, part.kind_of(setting.content));
                    results.values.push((&part.actions[at].name, value));
                }
                Some(Outcome::Measurement(at)) => results.add_measurement(board, *at, answer),
                Some(Outcome::Sample(at)) => results.add_sample(board, *at, answer),
                None => {}
            },
            (Subject::Sample(at), _) => results.add_sample(board, at, answer),
            (Subject::Command(id), Answer::Bits(bits)) => {
                if let Some(layout) = &part[id].output {
                    let bits = Bits::whole(bits.clone());
                    let output = LayoutReading::new(board, layout, &bits, View::Held, &|_| None);
                    for shown in output.fields {
                        results.values.push((&shown.field.name, shown.reading.value));
                    }
                }
            }
            (_, Answer::Bytes(bytes)) => {
                results.values.push(("bytes", Value::Bytes(bytes.clone())))
            }
            _ => {}
        }
        results
    }

    fn add_measurement(&mut self, board: &Board<'a>, at: usize, answer: &Answer<'a>) {
        let measurement = &board.part.measurements[at];
        let value = Value::of_answer(answer, Some(measurement.domain.kind()));
        self.values.push((&measurement.name, value));
    }

    fn add_sample(&mut self, board: &Board<'a>, at: usize, answer: &Answer<'a>) {
        let (sample, Answer::Record(members)) = (&board.part.samples[at], answer) else { return };
        for (at, member) in sample.members.iter().zip(members) {
            self.add_measurement(board, *at, member);
        }
        for (held, member) in sample.held.iter().zip(members.iter().skip(sample.members.len())) {
            self.values
                .push((&held.name, Value::of_answer(member, board.part.kind_of(held.content))));
        }
    }

    /// `name` is that of the method.
    pub fn text(&self, name: &str) -> String {
        let rows =
            self.values.iter().map(|(name, value)| vec![(*name).to_owned(), value.to_string()]);
        let lines = match &self.events {
            Some(events) if events.is_empty() => vec!["No event is pending.".to_owned()],
            Some(events) => events.iter().map(|event| (*event).to_owned()).collect(),
            None if self.values.is_empty() => vec![format!("`{name}` has finished.")],
            None => aligned(&Vec::from_iter(rows)),
        };
        lines.join("\n") + "\n"
    }

    pub fn json(&self) -> Json {
        self.values.iter().map(|(name, value)| (*name, value.json())).collect()
    }
}
