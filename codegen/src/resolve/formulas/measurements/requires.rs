//! What must hold for a measurement to have a value. It becomes part of the formula, so it also
//! binds whatever uses the measurement, and is read together with it.

use crate::diagnostic::Diagnostic;
use crate::formula::{Binary, FormulaId, Formulas, Rational, Sign};
use crate::model::{
    Access, BoardTest, CommandId, Content, Origin, Piece, Required, Requirement, Test, counts,
};
use crate::resolve::conditions::merged;
use crate::resolve::references::find_field;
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
        let owner = item.name.text.split_once('.');
        let test = match owner.and_then(|(owner, name)| Some((self.command_at(owner)?, name))) {
            Some((at, name)) => self.output_test(CommandId(at), name, item)?,
            None => Required::Test(self.condition(&Named(vec![item.clone()]), true)?.pop()?),
        };

        let holds = match &test {
            Required::Output(piece, any) => self.has_code(*piece, any, &item.name)?,
            Required::Test(Test::Field(field, any)) => {
                self.has_code(Piece::from(*field), any, &item.name)?
            }
            Required::Test(Test::Board(test)) => self.board_has(test)?,
            Required::Test(Test::Pin(..)) => {
                let title = "a measurement cannot require a pin's level";
                return self.sink.reject(Diagnostic::new(title, item.name.span));
            }
        };
        let one = self.part.formulas.number(Rational::ONE);
        let check = self.part.formulas.binary(Binary::Divide, one, holds)?;
        Some(Requirement { test, check })
    }

    fn output_test(&mut self, id: CommandId, name: &str, item: &Item<AnyOf>) -> Option<Required> {
        let command = self.part[id].clone();
        let takes_bytes = command.has_input() && command.input.is_none();
        let found = command.output.as_ref().and_then(|output| find_field(output, name));
        let (Some(index), false) = (found, takes_bytes) else {
            let title = format!("a formula cannot read `{name}` from `{}`", command.name);
            let help = "name a field of its `output`; any `input` needs `fields` too";
            return self.sink.reject(Diagnostic::new(title, item.name.span).help(help));
        };
        self.take_indices(&item.name.text, &counts(&command.repeats), item.name.span)?;

        let piece = Piece { origin: Origin::Command(id), index };
        let field = self.part.field_of(piece).clone();
        let mut any = Vec::new();
        for text in &item.value.as_ref()?.0 {
            any.extend(self.own_codes(&field, text)?);
        }
        Some(Required::Output(piece, merged(any)))
    }

    /// A formula that is 1 while a field has any of some codes, and else 0.
    fn has_code(&mut self, piece: Piece, any: &[(u64, u64)], path: &Text) -> Option<FormulaId> {
        if matches!(self.part.field_of(piece).access, Access::ReadClears | Access::Trigger) {
            let help = "require a field that a read leaves as it is; an action can `poll` this one";
            let problem = Diagnostic::new(format!("a formula cannot read `{path}`"), path.span);
            return self.sink.reject(problem.help(help));
        }

        let code = self.operand(vec![piece], Content::Number { signed: false });
        let code = self.part.formulas.leaf(code);
        self.part.formulas.is_among(code, any)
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
