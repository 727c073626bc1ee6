//! What a search has come to, in words and as JSON.

mod finding;
mod json;
mod summary;
mod text;
mod words;

pub use finding::Finding;
pub use summary::{Report, Untried};
