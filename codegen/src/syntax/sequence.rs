//! Actions and their steps, as written.

use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::shape::Shape;
use super::values::{Condition, Values};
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
        /// Its lowest value.
        pub min: Option<Text>,
        /// Its highest value.
        pub max: Option<Text>,
        /// Names, which become an enum.
        pub values: Option<Values>,
        /// What it means, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// An argument, which may be written as just the field that it is like.
    ArgumentOrLike(Argument), "like": Shape::Name
}

record! {
    /// One step. It has exactly one key, but for `with`.
    pub struct Step {
        /// Sets fields or settings to codes, names, arguments or formulas, with one write per
        /// register.
        pub write: Option<Named<Text>>,
        /// Waits for a time, such as `2 ms`.
        pub wait: Option<Text>,
        /// Reads a register, and keeps its events for the caller.
        pub read: Option<Text>,
        /// Reads a register or runs a command now, for the formulas of later steps and for what
        /// the action returns.
        pub keep: Option<Text>,
        /// Writes a register back unchanged.
        pub rewrite: Option<Text>,
        /// Fails unless this holds.
        pub expect: Option<Condition>,
        /// Reads until a condition holds.
        pub poll: Option<Poll>,
        /// Runs a command.
        pub run: Option<Text>,
        /// With `run` or `keep`: the fields of the command's input.
        pub with: Named<Text>,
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
        /// What ends it.
        pub until: Spanned<Condition>,
        /// The wait between two reads.
        pub every: Text,
        /// When the waits add up to this, it fails.
        pub timeout: Text,
    }
}
