//! Solves a relation for one variable, by undoing the operations around it from the outside in.

use super::polynomial::roots;
use crate::model::{Arithmetic, Constant, Expression, Function, Solution, Variable, VariableIndex};

pub fn solve(
    [left, right]: &[Expression; 2],
    unknown: VariableIndex,
    variables: &[Variable],
    constants: &[Constant],
) -> Option<Solution> {
    let solver = Solver { unknown, variables, constants };
    match (left.holds(unknown), right.holds(unknown)) {
        (true, true) => roots(&(left.clone() - right.clone()), unknown),
        (true, false) => solver.isolate(left, right.clone(), true),
        (false, _) => solver.isolate(right, left.clone(), true),
    }
}

struct Solver<'a> {
    unknown: VariableIndex,
    variables: &'a [Variable],
    constants: &'a [Constant],
}

impl Solver<'_> {
    /// Solves `form = value`, where only `form` holds the unknown. A solution has at most two
    /// branches.
    fn isolate(&self, form: &Expression, value: Expression, may_branch: bool) -> Option<Solution> {
        let (inner, value) = match form {
            Expression::Number(_)
            | Expression::Pi
            | Expression::Constant(_)
            | Expression::Variable(_) => return Some(Solution::One(value)),
            Expression::Negate(inner) => (inner, -value),
            Expression::Binary(op, left, right) => {
                match (left.holds(self.unknown), right.holds(self.unknown)) {
                    (true, true) => return roots(&(form.clone() - value), self.unknown),
                    (true, false) => (left, inverse(*op).apply(value, (**right).clone())),
                    (false, _) => (right, right_operand(*op, (**left).clone(), value)),
                }
            }
            Expression::Call(Function::Power(times), base)
                if times % 2 == 0 && !self.is_never_negative(base) =>
            {
                let root = root(value, *times);
                let branch =
                    |value| match may_branch.then(|| self.isolate(base, value, false))?? {
                        Solution::One(form) => Some(form),
                        _ => None,
                    };
                return Some(Solution::Two([branch(-root.clone())?, branch(root)?]));
            }
            Expression::Call(function, inner) => (inner, self.argument(*function, value)?),
        };
        self.isolate(inner, value, may_branch)
    }

    /// What `function` must be given to come to `value`.
    fn argument(&self, function: Function, value: Expression) -> Option<Expression> {
        Some(match function {
            Function::Sqrt if self.is_never_negative(&value) => value.call(Function::Power(2)),
            // Squaring would lose the sign, and invent a root.
            Function::Sqrt => value.call(Function::NonNegative).call(Function::Power(2)),
            Function::Exp => value.call(Function::Ln),
            Function::Ln => value.call(Function::Exp),
            Function::Kelvin => value.call(Function::Celsius),
            Function::Power(times) => root(value, times),
            // Of all that give 0, this takes the corner.
            Function::PositivePart => value.call(Function::NonNegative),
            Function::Celsius | Function::Root(_) | Function::NonZero | Function::NonNegative => {
                return None;
            }
        })
    }

    fn is_never_negative(&self, form: &Expression) -> bool {
        match form {
            Expression::Number(value) => *value >= 0.0,
            Expression::Pi
            | Expression::Call(
                Function::Sqrt | Function::Exp | Function::Kelvin | Function::PositivePart,
                _,
            ) => true,
            Expression::Constant(id) => {
                let constant = &self.constants[id.0];
                constant.min.as_ref().unwrap_or(&constant.typ).value >= 0.0
            }
            Expression::Variable(index) => !self.variables[*index].is_signed(),
            Expression::Call(Function::Power(times), base) => {
                times % 2 == 0 || self.is_never_negative(base)
            }
            Expression::Negate(_)
            | Expression::Binary(Arithmetic::Subtract, ..)
            | Expression::Call(..) => false,
            Expression::Binary(_, left, right) => {
                self.is_never_negative(left) && self.is_never_negative(right)
            }
        }
    }
}

fn inverse(op: Arithmetic) -> Arithmetic {
    match op {
        Arithmetic::Add => Arithmetic::Subtract,
        Arithmetic::Subtract => Arithmetic::Add,
        Arithmetic::Multiply => Arithmetic::Divide,
        Arithmetic::Divide => Arithmetic::Multiply,
    }
}

/// The `x` of `left op x = value`.
fn right_operand(op: Arithmetic, left: Expression, value: Expression) -> Expression {
    match op {
        Arithmetic::Add | Arithmetic::Multiply => inverse(op).apply(value, left),
        // A zero on top would give `x = 0`, and the relation would then be `0 / 0`.
        Arithmetic::Divide if left.variables().next().is_some() => {
            left.call(Function::NonZero) / value
        }
        Arithmetic::Subtract | Arithmetic::Divide => op.apply(left, value),
    }
}

fn root(value: Expression, times: u32) -> Expression {
    value.call(if times == 2 { Function::Sqrt } else { Function::Root(times) })
}
