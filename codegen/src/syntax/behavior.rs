//! Settings, actions, states, pins and the watchdog, as written.

use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::shape::Shape;
use super::values::{Condition, Values};
use crate::diagnostic::Sink;
use crate::model::{ChargeState, Direction, FedBy, Health, Lasts, Level, Round};
use crate::source::Text;

record! {
    /// A value under the name that firmware thinks in.
    pub struct Setting {
        /// The field, as REGISTER.FIELD.
        pub field: Option<Text>,
        /// Several fields, joined most significant first.
        pub fields: Vec<Text>,
        /// Input pins, whose levels are joined most significant first.
        pub pins: Vec<Text>,
        /// What the joined code of `fields` or `pins` means.
        pub values: Option<Values>,
        /// A field whose code chooses among the `values` of joined `fields`.
        pub depends_on: Option<Text>,
        /// Whether the joined code of `fields` is two's complement.
        pub signed: bool,
        /// Which way a request between steps goes: `down`, or `up` for a protective minimum.
        pub round: Option<Round>,
        /// Steps below this are read but never chosen.
        pub min: Option<Text>,
        /// Steps above this are read but never chosen.
        pub max: Option<Text>,
        /// Whether the bit is 0 when the setting is on.
        pub inverted: bool,
        /// Whether this is the switch that `apply` turns off first or on last.
        pub gate: bool,
        /// `false` for a quantity that is no limit, such as a button's time, so that `apply` may
        /// write it at any point.
        pub limit: Option<bool>,
        /// Whether `apply` writes it after all else, since it can take the bus or the supply away.
        pub last: bool,
        /// Whether a pin or a resistor sets it after a reset, whatever its field shows, until the
        /// first write.
        pub standalone: bool,
        /// Conditions, under any of which the chip does not do what the setting says.
        pub overridden_when: Vec<Condition>,
        /// What must hold for a change.
        pub requires: Condition,
        /// Whether it gets no setter.
        pub read_only: bool,
        /// What it means. By default, the field's doc.
        pub doc: String,
    }
}

/// A setting, which may be written as just its field.
#[derive(Clone, Debug)]
pub struct SettingOrField(pub Setting);

impl Read for SettingOrField {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        read_short(node, "field", sink).map(Self)
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Shape::Name, Setting::shape()])
    }
}

/// Reads a record that may be written as the value of its one main `key`.
pub(super) fn read_short<T: Read>(node: &Node, key: &str, sink: &mut Sink) -> Option<T> {
    let Node::Text(Text { span, .. }) = node else { return T::read(node, sink) };
    Text::read(node, sink)?;
    T::read(
        &Node::Map(*span, vec![(Text { text: key.to_owned(), span: *span }, node.clone())]),
        sink,
    )
}

record! {
    /// A method made of steps.
    pub struct Action {
        /// What it does, in order.
        pub steps: Vec<Spanned<Step>>,
        /// What it is for, in plain text.
        pub doc: String,
    }
}

record! {
    /// One step of an action. It has exactly one key.
    pub struct Step {
        /// Sets fields to codes or names, with one write per register.
        pub write: Option<Named<Text>>,
        /// Waits for a time, such as `2 ms`.
        pub wait: Option<Text>,
        /// Reads a register, and keeps its events for the caller.
        pub read: Option<Text>,
        /// Writes a register back unchanged.
        pub rewrite: Option<Text>,
        /// Fails unless this holds.
        pub expect: Option<Condition>,
        /// Reads a field or a setting and returns it. It is the last step.
        pub return_: Option<Text>,
    }
}

record! {
    /// The tables behind `status()`. In each, the first row that holds gives the answer.
    pub struct Status {
        /// What the charger is doing.
        pub state: Vec<StateRow>,
        /// What is wrong, the most serious first.
        pub health: Vec<HealthRow>,
    }
}

/// How long what a flag reports lasts.
#[derive(Clone, Debug)]
pub enum Flag {
    Kind(Lasts),
    Until(Until),
}

record! {
    /// A state that a flag announces once.
    pub struct Until {
        /// Conditions, any of which ends the state. Each tests one byte of one register.
        pub until: Vec<Spanned<Condition>>,
    }
}

impl Read for Flag {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Map(..) => Until::read(node, sink).map(Self::Until),
            _ => Lasts::read(node, sink).map(Self::Kind),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Lasts::shape(), Until::shape()])
    }
}

record! {
    /// A state table.
    pub struct States {
        /// The first row that holds gives the answer.
        pub rows: Vec<NamedRow>,
        /// What the table tells, in plain text.
        pub doc: String,
    }
}

macro_rules! rows {
    ($($name:ident: $answer:ty),*) => {$(
        record! {
            /// A row of a state table.
            pub struct $name {
                /// Fields or pins and what each must be. Without it, the row always holds.
                pub when: Condition,
                /// The answer.
                pub is: Spanned<$answer>,
                /// What the row means, in plain text.
                pub doc: String,
            }
        }
    )*};
}

rows!(StateRow: ChargeState, HealthRow: Health, NamedRow: Text);

record! {
    /// A pin of the chip.
    pub struct Pin {
        /// As the chip sees it; `analog` for a pin that takes a component.
        pub direction: Direction,
        /// The level that means on. `high` by default.
        pub active: Option<Level>,
        /// Whether the output needs a pull-up.
        pub open_drain: bool,
        /// For an input that the bus may need before it answers.
        pub wakes_bus: Option<Spanned<Wake>>,
        /// What it does, in plain text.
        pub doc: String,
    }
}

record! {
    /// How a pin wakes the bus.
    pub struct Wake {
        /// The level at which the bus answers.
        pub level: Level,
        /// The time from that level to the first transfer.
        pub after: Text,
    }
}

record! {
    /// The timer that resets the settings when the host falls silent.
    pub struct Watchdog {
        /// The first row that holds sets the time. If none does, the watchdog is off.
        pub timeouts: Vec<Timeout>,
        /// What starts and restarts it: any `transfer`, the default, or a `write`.
        pub fed_by: Option<FedBy>,
        /// If given, only a write that meets this restarts it, and `fed_by` merely starts it.
        pub fed_when: Condition,
        /// Registers and fields that survive its expiry.
        pub keeps: Vec<Text>,
        /// Fields that its expiry sets.
        pub raises: Named<Text>,
        /// How it behaves, in plain text.
        pub doc: String,
    }
}

record! {
    /// A watchdog time, and when it applies.
    pub struct Timeout {
        /// Fields and what each must be. Without it, the row always holds.
        pub when: Condition,
        /// The time.
        pub after: Text,
    }
}
