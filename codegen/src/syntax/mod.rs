//! A description as it is written. Only this stage knows YAML.

#[macro_use]
mod read;

mod behavior;
mod board;
mod bus;
mod description;
mod libyaml;
mod map;
mod measurement;
mod node;
mod parts;
mod precheck;
mod scalars;
mod sequence;
pub mod shape;
mod values;
pub mod yaml;

pub use crate::source::Text;
pub use behavior::*;
pub use board::*;
pub use bus::*;
pub use description::*;
pub use map::*;
pub use measurement::*;
pub use node::Node;
pub use parts::{FAMILY_KEYS, REPLACED};
pub use precheck::is_invisible;
pub use read::{Named, Read, Spanned, is_reserved, keys, mismatch, repeated};
pub use scalars::*;
pub use sequence::*;
pub use values::*;

use crate::diagnostic::Sink;
use crate::source::Source;

/// The description of each part in a file, with `device` set to the part's name.
pub fn parse(source: &Source, sink: &mut Sink) -> Vec<Description> {
    let Some(root) = sink.ok(yaml::load(source)) else { return Vec::new() };
    if sink.ok(description::check_format(&root)).is_none() {
        return Vec::new();
    }
    parts::expand(root, sink).iter().filter_map(|part| Description::read(part, sink)).collect()
}
