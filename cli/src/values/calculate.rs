//! Runs a lowered calculation, operation by operation, as its generated function does.

use std::collections::HashMap;

use regsmith::support::{self as rt, Real};
use regsmith_codegen::lowered::{Calculation, Fetch, Op, Output, RealFunction, ValueId};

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
            op => whole(op, &values)
                .map(Number::Whole)
                .or_else(|| real(op, &values).map(Number::Real))?,
        };
        values.insert(id, value);
    }
    calculation.outputs.iter().map(|output| result(output, &values)).collect()
}

fn result(Output { value, valid, want, .. }: &Output, values: &Values) -> Option<Number> {
    valid.is_none_or(|valid| values[&valid].whole() == Some(1)).then_some(())?;
    let (Number::Real(real), false) = (values[value], want.allowed.is_empty()) else {
        return Some(values[value]);
    };
    let whole = real.whole(i64::MIN, i64::MAX)?.into();
    is_among(whole, &want.allowed).then_some(Number::Whole(whole))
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
            return Some(
                a.try_into().map_or(Real::wide(a, *exponent), |a| Real::new(a, *exponent)),
            );
        }
        Op::RealConstant(value) => {
            return Some(Real::ratio(value.numerator(), value.denominator()));
        }
        Op::Shifted(a, by) => return Some(values[a].real()?.shifted(*by)),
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
        (RealFunction::Sqrt, [a]) => a.sqrt(),
        (RealFunction::Ln, [a]) => a.ln(),
        (RealFunction::Exp, [a]) => a.exp(),
        (RealFunction::IfNegative, [a, yes, no]) => a.if_negative(yes, no),
        (RealFunction::IfZero, [a, yes, no]) => a.if_zero(yes, no),
        _ => return None,
    })
}
