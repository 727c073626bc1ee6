//! The exact value of a measurement, from the registers and the outputs that are at hand.

use regsmith_codegen::formula::{Leaf, Rational};
use regsmith_codegen::model::{
    Content, Domain, Measurement, Operand, Origin, Part, Piece, Test, is_among,
};

use super::Bits;
use crate::values::board::Board;
use crate::values::exact::{self, Gap};
use crate::values::value::Value;

/// The fields that give a measurement a new value: no calibration, and no setting unless it has
/// nothing else.
pub fn changing(part: &Part, measurement: &Measurement) -> Vec<Piece> {
    let formulas = [measurement.formula];
    let pieces = part.operands_of(&formulas).flat_map(|operand| &operand.pieces);
    let mut changing: Vec<Piece> =
        pieces.copied().filter(|piece| !part.is_factory(piece.origin)).collect();
    let is_written = |piece: &Piece| part.field_of(*piece).access.is_writable();
    if !changing.iter().all(is_written) {
        changing.retain(|piece| !is_written(piece));
    }
    changing
}

/// Whether a measurement would read, at this position, an element that the board does not have.
pub fn lacks_element(board: &Board<'_>, measurement: &Measurement, position: usize) -> bool {
    let part = board.part;
    let Some(count) = measurement.counts.last() else { return false };
    let index = position as u64 % u64::from(*count);
    let fails = |test: &Test| matches!(test, Test::Board(test) if board.meets(test) == Some(false));

    for origin in part.origins(&[measurement.formula]) {
        let Origin::Register(register) = origin else { continue };
        for restriction in &part[register].restrictions {
            if is_among(index, &restriction.codes) && restriction.requires.iter().any(fails) {
                return true;
            }
        }
    }
    false
}

/// `None` if none of the fields that change is at hand.
pub fn measure<'a, 'b>(
    board: &Board<'a>,
    measurement: &'a Measurement,
    bits: impl Fn(Origin) -> Option<&'b Bits>,
) -> Option<Value<'a>> {
    let part = board.part;
    let code = |piece: Piece| {
        let found = bits(piece.origin).and_then(|bits| bits.code(part.field_of(piece)));
        found.ok_or(Gap::Needs(part.names_of(piece.origin).0))
    };

    let changing = changing(part, measurement);
    if !changing.is_empty() && changing.iter().all(|piece| code(*piece).is_err()) {
        return None;
    }
    // Two results at one address that are the same are one reading, taken for both.
    if let Some([first, second]) = part.rivals(&part.origins(&[measurement.formula]))
        && bits(first) == bits(second)
    {
        return Some(Value::Unknown(part.names_of(first).0));
    }

    let value = board.exact(measurement.formula, |leaf| match leaf {
        Leaf::Operand(at) => operand_value(board, &part.operands[at], code),
        _ => Err(Gap::NoValue),
    });

    let kind = measurement.domain.kind();
    let value = value.and_then(|value| {
        let value = exact::small(&(value / exact::big(kind.factor)));
        value.filter(|value| is_within(&measurement.domain, *value)).ok_or(Gap::NoValue)
    });
    Some(Value::worked_out(kind, value))
}

/// In base units, where `code` gives the code of each of its fields.
pub fn operand_value<'a>(
    board: &Board<'a>,
    Operand { pieces, content }: &Operand,
    code: impl Fn(Piece) -> Result<u64, Gap<'a>>,
) -> Result<Rational, Gap<'a>> {
    let code = board.join(pieces, *content == Content::Number { signed: true }, code)?;
    let Some(mapping) = board.part.mapping(*content) else { return Ok(Rational::whole(code)) };
    let value = mapping.exact(code as u64).zip(mapping.kind.as_ref());
    value.and_then(|(value, kind)| value.times(kind.factor)).ok_or(Gap::NoValue)
}

/// Only the bounds that the description states count, and not those of a firmware type.
fn is_within(domain: &Domain, value: Rational) -> bool {
    let kind = domain.kind();
    let (Some((min, max)), Some((lowest, highest)), Some(raw)) =
        (domain.bounds(), Domain::of(kind).bounds(), value.over(kind.step))
    else {
        return true;
    };
    (min == lowest || min <= raw.rounded()) && (max == highest || raw.rounded() <= max)
}
