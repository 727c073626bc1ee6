//! Runs a lowered calculation, operation by operation, as its generated function does.

use std::collections::HashMap;

use regsmith::support::{self as rt, Real};

use crate::lowered::{Calculation, Fetch, Op, Output, RealFunction, ValueId};

/// The result of an operation. A truth is 0 or 1.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Whole(i128),
    Real(Real),
}

impl Number {
    pub fn whole(self) -> Option<i128> {
        if let Self::Whole(whole) = self { Some(whole) } else { None }
    }

    fn narrow(self) -> Option<i32> {
        self.whole()?.try_into().ok()
    }

    fn real(self) -> Option<Real> {
        if let Self::Real(real) = self { Some(real) } else { None }
    }
}

type Values = HashMap<ValueId, Number>;

/// Each result, unless one has no value or `fetch` lacks an input.
pub fn run(
    calculation: &Calculation,
    fetch: impl Fn(&Fetch) -> Option<Number>,
) -> Option<Vec<Number>> {
    let mut values = Values::new();
    for id in calculation.needed() {
        let value = match &calculation[id].0 {
            Op::Fetch(input) => fetch(input)?,
            Op::Select([test, yes, no]) => {
                values[if values[test].whole()? == 1 { yes } else { no }]
            }
            op => match whole(op, &values) {
                Some(whole) => Number::Whole(whole),
                None => Number::Real(real(op, &values)?),
            },
        };
        values.insert(id, value);
    }
    calculation.outputs.iter().map(|output| result(output, &values)).collect()
}

fn result(Output { value, valid, want, .. }: &Output, values: &Values) -> Option<Number> {
    if let Some(valid) = valid
        && values[valid].whole() != Some(1)
    {
        return None;
    }

    match values[value] {
        Number::Real(real) if !want.allowed.is_empty() => {
            let whole = real.whole()?.into();
            if is_among(whole, &want.allowed) { Some(Number::Whole(whole)) } else { None }
        }
        number => Some(number),
    }
}

fn is_among(value: i128, ranges: &[(i128, i128)]) -> bool {
    ranges.iter().any(|(first, last)| (*first..=*last).contains(&value))
}

fn whole(op: &Op, values: &Values) -> Option<i128> {
    let of = |id: &ValueId| values[id].whole();
    Some(match op {
        Op::Constant(value) => *value,
        Op::Add([a, b]) => of(a)? + of(b)?,
        Op::Subtract([a, b]) => of(a)? - of(b)?,
        Op::Multiply([a, b]) => of(a)? * of(b)?,
        Op::Floor([a, b]) => rt::wide_floor(of(a)?, of(b)?),
        Op::ShiftRight(a, by) => of(a)? >> by,
        Op::PowerOfTwo(a) => 1 << of(a)?,
        Op::Mask(a, bits) => of(a)? & ((1 << bits) - 1),
        Op::BitLength(a) => (i128::BITS - of(a)?.leading_zeros()).into(),
        Op::Table(key, arms) => {
            let key = of(key)?;
            arms.iter().find(|(codes, _)| is_among(key, &[*codes])).or(arms.last())?.1
        }
        Op::Less([a, b]) => (of(a)? < of(b)?).into(),
        Op::Equal([a, b]) => (of(a)? == of(b)?).into(),
        Op::Among(a, ranges) => is_among(of(a)?, ranges).into(),
        Op::And([a, b]) => of(a)? & of(b)?,
        Op::Truth(is_so) => (*is_so).into(),
        _ => return None,
    })
}

fn real(op: &Op, values: &Values) -> Option<Real> {
    let (function, operands) = match op {
        Op::RealOf(a, exponent) => {
            let a = values[a].whole()?;
            return Some(match i64::try_from(a) {
                Ok(a) => Real::new(a, *exponent),
                Err(_) => Real::wide(a, *exponent),
            });
        }
        Op::Float([mantissa, exponent]) => {
            return Some(Real::new(values[mantissa].narrow()?.into(), values[exponent].narrow()?));
        }
        Op::RealConstant(value) => {
            return Some(Real::ratio(value.numerator(), value.denominator()));
        }
        Op::PlusWhole([a, whole], twos) => {
            return Some(values[a].real()?.plus_whole(values[whole].narrow()?, *twos));
        }
        Op::TimesWhole([a, whole], twos) => {
            return Some(values[a].real()?.times_whole(values[whole].narrow()?, *twos));
        }
        Op::Power([base, times]) => {
            return Some(values[base].real()?.power(values[times].whole()?.try_into().ok()?));
        }
        Op::Call(function, operands) => (function, operands),
        _ => return Some(Real::NO_VALUE),
    };

    let operands: Vec<Real> = operands.iter().map(|id| values[id].real()).collect::<Option<_>>()?;
    Some(match (function, &operands[..]) {
        (RealFunction::Plus, [a, b]) => a.plus(b),
        (RealFunction::Minus, [a, b]) => a.minus(b),
        (RealFunction::Times, [a, b]) => a.times(b),
        (RealFunction::Over, [a, b]) => a.over(b),
        (RealFunction::Min, [a, b]) => a.min(b),
        (RealFunction::Max, [a, b]) => a.max(b),
        (RealFunction::Negated, [a]) => a.negated(),
        (RealFunction::Abs, [a]) => a.abs(),
        (RealFunction::Floor, [a]) => a.floor(),
        (RealFunction::SettledFloor, [a]) => a.settled_floor(),
        (RealFunction::SettledZero, [a, size]) => a.settled_zero(size),
        (RealFunction::Sqrt, [a]) => a.sqrt(),
        (RealFunction::Ln, [a]) => a.ln(),
        (RealFunction::Log2, [a]) => a.log2(),
        (RealFunction::Exp, [a]) => a.exp(),
        (RealFunction::IfNegative, [a, yes, no]) => a.if_negative(yes, no),
        (RealFunction::IfZero, [a, yes, no]) => a.if_zero(yes, no),
        _ => return None,
    })
}
