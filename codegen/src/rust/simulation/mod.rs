//! The module `sim`: the table of a simulated chip, and the functions that set its readings.

pub mod readings;
pub mod table;
