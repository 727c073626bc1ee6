//! The operations of a calculation. Each has a result for every input, so none needs a branch.

use std::collections::BTreeSet;
use std::ops::Index;

use crate::formula::{FormulaId, Rational};
use crate::model::{Domain, Origin, Parameter, Piece};

/// The result of an operation. Its operands come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// An integer, from the first to the second.
    Whole(i128, i128),
    Truth,
    Real,
}

impl Type {
    /// The size of the signed integer that holds it: 32, 64 or 128 bits.
    pub fn size(self) -> u32 {
        let Self::Whole(low, high) = self else { return 0 };
        let bits = |n: i128| 129 - (n ^ n >> 127).leading_zeros();
        bits(low).max(bits(high)).next_power_of_two().max(32)
    }
}

/// A number that comes from outside.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fetch {
    /// The joined code of some fields, most significant first.
    Code {
        pieces: Vec<Piece>,
        signed: bool,
    },
    /// Raw values, by their positions.
    Board(usize),
    Argument(usize),
    /// The count of a mapping that the board scales.
    Count,
    /// What the board has worked out.
    Factor(FactorSlot),
}

/// A position among the board's whole factors, or among its `Real` ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FactorSlot {
    Whole(usize),
    Real(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Constant(i128),
    Fetch(Fetch),
    Add([ValueId; 2]),
    Subtract([ValueId; 2]),
    Multiply([ValueId; 2]),
    /// The quotient, rounded down. The divisor is above zero.
    Floor([ValueId; 2]),
    ShiftRight(ValueId, u32),
    PowerOfTwo(ValueId),
    /// So many of its low bits.
    Mask(ValueId, u32),
    /// How many bits a number has that is not negative.
    BitLength(ValueId),
    /// The number of the first inclusive range that has it, or else the last number.
    Table(ValueId, Vec<((i128, i128), i128)>),
    /// The second if the first is true, and else the third.
    Select([ValueId; 3]),
    Less([ValueId; 2]),
    Equal([ValueId; 2]),
    Among(ValueId, Vec<(i128, i128)>),
    And([ValueId; 2]),
    Truth(bool),
    /// An integer times 2 to a power.
    RealOf(ValueId, i32),
    /// The first integer times 2 to the power of the second. Both have 32 bits.
    Float([ValueId; 2]),
    RealConstant(Rational),
    NoValue,
    /// A `Real` plus an integer of 32 bits times 2 to a power. It is one call, and so is the next.
    PlusWhole([ValueId; 2], i32),
    /// A `Real` times such a number.
    TimesWhole([ValueId; 2], i32),
    /// A `Real` to the power of an integer.
    Power([ValueId; 2]),
    Call(RealFunction, Vec<ValueId>),
}

/// Each is the method of that name on the runtime's `Real`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RealFunction {
    Plus,
    Minus,
    Times,
    Over,
    Negated,
    Abs,
    Floor,
    SettledFloor,
    SettledZero,
    Sqrt,
    Ln,
    Log2,
    Exp,
    Min,
    Max,
    IfNegative,
    IfZero,
}

impl Op {
    pub fn operands(&self) -> &[ValueId] {
        match self {
            Self::Constant(_)
            | Self::Fetch(_)
            | Self::Truth(_)
            | Self::RealConstant(_)
            | Self::NoValue => &[],
            Self::Add(both)
            | Self::Subtract(both)
            | Self::Multiply(both)
            | Self::Floor(both)
            | Self::Less(both)
            | Self::Equal(both)
            | Self::And(both)
            | Self::Float(both)
            | Self::PlusWhole(both, _)
            | Self::TimesWhole(both, _)
            | Self::Power(both) => both,
            Self::ShiftRight(one, _)
            | Self::PowerOfTwo(one)
            | Self::Mask(one, _)
            | Self::BitLength(one)
            | Self::Table(one, _)
            | Self::Among(one, _)
            | Self::RealOf(one, _) => std::slice::from_ref(one),
            Self::Select(all) => all,
            Self::Call(_, all) => all,
        }
    }
}

/// How far a result may be from the formula's exact value, in raw units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Accuracy {
    /// It is the nearest raw value.
    Nearest,
    /// Within 1.
    OneUnit,
    /// Within 1, or within 1 part in 10⁹ if that is more.
    Real,
}

impl Accuracy {
    /// In words, for a result in `domain`.
    pub fn show(self, domain: &Domain) -> String {
        let unit = domain.show(1);
        match self {
            Self::Nearest if matches!(domain, Domain::Whole { .. }) => "exactly".to_owned(),
            Self::Nearest => format!("to the nearest {unit}"),
            Self::OneUnit => format!("within {unit}"),
            Self::Real => format!("within {unit} or 1 part in 10⁹, whichever is more"),
        }
    }
}

/// A result that is wanted.
#[derive(Clone, Debug, PartialEq)]
pub struct Want {
    pub formula: FormulaId,
    /// Its type.
    pub domain: Domain,
    /// How many base units a raw value of 1 is.
    pub unit: Rational,
    /// The inclusive ranges of raw values that it may have, rising. With none, it stays a `Real`.
    pub allowed: Vec<(i128, i128)>,
}

impl Want {
    pub fn new(formula: FormulaId, domain: Domain) -> Self {
        let allowed = vec![domain.bounds().unwrap_or((0, 1))];
        Self { formula, unit: domain.kind().raw_factor(), allowed, domain }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Output {
    /// An integer that is allowed if it is valid, or a `Real` yet to be rounded and checked.
    pub value: ValueId,
    /// Unless this is true, there is no result.
    pub valid: Option<ValueId>,
    pub accuracy: Accuracy,
    pub want: Want,
}

#[derive(Debug)]
pub struct Calculation {
    /// Unique in the part, and fit to name a function.
    pub name: String,
    /// Those of its action.
    pub arguments: Vec<Parameter>,
    pub(super) values: Vec<(Op, Type)>,
    pub outputs: Vec<Output>,
}

impl Index<ValueId> for Calculation {
    type Output = (Op, Type);

    fn index(&self, id: ValueId) -> &(Op, Type) {
        &self.values[id.0]
    }
}

impl Calculation {
    /// The values that the outputs name.
    pub fn results(&self) -> Vec<ValueId> {
        let mut results = Vec::new();
        for output in &self.outputs {
            results.extend(output.valid);
            results.push(output.value);
        }
        results
    }

    /// The values that the outputs need, each after its operands.
    pub fn needed(&self) -> BTreeSet<ValueId> {
        let mut needed = BTreeSet::new();
        let mut pending = self.results();
        while let Some(id) = pending.pop() {
            if needed.insert(id) {
                pending.extend(self[id].0.operands());
            }
        }
        needed
    }

    pub fn fetches(&self) -> impl Iterator<Item = &Fetch> {
        let ops = self.needed().into_iter().map(|id| &self[id].0);
        ops.filter_map(|op| if let Op::Fetch(fetch) = op { Some(fetch) } else { None })
    }

    /// The registers and the commands that it takes fields from.
    pub fn origins(&self) -> BTreeSet<Origin> {
        let mut origins = BTreeSet::new();
        for fetch in self.fetches() {
            if let Fetch::Code { pieces, .. } = fetch {
                origins.extend(pieces.iter().map(|piece| piece.origin));
            }
        }
        origins
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.values == other.values && self.outputs == other.outputs
    }
}
