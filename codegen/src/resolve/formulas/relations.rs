//! Checks a relation, and has it solved for each of its variables.

use std::collections::{HashMap, HashSet};

use super::isolate::solve;
use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{
    Algebra, Checked, Checker, Expr, Leaf, Node, Op, PI, Symbol, Term, Units, parse,
};
use crate::limits;
use crate::model::{Relation, Variable};
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};

/// What the relations of one equation share.
pub struct Relations<'a> {
    pub variables: Vec<Variable>,
    /// The names of the variables and then of the constants, with those that were rejected.
    pub declared: Vec<&'a str>,
    pub algebra: Algebra,
    /// The names that the relations hold.
    pub used: HashSet<String>,
}

impl Relations<'_> {
    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        Diagnostic::new(format!("`{name}` is neither a variable nor a constant"), span)
            .help("declare it under `variables` or `constants`")
            .suggest(name, self.declared.iter().copied().chain([PI]))
    }

    fn is_known(&self, name: &str) -> bool {
        name == PI || self.declared.contains(&name)
    }

    /// Collects the names that stand for nothing. A name is a unit only `after_number`, as in
    /// `200 A*Ω`, so that a variable `K` that was left out is not taken for a kelvin.
    fn find_unknown(
        &self,
        expr: &Expr,
        after_number: bool,
        units: &Units,
        found: &mut Vec<Diagnostic>,
    ) {
        match &expr.term {
            Term::Name(name, _) => {
                let is_unit = after_number && units.unit(name).is_some();
                if !is_unit && !self.is_known(name) {
                    found.push(self.unknown_name(name, expr.span));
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

    fn ends_in_number(&self, expr: &Expr, units: &Units) -> bool {
        match &expr.term {
            Term::Number(..) => true,
            Term::Name(name, _) => {
                !self.declared.contains(&name.as_str()) && units.unit(name).is_some()
            }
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
            let solution = solve(&mut all.algebra, sides, unknown, &all.variables, constants);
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
        let mut problems = Vec::new();
        for side in written {
            all.find_unknown(side, false, &self.part.units, &mut problems);
        }
        let mut is_sound = problems.is_empty();
        for problem in problems {
            self.sink.report(problem);
        }

        let mut symbols = HashMap::new();
        for part in written.iter().flat_map(Expr::parts) {
            // A name before a `(` gets a symbol too, for the message on its missing `*`.
            let (Term::Name(name, _) | Term::Call(name, _)) = &part.term else { continue };
            let symbol = self.symbol_in_relation(name, all);
            if matches!(part.term, Term::Name(..)) {
                all.used.insert(name.clone());
                // A variable or a constant that was rejected has had its error.
                is_sound &= symbol.is_some() || !all.is_known(name);
            }
            if let Some(symbol) = symbol {
                symbols.insert(name.clone(), Symbol::from(symbol));
            }
        }
        if !is_sound {
            return None;
        }

        let mut checker = Checker {
            builder: &mut all.algebra,
            units: &self.part.units,
            symbols: &symbols,
            unknown: &|name, span| Diagnostic::new(format!("`{name}` is a unit here"), span),
            sink: self.sink,
        };
        checker.alike("relation", &written[0], &written[1])
    }

    fn symbol_in_relation(&self, name: &str, all: &mut Relations<'_>) -> Option<Checked> {
        let formulas = &mut all.algebra.formulas;
        let constants = &self.part.constants;
        if let Some(at) = all.variables.iter().position(|variable| variable.name == name) {
            let dimension = all.variables[at].kind.dimension;
            Some(Checked::in_unit(formulas.leaf(Leaf::Variable(at)), dimension))
        } else if let Some(at) = constants.iter().position(|constant| constant.name == name) {
            Some(Checked::in_unit(formulas.leaf(Leaf::Constant(at)), constants[at].dimension))
        } else if name == PI {
            // In a relation it comes before a declared unit of that name.
            Some(Checked::fraction(formulas.pi()))
        } else {
            None
        }
    }
}
