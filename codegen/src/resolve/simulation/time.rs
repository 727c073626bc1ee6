//! The time of a rule, worked out for every code of the fields that it depends on.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{FormulaId, Formulas, Kind, Leaf, Node, Rational, Sign};
use crate::model::{Content, FieldId, Operand, Origin, Part, Piece, RuleTime, to_signed};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

/// How many bits those fields may have in all.
const MOST_BITS: u32 = 12;

impl Resolver<'_> {
    pub(super) fn rule_time(&mut self, text: &Text) -> Option<RuleTime> {
        let problem = |title: String| Diagnostic::new(title, text.span);
        let (value, _) = self.formula(text, &[])?;
        if value.dimension != Kind::TIME.dimension {
            let found = self.part.units.describe(value.dimension);
            return self.sink.reject(problem(format!("this is {found}, and it must be a time")));
        }

        let Some(fields) = fields_of(&self.part, value.id) else {
            let title = "the time of a rule depends only on the fields of registers";
            return self.sink.reject(problem(title.to_owned()));
        };
        let bits = self.part.width(&fields);
        if bits > MOST_BITS {
            let title = format!("this depends on {bits} bits, past the limit of {MOST_BITS}");
            let help = "write a rule for each code of one of the fields, with `when`";
            return self.sink.reject(problem(title).help(help));
        }
        let size = self.part.formulas.nodes_of(&[value.id]).len();
        self.spend(size << bits, text.span)?;

        let mut times = Vec::new();
        for joined in 0..1 << bits {
            times.push(time_at(&self.part, value.id, &split(&self.part, &fields, joined)));
        }
        if times.iter().all(Option::is_none) {
            let help = "for what happens at once, leave `after` out";
            return self
                .sink
                .reject(problem("this gives no time above zero".to_owned()).help(help));
        }
        Some(RuleTime { text: one_line(&text.text), fields, times })
    }
}

/// `None` if the formula has the board or a command's output in it.
fn fields_of(part: &Part, formula: FormulaId) -> Option<Vec<FieldId>> {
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
fn split(part: &Part, fields: &[FieldId], mut joined: u64) -> HashMap<Piece, u64> {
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
fn time_at(part: &Part, formula: FormulaId, codes: &HashMap<Piece, u64>) -> Option<Duration> {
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

    let seconds = folded.linear(*done.get(&formula)?)?.offset;
    let nanos = u64::try_from(Kind::TIME.to_raw(seconds.over(Kind::TIME.factor)?)?).ok()?;
    (nanos > 0).then(|| Duration::from_nanos(nanos))
}
