//! What the checker knows of a formula, and of a name.

use crate::formula::dimension::Dimension;
use crate::formula::graph::FormulaId;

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

    pub fn fraction(id: FormulaId) -> Self {
        Self { is_whole: false, ..Self::whole(id) }
    }

    pub fn in_unit(id: FormulaId, dimension: Dimension) -> Self {
        Self { id, dimension, has_unit: true, is_whole: false }
    }

    /// The result `id` of an operation on two formulas, in the dimension of the first.
    pub(super) fn of_both(id: FormulaId, a: Self, b: Self) -> Self {
        let has_unit = a.has_unit || b.has_unit;
        Self { id, dimension: a.dimension, has_unit, is_whole: a.is_whole && b.is_whole }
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
