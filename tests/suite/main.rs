//! Tests across regsmith's crates. Each module pins one topic.
mod equations;
mod executor;
mod guarantees;
mod import;
mod parts;

mod agreement;
mod any_chip;
mod conveniences;
mod diagnostics;
mod extends;
mod features;
mod files;
mod frames;
mod measurements;
mod mutations;
mod output;
mod own_methods;
mod settings_files;
mod simulator;
mod streams;
mod traces;
mod values;
