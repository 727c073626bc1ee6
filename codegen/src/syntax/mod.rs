//! A description as it is written. Only this stage knows YAML.

#[macro_use]
mod read;

mod behavior;
mod board;
mod bus;
mod description;
mod extends;
mod heritable;
mod inherited;
mod map;
mod measurement;
mod merge;
mod node;
mod outline;
mod parts;
mod scalars;
mod sequence;
pub mod shape;
mod simulation;
mod values;
pub mod yaml;

pub use crate::source::Text;
pub use behavior::*;
pub use board::*;
pub use bus::*;
pub use description::*;
pub use heritable::Heritable;
pub use map::*;
pub use measurement::*;
pub use merge::REPLACED;
pub use node::Node;
pub(crate) use outline::Outline;
pub use parts::FAMILY_KEYS;
pub use read::{Item, Named, Read, Spanned, is_reserved, keys, mismatch, repeated};
pub use scalars::*;
pub use sequence::*;
pub use simulation::*;
pub use values::*;
pub use yaml::characters::is_invisible;

use crate::diagnostic::{Diagnostic, Sink};
use crate::files::{File, Files};
use crate::source::Source;
use crate::sources::Sources;

/// The description of each part in a text, with `device` set to the part's name. Every span lies
/// in that text, so it can have no base.
pub fn parse(source: &Source, sink: &mut Sink) -> Vec<Description> {
    let Some(root) = sink.ok(load(source)) else { return Vec::new() };
    if let Some(base) = root.get("extends") {
        sink.report(Diagnostic::new("only a file can have a base", base.span()));
        return Vec::new();
    }
    read_parts(root, &Sources::of(source), sink)
}

/// Like [`parse`], for a file and its bases. `extends` is then the name of the base's part.
pub(crate) fn parse_file(file: &File, files: &mut Files, sink: &mut Sink) -> Vec<Description> {
    let Some(root) = extends::load_with_bases(file, files, sink) else { return Vec::new() };
    read_parts(root, &files.sources, sink)
}

fn load(source: &Source) -> Result<Node, Diagnostic> {
    let root = yaml::load(source)?;
    description::check_format(&root).map(|()| root)
}

fn read_parts(root: Node, sources: &Sources, sink: &mut Sink) -> Vec<Description> {
    let parts = parts::Family::new(root, sink).expand(sources, sink);
    let read = |part: &Node| {
        let earlier = sink.count();
        let description = Description::read(part, sink);
        inherited::suggest_names(part, earlier, sources, sink);

        let mut description = description?;
        heritable::mark_inherited(&mut description, sources);
        Some(description)
    };
    parts.iter().filter_map(read).collect()
}
