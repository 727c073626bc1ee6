//! Settings, states, pins and the watchdog, as written.

use super::heritable::Heritable;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::sequence::Step;
use super::shape::Shape;
use super::values::{AnyOf, Condition, Conditions, Values};
use crate::diagnostic::Sink;
use crate::model::{ChargeState, Direction, FedBy, Health, Lasts, Level, Round, WriteOrder};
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
        /// What the joined code of `fields` or `pins` means. For `fields`, a formula may name the
        /// fields of `factory` registers, and terms over those.
        pub values: Option<Values>,
        /// A field whose code chooses among the `values` of joined `fields`.
        pub depends_on: Option<Text>,
        /// Whether the joined code of `fields` is two's complement.
        pub signed: bool,
        /// For `fields` in several registers, of which the chip takes the value with the last: every
        /// change writes them all, `high_first` or `low_first`.
        pub write_all: Option<WriteOrder>,
        /// For `fields` that are only read: whether it is accepted that the Rust type rounds
        /// neighbouring steps to one value.
        pub coarse: bool,
        /// Which way a request between steps goes: `down`, `nearest`, or `up` for a protective
        /// minimum.
        pub round: Option<Round>,
        /// Steps below this are read but never chosen.
        pub min: Option<Text>,
        /// Steps above this are read but never chosen.
        pub max: Option<Text>,
        /// Whether the bit is 0 when the setting is on.
        pub inverted: bool,
        /// For a switch that is a mode code: the codes that mean on. The first is written.
        pub enabled: Option<AnyOf>,
        /// The code that such a switch writes for off.
        pub disabled: Option<Text>,
        /// Whether its code stays, and so its value changes, when its selector does.
        pub follows: bool,
        /// Steps that go before each write of it.
        pub before: Vec<Spanned<Step>>,
        /// Steps that go after each write of it, also after an error.
        pub after: Vec<Spanned<Step>>,
        /// Whether this is the switch that `apply` turns off first or on last.
        pub gate: bool,
        /// For a switch: the settings that it gates. `apply` turns it off before it writes them, or
        /// on after.
        pub gates: Vec<Heritable<Text>>,
        /// `false` for a quantity that is no limit, such as a button's time, so that `apply` may
        /// write it at any point. `true` for a switch that protects while it is on.
        pub limit: Option<Heritable<bool>>,
        /// Whether `apply` writes it after all else, since it can take the bus or the supply away.
        pub last: bool,
        /// Whether a pin or a resistor sets it after a reset, whatever its field shows, until the
        /// first write.
        pub standalone: bool,
        /// A code or a name that every `Config` gives it, unless firmware names another.
        pub always: Option<Heritable<Text>>,
        /// Conditions, under any of which the chip does not do what the setting says.
        pub overridden_when: Vec<Condition>,
        /// What must hold for a change.
        pub requires: Condition,
        /// Values that may be written only under a condition.
        pub restrictions: Vec<Heritable<Restriction>>,
        /// Whether it gets no setter.
        pub read_only: bool,
        /// What it means. By default, the field's doc.
        pub doc: String,
    }
}

record! {
    /// Values of a setting that may be written only under a condition.
    pub struct Restriction {
        /// The values that it is for: names, quantities or codes, or a switch's `on` or `off`.
        pub values: Option<AnyOf>,
        /// Instead: the only values that it is not for.
        pub except: Option<AnyOf>,
        /// What must hold of the chip's fields and the board's values.
        pub requires: Condition,
    }
}

impl Setting {
    pub fn has_steps(&self) -> bool {
        !(self.before.is_empty() && self.after.is_empty())
    }
}

short_form! {
    /// A setting, which may be written as just its field.
    SettingOrField(Setting), "field": Shape::Name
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
                /// Fields or pins and what each must be, or a list of which any will do. Without
                /// it, the row always holds.
                pub when: Option<Conditions>,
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
        /// Fields and what each must be, or a list of which any will do. Without it, the row
        /// always holds.
        pub when: Option<Conditions>,
        /// The time.
        pub after: Text,
    }
}
