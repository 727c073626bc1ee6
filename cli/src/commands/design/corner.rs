//! Works out an equation's solutions with the arithmetic that its generated functions use.

use regsmith::support::math;
use regsmith_codegen::formula::{Binary, Floats, FormulaId, Kind, Leaf, Unary};
use regsmith_codegen::model::{ConstantId, Equation, Part, Solution, Variable};

/// For each variable of an equation, its value in base units if it has one.
pub type Values = Vec<Option<f64>>;

/// An equation with its constants at their typical values, but for those that `extremes` has.
#[derive(Clone, Copy)]
pub struct Corner<'a> {
    pub part: &'a Part,
    pub equation: &'a Equation,
    pub extremes: &'a [(ConstantId, f64)],
}

impl<'a> Corner<'a> {
    pub fn typical(part: &'a Part, equation: &'a Equation) -> Self {
        Self { part, equation, extremes: &[] }
    }

    pub fn value(self, formula: FormulaId, values: &Values) -> f64 {
        self.equation.formulas.in_floats(formula, &RuntimeMath { corner: self, values })
    }

    /// The one or two results, lower first. They may be impossible, or not numbers.
    pub fn roots(self, solution: &Solution, values: &Values) -> Vec<f64> {
        let value = |formula: &FormulaId| self.value(*formula, values);
        let [low, high] = match solution {
            Solution::One(formula) => return vec![value(formula)],
            Solution::Two([first, second]) => math::sorted([value(first), value(second)]),
            Solution::Roots { polynomial, poles } => {
                let terms = [0, 1, 2].map(|degree| polynomial.get(degree).map_or(0.0, value));
                let poles: Vec<Vec<f64>> =
                    poles.iter().map(|pole| pole.iter().map(value).collect()).collect();
                math::roots(terms, &poles.iter().map(Vec::as_slice).collect::<Vec<_>>())
            }
        };
        if solution.has_two() { vec![low, high] } else { vec![low] }
    }

    /// The result that lies nearest to `near`, if it is possible.
    pub fn nearest(
        self,
        variable: &Variable,
        solution: &Solution,
        values: &Values,
        near: f64,
    ) -> Option<f64> {
        let roots = self.roots(solution, values).into_iter().filter(|root| root.is_finite());
        let nearest = roots.min_by(|a, b| (a - near).abs().total_cmp(&(b - near).abs()))?;
        settled(variable, nearest)
    }

    fn constant(self, id: ConstantId) -> f64 {
        match self.extremes.iter().find(|(varied, _)| *varied == id) {
            Some((_, extreme)) => *extreme,
            None => self.part[id].typ.value,
        }
    }
}

struct RuntimeMath<'a> {
    corner: Corner<'a>,
    values: &'a Values,
}

impl Floats for RuntimeMath<'_> {
    fn leaf(&self, leaf: Leaf) -> f64 {
        match leaf {
            Leaf::Variable(index) => self.values[index].unwrap_or(f64::NAN),
            Leaf::Constant(at) => self.corner.constant(ConstantId(at)),
            Leaf::Code | Leaf::Operand(_) | Leaf::Board(_) | Leaf::Argument(_) => f64::NAN,
        }
    }

    fn unary(&self, function: Unary, x: f64) -> f64 {
        match function {
            Unary::Abs => math::abs(x),
            Unary::Floor => math::floor(x),
            Unary::Ceil => math::ceil(x),
            Unary::Trunc => math::trunc(x),
            Unary::Round => math::round(x),
            Unary::Sqrt => math::sqrt(x),
            Unary::Ln => math::ln(x),
            Unary::Log2 => math::log2(x),
            Unary::Exp => math::exp(x),
            Unary::Kelvin => math::kelvin(x),
            Unary::Celsius => math::celsius(x),
            Unary::Root(times) => math::root(x, times.into()),
            Unary::NonZero => math::non_zero(x),
            Unary::NonNegative => math::non_negative(x),
        }
    }

    fn binary(&self, operator: Binary, a: f64, b: f64) -> f64 {
        match operator {
            Binary::Add => a + b,
            Binary::Multiply => a * b,
            Binary::Divide => a / b,
            Binary::Power => math::raised(a, b),
            Binary::Min => math::min(a, b),
            Binary::Max => math::max(a, b),
            Binary::Mod => math::modulo(a, b),
        }
    }

    fn margin(&self, a: f64, b: f64) -> f64 {
        math::margin(a, b)
    }
}

/// The raw value that a generated function would return.
pub fn raw(variable: &Variable, value: f64) -> Option<i64> {
    let range = variable.possible();
    let value =
        if variable.values.is_empty() { value } else { math::one_of(value, &variable.listed()) };
    math::whole(value * variable.scale(), *range.start(), *range.end())
}

pub fn is_possible(variable: &Variable, value: f64) -> bool {
    // A plain number may be a count, which a `Ratio` is too small for.
    let is_count = variable.kind == Kind::FRACTION && variable.values.is_empty();
    raw(variable, value).is_some() || is_count && (0.0..=i64::MAX as f64).contains(&value)
}

/// A possible value, with what rounding has left below zero taken off.
pub fn settled(variable: &Variable, value: f64) -> Option<f64> {
    if !is_possible(variable, value) {
        return None;
    }
    Some(if value <= 0.0 && !variable.is_signed() { 0.0 } else { value })
}
