//! Board equations, as written.

use super::read::Named;
use crate::model::Round;
use crate::source::Text;

record! {
    /// A figure from the electrical tables.
    pub struct Constant {
        /// Its lowest value. By default, the typical one.
        pub min: Option<Text>,
        /// Its typical value.
        pub typ: Text,
        /// Its highest value. By default, the typical one.
        pub max: Option<Text>,
        /// What it is, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// A constant, which may be written as just its typical value.
    ConstantOrValue(Constant), "typ": Text::shape()
}

record! {
    /// Relations between board components and behaviour.
    pub struct Equation {
        /// What can be given or solved for.
        pub variables: Named<Variable>,
        /// Formulas of the form `left = right`, over the variables and the constants.
        pub relations: Vec<Text>,
        /// What it is for, in plain text.
        pub doc: String,
        /// The datasheet's section.
        pub section: String,
    }
}

record! {
    /// A variable of an equation.
    pub struct Variable {
        /// Its unit, such as `A` or `Ω`, or `1` for a plain number.
        pub unit: Text,
        /// For a plain number: whether it is a whole one, such as a register's code.
        pub whole: bool,
        /// Whether it is a resistor, capacitor or inductor that is bought in standard values.
        pub component: bool,
        /// For a component: `up` or `down` to take the next standard value that way, in place of
        /// the nearest.
        pub round: Option<Round>,
        /// Whether it is what the components are chosen to give.
        pub target: bool,
        /// The low end of the datasheet's range.
        pub min: Option<Text>,
        /// The high end of the datasheet's range.
        pub max: Option<Text>,
        /// The only values that it can have.
        pub values: Vec<Text>,
        /// Its value when it is neither given nor the one left to solve for.
        pub default: Option<Text>,
        /// What it is, in plain text.
        pub doc: String,
    }
}
