//! Tests across regsmith's crates. Each module pins one topic.
mod parts;

mod any_chip;
mod diagnostics;
mod files;
