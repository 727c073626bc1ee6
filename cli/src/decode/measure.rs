//! The exact value of a measurement, from the registers that a dump has.

use regsmith_codegen::formula::{Leaf, Rational};
use regsmith_codegen::model::{Content, Domain, FieldId, Measurement, Operand, Origin, Piece};

use crate::board::Board;
use crate::exact::{self, Gap};
use crate::value::Value;

/// `None` if the dump has none of the registers that change, or has only settings of it.
pub fn measure<'a>(
    board: &Board<'a>,
    measurement: &'a Measurement,
    code: impl Fn(FieldId) -> Option<u64>,
) -> Option<Value<'a>> {
    let part = board.part;
    let code = |piece: Piece| {
        let found = match piece.origin {
            Origin::Register(register) => code(FieldId { register, index: piece.index }),
            Origin::Command(_) => None,
        };
        found.ok_or(Gap::Needs(part.names_of(piece.origin).0))
    };
    let formulas = [measurement.formula];
    let pieces = part.operands_of(&formulas).flat_map(|operand| &operand.pieces);
    let mut changing: Vec<Piece> =
        pieces.copied().filter(|it| !part.is_factory(it.origin)).collect();
    let is_written = |piece: &Piece| part.field_of(*piece).access.is_writable();
    if !changing.iter().all(is_written) {
        changing.retain(|piece| !is_written(piece));
    }
    (changing.is_empty() || changing.iter().any(|piece| code(*piece).is_ok())).then_some(())?;
    let operand = |Operand { pieces, content }: &Operand| {
        let code = board.join(pieces, *content == Content::Number { signed: true }, code)?;
        let Some(mapping) = part.mapping(*content) else { return Ok(Rational::whole(code)) };
        let value = mapping.exact(code as u64).zip(mapping.kind.as_ref());
        value.and_then(|(value, kind)| value.times(kind.factor)).ok_or(Gap::NoValue)
    };
    let value = board.exact(measurement.formula, |leaf| match leaf {
        Leaf::Operand(at) => operand(&part.operands[at]),
        _ => Err(Gap::NoValue),
    });
    let kind = measurement.domain.kind();
    let value = value.and_then(|value| {
        let value = exact::small(&(value / exact::big(kind.factor)));
        value.filter(|value| is_within(&measurement.domain, *value)).ok_or(Gap::NoValue)
    });
    Some(Value::worked_out(kind, value))
}

/// Only the bounds that the description states count, and not those of a firmware type.
fn is_within(domain: &Domain, value: Rational) -> bool {
    let kind = domain.kind();
    let bounds = domain.bounds().zip(Domain::of(kind).bounds());
    bounds.zip(value.over(kind.step)).is_none_or(|(((min, max), (lowest, highest)), raw)| {
        (min == lowest || min <= raw.rounded()) && (max == highest || raw.rounded() <= max)
    })
}
