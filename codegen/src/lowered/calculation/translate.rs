//! Walks a formula's graph, and builds its operations.

use std::collections::HashMap;

use super::fractions::{Fraction, Value};
use super::integers::Program;
use super::program::{Calculation, Fetch, Output, Type, Want};
use crate::formula::{Binary, FormulaId, Formulas, Leaf, Node, Rational, Unary};
use crate::model::{Domain, Parameter, Part};

/// What a formula's leaves can be, beside the part's own.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    pub arguments: &'a [Parameter],
    /// The counts of a mapping that the board scales.
    pub counts: (i128, i128),
}

pub struct Translator<'a> {
    part: &'a Part,
    scope: Scope<'a>,
    pub program: Program,
    /// Each node that has been translated, under a limit on the size of integers.
    done: HashMap<(FormulaId, u32), Value>,
}

impl<'a> Translator<'a> {
    pub fn new(part: &'a Part, scope: Scope<'a>) -> Self {
        Self { part, scope, program: Program::default(), done: HashMap::new() }
    }

    pub fn finish(self, name: String, outputs: Vec<Output>) -> Calculation {
        Calculation {
            name,
            arguments: self.scope.arguments.to_vec(),
            values: self.program.values,
            outputs,
        }
    }

    /// A result in integers of up to `limit` bits, and whether it divides by a variable.
    pub fn output(&mut self, formulas: &Formulas, want: &Want, limit: u32) -> (Output, bool) {
        let value = self.value(formulas, want.formula, limit);
        let divides =
            value.fraction().is_some_and(|fraction| self.program.known(fraction.bottom).is_none());
        (self.program.output(value, want), divides)
    }

    pub fn value(&mut self, formulas: &Formulas, root: FormulaId, limit: u32) -> Value {
        self.program.limit = limit;
        for id in formulas.nodes_of(&[root]) {
            if !self.done.contains_key(&(id, limit)) {
                let value = self.node(formulas, id, limit);
                self.done.insert((id, limit), value);
            }
        }
        self.done[&(root, limit)]
    }

    fn node(&mut self, formulas: &Formulas, id: FormulaId, limit: u32) -> Value {
        let of = |id| self.done[&(id, limit)];
        let program = &mut self.program;
        match formulas[id] {
            Node::Number(value) => program.number(value),
            Node::Pi => program.pi(),
            Node::Leaf(leaf) => self.leaf(leaf),
            Node::Unary(function @ (Unary::Floor | Unary::Ceil), inner)
                if let Node::Unary(Unary::Log2, x) = formulas[inner]
                    && let Some(twos) = program.rounded_log2(function, of(x)) =>
            {
                twos
            }
            Node::Unary(
                function @ (Unary::Floor | Unary::Ceil | Unary::Trunc | Unary::Round),
                x,
            ) => {
                let value = program.rounded(function, of(x));
                self.exact_if_wider(formulas, id, value)
            }
            Node::Unary(function, inner) => program.function(function, of(inner)),
            Node::Binary(Binary::Add, a, b) => program.sum(of(a), of(b)),
            Node::Binary(Binary::Multiply, a, b) => program.product(of(a), of(b)),
            Node::Binary(Binary::Divide, a, b) => program.quotient(of(a), of(b)),
            Node::Binary(Binary::Power, a, b) => program.raised(of(a), of(b)),
            Node::Binary(Binary::Min, a, b) => program.bound(of(a), of(b), true),
            Node::Binary(Binary::Max, a, b) => program.bound(of(a), of(b), false),
            Node::Binary(Binary::Mod, a, b) => {
                let value = program.modulo(of(a), of(b));
                self.exact_if_wider(formulas, id, value)
            }
            Node::If(sign, [tested, yes, no]) => {
                let term = match formulas[tested] {
                    Node::Binary(Binary::Add, term, _) => of(term),
                    _ => program.number(of(tested).scale()),
                };
                let [value, yes, no] = [tested, yes, no].map(of);
                let value = self.exact_if_wider(formulas, tested, value);
                let value = self.program.settled(value, term);
                self.program.choice(sign, [value, yes, no])
            }
        }
    }

    /// `value`, or the same in integers of 128 bits if those hold it. A `Real` cannot tell on which
    /// side of a jump it is when it is exactly on it.
    fn exact_if_wider(&mut self, formulas: &Formulas, id: FormulaId, value: Value) -> Value {
        let limit = self.program.limit;
        if limit == 128 || value.fraction().is_some() {
            return value;
        }

        let wider = self.value(formulas, id, 128);
        self.program.limit = limit;
        if wider.fraction().is_some() { wider } else { value }
    }

    fn leaf(&mut self, leaf: Leaf) -> Value {
        let (low, high) = self.scope.counts;
        let (fetch, domain) = match leaf {
            Leaf::Operand(at) => return self.program.operand(self.part, &self.part.operands[at]),
            Leaf::Code => (Fetch::Count, &Domain::Whole { min: low, max: high }),
            Leaf::Board(at) => (Fetch::Board(at), &self.part.board[at].domain),
            Leaf::Argument(at) => (Fetch::Argument(at), &self.scope.arguments[at].domain),
            Leaf::Variable(_) | Leaf::Constant(_) => {
                return Value::Real(Rational::ONE, self.program.no_value());
            }
        };

        let (low, high) = match domain {
            Domain::Names(id) => {
                let codes = self.part[*id].variants.iter().map(|variant| variant.code);
                (0, codes.max().unwrap_or(0).into())
            }
            Domain::Bytes { min, max } => ((*min).into(), (*max).into()),
            _ => domain.bounds().unwrap_or((0, 1)),
        };
        let raw = self.program.fetch(fetch, Type::Whole(low, high));
        Value::Exact(Fraction { scale: domain.kind().raw_factor(), ..self.program.integer(raw) })
    }
}
