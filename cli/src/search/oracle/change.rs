//! One setting, as the oracle follows it from write to write.

use crate::search::specimen::Value;

/// `at` is its position among the specimen's elements.
pub struct Change {
    pub at: usize,
    /// Before the call.
    pub old: Value,
    /// Before and after the write.
    pub before: Value,
    pub now: Value,
    /// The chip has reloaded it, and it has not been put back since.
    pub is_reloaded: bool,
    /// Where those of its registers start that have not been written since that reload.
    pub unwritten: Vec<usize>,
    /// Some of its registers have been written, where the guarantees hold only for all of them.
    pub is_halfway: bool,
}

impl Change {
    pub fn new(at: usize, old: Value) -> Self {
        let unwritten = Vec::new();
        Self { at, old, before: old, now: old, is_reloaded: false, unwritten, is_halfway: false }
    }
}
