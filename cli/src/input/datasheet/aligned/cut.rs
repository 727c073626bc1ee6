//! What each way of cutting gives.

use crate::input::datasheet::page::Table;

/// A table, and how many blocks it is made of.
pub struct Cut {
    pub table: Table,
    pub count: usize,
}
