//! What must hold for a measurement to have a value. It becomes part of the formula, so it also
//! binds whatever uses the measurement, and is read together with it.

use crate::diagnostic::Diagnostic;
use crate::formula::{Binary, FormulaId, Formulas, Rational, Sign};
use crate::model::{Access, BoardTest, Content, Piece, Requirement, Test};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, AnyOf, Item, Named, Text};

impl Resolver<'_> {
    pub(super) fn requirements(&mut self, written: &syntax::Measurement) -> Vec<Requirement> {
        let Some(requires) = &written.requires else { return Vec::new() };
        let all = self.heritable(requires, "write `requires: none`", |this, Named(items)| {
            let all: Vec<_> = items.iter().map(|item| this.requirement(item)).collect();
            all.into_iter().collect()
        });
        all.unwrap_or_default()
    }

    fn requirement(&mut self, item: &Item<AnyOf>) -> Option<Requirement> {
        let test = match self.output_named(&item.name) {
            Some((origin, name)) => self.output_test(origin, name, item, "a formula")?,
            None => self.condition(&Named(vec![item.clone()]), true)?.pop()?,
        };

        let holds = match &test {
            Test::Output(piece, any) => self.has_code(*piece, any, &item.name)?,
            Test::Field(field, any) => self.has_code(Piece::from(*field), any, &item.name)?,
            Test::Board(test) => self.board_has(test)?,
            Test::Pin(..) | Test::Argument(_) => {
                let title = "a measurement cannot require a pin's level";
                return self.sink.reject(Diagnostic::new(title, item.name.span));
            }
        };
        let one = self.part.formulas.number(Rational::ONE);
        let check = self.part.formulas.binary(Binary::Divide, one, holds)?;
        Some(Requirement { test, check })
    }

    /// A formula that is 1 while a field has any of some codes, and else 0.
    fn has_code(&mut self, piece: Piece, any: &[(u64, u64)], path: &Text) -> Option<FormulaId> {
        if matches!(self.part.field_of(piece).access, Access::ReadClears | Access::Trigger) {
            let help = "require a field that a read leaves as it is; an action can `poll` this one";
            let problem = Diagnostic::new(format!("a formula cannot read `{path}`"), path.span);
            return self.sink.reject(problem.help(help));
        }

        let code = self.operand(vec![piece], Content::Number { signed: false });
        let max = self.part.field_of(piece).max();
        let formulas = &mut self.part.formulas;
        let code = formulas.leaf(code);

        // Where the field may be anything but one stretch of codes, that is the shorter test.
        if let [(0, below), (above, last)] = *any
            && last == max
        {
            let is_excluded = formulas.is_among(code, &[(below + 1, above - 1)])?;
            let one = formulas.number(Rational::ONE);
            return formulas.difference(one, is_excluded);
        }
        formulas.is_among(code, any)
    }

    /// The same for a board value.
    fn board_has(&mut self, test: &BoardTest) -> Option<FormulaId> {
        let lowest = test.any.iter().map(|(first, _)| *first).min()?;
        let above = |raw: i128| u64::try_from(raw - lowest).ok();
        let any = test.any.iter().map(|(first, last)| above(*first).zip(above(*last)));
        let any: Vec<(u64, u64)> = any.collect::<Option<_>>()?;

        let step = self.part.board[test.value].domain.kind().raw_factor();
        let formulas = &mut self.part.formulas;
        let raw = formulas.scaled(test.formula, Rational::ONE.over(step)?)?;
        let lowest = formulas.number(Rational::whole(lowest));
        let distance = formulas.difference(raw, lowest)?;
        formulas.is_among(distance, &any)
    }
}

/// `value`, where each requirement holds. A choice has no value unless what it tests has one, and
/// with the same formula on both sides, that is all that is left of it in a driver.
pub fn guarded(
    formulas: &mut Formulas,
    mut value: FormulaId,
    requires: &[Requirement],
) -> Option<FormulaId> {
    for Requirement { check, .. } in requires {
        if formulas.needs(value).board && !formulas.needs(*check).board {
            // As a factor, it lets the `Board` still work out its share of the formula beforehand.
            let one = formulas.number(Rational::ONE);
            let factor = formulas.choice(Sign::Zero, [*check, one, one]);
            value = formulas.binary(Binary::Multiply, factor, value)?;
        } else {
            value = formulas.choice(Sign::Zero, [*check, value, value]);
        }
    }
    Some(value)
}
