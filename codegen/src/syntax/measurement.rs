//! Board values, terms, measurements and samples, as written.

use super::heritable::Heritable;
use super::values::Condition;
use crate::source::Text;

record! {
    /// A value that the circuit decides, and that firmware gives in its `Board`.
    pub struct BoardValue {
        /// Its unit, such as `Ω`, or `1` for a fraction. Without it, the value is a whole number.
        pub unit: Option<Text>,
        /// Its lowest value.
        pub min: Option<Text>,
        /// Its highest value.
        pub max: Option<Text>,
        /// Its value where firmware gives none.
        pub default: Option<Text>,
        /// It needs a `default`. If all board values have this, a driver's constructor takes no
        /// `Board`, and `with_board` gives it one.
        pub optional: bool,
        /// What it is, in plain text.
        pub doc: String,
    }
}

record! {
    /// A formula that other formulas use by its name.
    pub struct NamedTerm {
        /// The formula.
        pub value: Text,
        /// What it is, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// A term, which may be written as just its formula.
    TermOrValue(NamedTerm), "value": Text::shape()
}

record! {
    /// A method that reads registers and works a value out.
    pub struct Measurement {
        /// A formula over fields, board values, constants, settings and terms.
        pub value: Text,
        /// What must hold, in the same reading, for it to have a value.
        pub requires: Option<Heritable<Condition>>,
        /// The unit whose type it has, where its dimension leaves a choice.
        pub unit: Option<Text>,
        /// A lower result is an error. For a whole number, this and `max` choose its type.
        pub min: Option<Text>,
        /// A higher result is an error.
        pub max: Option<Text>,
        /// What it is, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// A measurement, which may be written as just its formula.
    MeasurementOrValue(Measurement), "value": Text::shape()
}

record! {
    /// Measurements that are read at once, and returned as a struct.
    pub struct Sample {
        /// Their names. A setting or a `REGISTER.FIELD` among them gives what its getter would.
        pub measurements: Vec<Text>,
        /// What it is, in plain text.
        pub doc: String,
    }
}

short_form! {
    /// A sample, which may be written as just its measurements.
    SampleOrList(Sample), "measurements": Vec::<Text>::shape()
}
