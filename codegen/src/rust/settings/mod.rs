//! What the getters and setters of settings take and give.

pub mod arguments;
pub mod docs;
pub mod pins;
pub mod scales;
pub mod value;
