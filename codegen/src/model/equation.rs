//! Board equations, each solved for every variable that it can be.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::ids::ConstantId;
use super::mapping::Round;
use crate::formula::{Dimension, FormulaId, Formulas, Kind, Leaf};

/// A variable's place in its equation.
pub type VariableIndex = usize;

/// A figure from the electrical tables.
#[derive(Clone, Debug)]
pub struct Constant {
    pub name: String,
    pub ident: String,
    pub doc: String,
    pub dimension: Dimension,
    pub min: Option<Figure>,
    pub typ: Figure,
    pub max: Option<Figure>,
}

#[derive(Clone, Debug)]
pub struct Figure {
    /// In base units.
    pub value: f64,
    /// As the description has it.
    pub text: String,
}

impl Constant {
    /// Its lowest and its highest figure, if they differ.
    pub fn spread(&self) -> Option<[&Figure; 2]> {
        let [min, max] = [&self.min, &self.max].map(|end| end.as_ref().unwrap_or(&self.typ));
        if min.value < max.value { Some([min, max]) } else { None }
    }

    /// `200 A*Ω (190 A*Ω to 210 A*Ω)`.
    pub fn show(&self) -> String {
        match self.spread() {
            Some([min, max]) => format!("{} ({} to {})", self.typ.text, min.text, max.text),
            None => self.typ.text.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub name: String,
    pub module: String,
    pub doc: String,
    pub section: String,
    pub variables: Vec<Variable>,
    pub relations: Vec<Relation>,
    /// The graph of its relations and their solutions.
    pub formulas: Formulas,
}

impl Equation {
    pub fn constants(&self) -> BTreeSet<ConstantId> {
        let sides: Vec<_> = self.relations.iter().flat_map(|relation| relation.sides).collect();
        let mut constants = BTreeSet::new();
        for leaf in self.formulas.leaves(&sides) {
            if let Leaf::Constant(at) = leaf {
                constants.insert(ConstantId(at));
            }
        }
        constants
    }

    /// The relation that a variable's Rust function comes from.
    pub fn source_of(&self, variable: VariableIndex) -> Option<(&Relation, &Solution)> {
        let solved = self
            .relations
            .iter()
            .filter_map(|relation| Some((relation, relation.solution(variable)?)));
        solved.min_by_key(|(relation, _)| !relation.defines(variable))
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ident: String,
    pub doc: String,
    pub kind: Kind,
    pub component: bool,
    /// Which way a component goes to a standard value, if not to the nearest.
    pub round: Option<Round>,
    pub target: bool,
    /// If any, the only values that it can have. They are raw, as are `min`, `max` and `default`.
    pub values: Vec<i64>,
    pub min: Option<i64>,
    pub max: Option<i64>,
    pub default: Option<i64>,
}

impl Variable {
    pub fn is_signed(&self) -> bool {
        self.kind.dimension == Dimension::CELSIUS
    }

    /// The raw values that are physically possible, and that its type holds.
    pub fn possible(&self) -> RangeInclusive<i64> {
        const ABSOLUTE_ZERO: i64 = -273_150;
        let lowest = if self.is_signed() { ABSOLUTE_ZERO } else { 0 };
        lowest..=*self.kind.raw_range().end()
    }

    /// How many raw units make a base unit.
    pub fn scale(&self) -> f64 {
        let step = self.kind.raw_factor();
        step.denominator() as f64 / step.numerator() as f64
    }

    /// Its `values` in base units.
    pub fn listed(&self) -> Vec<f64> {
        self.values.iter().map(|raw| *raw as f64 / self.scale()).collect()
    }

    /// The datasheet's range in words.
    pub fn show_range(&self) -> Option<String> {
        if !self.values.is_empty() {
            let values: Vec<_> = self.values.iter().map(|raw| self.kind.show_raw(*raw)).collect();
            return Some(format!("one of {}", values.join(", ")));
        }

        match [self.min, self.max].map(|end| end.map(|raw| self.kind.show_raw(raw))) {
            [Some(min), Some(max)] => Some(format!("{min} to {max}")),
            [Some(min), None] => Some(format!("at least {min}")),
            [None, max] => max.map(|max| format!("at most {max}")),
        }
    }

    pub fn role(&self) -> &'static str {
        match self.round {
            Some(Round::Up) if self.component => "component, rounded up",
            Some(Round::Down) if self.component => "component, rounded down",
            _ if self.component => "component",
            _ if self.target => "target",
            _ => "",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Relation {
    /// As the description has it, on one line.
    pub text: String,
    pub sides: [FormulaId; 2],
    /// The variable that stands alone on its left.
    pub defined: Option<VariableIndex>,
    /// Each variable that it holds, in order, and its closed form if there is one.
    pub variables: Vec<(VariableIndex, Option<Solution>)>,
}

impl Relation {
    pub fn defines(&self, variable: VariableIndex) -> bool {
        self.defined == Some(variable)
    }

    pub fn solution(&self, variable: VariableIndex) -> Option<&Solution> {
        self.variables.iter().find(|(index, _)| *index == variable)?.1.as_ref()
    }
}

/// One variable in terms of the others. Where there is no answer, it comes to no finite number.
#[derive(Clone, Debug)]
pub enum Solution {
    One(FormulaId),
    /// The two signs of an even root, or of what `abs` takes.
    Two([FormulaId; 2]),
    /// The roots of a polynomial of degree 1 or 2, less those of `poles`, at which the relation
    /// divides by zero.
    Roots {
        polynomial: Polynomial,
        poles: Vec<Polynomial>,
    },
}

/// Coefficients, from the constant term up. The last is not zero.
pub type Polynomial = Vec<FormulaId>;

impl Solution {
    pub fn has_two(&self) -> bool {
        match self {
            Self::One(_) => false,
            Self::Two(_) => true,
            Self::Roots { polynomial, .. } => polynomial.len() > 2,
        }
    }

    pub fn formulas(&self) -> Vec<FormulaId> {
        match self {
            Self::One(formula) => vec![*formula],
            Self::Two(both) => both.to_vec(),
            Self::Roots { polynomial, poles } => [polynomial.clone(), poles.concat()].concat(),
        }
    }
}
