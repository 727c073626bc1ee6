//! Formulas with units: parsing, exact arithmetic and dimensions.

mod ambiguity;
mod check;
mod dimension;
mod evaluate;
mod graph;
mod kind;
mod lex;
mod parse;
mod rational;
mod split;
mod unit;

pub use ambiguity::divisions_by_units;
pub use check::{Checked, Checker, Symbol, is_function, too_large};
pub use dimension::{Dimension, Unit};
pub use evaluate::{Linear, fixed, quantity};
pub use graph::{Binary, FormulaId, Formulas, Leaf, Node, Sign, Unary};
pub use kind::{Class, Home, Kind, SUBUNITS};
pub use parse::{Expr, Op, Term, parse, stray_comparison, unknown_unit};
pub use rational::Rational;
pub use split::Split;
pub use unit::{Units, symbols};
