//! Takes the steps and offsets out of formulas.

use num_traits::ToPrimitive;
use regsmith_codegen::formula::{FormulaId, Kind, Leaf, Rational};
use regsmith_codegen::model::{Content, FieldId, Mapping, Measurement, Origin, Part, max_code};

use crate::values::exact::{self, Gap};

/// `offset + step * code`.
#[derive(Clone, Copy, PartialEq)]
pub struct Linear {
    pub offset: f64,
    pub step: f64,
}

impl Linear {
    pub const CODE: Self = Self { offset: 0.0, step: 1.0 };
}

/// What a plain number from the chip adds to a measurement.
pub struct Term {
    /// The most significant first.
    pub pieces: Vec<FieldId>,
    /// Whether the measurement rises evenly with it, on every board.
    pub is_linear: bool,
    /// If it does so by a step that is known.
    pub scale: Option<(Kind, Linear)>,
    /// Whether the measurement reads nothing else.
    pub is_alone: bool,
}

/// The kind that a datasheet would state a mapping's values in, and the line that turns its entries
/// into those.
pub fn of_mapping(mapping: &Mapping, part: &Part) -> Option<(Kind, Linear)> {
    let Some(scaling) = &mapping.scaling else {
        let kind = mapping.kind.clone().unwrap_or(Kind::COUNT);
        return Some((kind, Linear::CODE));
    };
    if scaling.needs_factory {
        return None;
    }

    let kind = kind_at_chip(&scaling.kind, scaling.formula, part)?;
    let value = |formula| value(formula, part, |_| 0);
    let factor = kind.factor.to_f64();
    Some((
        kind,
        Linear { offset: value(scaling.offset)? / factor, step: value(scaling.gain)? / factor },
    ))
}

pub fn of_measurement(measurement: &Measurement, part: &Part) -> Vec<Term> {
    let formula = measurement.formula;
    let mut operands = Vec::new();
    for leaf in part.formulas.leaves(&[formula]) {
        if let Leaf::Operand(index) = leaf {
            operands.push(index);
        }
    }

    let mut terms = Vec::new();
    for index in &operands {
        let operand = &part.operands[*index];
        let mut pieces = Vec::new();
        for piece in &operand.pieces {
            if let Origin::Register(register) = piece.origin {
                pieces.push(FieldId { register, index: piece.index });
            }
        }
        let Content::Number { signed } = operand.content else { continue };
        let width: u32 = pieces.iter().map(|id| part[*id].width).sum();
        if pieces.len() != operand.pieces.len() || !(2..=32).contains(&width) {
            continue;
        }

        let top = max_code(width - u32::from(signed));
        let [line, beside] = [1, 2].map(|others| line(formula, part, (*index, top), others));
        let mut scale = None;
        if let (Some(line), Some(beside)) = (line, beside)
            && is_same(line.step, beside.step)
            && line.step != 0.0
            && let Some(kind) = kind_at_chip(measurement.domain.kind(), formula, part)
            && kind != Kind::COUNT
        {
            let factor = kind.factor.to_f64();
            scale = Some((kind, Linear { offset: line.offset / factor, step: line.step / factor }));
        }
        terms.push(Term {
            pieces,
            is_linear: line.is_some(),
            scale,
            is_alone: operands.len() == 1,
        });
    }
    terms
}

pub fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * one.abs().max(other.abs()) + 1e-13
}

/// The formula as a line over one operand, up to its highest code, while all others are `others`.
fn line(
    formula: FormulaId,
    part: &Part,
    (operand, top): (usize, u64),
    others: u64,
) -> Option<Linear> {
    let at = |code| value(formula, part, |index| if index == operand { code } else { others });
    let step = at(2)? - at(1)?;
    let offset = at(1)? - step;
    let is_straight = (at(top)? - offset - step * top as f64).abs() <= 1e-3 * step.abs();
    is_straight.then_some(Linear { offset, step })
}

/// On a board whose values are all 1.
fn value(formula: FormulaId, part: &Part, operand: impl Fn(usize) -> u64) -> Option<f64> {
    let value = exact::value(&part.formulas, formula, |leaf| match leaf {
        Leaf::Operand(index) => Ok(Rational::whole(operand(index).into())),
        Leaf::Board(_) => Ok(Rational::ONE),
        _ => Err(Gap::NoValue),
    });
    value.ok()?.to_f64()
}

/// A datasheet states a current through the board's sense resistor as the voltage across it. It has
/// no figure for what the board scales in any other way.
fn kind_at_chip(kind: &Kind, formula: FormulaId, part: &Part) -> Option<Kind> {
    let mut board = Vec::new();
    for leaf in part.formulas.leaves(&[formula]) {
        if let Leaf::Board(index) = leaf {
            board.push(&*part.board[index].domain.kind().symbol);
        }
    }
    match (&*kind.symbol, &board[..]) {
        (_, []) => Some(kind.clone()),
        ("A", ["Ω"]) => Kind::BUILT_IN.iter().find(|kind| kind.symbol == "V").cloned(),
        _ => None,
    }
}
