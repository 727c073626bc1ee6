//! The value of a formula for given codes of the fields that it names.

use std::collections::{BTreeSet, HashMap};

use crate::formula::{FormulaId, Formulas, Leaf, Node, Rational, Sign};
use crate::model::{Content, FieldId, Operand, Origin, Part, Piece, to_signed};

/// `None` if the formula has the board or a command's output in it.
pub fn fields_of(part: &Part, formula: FormulaId) -> Option<Vec<FieldId>> {
    if part.formulas.needs(formula).board {
        return None;
    }

    let mut fields = BTreeSet::new();
    for piece in part.operands_of(&[formula]).flat_map(|operand| &operand.pieces) {
        let Origin::Register(register) = piece.origin else { return None };
        fields.insert(FieldId { register, index: piece.index });
    }
    Some(fields.into_iter().collect())
}

/// Each field's share of a joined code.
pub fn split(part: &Part, fields: &[FieldId], mut joined: u64) -> HashMap<Piece, u64> {
    let mut codes = HashMap::new();
    for field in fields.iter().rev() {
        codes.insert(Piece::from(*field), joined & part[*field].max());
        joined >>= part[*field].width;
    }
    codes
}

/// In base units. `None` for a code that stands for no number.
fn value_of(part: &Part, operand: &Operand, codes: &HashMap<Piece, u64>) -> Option<Rational> {
    let (mut code, mut width) = (0, 0);
    for piece in &operand.pieces {
        let piece_width = part.field_of(*piece).width;
        code = code << piece_width | codes[piece];
        width += piece_width;
    }

    match part.mapping(operand.content) {
        Some(mapping) => mapping.exact(code)?.times(mapping.kind.as_ref()?.factor),
        None if operand.content == (Content::Number { signed: true }) => {
            Some(Rational::whole(to_signed(code, width).into()))
        }
        None => Some(Rational::whole(code.into())),
    }
}

/// Builds the formula again with numbers for its fields, which folds it to one number.
pub fn value_at(part: &Part, formula: FormulaId, codes: &HashMap<Piece, u64>) -> Option<Rational> {
    let mut folded = Formulas::default();
    let mut done: HashMap<FormulaId, FormulaId> = HashMap::new();
    for id in part.formulas.nodes_of(&[formula]) {
        let of = |id| done.get(&id).copied();
        let mut fold = || match part.formulas[id] {
            Node::Number(number) => Some(folded.number(number)),
            Node::Pi => Some(folded.pi()),
            Node::Leaf(Leaf::Operand(at)) => {
                Some(folded.number(value_of(part, &part.operands[at], codes)?))
            }
            Node::Leaf(_) => None,
            Node::Unary(function, inner) => Some(folded.unary(function, of(inner)?)),
            Node::Binary(operator, left, right) => folded.binary(operator, of(left)?, of(right)?),
            Node::If(sign, [tested, yes, no]) => {
                // Only the branch that is taken needs a value.
                let tested = folded.linear(of(tested)?)?.offset;
                let holds = match sign {
                    Sign::Negative => tested < Rational::ZERO,
                    Sign::Zero => tested == Rational::ZERO,
                };
                of(if holds { yes } else { no })
            }
        };
        if let Some(value) = fold() {
            done.insert(id, value);
        }
    }

    Some(folded.linear(*done.get(&formula)?)?.offset)
}
