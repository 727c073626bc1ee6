//! What a simulated chip does by itself, as written.

use super::heritable::Heritable;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::shape::Shape;
use super::values::{AnyOf, Condition};
use crate::diagnostic::{Diagnostic, Sink};
use crate::model::{self, EdgeKind};
use crate::source::Text;

record! {
    /// What the chip does by itself, for the simulator.
    pub struct Simulation {
        /// Fields, as REGISTER.FIELD, whose reset values come from a pin or a resistor.
        pub straps: Vec<Heritable<Text>>,
        /// The codes that a conversion gives until a test says otherwise, by REGISTER.FIELD.
        pub senses: Named<Heritable<Text>>,
        /// The fields that follow what is in each FIFO, by its name.
        pub fifos: Named<Heritable<FifoCounters>>,
        /// What it does, by title. The rules of one event act in this order.
        pub rules: Named<Heritable<Rule>>,
        /// The levels of its output pins, by pin.
        pub outputs: Named<Heritable<Output>>,
    }
}

record! {
    /// What the level of an output pin follows.
    pub struct Output {
        /// Conditions, under any of which the pin is at its `active` level.
        pub active_when: Vec<Condition>,
        /// Conditions, under any of which its two levels change places.
        pub inverted_when: Vec<Condition>,
        /// The datasheet's section.
        pub section: String,
    }
}

record! {
    /// The fields that follow what is in a FIFO. Each is REGISTER.FIELD, or a list of those with the
    /// most significant first.
    pub struct FifoCounters {
        /// How many bytes wait.
        pub bytes: Option<AnyOf>,
        /// How many records wait.
        pub records: Option<AnyOf>,
        /// 1 while nothing waits.
        pub empty: Option<AnyOf>,
        /// It advances with each record that arrives.
        pub write_pointer: Option<AnyOf>,
        /// It advances with each record that is read.
        pub read_pointer: Option<AnyOf>,
        /// How many records have found no room since the last was read.
        pub lost: Option<AnyOf>,
    }
}

record! {
    /// One thing that the chip does by itself.
    pub struct Rule {
        /// The events that set it off. Without any, it acts for as long as `when` holds.
        pub upon: Option<Events>,
        /// Fields or input pins, and what each must be just after the event.
        pub when: Condition,
        /// How long it takes: a time, or a formula over fields. Without `upon`, it repeats.
        pub after: Option<Text>,
        /// With `upon` and `after`: it acts again after each such time, until one of these events.
        pub repeats_until: Option<Events>,
        /// Fields and memories that the event leaves as they were.
        pub keeps: Vec<Text>,
        /// Registers that take what the chip senses.
        pub converts: Vec<Text>,
        /// Fields of registers or of commands' outputs, and the code, name or quantity that each gets.
        pub sets: Named<Text>,
        /// Output pins, and for how long each goes to its other level.
        pub pulses: Named<Text>,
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
    Edge { kind: EdgeKind, signal: Text, unless: Option<Text> },
}

record! {
    /// A transfer or an edge that sets a rule off. It has exactly one key, beside `unless`.
    pub struct KeyedEvent {
        /// Any write of this register or memory, also one that changes nothing.
        pub write: Option<Text>,
        /// A read of this register.
        pub read: Option<Text>,
        /// This command.
        pub run: Option<Text>,
        /// This input pin goes high, or this field, or any field of this register, leaves 0.
        pub rise: Option<Text>,
        /// Likewise, it goes low or to 0.
        pub fall: Option<Text>,
        /// Likewise, it takes any other level or code.
        pub change: Option<Text>,
        /// For an edge: the field that masks it while it is not 0, or a register with a mask on the
        /// same bits as each field.
        pub unless: Option<Text>,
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
                return Some(Self::Plain(plain.clone()));
            }
            let problem = Diagnostic::new(format!("`{text}` is not an event"), text.span)
                .suggest(&text.text, PLAIN.map(|(word, _)| word));
            return sink.reject(problem);
        }

        let KeyedEvent { write, read, run, rise, fall, change, unless } =
            KeyedEvent::read(node, sink)?;
        let edge = |kind, signal| Self::Edge { kind, signal, unless: unless.clone() };
        let mut events = Vec::new();
        events.extend(write.map(Self::Write));
        events.extend(read.map(Self::Read));
        events.extend(run.map(Self::Run));
        events.extend(rise.map(|signal| edge(EdgeKind::Rise, signal)));
        events.extend(fall.map(|signal| edge(EdgeKind::Fall, signal)));
        events.extend(change.map(|signal| edge(EdgeKind::Change, signal)));

        let Ok([event]) = <[Self; 1]>::try_from(events) else {
            let title = "an event has one of `write`, `read`, `run`, `rise`, `fall` and `change`";
            let help = "list several as `[write: A, read: B]`";
            return sink.reject(Diagnostic::new(title, node.span()).help(help));
        };
        if let Some(unless) = unless
            && !matches!(event, Self::Edge { .. })
        {
            let title = "`unless` masks only a `rise`, a `fall` or a `change`";
            let help = "test the field under the rule's `when`";
            sink.report(Diagnostic::new(title, unless.span).help(help));
        }
        Some(event)
    }

    fn shape() -> Shape {
        let words = PLAIN.map(|(word, _)| word).into();
        Shape::AnyOf(vec![Shape::Keywords(words), KeyedEvent::shape()])
    }
}
