//! Reads the text that commands take beside a description: captures, dumps and datasheets.

pub mod capture;
pub mod datasheet;
pub mod dump;
pub(crate) mod lines;
pub(crate) mod pattern;
