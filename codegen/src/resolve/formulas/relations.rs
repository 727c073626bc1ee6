//! Checks a relation, and has it solved for each of its variables.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::isolate::solve;
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{
    Algebra, Checked, Checker, Dimension, Expr, Leaf, Node, Op, PI, Symbol, Term, Units, parse,
};
use crate::limits;
use crate::model::{Relation, Variable};
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};

/// A variable or a constant.
pub struct Declared {
    pub span: Span,
    /// `None` if it has had its error.
    pub value: Option<(Leaf, Dimension)>,
}

pub type Declarations<'a> = BTreeMap<&'a str, Declared>;

/// What a relation can name.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub variables: &'a Declarations<'a>,
    pub constants: &'a Declarations<'a>,
}

/// What the relations of one equation share.
pub struct Relations<'a> {
    pub names: Names<'a>,
    pub variables: &'a [Variable],
    pub algebra: Algebra,
    /// The names that the relations hold.
    pub used: HashSet<String>,
}

impl<'a> Names<'a> {
    fn get(self, name: &str) -> Option<&'a Declared> {
        self.variables.get(name).or(self.constants.get(name))
    }

    fn unknown(self, name: &str, span: Span) -> Diagnostic {
        let declared = self.variables.keys().chain(self.constants.keys()).copied();
        Diagnostic::new(format!("`{name}` is neither a variable nor a constant"), span)
            .help("declare it under `variables` or `constants`")
            .suggest(name, declared.chain([PI]))
    }

    /// Collects the names that stand for nothing. A name is a unit only `after_number`, as in
    /// `200 A*Ω`, so that a variable `K` that was left out is not taken for a kelvin.
    fn find_unknown(
        self,
        expr: &Expr,
        after_number: bool,
        units: &Units,
        found: &mut Vec<Diagnostic>,
    ) {
        match &expr.term {
            Term::Name(name, _) => {
                let is_unit = after_number && units.unit(name).is_some();
                if !is_unit && name != PI && self.get(name).is_none() {
                    found.push(self.unknown(name, expr.span));
                }
            }
            Term::Binary(op, left, right) => {
                let is_product = matches!(op, Op::Multiply | Op::Divide);
                self.find_unknown(left, after_number && *op == Op::Power, units, found);
                self.find_unknown(
                    right,
                    is_product && self.ends_in_number(left, units),
                    units,
                    found,
                );
            }
            term => {
                for operand in term.operands() {
                    self.find_unknown(operand, false, units, found);
                }
            }
        }
    }

    fn ends_in_number(self, expr: &Expr, units: &Units) -> bool {
        match &expr.term {
            Term::Number(..) => true,
            Term::Name(name, _) => self.get(name).is_none() && units.unit(name).is_some(),
            Term::Negate(last) | Term::Binary(Op::Power, last, _) | Term::Binary(_, _, last) => {
                self.ends_in_number(last, units)
            }
            Term::Call(..) | Term::Compare(..) => false,
        }
    }
}

impl Resolver<'_> {
    pub(super) fn relation(&mut self, text: &Text, all: &mut Relations<'_>) -> Option<Relation> {
        let written = self.sink.ok(parse(text, &self.part.units))?;
        let sides = self.sides(&written, all)?.map(|side| side.id);
        let size = all.algebra.size(sides[0]) + all.algebra.size(sides[1]);
        if size > limits::RELATION_TERMS {
            let limit = limits::RELATION_TERMS;
            let title = format!("the relation has more terms than the limit of {limit}");
            let help = "give a part of it a variable of its own";
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }

        let mut variables = Vec::new();
        for unknown in all.algebra.formulas.variables(&sides) {
            self.spend(size, text.span)?;
            let constants = &self.part.constants;
            let solution = solve(&mut all.algebra, sides, unknown, all.variables, constants);
            variables.push((unknown, solution));
        }
        if variables.iter().all(|(_, solution)| solution.is_none()) {
            let title = "this relation cannot be solved for any variable";
            let help = "it needs a variable that it holds once, or in which it is at most \
                        quadratic, outside `if` and the functions that round";
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }

        let defined = match all.algebra.formulas[sides[0]] {
            Node::Leaf(Leaf::Variable(index)) => Some(index),
            _ => None,
        };
        Some(Relation { text: one_line(&text.text), sides, defined, variables })
    }

    fn sides(&mut self, written: &[Expr; 2], all: &mut Relations<'_>) -> Option<[Checked; 2]> {
        let names = all.names;
        let mut problems = Vec::new();
        for side in written {
            names.find_unknown(side, false, &self.part.units, &mut problems);
        }
        let mut is_sound = problems.is_empty();
        for problem in problems {
            self.sink.report(problem);
        }

        // In a relation, `pi` comes before a declared unit of that name.
        let formulas = &mut all.algebra.formulas;
        let mut symbols = HashMap::from([(PI.to_owned(), Checked::fraction(formulas.pi()).into())]);
        for part in written.iter().flat_map(Expr::parts) {
            // A name before a `(` gets a symbol too, for the message on its missing `*`.
            let (Term::Name(name, _) | Term::Call(name, _)) = &part.term else { continue };
            let Some(declared) = names.get(name) else { continue };
            if let Term::Name(..) = part.term {
                all.used.insert(name.clone());
                is_sound &= declared.value.is_some();
            }
            if let Some((leaf, dimension)) = declared.value {
                let value = Checked::in_unit(formulas.leaf(leaf), dimension);
                symbols.insert(name.clone(), Symbol::from(value));
            }
        }
        if !is_sound {
            return None;
        }

        let mut checker = Checker {
            builder: &mut all.algebra,
            units: &self.part.units,
            symbols: &symbols,
            unknown: &|name, span| names.unknown(name, span),
            sink: self.sink,
        };
        checker.alike("relation", &written[0], &written[1])
    }
}
