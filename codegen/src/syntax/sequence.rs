//! Actions and their steps, as written.

use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::shape::Shape;
use super::values::{Conditions, Values};
use crate::diagnostic::Sink;
use crate::source::Text;

record! {
    /// A method made of steps.
    pub struct Action {
        /// What it takes, by name. Or the name of a sample, whose struct it then takes.
        pub arguments: Option<Arguments>,
        /// What it does, in order.
        pub steps: Vec<Spanned<Step>>,
        /// Steps that go at the end, also after an error.
        pub after: Vec<Spanned<Step>>,
        /// Whether it is only for other steps to `run`. It then has no public method.
        pub private: bool,
        /// What it is for, in plain text.
        pub doc: String,
    }
}

#[derive(Clone, Debug)]
pub enum Arguments {
    Named(Named<ArgumentOrLike>),
    Sample(Text),
}

impl Read for Arguments {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Text(_) => Text::read(node, sink).map(Self::Sample),
            _ => Named::read(node, sink).map(Self::Named),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Shape::Name, Named::<ArgumentOrLike>::shape()])
    }
}

record! {
    /// An argument of an action.
    pub struct Argument {
        /// A field or a setting. The argument takes what that takes.
        pub like: Option<Text>,
        /// The unit of a quantity. Without it, the argument is a whole number.
        pub unit: Option<Text>,
        /// Its lowest value, or the fewest of its `bytes`.
        pub min: Option<Text>,
        /// Its highest value.
        pub max: Option<Text>,
        /// Names, which become an enum.
        pub values: Option<Values>,
        /// It is a slice of up to so many bytes.
        pub bytes: Option<Spanned<u32>>,
        /// What it means, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// An argument, which may be written as just the field that it is like.
    ArgumentOrLike(Argument), "like": Shape::Name
}

record! {
    /// One step. It has exactly one key, but for `with` and `when`.
    pub struct Step {
        /// Sets fields or settings to codes, names, arguments or formulas, with one write per
        /// register. It also gives a whole register a number, and sends an argument's bytes to a
        /// FIFO or as a command's block.
        pub write: Option<Named<Text>>,
        /// Waits for a time, such as `2 ms`, or for what a formula gives.
        pub wait: Option<Text>,
        /// Reads a register, and keeps its events for the caller.
        pub read: Option<Text>,
        /// Reads a register or runs a command now, for the formulas and conditions of later steps
        /// and for what the action returns.
        pub keep: Option<Text>,
        /// Writes a register back unchanged.
        pub rewrite: Option<Text>,
        /// Fails unless this holds, or any of a list.
        pub expect: Option<Conditions>,
        /// Reads until a condition holds.
        pub poll: Option<Poll>,
        /// Runs a command or another action.
        pub run: Option<Text>,
        /// With `run` or `keep`: the fields of the command's input, or the action's arguments.
        pub with: Named<Text>,
        /// Drives inputs of the chip `high`, `low`, `on` or `off`. The method takes those pins.
        pub drive: Option<Named<Text>>,
        /// Several steps, which one `when` then decides.
        pub steps: Option<Vec<Spanned<Step>>>,
        /// The step runs only if this holds, or any of a list.
        pub when: Option<Conditions>,
        /// Under `after`: puts a register, a field or a setting back as it was at the start.
        pub restore: Option<Text>,
        /// Reads a measurement, a sample, a setting or a field, and returns it. It is the last
        /// step.
        pub return_: Option<Text>,
    }
}

record! {
    /// A bounded wait for the chip.
    pub struct Poll {
        /// What ends it: a condition, or any of a list.
        pub until: Spanned<Conditions>,
        /// The wait between two reads.
        pub every: Text,
        /// When the waits add up to this, it fails.
        pub timeout: Text,
        /// A register or a command that `until` tests. Later steps take its last reading.
        pub keep: Option<Text>,
    }
}
