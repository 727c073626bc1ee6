//! A FIFO: an address that moves any number of bytes, which may be whole records.

use super::condition::Condition;
use super::layout::Layout;
use super::map::Repeat;
use super::sequence::{Step, flattened};
use crate::formula::FormulaId;

#[derive(Clone, Debug)]
pub struct Fifo {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub address: u32,
    pub repeats: Vec<Repeat>,
    pub readable: bool,
    pub writable: bool,
    pub increment: bool,
    /// If it has a `record`, or says how much waits.
    pub drain: Option<Drain>,
}

/// How a driver takes the entries that wait in a FIFO. An entry is a record, or else a byte.
#[derive(Clone, Debug)]
pub struct Drain {
    /// Of the FIFO's handle.
    pub type_name: String,
    pub record: Option<Layout>,
    /// Without it, the caller knows how many wait.
    pub available: Option<Available>,
    pub capacity: Option<u32>,
    pub one_by_one: bool,
    pub requires: Condition,
    pub before: Vec<Step>,
    pub after: Vec<Step>,
}

/// How many entries wait.
#[derive(Clone, Debug)]
pub struct Available {
    pub formula: FormulaId,
    /// As the description has it, on one line.
    pub text: String,
}

impl Fifo {
    pub fn record(&self) -> Option<&Layout> {
        self.drain.as_ref()?.record.as_ref()
    }

    /// The bytes of one entry.
    pub fn entry_len(&self) -> usize {
        self.record().map_or(1, Layout::len)
    }

    pub fn requires(&self) -> Condition {
        self.drain.as_ref().map(|drain| drain.requires.clone()).unwrap_or_default()
    }

    pub fn capacity(&self) -> Option<u32> {
        self.drain.as_ref()?.capacity
    }
}

impl Drain {
    /// With all that they hold.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        flattened(self.before.iter().chain(&self.after)).into_iter()
    }
}
