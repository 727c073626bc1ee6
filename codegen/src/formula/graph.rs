//! Checked formulas, as a graph in which equal parts are one node. Values are in base units.

use std::collections::{BTreeSet, HashMap};
use std::ops::Index;

use super::rational::Rational;
use crate::limits;

/// A node. Its operands come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormulaId(usize);

/// `-x` is `-1 * x`, and `a - b` is `a + -1 * b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Number(Rational),
    Pi,
    Leaf(Leaf),
    Unary(Unary, FormulaId),
    Binary(Binary, FormulaId, FormulaId),
    /// The second if the first is so, and else the third. Only that one needs a value.
    If(Sign, [FormulaId; 3]),
}

/// What is not known until the formula is used. Each number is a position in a list of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Leaf {
    /// In the formula of a field's `values`.
    Code,
    Operand(usize),
    Board(usize),
    /// For one that is bytes, their number.
    Argument(usize),
    /// Of an equation.
    Variable(usize),
    /// In an equation, whose worst case varies it. Other formulas have its typical value.
    Constant(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Abs,
    Floor,
    Ceil,
    /// Toward zero.
    Trunc,
    /// A half goes away from zero.
    Round,
    Sqrt,
    Ln,
    Log2,
    Exp,
    // Only the graph of an equation has the rest, and only its solutions have the last three.
    Kelvin,
    Celsius,
    /// An odd root keeps its sign, and an even one is positive.
    Root(u8),
    /// Its operand, which has no value if it is zero.
    NonZero,
    /// Its operand, which has no value if it is negative.
    NonNegative,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// What a division that rounds down leaves, so it has the sign of the divisor.
    Mod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Negative,
    Zero,
}

impl Node {
    pub fn operands(self) -> Vec<FormulaId> {
        match self {
            Self::Number(_) | Self::Pi | Self::Leaf(_) => Vec::new(),
            Self::Unary(_, inner) => vec![inner],
            Self::Binary(_, left, right) => vec![left, right],
            Self::If(_, all) => all.to_vec(),
        }
    }
}

/// What a node depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    pub board: bool,
    /// A code, an argument or a variable.
    pub input: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Formulas {
    nodes: Vec<(Node, Needs)>,
    known: HashMap<Node, FormulaId>,
}

impl Index<FormulaId> for Formulas {
    type Output = Node;

    fn index(&self, id: FormulaId) -> &Node {
        &self.nodes[id.0].0
    }
}

impl Formulas {
    /// Adds a node as it is, where the other methods fold numbers.
    pub(super) fn insert(&mut self, node: Node) -> FormulaId {
        if let Some(id) = self.known.get(&node) {
            return *id;
        }

        let mut needs = Needs::default();
        match node {
            Node::Leaf(Leaf::Board(_)) => needs.board = true,
            Node::Leaf(Leaf::Constant(_)) => {}
            Node::Leaf(_) => needs.input = true,
            _ => {}
        }
        for operand in node.operands() {
            needs.board |= self.needs(operand).board;
            needs.input |= self.needs(operand).input;
        }

        let id = FormulaId(self.nodes.len());
        self.nodes.push((node, needs));
        self.known.insert(node, id);
        id
    }

    pub fn number(&mut self, value: Rational) -> FormulaId {
        self.insert(Node::Number(value))
    }

    pub fn pi(&mut self) -> FormulaId {
        self.insert(Node::Pi)
    }

    pub fn leaf(&mut self, leaf: Leaf) -> FormulaId {
        self.insert(Node::Leaf(leaf))
    }

    pub fn unary(&mut self, function: Unary, inner: FormulaId) -> FormulaId {
        let whole = |value: i128| Node::Number(Rational::whole(value));
        self.insert(match (function, self.constant(inner)) {
            (Unary::Abs, Some(x)) => Node::Number(x.abs()),
            (Unary::Floor, Some(x)) => whole(x.floor()),
            (Unary::Ceil, Some(x)) => whole(-x.negated().floor()),
            (Unary::Trunc, Some(x)) => whole(x.abs().floor() * x.numerator().signum()),
            (Unary::Round, Some(x)) => whole(x.abs().rounded() * x.numerator().signum()),
            (Unary::Log2, Some(x)) if let Some(twos) = x.exact_log2() => whole(twos.into()),
            _ => Node::Unary(function, inner),
        })
    }

    /// `None` if both are numbers, and the result does not exist or is too large to be exact.
    pub fn binary(&mut self, operator: Binary, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        let value = match (operator, self.constant(a), self.constant(b)) {
            (Binary::Add, Some(a), Some(b)) => a.plus(b)?,
            (Binary::Multiply, Some(a), Some(b)) => a.times(b)?,
            (Binary::Divide, Some(a), Some(b)) => a.over(b)?,
            (Binary::Min, Some(a), Some(b)) => a.min(b),
            (Binary::Max, Some(a), Some(b)) => a.max(b),
            (Binary::Mod, Some(a), Some(b)) => a.modulo(b)?,
            (Binary::Power, Some(a), Some(b)) if b.denominator() == 1 => {
                a.power(b.numerator().try_into().ok()?)?
            }
            (Binary::Add, _, Some(Rational::ZERO))
            | (Binary::Multiply | Binary::Divide, _, Some(Rational::ONE)) => return Some(a),
            (Binary::Add, Some(Rational::ZERO), _) | (Binary::Multiply, Some(Rational::ONE), _) => {
                return Some(b);
            }
            _ => return Some(self.insert(Node::Binary(operator, a, b))),
        };
        Some(self.number(value))
    }

    pub fn scaled(&mut self, id: FormulaId, factor: Rational) -> Option<FormulaId> {
        let factor = self.number(factor);
        self.binary(Binary::Multiply, factor, id)
    }

    pub fn difference(&mut self, a: FormulaId, b: FormulaId) -> Option<FormulaId> {
        let negated = self.scaled(b, Rational::whole(-1))?;
        self.binary(Binary::Add, a, negated)
    }

    pub fn choice(&mut self, sign: Sign, [tested, yes, no]: [FormulaId; 3]) -> FormulaId {
        match (sign, self.constant(tested)) {
            (Sign::Negative, Some(value)) if value < Rational::ZERO => yes,
            (Sign::Zero, Some(Rational::ZERO)) => yes,
            (_, Some(_)) => no,
            (_, None) => self.insert(Node::If(sign, [tested, yes, no])),
        }
    }

    /// 1 if a whole number is in any of some inclusive ranges, and 0 if not.
    pub fn is_among(&mut self, code: FormulaId, ranges: &[(u64, u64)]) -> Option<FormulaId> {
        let mut result = self.number(Rational::ZERO);
        let one = self.number(Rational::ONE);
        for (first, last) in ranges {
            let [first, last] =
                [first, last].map(|end| self.number(Rational::whole((*end).into())));
            let past_first = self.difference(code, first)?;
            if first == last {
                result = self.choice(Sign::Zero, [past_first, one, result]);
                continue;
            }

            let before_last = self.difference(last, code)?;
            let margin = self.binary(Binary::Min, past_first, before_last)?;
            result = self.choice(Sign::Negative, [margin, result, one]);
        }
        Some(result)
    }

    pub fn constant(&self, id: FormulaId) -> Option<Rational> {
        if let Node::Number(value) = self[id] { Some(value) } else { None }
    }

    /// The `x` of `-x`.
    pub fn as_negation(&self, id: FormulaId) -> Option<FormulaId> {
        match self[id] {
            Node::Binary(Binary::Multiply, sign, inner)
                if self.constant(sign) == Some(Rational::whole(-1)) =>
            {
                Some(inner)
            }
            _ => None,
        }
    }

    /// The `a` and the `b` of `a - b`.
    pub fn as_difference(&self, id: FormulaId) -> Option<[FormulaId; 2]> {
        let Node::Binary(Binary::Add, a, negative) = self[id] else { return None };
        Some([a, self.as_negation(negative)?])
    }

    /// The base and the exponent of a power that is worked out by multiplying.
    pub fn as_small_power(&self, id: FormulaId) -> Option<(FormulaId, u8)> {
        let Node::Binary(Binary::Power, base, exponent) = self[id] else { return None };
        match u8::try_from(self.constant(exponent)?.to_whole()?) {
            Ok(times @ 1..=limits::EXPONENT) => Some((base, times)),
            _ => None,
        }
    }

    pub fn needs(&self, id: FormulaId) -> Needs {
        self.nodes[id.0].1
    }

    /// Every node of some formulas, each after its operands.
    pub fn nodes_of(&self, roots: &[FormulaId]) -> BTreeSet<FormulaId> {
        let mut found = BTreeSet::new();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(self[id].operands());
            }
        }
        found
    }

    pub fn leaves(&self, roots: &[FormulaId]) -> impl Iterator<Item = Leaf> {
        let nodes = self.nodes_of(roots).into_iter();
        nodes.filter_map(|id| if let Node::Leaf(leaf) = self[id] { Some(leaf) } else { None })
    }

    pub fn variables(&self, roots: &[FormulaId]) -> BTreeSet<usize> {
        let mut variables = BTreeSet::new();
        for leaf in self.leaves(roots) {
            if let Leaf::Variable(index) = leaf {
                variables.insert(index);
            }
        }
        variables
    }
}
