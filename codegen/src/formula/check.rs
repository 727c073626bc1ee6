//! Checks the names and dimensions of a parsed formula, and adds it to the graph.

use std::collections::HashMap;

use super::dimension::{Dimension, Unit};
use super::graph::{Binary, FormulaId, Formulas, Sign, Unary};
use super::lex::Comparison;
use super::parse::{Expr, Op, Term, stray_comparison};
use super::rational::Rational;
use super::unit::Units;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// A checked formula.
#[derive(Clone, Copy, Debug)]
pub struct Checked {
    pub id: FormulaId,
    pub dimension: Dimension,
    /// Whether any unit was written, which tells `100 %` from `1`.
    pub has_unit: bool,
    /// Whether it is a plain whole number, whatever its inputs are.
    pub is_whole: bool,
}

impl Checked {
    pub fn whole(id: FormulaId) -> Self {
        Self { id, dimension: Dimension::NONE, has_unit: false, is_whole: true }
    }

    pub fn in_unit(id: FormulaId, dimension: Dimension) -> Self {
        Self { id, dimension, has_unit: true, is_whole: false }
    }
}

/// What a name in a formula stands for.
#[derive(Clone, Debug, Default)]
pub struct Symbol {
    /// `None` if its codes have only names.
    pub value: Option<Checked>,
    pub code: Option<FormulaId>,
    /// Its named values, each with its ranges of codes.
    pub names: Vec<(String, Vec<(u64, u64)>)>,
}

impl From<Checked> for Symbol {
    fn from(value: Checked) -> Self {
        Self { value: Some(value), ..Self::default() }
    }
}

pub struct Checker<'a> {
    pub formulas: &'a mut Formulas,
    pub units: &'a Units,
    pub symbols: &'a HashMap<String, Symbol>,
    /// Makes the message for a name that is neither a symbol nor a unit.
    pub unknown: &'a dyn Fn(&str, Span) -> Diagnostic,
}

const FUNCTIONS: [(&str, usize); 15] = [
    ("abs", 1),
    ("floor", 1),
    ("ceil", 1),
    ("trunc", 1),
    ("round", 1),
    ("sqrt", 1),
    ("ln", 1),
    ("exp", 1),
    ("kelvin", 1),
    ("celsius", 1),
    ("code", 1),
    ("min", 2),
    ("max", 2),
    ("clamp", 3),
    ("if", 3),
];

pub fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

type Outcome = Result<Checked, Diagnostic>;

pub fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new("this is too large or too fine to work out exactly", span)
}

impl Checker<'_> {
    pub fn check(&mut self, expr: &Expr) -> Outcome {
        let checked = match &expr.term {
            Term::Number(value, unit) => self.number(*value, *unit),
            Term::Name(name, span) => return self.name(name, *span),
            Term::Call(name, arguments) => self.call(name, arguments, expr.span)?,
            Term::Compare(..) => return Err(stray_comparison(expr.span)),
            Term::Negate(inner) => {
                let inner = self.check(inner)?;
                let id = self.formulas.scaled(inner.id, Rational::whole(-1));
                id.map(|id| Checked { id, ..inner })
            }
            Term::Binary(op, left, right) => self.binary(*op, left, right)?,
        };
        let mut checked = checked.ok_or_else(|| too_large(expr.span))?;
        if let Some(value) = self.formulas.constant(checked.id) {
            checked.is_whole = !checked.has_unit && value.to_whole().is_some();
        }
        Ok(checked)
    }

    fn number(&mut self, value: Rational, unit: Option<Unit>) -> Option<Checked> {
        Some(match unit {
            Some(unit) => {
                Checked::in_unit(self.formulas.number(value.times(unit.factor)?), unit.dimension)
            }
            None => Checked::whole(self.formulas.number(value)),
        })
    }

    fn name(&mut self, name: &str, span: Span) -> Outcome {
        match self.symbols.get(name) {
            Some(Symbol { value: Some(value), .. }) => Ok(*value),
            Some(Symbol { names, .. }) => {
                let first = names.first().map_or("Name", |(name, _)| name);
                let help = format!("write `if({name} == {first}, 1, 0)`, or `code({name})`");
                Err(Diagnostic::new(format!("`{name}` has names, and no numbers"), span).help(help))
            }
            None => {
                let unit = self.units.unit(name).ok_or_else(|| (self.unknown)(name, span))?;
                self.number(Rational::ONE, Some(unit)).ok_or_else(|| too_large(span))
            }
        }
    }

    /// Both, if they have one dimension.
    fn alike(&mut self, what: &str, left: &Expr, right: &Expr) -> Result<[Checked; 2], Diagnostic> {
        let both = [self.check(left)?, self.check(right)?];
        let [a, b] = both.map(|side| side.dimension);
        if a == b {
            return Ok(both);
        }
        let title = format!("the two sides of this {what} have different dimensions");
        let help = match what {
            "comparison" => "give both the same kind of unit, or compare `code(REGISTER.FIELD)`",
            _ => "give every term the same kind of unit",
        };
        Err(Diagnostic::new(title, right.span)
            .label(format!("this is {}", self.units.describe(b)))
            .also(left.span, format!("this is {}", self.units.describe(a)))
            .help(help))
    }

    fn binary(&mut self, op: Op, left: &Expr, right: &Expr) -> Result<Option<Checked>, Diagnostic> {
        let [a, b] = match op {
            Op::Add | Op::Subtract => self.alike("sum", left, right)?,
            _ => [self.check(left)?, self.check(right)?],
        };
        let formulas = &mut *self.formulas;
        let (id, dimension) = match op {
            Op::Add => (formulas.binary(Binary::Add, a.id, b.id), Some(a.dimension)),
            Op::Subtract => (formulas.difference(a.id, b.id), Some(a.dimension)),
            Op::Multiply => {
                (formulas.binary(Binary::Multiply, a.id, b.id), a.dimension.times(b.dimension, 1))
            }
            Op::Divide if formulas.constant(b.id) == Some(Rational::ZERO) => {
                let code = self.symbols.get("code").and_then(|code| code.value);
                let code = code.and_then(|code| formulas.constant(code.id));
                let at = code.map_or(String::new(), |code| format!(" at code {code}"));
                return Err(Diagnostic::new(
                    format!("the formula divides by zero{at}"),
                    right.span,
                ));
            }
            Op::Divide => {
                (formulas.binary(Binary::Divide, a.id, b.id), a.dimension.times(b.dimension, -1))
            }
            Op::Power => return self.power(a, b, right.span),
        };
        let joined = joined(a, b);
        let is_whole = joined.is_whole && op != Op::Divide;
        Ok(id.zip(dimension).map(|(id, dimension)| Checked { id, dimension, is_whole, ..joined }))
    }

    fn power(
        &mut self,
        base: Checked,
        by: Checked,
        at: Span,
    ) -> Result<Option<Checked>, Diagnostic> {
        let times = self.formulas.constant(by.id).and_then(Rational::to_whole);
        if by.dimension != Dimension::NONE || base.dimension != Dimension::NONE && times.is_none() {
            let help = "only a plain number takes any other exponent, as in `2^code * 1 mV`";
            return Err(Diagnostic::new("an exponent is a plain whole number", at).help(help));
        }
        let is_small = |times: &i128| (1..=limits::EXPONENT.into()).contains(&times.abs());
        let id = match times.filter(is_small) {
            Some(times) => self.multiplied_out(base.id, times),
            None => self.formulas.binary(Binary::Power, base.id, by.id),
        };
        let dimension = i32::try_from(times.unwrap_or(0))
            .ok()
            .and_then(|times| Dimension::NONE.times(base.dimension, times));
        let is_unsigned = |symbol: &Symbol| symbol.code == Some(by.id);
        let never_falls =
            times.map_or_else(|| self.symbols.values().any(is_unsigned), |times| times >= 0);
        let joined = joined(base, by);
        let is_whole = joined.is_whole && never_falls;
        Ok(id.zip(dimension).map(|(id, dimension)| Checked { id, dimension, is_whole, ..joined }))
    }

    fn multiplied_out(&mut self, base: FormulaId, times: i128) -> Option<FormulaId> {
        let one = self.formulas.number(Rational::ONE);
        let mut product = one;
        for _ in 0..times.abs() {
            product = self.formulas.binary(Binary::Multiply, product, base)?;
        }
        if times < 0 { self.formulas.binary(Binary::Divide, one, product) } else { Some(product) }
    }

    fn call(
        &mut self,
        name: &str,
        all: &[Expr],
        span: Span,
    ) -> Result<Option<Checked>, Diagnostic> {
        let Some((_, count)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
            let problem = Diagnostic::new(format!("there is no function `{name}`"), span);
            return Err(problem
                .label("for a product, write `*`")
                .suggest(name, FUNCTIONS.map(|(known, _)| known)));
        };
        match (name, all) {
            ("if", [test, yes, no]) => self.choice(test, yes, no),
            ("min", [a, b]) => self.bound(Binary::Min, a, b),
            ("max", [a, b]) => self.bound(Binary::Max, a, b),
            ("clamp", [value, low, high]) => self.clamp(value, low, high),
            ("code", [only]) => self.code(only).map(Some),
            (_, [only]) if *count == 1 => self.function(name, only),
            _ => {
                let plural = if *count == 1 { "" } else { "s" };
                Err(Diagnostic::new(format!("`{name}` takes {count} argument{plural}"), span))
            }
        }
    }

    fn symbol(&self, expr: &Expr) -> Option<&Symbol> {
        if let Term::Name(name, _) = &expr.term { self.symbols.get(name) } else { None }
    }

    fn code(&mut self, of: &Expr) -> Outcome {
        if let (Term::Name(name, span), None) = (&of.term, self.symbol(of)) {
            return Err((self.unknown)(name, *span));
        }
        let code = self.symbol(of).and_then(|symbol| symbol.code).map(Checked::whole);
        code.ok_or_else(|| {
            Diagnostic::new("`code` takes a field, a setting or an argument with names", of.span)
        })
    }

    fn bound(&mut self, by: Binary, a: &Expr, b: &Expr) -> Result<Option<Checked>, Diagnostic> {
        let [a, b] = self.alike("comparison", a, b)?;
        Ok(self.formulas.binary(by, a.id, b.id).map(|id| Checked { id, ..joined(a, b) }))
    }

    fn clamp(
        &mut self,
        value: &Expr,
        low: &Expr,
        high: &Expr,
    ) -> Result<Option<Checked>, Diagnostic> {
        let Some(raised) = self.bound(Binary::Max, value, low)? else { return Ok(None) };
        let [lowest, highest] = self.alike("comparison", low, high)?;
        let ends = self.formulas.constant(lowest.id).zip(self.formulas.constant(highest.id));
        if ends.is_some_and(|(lowest, highest)| lowest > highest) {
            let problem = Diagnostic::new("this lower bound is above the upper one", low.span);
            return Err(problem.help("write `clamp(value, lowest, highest)`"));
        }
        let id = self.formulas.binary(Binary::Min, raised.id, highest.id);
        Ok(id.map(|id| Checked { id, ..joined(raised, highest) }))
    }

    fn function(&mut self, name: &str, argument: &Expr) -> Result<Option<Checked>, Diagnostic> {
        let inner = self.check(argument)?;
        let plain = (inner.dimension == Dimension::NONE).then_some(Dimension::NONE);
        let turned = |from, to| (inner.dimension == from).then_some(to);
        let (dimension, takes) = match name {
            "abs" => (Some(inner.dimension), ""),
            "sqrt" => (inner.dimension.square_root(), "the square of a unit"),
            "kelvin" => (turned(Dimension::CELSIUS, Dimension::KELVIN), "a value in °C"),
            "celsius" => (turned(Dimension::KELVIN, Dimension::CELSIUS), "a value in K"),
            _ => (plain, "a plain number; divide by a unit first"),
        };
        let dimension = dimension.ok_or_else(|| {
            Diagnostic::new(format!("`{name}` takes {takes}"), argument.span)
                .label(format!("this is {}", self.units.describe(inner.dimension)))
        })?;
        let mut apply = |function| Some(self.formulas.unary(function, inner.id));
        let id = match name {
            "abs" => return Ok(apply(Unary::Abs).map(|id| Checked { id, ..inner })),
            "floor" => return Ok(apply(Unary::Floor).map(Checked::whole)),
            "ceil" => return Ok(apply(Unary::Ceil).map(Checked::whole)),
            "trunc" => return Ok(apply(Unary::Trunc).map(Checked::whole)),
            "round" => return Ok(apply(Unary::Round).map(Checked::whole)),
            "sqrt" => apply(Unary::Sqrt),
            "ln" => apply(Unary::Ln),
            "exp" => apply(Unary::Exp),
            _ => {
                Rational::new(if name == "kelvin" { 27_315 } else { -27_315 }, 100).and_then(|by| {
                    let by = self.formulas.number(by);
                    self.formulas.binary(Binary::Add, inner.id, by)
                })
            }
        };
        let has_unit = dimension != Dimension::NONE;
        Ok(id.map(|id| Checked { id, dimension, has_unit, is_whole: false }))
    }

    fn choice(
        &mut self,
        test: &Expr,
        yes: &Expr,
        no: &Expr,
    ) -> Result<Option<Checked>, Diagnostic> {
        let Term::Compare(comparison, left, right) = &test.term else {
            let problem = Diagnostic::new("`if` starts with a comparison", test.span);
            return Err(problem.help("write `if(a > b, x, y)`, or `if(REGISTER.BIT == 1, x, y)`"));
        };
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let [a, b] = match self.named(left, right).filter(|_| is_equality).transpose()? {
            Some(both) => both,
            None => self.alike("comparison", left, right)?.map(|side| side.id),
        };
        let [yes, no] = self.alike("choice", yes, no)?;
        let (sign, [a, b], [first, second]) = match comparison {
            Comparison::Less => (Sign::Negative, [a, b], [yes, no]),
            Comparison::AtLeast => (Sign::Negative, [a, b], [no, yes]),
            Comparison::Greater => (Sign::Negative, [b, a], [yes, no]),
            Comparison::AtMost => (Sign::Negative, [b, a], [no, yes]),
            Comparison::Equal => (Sign::Zero, [a, b], [yes, no]),
            Comparison::Unequal => (Sign::Zero, [a, b], [no, yes]),
        };
        let tested = self.formulas.difference(a, b);
        let id = tested.map(|tested| self.formulas.choice(sign, [tested, first.id, second.id]));
        Ok(id.map(|id| Checked { id, ..joined(yes, no) }))
    }

    /// If `right` is meant as a named value of `left`: two numbers that are equal when it is that.
    fn named(&mut self, left: &Expr, right: &Expr) -> Option<Result<[FormulaId; 2], Diagnostic>> {
        let Term::Name(name, span) = &right.term else { return None };
        let Symbol { value, code, names } = self.symbol(left)?.clone();
        let Some((_, codes)) = names.iter().find(|(own, _)| own == name) else {
            let problem = Diagnostic::new(format!("there is no value `{name}` here"), *span);
            let known = names.iter().map(|(name, _)| name.as_str());
            return value.is_none().then(|| Err(problem.suggest(name, known)));
        };
        Some(Ok(match codes[..] {
            [(first, last)] if first == last => {
                [code?, self.formulas.number(Rational::whole(first.into()))]
            }
            _ => [self.formulas.is_among(code?, codes)?, self.formulas.number(Rational::ONE)],
        }))
    }
}

/// What a result of both has in common with them.
fn joined(a: Checked, b: Checked) -> Checked {
    Checked { has_unit: a.has_unit || b.has_unit, is_whole: a.is_whole && b.is_whole, ..a }
}
