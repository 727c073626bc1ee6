//! Lays a file over the part that it `extends`.

use super::lookup::Target;
use super::merge::merge_description;
use super::parts::{FAMILY_KEYS, Family, take};
use crate::diagnostic::{Diagnostic, Sink};
use crate::files::{File, Files};
use crate::limits;
use crate::location::Location;
use crate::source::{Span, Text};
use crate::sources::SourceId;
use crate::syntax::format;
use crate::syntax::node::Node;
use crate::syntax::read::{Read, key};
use crate::syntax::yaml::{self, size};

/// Which entries a built-in base has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edition {
    Current,
    /// Those of its first release. Its registers and values are still the current ones.
    Former,
}

/// A file as it would be if all that it inherits were written in it. `None` also if `edition` is
/// the former one, and no base has that.
pub fn load_with_bases(
    file: &File,
    edition: Edition,
    files: &mut Files,
    sink: &mut Sink,
) -> Option<Node> {
    let mut chain = Chain {
        files,
        sink,
        edition,
        has_edition: edition == Edition::Current,
        visited: Vec::new(),
    };
    let root = chain.load(file)?;
    chain.has_edition.then_some(root)
}

/// The way from a file down to its last base.
struct Chain<'a> {
    files: &'a mut Files,
    sink: &'a mut Sink,
    edition: Edition,
    /// Whether a base has been found in that edition.
    has_edition: bool,
    visited: Vec<SourceId>,
}

impl Chain<'_> {
    fn load(&mut self, file: &File) -> Option<Node> {
        self.visited.push(file.id);
        let sources = &self.files.sources;
        let place = |span| sources.place(file.id, span);
        let source = sources.get(file.id);
        if let Some(warning) = source.encoding_warning() {
            self.sink.warn(warning.moved(place));
        }

        let loaded = format::load(source).map_err(|problem| problem.moved(place));
        let mut root = self.sink.ok(loaded)?;
        root.relocate(&place);

        let Some((extends, value)) = take(&mut root, "extends", self.sink) else {
            return Some(root);
        };
        let typed = Text::read(&value, self.sink)?;
        let base = self.base(&typed, &file.folder)?;
        let name: Text = key(&base, "device", base.get("device"), self.sink)?;

        let (Node::Map(span, stated), Node::Map(_, mut entries)) = (root, base) else {
            return None;
        };
        let is_family_key = |(key, _): &(Text, Node)| FAMILY_KEYS.contains(&&*key.text);
        let (family_keys, changes): (Vec<_>, Vec<_>) = stated.into_iter().partition(is_family_key);
        entries.retain(|entry| !is_family_key(entry));
        merge_description(&mut entries, &changes, &self.files.sources, self.sink);
        entries.extend(family_keys);
        entries.push((extends, Node::Text(Text { text: name.text, span: typed.span })));

        let whole = Node::Map(span, entries);
        self.sink.ok(size::check_copies(&whole, 1, typed.span))?;
        Some(whole)
    }

    /// The whole description of the part that `typed` names.
    fn base(&mut self, typed: &Text, folder: &Location) -> Option<Node> {
        let found = Target::find(&typed.text, folder);
        let target = self.sink.ok(found.map_err(|problem| problem.at(typed.span)))?;
        let opened = self.open(&target, typed.span);
        let file = self.sink.ok(opened)?;

        let mut root = self.load(&file)?;
        if self.edition == Edition::Former
            && let Some(former) = target.location.former()
        {
            self.take_back(&mut root, &former)?;
        }

        let family = Family::new(root, self.sink);
        let chosen = target.choose(&family.names());
        let index = self.sink.ok(chosen.map_err(|problem| problem.at(typed.span)))?;
        Some(family.into_part(index, &self.files.sources, self.sink))
    }

    /// Lays the changes at `former` over a base.
    fn take_back(&mut self, base: &mut Node, former: &Location) -> Option<()> {
        let file = self.files.open(former).ok()?;
        let sources = &self.files.sources;
        let mut changes = yaml::load(sources.get(file.id)).ok()?;
        changes.relocate(&|span| sources.place(file.id, span));

        let (Node::Map(_, entries), Node::Map(_, changes)) = (base, changes) else { return None };
        merge_description(entries, &changes, sources, self.sink);
        self.has_edition = true;
        Some(())
    }

    fn open(&mut self, target: &Target, span: Span) -> Result<File, Diagnostic> {
        let file = target.open(span, self.files)?;
        let title = if self.visited.contains(&file.id) {
            format!("{} extends itself", self.files.name(file.id))
        } else if self.visited.len() > limits::BASES {
            format!("the chain of bases is longer than the limit of {}", limits::BASES)
        } else {
            return Ok(file);
        };
        let chain = self.visited.iter().chain([&file.id]).map(|id| self.files.name(*id));
        let help = format!("the chain is {}", chain.collect::<Vec<_>>().join(" -> "));
        Err(Diagnostic::new(title, span).help(help))
    }
}
