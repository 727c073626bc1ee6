//! Works out the model's closed forms with the arithmetic that generated functions use.

use regsmith::support::math;

use regsmith_codegen::formula::Kind;
use regsmith_codegen::model::{ConstantId, Expression, Function, Part, Solution, Variable};

/// For each variable of an equation, its value in base units if it has one.
pub type Values = Vec<Option<f64>>;

/// A part's constants at their typical values, but for those that `extremes` has.
#[derive(Clone, Copy)]
pub struct Corner<'a> {
    pub part: &'a Part,
    pub extremes: &'a [(ConstantId, f64)],
}

impl<'a> Corner<'a> {
    pub fn typical(part: &'a Part) -> Self {
        Self { part, extremes: &[] }
    }

    /// The one or two results, lower first. They may be impossible, or not numbers.
    pub fn roots(self, solution: &Solution, values: &Values) -> Vec<f64> {
        let all = |forms: &[Expression]| {
            forms.iter().map(|form| self.form(form, values)).collect::<Vec<_>>()
        };
        let both = match solution {
            Solution::One(form) => return vec![self.form(form, values)],
            Solution::Two(forms) => {
                math::sorted(forms.each_ref().map(|form| self.form(form, values)))
            }
            Solution::Roots { polynomial, poles } => {
                let terms = all(polynomial);
                let poles = poles.iter().map(|pole| all(pole)).collect::<Vec<_>>();
                let terms = std::array::from_fn(|degree| terms.get(degree).copied().unwrap_or(0.0));
                math::roots(terms, &poles.iter().map(Vec::as_slice).collect::<Vec<_>>())
            }
        };
        both[..=usize::from(solution.has_two())].to_vec()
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
        roots
            .min_by(|a, b| (a - near).abs().total_cmp(&(b - near).abs()))
            .and_then(|root| settled(variable, root))
    }

    pub fn form(self, form: &Expression, values: &Values) -> f64 {
        match form {
            Expression::Number(value) => *value,
            Expression::Pi => math::PI,
            Expression::Constant(id) => self
                .extremes
                .iter()
                .find(|(own, _)| own == id)
                .map_or(self.part[*id].typ.value, |(_, value)| *value),
            Expression::Variable(index) => values[*index].unwrap_or(f64::NAN),
            Expression::Negate(inner) => -self.form(inner, values),
            Expression::Binary(op, left, right) => {
                op.apply(self.form(left, values), self.form(right, values))
            }
            Expression::Call(function, argument) => {
                let x = self.form(argument, values);
                match *function {
                    Function::Sqrt => math::sqrt(x),
                    Function::Exp => math::exp(x),
                    Function::Ln => math::ln(x),
                    Function::Kelvin => math::kelvin(x),
                    Function::Celsius => math::celsius(x),
                    Function::Power(times) => math::power(x, times),
                    Function::Root(times) => math::root(x, times),
                    Function::NonZero => math::non_zero(x),
                    Function::NonNegative => math::non_negative(x),
                    Function::PositivePart => math::positive_part(x),
                }
            }
        }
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
    is_possible(variable, value).then_some(if value <= 0.0 && !variable.is_signed() {
        0.0
    } else {
        value
    })
}
