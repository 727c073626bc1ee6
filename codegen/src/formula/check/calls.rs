//! Checks the calls of functions.

use super::checked::{Checked, Symbol};
use super::checker::{Checker, TO_KELVIN, mixes_temperatures};
use crate::diagnostic::Diagnostic;
use crate::formula::dimension::Dimension;
use crate::formula::graph::{Binary, FormulaId, Sign, Unary};
use crate::formula::lex::Comparison;
use crate::formula::parse::{Expr, Term};
use crate::formula::rational::Rational;
use crate::source::Span;

#[derive(Clone, Copy)]
enum Function {
    Unary(Unary),
    Code,
    Bound(Binary),
    Mod,
    Clamp,
    If,
}

const FUNCTIONS: [(&str, Function); 17] = [
    ("abs", Function::Unary(Unary::Abs)),
    ("floor", Function::Unary(Unary::Floor)),
    ("ceil", Function::Unary(Unary::Ceil)),
    ("trunc", Function::Unary(Unary::Trunc)),
    ("round", Function::Unary(Unary::Round)),
    ("sqrt", Function::Unary(Unary::Sqrt)),
    ("ln", Function::Unary(Unary::Ln)),
    ("log2", Function::Unary(Unary::Log2)),
    ("exp", Function::Unary(Unary::Exp)),
    ("kelvin", Function::Unary(Unary::Kelvin)),
    ("celsius", Function::Unary(Unary::Celsius)),
    ("code", Function::Code),
    ("min", Function::Bound(Binary::Min)),
    ("max", Function::Bound(Binary::Max)),
    ("mod", Function::Mod),
    ("clamp", Function::Clamp),
    ("if", Function::If),
];

pub fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

impl Checker<'_> {
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr], span: Span) -> Option<Checked> {
        let Some((_, function)) = FUNCTIONS.into_iter().find(|(known, _)| *known == name) else {
            let problem = Diagnostic::new(format!("there is no function `{name}`"), span);
            return self.sink.reject(if self.symbols.contains_key(name) {
                problem.help("for a product, write `*` before the `(`")
            } else {
                let known = FUNCTIONS.map(|(known, _)| known);
                problem.label("for a product, write `*`").suggest(name, known)
            });
        };

        let takes = match (function, arguments) {
            (Function::Unary(function), [only]) => return self.unary(name, function, only, span),
            (Function::Code, [only]) => return self.code(only),
            (Function::Bound(by), [a, b]) => {
                let [a, b] = self.alike("comparison", a, b)?;
                return self.bound(by, a, b, span);
            }
            (Function::Mod, [value, divisor]) => return self.modulo(value, divisor, span),
            (Function::Clamp, [value, low, high]) => return self.clamp(value, low, high, span),
            (Function::If, [test, yes, no]) => return self.choice(test, yes, no, span),
            (Function::Unary(_) | Function::Code, _) => "1 argument",
            (Function::Bound(_) | Function::Mod, _) => "2 arguments",
            (Function::Clamp | Function::If, _) => "3 arguments",
        };
        self.sink.reject(Diagnostic::new(format!("`{name}` takes {takes}"), span))
    }

    fn unary(
        &mut self,
        name: &str,
        function: Unary,
        argument: &Expr,
        span: Span,
    ) -> Option<Checked> {
        let inner = self.check(argument)?;
        let dimension = match dimension_of_result(function, inner.dimension) {
            Ok(dimension) => dimension,
            Err(takes) => {
                let mut problem = Diagnostic::new(format!("`{name}` takes {takes}"), argument.span)
                    .label(format!("this is {}", self.units.describe(inner.dimension)));
                if mixes_temperatures(inner.dimension, Dimension::NONE) {
                    problem = problem.help(TO_KELVIN);
                }
                return self.sink.reject(problem);
            }
        };

        let id = self.build(span, |builder| builder.apply(function, inner.id))?;
        Some(match function {
            Unary::Abs => Checked { id, ..inner },
            Unary::Floor | Unary::Ceil | Unary::Trunc | Unary::Round => Checked::whole(id),
            _ if dimension == Dimension::NONE => Checked::fraction(id),
            _ => Checked::in_unit(id, dimension),
        })
    }

    fn code(&mut self, of: &Expr) -> Option<Checked> {
        let problem = match (self.symbol(of), &of.term) {
            (Some(Symbol { code: Some(code), .. }), _) => return Some(Checked::whole(*code)),
            (None, Term::Name(name, span)) => (self.unknown)(name, *span),
            _ => Diagnostic::new(
                "`code` takes a field, a setting or an argument with names",
                of.span,
            ),
        };
        self.sink.reject(problem)
    }

    fn bound(&mut self, by: Binary, a: Checked, b: Checked, span: Span) -> Option<Checked> {
        let id = self.build(span, |builder| builder.combine(by, a.id, b.id))?;
        Some(Checked::of_both(id, a, b))
    }

    fn modulo(&mut self, value: &Expr, divisor: &Expr, span: Span) -> Option<Checked> {
        let [a, b] = self.alike("`mod`", value, divisor)?;
        self.require_non_zero(b, divisor.span)?;
        let id = self.build(span, |builder| builder.combine(Binary::Mod, a.id, b.id))?;
        Some(Checked::of_both(id, a, b))
    }

    fn clamp(&mut self, value: &Expr, low: &Expr, high: &Expr, span: Span) -> Option<Checked> {
        let [unbounded, lowest] = self.alike("comparison", value, low)?;
        let raised = self.bound(Binary::Max, unbounded, lowest, span)?;

        let highest = self.check(high)?;
        self.require_alike("comparison", (low, lowest), (high, highest))?;
        if let (Some(lowest), Some(highest)) = (self.constant(lowest), self.constant(highest))
            && lowest > highest
        {
            let problem = Diagnostic::new("this lower bound is above the upper one", low.span);
            return self.sink.reject(problem.help("write `clamp(value, lowest, highest)`"));
        }
        self.bound(Binary::Min, raised, highest, span)
    }

    fn choice(&mut self, test: &Expr, yes: &Expr, no: &Expr, span: Span) -> Option<Checked> {
        let Term::Compare(comparison, left, right) = &test.term else {
            let problem = Diagnostic::new("`if` starts with a comparison", test.span);
            let help = "write `if(a > b, x, y)`, or `if(REGISTER.BIT == 1, x, y)`";
            return self.sink.reject(problem.help(help));
        };
        let [a, b] = self.compared(*comparison, left, right)?;
        let [yes, no] = self.alike("choice", yes, no)?;

        let (sign, [a, b], [first, second]) = match comparison {
            Comparison::Less => (Sign::Negative, [a, b], [yes, no]),
            Comparison::AtLeast => (Sign::Negative, [a, b], [no, yes]),
            Comparison::Greater => (Sign::Negative, [b, a], [yes, no]),
            Comparison::AtMost => (Sign::Negative, [b, a], [no, yes]),
            Comparison::Equal => (Sign::Zero, [a, b], [yes, no]),
            Comparison::Unequal => (Sign::Zero, [a, b], [no, yes]),
        };
        let tested = self.build(span, |builder| builder.subtract(a, b))?;
        let id = self.builder.formulas().choice(sign, [tested, first.id, second.id]);
        Some(Checked::of_both(id, yes, no))
    }

    /// The two numbers that a test compares.
    fn compared(
        &mut self,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
    ) -> Option<[FormulaId; 2]> {
        if matches!(comparison, Comparison::Equal | Comparison::Unequal)
            && let Term::Name(name, span) = &right.term
            && let Some(symbol) = self.symbol(left).cloned()
        {
            let named = symbol.names.iter().find(|(known, _)| known == name);
            if let (Some((_, codes)), Some(code)) = (named, symbol.code) {
                return self.equal_if_among(code, codes, *span);
            }
            if symbol.value.is_none() {
                let problem = Diagnostic::new(format!("there is no value `{name}` here"), *span);
                let known = symbol.names.iter().map(|(name, _)| name.as_str());
                return self.sink.reject(problem.suggest(name, known));
            }
        }

        let [a, b] = self.alike("comparison", left, right)?;
        Some([a.id, b.id])
    }

    /// Two numbers that are equal when `code` is in one of some inclusive ranges.
    fn equal_if_among(
        &mut self,
        code: FormulaId,
        ranges: &[(u64, u64)],
        span: Span,
    ) -> Option<[FormulaId; 2]> {
        if let [(first, last)] = *ranges
            && first == last
        {
            return Some([code, self.builder.formulas().number(Rational::whole(first.into()))]);
        }
        let is_among = self.build(span, |builder| builder.formulas().is_among(code, ranges))?;
        Some([is_among, self.builder.formulas().number(Rational::ONE)])
    }
}

/// The error says what the function takes.
fn dimension_of_result(function: Unary, of: Dimension) -> Result<Dimension, &'static str> {
    match (function, of) {
        (Unary::Abs, _) => Ok(of),
        (Unary::Sqrt, _) => of.square_root().ok_or("the square of a unit"),
        (Unary::Kelvin, Dimension::CELSIUS) => Ok(Dimension::KELVIN),
        (Unary::Kelvin, _) => Err("a temperature in °C"),
        (Unary::Celsius, Dimension::KELVIN) => Ok(Dimension::CELSIUS),
        (Unary::Celsius, _) => Err("a temperature in K"),
        (_, Dimension::NONE) => Ok(of),
        _ => Err("a plain number; divide by a unit first"),
    }
}
