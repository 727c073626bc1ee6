//! What commands print with: colours, columns and YAML.

pub mod answer;
pub(crate) mod paint;
pub(crate) mod table;
pub(crate) mod yaml;
