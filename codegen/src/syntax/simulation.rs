//! What a simulated chip does by itself, as written.

use super::heritable::Heritable;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::shape::Shape;
use super::values::Condition;
use crate::diagnostic::{Diagnostic, Sink};
use crate::model;
use crate::source::Text;

record! {
    /// What the chip does by itself, for the simulator.
    pub struct Simulation {
        /// Fields, as REGISTER.FIELD, whose reset values come from a pin or a resistor.
        pub straps: Vec<Heritable<Text>>,
        /// The codes that a conversion gives until a test says otherwise, by REGISTER.FIELD.
        pub senses: Named<Heritable<Text>>,
        /// What it does, by title. The rules of one event act in this order.
        pub rules: Named<Heritable<Rule>>,
    }
}

record! {
    /// One thing that the chip does by itself.
    pub struct Rule {
        /// The events that set it off. Without any, it acts for as long as `when` holds.
        pub upon: Option<Events>,
        /// Fields and what each must be, just after the event.
        pub when: Condition,
        /// How long it takes: a time, or a formula over fields. Without `upon`, it repeats.
        pub after: Option<Text>,
        /// Fields that the event leaves as they were.
        pub keeps: Vec<Text>,
        /// Registers that take what the chip senses.
        pub converts: Vec<Text>,
        /// Fields, and the code, name or quantity that each gets.
        pub sets: Named<Text>,
        /// The datasheet's section.
        pub section: String,
    }
}

/// One event, or a list of them.
#[derive(Clone, Debug)]
pub struct Events(pub Vec<Spanned<Event>>);

impl Read for Events {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::List(..) => Vec::read(node, sink).map(Self),
            _ => Some(Self(vec![Spanned::read(node, sink)?])),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Event::shape(), Vec::<Event>::shape()])
    }
}

#[derive(Clone, Debug)]
pub enum Event {
    Plain(model::Stimulus),
    Write(Text),
    Read(Text),
    Run(Text),
}

record! {
    /// A transfer that sets a rule off. It has exactly one key.
    pub struct TransferEvent {
        /// Any write of this register, also one that changes nothing.
        pub write: Option<Text>,
        /// A read of this register.
        pub read: Option<Text>,
        /// This command.
        pub run: Option<Text>,
    }
}

const PLAIN: [(&str, model::Stimulus); 5] = [
    ("power_on", model::Stimulus::PowerOn),
    ("reset", model::Stimulus::Reset),
    ("watchdog", model::Stimulus::Watchdog),
    ("conversion", model::Stimulus::Conversion),
    ("write", model::Stimulus::AnyWrite),
];

impl Read for Event {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        if let Node::Text(text) = node {
            if let Some((_, plain)) = PLAIN.iter().find(|(word, _)| *word == text.text) {
                return Some(Self::Plain(*plain));
            }
            let problem = Diagnostic::new(format!("`{text}` is not an event"), text.span)
                .suggest(&text.text, PLAIN.map(|(word, _)| word));
            return sink.reject(problem);
        }

        let TransferEvent { write, read, run } = TransferEvent::read(node, sink)?;
        match (write, read, run) {
            (Some(register), None, None) => Some(Self::Write(register)),
            (None, Some(register), None) => Some(Self::Read(register)),
            (None, None, Some(command)) => Some(Self::Run(command)),
            _ => sink.reject(
                Diagnostic::new("an event has one of `write`, `read` and `run`", node.span())
                    .help("list several as `[write: A, read: B]`"),
            ),
        }
    }

    fn shape() -> Shape {
        let words = PLAIN.map(|(word, _)| word).into();
        Shape::AnyOf(vec![Shape::Keywords(words), TransferEvent::shape()])
    }
}
