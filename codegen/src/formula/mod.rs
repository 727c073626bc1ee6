//! Formulas with units: parsing, exact arithmetic and dimensions.

mod dimension;
mod evaluate;
mod kind;
mod lex;
mod parse;
mod rational;
mod unit;

pub use dimension::Dimension;
pub use evaluate::{Linear, evaluate, quantity};
pub use kind::{Class, Kind};
pub use parse::{Expr, Op, Term, parse, unknown_unit};
pub use rational::Rational;
pub use unit::{Unit, Units};
