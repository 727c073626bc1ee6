//! Checks the names and dimensions in a relation, and has it solved for each of its variables.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::isolate::solve;
use crate::diagnostic::{Diagnostic, Sink};
use crate::escape::one_line;
use crate::formula::{Dimension, Expr, Op, Rational, Term, Unit, Units, parse, stray_comparison};
use crate::limits;
use crate::model::{Arithmetic, Expression, Function, Relation, Variable};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::source::Text;

type Value = (Expression, Dimension);

pub struct Meaning {
    /// `None` if the name has had its error.
    pub value: Option<Value>,
    pub span: Span,
}

pub type Names = BTreeMap<String, Meaning>;

const FUNCTIONS: [(&str, Function); 4] = [
    ("sqrt", Function::Sqrt),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("kelvin", Function::Kelvin),
];

const TO_KELVIN: &str = "°C and K are different units; `kelvin(t)` turns °C into K";

impl Resolver<'_> {
    /// Adds the names that it meets to `used`.
    pub fn relation(
        &mut self,
        text: &Text,
        names: [&Names; 2],
        variables: &[Variable],
        used: &mut HashSet<String>,
    ) -> Option<Relation> {
        let units = &self.part.units;
        let [left, right] = self.sink.ok(parse(text, units))?;
        let mut checker = Checker { units, names, used, sink: self.sink };
        let a = checker.value(&left);
        let b = checker.value(&right);
        let a = a?;
        let b = b?;
        checker.alike("relation", (&left, a.1), (&right, b.1))?;
        let sides = [a.0, b.0];
        let size = sides.iter().flat_map(Expression::nodes).count();
        if size > limits::RELATION_TERMS {
            return self.sink.reject(too_many_terms(text.span));
        }
        let mut solved = Vec::new();
        for index in sides.iter().flat_map(Expression::variables).collect::<BTreeSet<_>>() {
            self.spend(size, text.span)?;
            solved.push((index, solve(&sides, index, variables, &self.part.constants)));
        }
        if solved.iter().all(|(_, solution)| solution.is_none()) {
            return self.sink.reject(
                Diagnostic::new("this relation cannot be solved for any variable", text.span).help(
                    "it needs a variable that it holds once, or in which it is at most quadratic",
                ),
            );
        }
        Some(Relation { text: one_line(&text.text), sides, variables: solved })
    }
}

struct Checker<'a> {
    units: &'a Units,
    /// The variables, then the constants.
    names: [&'a Names; 2],
    used: &'a mut HashSet<String>,
    sink: &'a mut Sink,
}

impl Checker<'_> {
    fn value(&mut self, expr: &Expr) -> Option<Value> {
        self.operand(expr, false)
    }

    /// A name is a unit only `after_number`, as in `200 A*Ω`, so that an undeclared `K` is not
    /// taken for a kelvin.
    fn operand(&mut self, expr: &Expr, after_number: bool) -> Option<Value> {
        match &expr.term {
            Term::Number(value, unit) => Some(number(*value, *unit)),
            Term::Name(name, _) => self.name(name, expr.span, after_number),
            Term::Compare(..) => self.sink.reject(stray_comparison(expr.span)),
            Term::Negate(inner) => self.value(inner).map(|(form, dimension)| (-form, dimension)),
            Term::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
                ("min" | "max", [a, b]) => self.extreme(name == "max", a, b),
                ("min" | "max", _) => self
                    .sink
                    .reject(Diagnostic::new(format!("`{name}` takes two values"), expr.span)),
                (_, [argument]) => self.call(name, argument, expr.span),
                _ => self
                    .sink
                    .reject(Diagnostic::new("only `min` and `max` take two values", expr.span)),
            },
            Term::Binary(op, left, right) => {
                let is_product = matches!(op, Op::Multiply | Op::Divide);
                let a = self.operand(left, after_number && *op == Op::Power);
                let b = self.operand(right, is_product && self.ends_in_number(left));
                let a = a?;
                let b = b?;
                let (op, dimension) = match op {
                    Op::Power => return self.power(a, b, right.span),
                    Op::Add => (Arithmetic::Add, self.alike("sum", (left, a.1), (right, b.1))?),
                    Op::Subtract => {
                        (Arithmetic::Subtract, self.alike("difference", (left, a.1), (right, b.1))?)
                    }
                    Op::Multiply => (Arithmetic::Multiply, self.product(a.1, b.1, 1, expr.span)?),
                    Op::Divide if b.0 == Expression::ZERO => {
                        return self
                            .sink
                            .reject(Diagnostic::new("the relation divides by zero", right.span));
                    }
                    Op::Divide => (Arithmetic::Divide, self.product(a.1, b.1, -1, expr.span)?),
                };
                Some((op.apply(a.0, b.0), dimension))
            }
        }
    }

    fn ends_in_number(&self, expr: &Expr) -> bool {
        match &expr.term {
            Term::Number(..) => true,
            Term::Name(name, _) => self.meaning(name).is_none() && self.units.unit(name).is_some(),
            Term::Negate(last) | Term::Binary(Op::Power, last, _) | Term::Binary(_, _, last) => {
                self.ends_in_number(last)
            }
            Term::Call(..) | Term::Compare(..) => false,
        }
    }

    fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.names.iter().find_map(|names| names.get(name))
    }

    fn name(&mut self, name: &str, span: Span, may_be_unit: bool) -> Option<Value> {
        self.used.insert(name.to_owned());
        match (self.meaning(name), self.units.unit(name)) {
            (Some(meaning), _) => meaning.value.clone(),
            _ if name == "pi" => Some((Expression::Pi, Dimension::NONE)),
            (_, Some(unit)) if may_be_unit => Some(number(Rational::ONE, Some(unit))),
            _ => {
                let known = self.names.iter().flat_map(|names| names.keys()).map(String::as_str);
                self.sink.reject(
                    Diagnostic::new(format!("`{name}` is neither a variable nor a constant"), span)
                        .help("declare it under `variables` or `constants`")
                        .suggest(name, known.chain(["pi"])),
                )
            }
        }
    }

    /// `min` or `max`, in a form that holds the side with variables once, so that it can be solved
    /// for them.
    fn extreme(&mut self, is_max: bool, left: &Expr, right: &Expr) -> Option<Value> {
        let [a, b] = [left, right].map(|side| self.value(side));
        let (a, b) = a.zip(b)?;
        let dimension = self.alike("comparison", (left, a.1), (right, b.1))?;
        let (value, bound) = if a.0.variables().next().is_some() { (a.0, b.0) } else { (b.0, a.0) };
        // The bound is there twice, so nested bounds would double the size at each level.
        if bound.nodes().count() > limits::RELATION_TERMS {
            return self.sink.reject(too_many_terms(right.span));
        }
        let form = match is_max {
            true => bound.clone() + (value - bound).call(Function::PositivePart),
            false => bound.clone() - (bound - value).call(Function::PositivePart),
        };
        Some((form, dimension))
    }

    fn call(&mut self, name: &str, argument: &Expr, span: Span) -> Option<Value> {
        let value = self.value(argument);
        let Some((_, function)) = FUNCTIONS.into_iter().find(|(known, _)| *known == name) else {
            let problem = Diagnostic::new(format!("unknown function `{name}`"), span);
            return self.sink.reject(match self.meaning(name) {
                Some(_) => problem.help("for a product, write `*` before the `(`"),
                None => problem.suggest(
                    name,
                    FUNCTIONS.map(|(known, _)| known).into_iter().chain(["min", "max"]),
                ),
            });
        };
        let (form, dimension) = value?;
        let (result, takes) = match function {
            Function::Sqrt => (dimension.square_root(), "the square of a unit"),
            Function::Kelvin => (
                (dimension == Dimension::CELSIUS).then_some(Dimension::KELVIN),
                "a temperature in °C",
            ),
            _ => ((dimension == Dimension::NONE).then_some(dimension), "a plain number"),
        };
        result.map(|result| (form.call(function), result)).or_else(|| {
            let problem = Diagnostic::new(format!("`{name}` takes {takes}"), argument.span);
            let problem = problem.label(format!("this is {}", self.units.describe(dimension)));
            let takes_plain = matches!(function, Function::Exp | Function::Ln);
            self.sink.reject(match takes_plain && mixes_temperatures(dimension, Dimension::NONE) {
                true => problem.help(TO_KELVIN),
                false => problem,
            })
        })
    }

    fn power(&mut self, (base, dimension): Value, exponent: Value, span: Span) -> Option<Value> {
        let limit = limits::EXPONENT;
        let exponent = match exponent {
            (Expression::Number(value), Dimension::NONE)
                if value.fract() == 0.0 && value.abs() <= limit.into() =>
            {
                value as i32
            }
            _ => {
                let title = format!("an exponent is a plain whole number from -{limit} to {limit}");
                return self.sink.reject(
                    Diagnostic::new(title, span).help("write `sqrt(a)`, or `exp(b * ln(a))`"),
                );
            }
        };
        let form = match exponent.unsigned_abs() {
            0 => Expression::ONE,
            1 => base,
            times => base.call(Function::Power(times)),
        };
        Some((
            if exponent < 0 { Expression::ONE / form } else { form },
            self.product(Dimension::NONE, dimension, exponent, span)?,
        ))
    }

    fn product(&mut self, a: Dimension, b: Dimension, power: i32, span: Span) -> Option<Dimension> {
        a.times(b, power)
            .or_else(|| self.sink.reject(Diagnostic::new("a unit's power is too high here", span)))
    }

    fn alike(
        &mut self,
        what: &str,
        left: (&Expr, Dimension),
        right: (&Expr, Dimension),
    ) -> Option<Dimension> {
        if left.1 == right.1 {
            return Some(left.1);
        }
        self.sink.reject(
            Diagnostic::new(
                format!("the two sides of this {what} have different dimensions"),
                right.0.span,
            )
            .label(format!("this is {}", self.units.describe(right.1)))
            .also(left.0.span, format!("this is {}", self.units.describe(left.1)))
            .help(match mixes_temperatures(left.1, right.1) {
                true => TO_KELVIN,
                false => {
                    "check each variable's `unit`, and that every number and constant carries its \
                     own"
                }
            }),
        )
    }
}

fn too_many_terms(span: Span) -> Diagnostic {
    let title = format!("the relation has more terms than the limit of {}", limits::RELATION_TERMS);
    Diagnostic::new(title, span).help("give a part of it a variable of its own")
}

/// Whether two dimensions differ only in that one has °C where the other has K.
fn mixes_temperatures(a: Dimension, b: Dimension) -> bool {
    [a.times(b, -1), b.times(a, -1)].contains(&Dimension::KELVIN.times(Dimension::CELSIUS, -1))
}

fn number(value: Rational, unit: Option<Unit>) -> Value {
    let Unit { factor, dimension } =
        unit.unwrap_or(Unit { factor: Rational::ONE, dimension: Dimension::NONE });
    // The exact product rounds once, so `100 mV` is the same float as `0.1 V`.
    (
        Expression::Number(
            value.times(factor).map_or(value.to_f64() * factor.to_f64(), Rational::to_f64),
        ),
        dimension,
    )
}
