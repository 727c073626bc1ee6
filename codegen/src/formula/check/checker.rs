//! The walk over a formula, and its numbers and names.

use std::collections::HashMap;

use super::checked::{Checked, Symbol};
use crate::diagnostic::{Diagnostic, Sink};
use crate::formula::builder::Builder;
use crate::formula::dimension::{Dimension, Unit};
use crate::formula::graph::FormulaId;
use crate::formula::parse::{Expr, PI, Term, stray_comparison};
use crate::formula::rational::Rational;
use crate::formula::unit::Units;
use crate::source::Span;

pub(super) const TO_KELVIN: &str = "°C and K are different units; `kelvin(t)` turns °C into K";

/// A method that gives `None` has reported why.
pub struct Checker<'a> {
    pub builder: &'a mut dyn Builder,
    pub units: &'a Units,
    pub symbols: &'a HashMap<String, Symbol>,
    /// Makes the message for a name that is neither a symbol nor a unit.
    pub unknown: &'a dyn Fn(&str, Span) -> Diagnostic,
    pub sink: &'a mut Sink,
}

pub fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new("this is too large or too fine to work out exactly", span)
}

impl Checker<'_> {
    pub fn check(&mut self, expr: &Expr) -> Option<Checked> {
        let mut checked = match &expr.term {
            Term::Number(value, None) => Checked::whole(self.builder.formulas().number(*value)),
            Term::Number(value, Some(unit)) => self.quantity(*value, *unit, expr.span)?,
            Term::Name(name, span) => return self.name(name, *span),
            Term::Call(name, arguments) => self.call(name, arguments, expr.span)?,
            Term::Compare(..) => return self.sink.reject(stray_comparison(expr.span)),
            Term::Negate(inner) => {
                let inner = self.check(inner)?;
                let id = self.build(expr.span, |builder| builder.negate(inner.id))?;
                Checked { id, ..inner }
            }
            Term::Binary(op, left, right) => self.operation(*op, left, right, expr.span)?,
        };

        if let Some(value) = self.constant(checked) {
            checked.is_whole = !checked.has_unit && value.to_whole().is_some();
        }
        Some(checked)
    }

    /// Both sides of a sum, a comparison or a relation, as `what` says, if they have one dimension.
    pub fn alike(&mut self, what: &str, left: &Expr, right: &Expr) -> Option<[Checked; 2]> {
        let [a, b] = self.both(left, right)?;
        self.require_alike(what, (left, a), (right, b))?;
        Some([a, b])
    }

    /// It checks the second even if the first is at fault, so that one run finds both problems.
    pub(super) fn both(&mut self, left: &Expr, right: &Expr) -> Option<[Checked; 2]> {
        let a = self.check(left);
        let b = self.check(right);
        Some([a?, b?])
    }

    pub(super) fn require_alike(
        &mut self,
        what: &str,
        (left, a): (&Expr, Checked),
        (right, b): (&Expr, Checked),
    ) -> Option<()> {
        if a.dimension == b.dimension {
            return Some(());
        }

        let has_code = |side| self.symbol(side).is_some_and(|symbol| symbol.code.is_some());
        let help = match what {
            _ if mixes_temperatures(a.dimension, b.dimension) => TO_KELVIN,
            "comparison" if has_code(left) || has_code(right) => {
                "give both the same kind of unit, or compare `code(REGISTER.FIELD)`"
            }
            "relation" => {
                "check each variable's `unit`, and that every number and constant carries its own"
            }
            _ => "give every term the same kind of unit",
        };
        let title = format!("the two sides of this {what} have different dimensions");
        let problem = Diagnostic::new(title, right.span)
            .label(format!("this is {}", self.units.describe(b.dimension)))
            .also(left.span, format!("this is {}", self.units.describe(a.dimension)));
        self.sink.reject(problem.help(help))
    }

    /// Adds to the graph, and reports at `span` if a number outgrows it.
    pub(super) fn build(
        &mut self,
        span: Span,
        add: impl FnOnce(&mut dyn Builder) -> Option<FormulaId>,
    ) -> Option<FormulaId> {
        add(self.builder).or_else(|| self.sink.reject(too_large(span)))
    }

    pub(super) fn constant(&mut self, checked: Checked) -> Option<Rational> {
        self.builder.formulas().constant(checked.id)
    }

    /// What `expr` stands for, if it is the name of a symbol.
    pub(super) fn symbol(&self, expr: &Expr) -> Option<&Symbol> {
        if let Term::Name(name, _) = &expr.term { self.symbols.get(name) } else { None }
    }

    fn quantity(&mut self, value: Rational, unit: Unit, span: Span) -> Option<Checked> {
        let id = self.build(span, |builder| builder.quantity(value, unit.factor))?;
        Some(Checked::in_unit(id, unit.dimension))
    }

    fn name(&mut self, name: &str, span: Span) -> Option<Checked> {
        if let Some(symbol) = self.symbols.get(name) {
            if symbol.value.is_none() {
                let first = symbol.names.first().map_or("Name", |(name, _)| name);
                let title = format!("`{name}` has names, and no numbers");
                let help = format!("write `if({name} == {first}, 1, 0)`, or `code({name})`");
                self.sink.report(Diagnostic::new(title, span).help(help));
            }
            symbol.value
        } else if let Some(unit) = self.units.unit(name) {
            self.quantity(Rational::ONE, unit, span)
        } else if name == PI {
            Some(Checked::fraction(self.builder.formulas().pi()))
        } else {
            self.sink.reject((self.unknown)(name, span))
        }
    }
}

/// Whether two dimensions differ only in that one has °C where the other has K.
pub(super) fn mixes_temperatures(a: Dimension, b: Dimension) -> bool {
    [a.times(b, -1), b.times(a, -1)].contains(&Dimension::KELVIN.times(Dimension::CELSIUS, -1))
}
