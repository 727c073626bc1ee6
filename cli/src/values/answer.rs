//! What a driver's method has given, as values to show.

use regsmith_codegen::formula::{Kind, Rational};

use super::value::Value;
use crate::interpreter::Answer;

impl<'a> Value<'a> {
    /// `kind` is that of any quantity.
    pub fn of_answer(answer: &Answer<'a>, kind: Option<&'a Kind>) -> Self {
        match (answer, kind) {
            (Answer::Number(raw), Some(kind)) => match Rational::whole(*raw).times(kind.step) {
                Some(value) => Self::Quantity(kind, value),
                None => Self::None,
            },
            (Answer::Number(number), None) => Self::Number(*number),
            (Answer::Flag(flag), _) => Self::Flag(*flag),
            (Answer::Name(variant), _) => Self::Name(&variant.name),
            (Answer::Bytes(bytes), _) => Self::Bytes(bytes.clone()),
            _ => Self::None,
        }
    }
}
