//! `extends` and `parts`: one merge of YAML trees, before any record is read.

pub mod extends;
pub mod inherited;
pub mod lookup;
pub mod merge;
pub mod outline;
pub mod parts;
