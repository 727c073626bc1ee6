//! Whether a result is right to the digits that an example writes.

use regsmith_codegen::formula::{Kind, Rational};
use regsmith_codegen::model::{Claim, Printed};

use super::chip::little_endian;
use super::trial::Mismatch;
use crate::values::exact::big;
use crate::values::value::{Value, hex};

pub enum Found<'a> {
    Exact(Value<'a>),
    /// A quantity that a driver has rounded to what its type holds.
    Raw(&'a Kind, Rational),
    /// The little-endian bits of a register or a field.
    Code(Vec<u8>),
    Error(String),
}

pub fn mismatch(claim: &Claim, found: &Found<'_>) -> Option<Mismatch> {
    if agrees(&claim.value, found) {
        return None;
    }

    let shown = match found {
        Found::Exact(value) => value.to_string(),
        Found::Raw(kind, value) => kind.show(*value),
        Found::Code(bits) => hex(bits),
        Found::Error(error) => format!("an error: {error}"),
    };
    Some(Mismatch::of(claim, shown))
}

fn agrees(printed: &Printed, found: &Found<'_>) -> bool {
    match (printed, found) {
        (Printed::Flag(printed), Found::Exact(Value::Flag(found))) => printed == found,
        (Printed::Name(printed, _), Found::Exact(Value::Name(found))) => printed == found,
        (Printed::Bytes(printed), Found::Exact(Value::Bytes(found))) => printed == found,
        (Printed::Whole(printed), Found::Exact(Value::Number(found))) => printed == found,
        (Printed::Whole(printed), Found::Code(bits)) => {
            little_endian(*printed, bits.len()) == *bits
        }
        (
            Printed::Whole(printed),
            Found::Raw(_, found) | Found::Exact(Value::Quantity(_, found)),
        ) => *printed == found.rounded(),

        // A half may have been rounded either way.
        (Printed::Quantity { value, margin }, Found::Exact(Value::Quantity(_, found))) => {
            let difference = big(*value) - big(*found);
            -big(*margin) <= difference && difference <= big(*margin)
        }
        // The true value lies within half a raw unit. The bound is open, so that a figure with just
        // the type's digits must be met exactly.
        (Printed::Quantity { value, margin }, Found::Raw(kind, found)) => {
            let reach = big(*margin) + big(kind.step) / big(Rational::whole(2));
            let difference = big(*value) - big(*found);
            -&reach < difference && difference < reach
        }
        _ => false,
    }
}
