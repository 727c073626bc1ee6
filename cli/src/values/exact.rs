//! Works a formula out in fractions of any size. It shares no arithmetic with a driver, so it is a
//! check on them. π, roots and logarithms have the digits of a float.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use regsmith_codegen::formula::{Binary, FormulaId, Formulas, Leaf, Node, Rational, Sign, Unary};

/// A fraction with more bits than this is cut to a float, so that no formula takes long.
const EXACT_BITS: u64 = 4096;

/// Why a formula gives no number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gap<'a> {
    NoValue,
    /// It needs the register or the board value of this name.
    Needs(&'a str),
}

pub fn big(value: Rational) -> BigRational {
    BigRational::new(value.numerator().into(), value.denominator().into())
}

/// The same number, or its first digits if it is too long.
pub fn small(value: &BigRational) -> Option<Rational> {
    match (value.numer().to_i64(), value.denom().to_i64()) {
        (Some(top), Some(bottom)) => Rational::new(top.into(), bottom.into()),
        _ => Rational::near(value.to_f64()?),
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// In base units, as `leaf` gives them.
pub fn value<'a>(
    formulas: &Formulas,
    root: FormulaId,
    leaf: impl Fn(Leaf) -> Result<Rational, Gap<'a>>,
) -> Result<BigRational, Gap<'a>> {
    let mut values: HashMap<FormulaId, Result<BigRational, Gap<'a>>> = HashMap::new();
    for id in formulas.nodes_of(&[root]) {
        let of = |id| values[&id].as_ref().map_err(|gap| *gap);
        let value = match formulas[id] {
            Node::Number(value) => Ok(big(value)),
            Node::Pi => BigRational::from_float(std::f64::consts::PI).ok_or(Gap::NoValue),
            Node::Leaf(input) => leaf(input).map(big),
            Node::Unary(function, x) => of(x).and_then(|x| unary(function, x).ok_or(Gap::NoValue)),
            Node::Binary(operator, a, b) => {
                of(a).and_then(|a| binary(operator, a, of(b)?).ok_or(Gap::NoValue))
            }
            // A requirement is held against a value only if its register is at hand.
            Node::If(_, [check, yes, no])
                if yes == no && matches!(of(check), Err(Gap::Needs(_))) =>
            {
                of(yes).cloned()
            }
            Node::If(sign, [tested, yes, no]) => of(tested).and_then(|tested| {
                let holds =
                    if sign == Sign::Zero { tested.is_zero() } else { tested.is_negative() };
                of(if holds { yes } else { no }).cloned()
            }),
        };
        values.insert(id, value.and_then(shortened));
    }
    values.remove(&root).unwrap_or(Err(Gap::NoValue))
}

fn shortened<'a>(value: BigRational) -> Result<BigRational, Gap<'a>> {
    if bits(&value) <= EXACT_BITS {
        return Ok(value);
    }
    value.to_f64().and_then(BigRational::from_float).ok_or(Gap::NoValue)
}

fn unary(function: Unary, x: &BigRational) -> Option<BigRational> {
    match function {
        Unary::Abs => Some(x.abs()),
        Unary::Floor => Some(x.floor()),
        Unary::Ceil => Some(x.ceil()),
        Unary::Trunc => Some(x.trunc()),
        Unary::Round => Some(x.round()),
        Unary::Sqrt => BigRational::from_float(x.to_f64()?.sqrt()),
        Unary::Ln => BigRational::from_float(x.to_f64()?.ln()),
        Unary::Exp => BigRational::from_float(x.to_f64()?.exp()),
        Unary::Kelvin | Unary::Celsius | Unary::Root(_) | Unary::NonZero | Unary::NonNegative => {
            None
        }
    }
}

fn binary(operator: Binary, a: &BigRational, b: &BigRational) -> Option<BigRational> {
    match operator {
        Binary::Add => Some(a + b),
        Binary::Multiply => Some(a * b),
        Binary::Divide if b.is_zero() => None,
        Binary::Divide => Some(a / b),
        Binary::Min => Some(a.min(b).clone()),
        Binary::Max => Some(a.max(b).clone()),
        Binary::Power => power(a, b),
    }
}

fn power(base: &BigRational, exponent: &BigRational) -> Option<BigRational> {
    if base.is_zero() && exponent.is_negative() {
        return None;
    }

    if exponent.is_integer()
        && let Some(times) = exponent.to_i32()
        && u64::from(times.unsigned_abs()) * bits(base) <= EXACT_BITS
    {
        return Some(base.pow(times));
    }
    BigRational::from_float(base.to_f64()?.powf(exponent.to_f64()?))
}
