//! A description as it is written. Only this stage knows YAML.

#[macro_use]
mod read;

mod behavior;
mod board;
mod description;
mod map;
mod parts;
mod precheck;
mod scalars;
mod values;
pub mod yaml;

pub use behavior::*;
pub use board::*;
pub use description::*;
pub use map::*;
#[cfg(feature = "tools")]
pub use parts::{FAMILY_KEYS, REPLACED};
pub use precheck::decimal_comma;
pub use read::{Named, Spanned, is_reserved};
pub use scalars::*;
pub use values::*;
pub use yaml::Text;
#[cfg(feature = "tools")]
pub use {
    precheck::is_invisible,
    read::{keys, mismatch, repeated},
};

use crate::diagnostic::Sink;
use crate::source::Source;
use read::Read;

/// The description of each part in a file, with `device` set to the part's name.
pub fn parse(source: &Source, sink: &mut Sink) -> Vec<Description> {
    let Some(root) = sink.ok(yaml::load(source)) else { return Vec::new() };
    if sink.ok(description::check_format(&root)).is_none() {
        return Vec::new();
    }
    parts::expand(root, sink).iter().filter_map(|part| Description::read(part, sink)).collect()
}
