//! What codes mean: units, tables of values, and the board values that scale them.

mod board;
mod codes;
mod domains;
mod enums;
mod floats;
mod mappings;
mod resolution;
mod row_values;
pub mod rows;
mod scaling;
mod spellings;
mod tables;
mod units;
