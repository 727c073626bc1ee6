//! A description as it is written. Only this stage knows YAML.

#[macro_use]
mod read;

mod address;
mod bases;
mod behavior;
mod board;
mod bus;
mod codes;
mod command;
mod description;
mod example;
mod field;
mod fifo;
mod format;
mod heritable;
mod keywords;
mod map;
mod measurement;
mod memory;
mod node;
mod reset;
mod scalars;
mod sequence;
mod settings_file;
pub mod shape;
mod simulation;
mod values;
mod window;
pub mod yaml;

pub use crate::source::Text;
pub use address::*;
pub(crate) use bases::extends::Edition;
pub(crate) use bases::lookup::Target;
pub use bases::merge::REPLACED;
pub(crate) use bases::outline::Outline;
pub use bases::parts::FAMILY_KEYS;
pub use behavior::*;
pub use board::*;
pub use bus::*;
pub use codes::parse_codes;
pub use command::*;
pub use description::*;
pub use example::Example;
pub use field::*;
pub use fifo::*;
pub use heritable::Heritable;
pub use map::*;
pub use measurement::*;
pub use memory::*;
pub use node::Node;
pub use read::{Item, Named, Read, Spanned, is_reserved, keys, mismatch, repeated};
pub use reset::Reset;
pub use scalars::BitRange;
pub use sequence::*;
pub use settings_file::{SettingsFile, is_settings_file};
pub use simulation::*;
pub use values::*;
pub use window::*;
pub use yaml::characters::is_invisible;

use crate::diagnostic::{Diagnostic, Sink};
use crate::files::{File, Files};
use crate::source::Source;
use crate::sources::Sources;
use bases::parts::Family;
use bases::{extends, inherited};

/// The description of each part in a text, with `device` set to the part's name. Every span lies
/// in that text, so it can have no base.
pub fn parse(source: &Source, sink: &mut Sink) -> Vec<Description> {
    let Some(root) = sink.ok(format::load(source)) else { return Vec::new() };
    if let Some(base) = root.get("extends") {
        sink.report(Diagnostic::new("only a file can have a base", base.span()));
        return Vec::new();
    }
    read_parts(root, &Sources::of(source), sink)
}

/// Like [`parse`], for a file and its bases. `extends` is then the name of the base's part.
pub(crate) fn parse_file(
    file: &File,
    edition: Edition,
    files: &mut Files,
    sink: &mut Sink,
) -> Vec<Description> {
    let Some(root) = extends::load_with_bases(file, edition, files, sink) else {
        return Vec::new();
    };
    read_parts(root, &files.sources, sink)
}

fn read_parts(root: Node, sources: &Sources, sink: &mut Sink) -> Vec<Description> {
    let mut descriptions = Vec::new();
    for part in Family::new(root, sink).expand(sources, sink) {
        let earlier = sink.count();
        let description = Description::read(&part, sink);
        inherited::suggest_names(&part, earlier, sources, sink);
        descriptions.extend(description);
    }
    descriptions
}
