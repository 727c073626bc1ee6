//! Tests across regsmith's crates. Each module pins one topic.
mod parts;

mod diagnostics;
mod any_chip;
