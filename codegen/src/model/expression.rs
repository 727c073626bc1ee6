//! A floating-point expression over an equation's variables, in base units.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::ids::ConstantId;

/// A variable's place in its equation.
pub type VariableIndex = usize;

/// The operators build one with numbers folded, and with zeros, ones and double signs left out.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// It is finite.
    Number(f64),
    Pi,
    Constant(ConstantId),
    Variable(VariableIndex),
    Negate(Box<Expression>),
    Binary(Arithmetic, Box<Expression>, Box<Expression>),
    Call(Function, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Each is the function of that name in the runtime's `math`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Exp,
    Ln,
    Kelvin,
    Celsius,
    Power(u32),
    Root(u32),
    NonZero,
    NonNegative,
    PositivePart,
}

impl Arithmetic {
    pub fn apply<T>(self, a: T, b: T) -> T
    where
        T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
    {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
        }
    }
}

impl Expression {
    pub const ZERO: Self = Self::Number(0.0);
    pub const ONE: Self = Self::Number(1.0);

    pub fn call(self, function: Function) -> Self {
        Self::Call(function, Box::new(self))
    }

    /// It and everything in it.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let form = pending.pop()?;
            match form {
                Self::Negate(inner) | Self::Call(_, inner) => pending.push(inner),
                Self::Binary(_, left, right) => pending.extend([&**right, &**left]),
                Self::Number(_) | Self::Pi | Self::Constant(_) | Self::Variable(_) => {}
            }
            Some(form)
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = VariableIndex> {
        self.nodes()
            .filter_map(|form| if let Self::Variable(index) = form { Some(*index) } else { None })
    }

    pub fn constants(&self) -> impl Iterator<Item = ConstantId> {
        self.nodes().filter_map(|form| if let Self::Constant(id) = form { Some(*id) } else { None })
    }

    pub fn holds(&self, variable: VariableIndex) -> bool {
        self.variables().any(|index| index == variable)
    }

    fn binary(op: Arithmetic, a: Self, b: Self) -> Self {
        use Arithmetic::{Add, Divide, Multiply, Subtract};
        match (op, a, b) {
            (_, Self::Number(a), Self::Number(b)) if op.apply(a, b).is_finite() => {
                Self::Number(op.apply(a, b))
            }
            (Add | Subtract, form, Self::Number(0.0))
            | (Add, Self::Number(0.0), form)
            | (Multiply | Divide, form, Self::Number(1.0))
            | (Multiply, Self::Number(1.0), form) => form,
            (Subtract, Self::Number(0.0), form)
            | (Multiply, Self::Number(-1.0), form)
            | (Multiply | Divide, form, Self::Number(-1.0)) => -form,
            (Multiply | Divide, Self::Number(0.0), _) | (Multiply, _, Self::Number(0.0)) => {
                Self::ZERO
            }
            (Subtract, a, b) if a == b => Self::ZERO,
            (Add, a, Self::Negate(b)) => a - *b,
            (Subtract, a, Self::Negate(b)) => a + *b,
            (Multiply | Divide, Self::Negate(a), b) => -op.apply(*a, b),
            (Multiply | Divide, a, Self::Negate(b)) => -op.apply(a, *b),
            (_, a, b) => Self::Binary(op, Box::new(a), Box::new(b)),
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $op:ident),*) => {$(
        impl $trait for Expression {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::binary(Arithmetic::$op, self, other)
            }
        }
    )*};
}

operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

impl Neg for Expression {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Number(value) => Self::Number(0.0 - value),
            Self::Negate(inner) => *inner,
            Self::Binary(Arithmetic::Subtract, a, b) => Self::Binary(Arithmetic::Subtract, b, a),
            form => Self::Negate(Box::new(form)),
        }
    }
}
