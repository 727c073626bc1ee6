//! The language of formulas, for fields, measurements, steps and equations alike.
//!
//! `parse` reads a formula as it is written. `check` holds it to its names and dimensions, and adds
//! it to a `graph`, which is what every later stage sees.

mod algebra;
mod ambiguity;
mod builder;
mod check;
mod dimension;
mod fixed;
mod floats;
mod graph;
mod kind;
mod lex;
mod linear;
mod parse;
mod rational;
mod split;
mod unit;

pub use algebra::Algebra;
pub use ambiguity::divisions_by_units;
pub use check::{Checked, Checker, Symbol, is_function, too_large};
pub use dimension::{Dimension, Unit};
pub use fixed::{fixed, quantity};
pub use floats::Floats;
pub use graph::{Binary, FormulaId, Formulas, Leaf, Node, Sign, Unary};
pub use kind::{Class, Home, Kind, SUBUNITS};
pub use linear::Linear;
pub use parse::{Expr, Op, PI, Term, parse, unknown_unit};
pub use rational::{Rational, gcd};
pub use split::Split;
pub use unit::{Units, symbols};
