//! Reads typed syntax from the YAML tree, and reports all that does not fit.
//!
//! Each type also states its shape here, so that the JSON Schema and the reader cannot drift apart.

use std::collections::HashMap;
use std::ops::Deref;

use super::node::Node;
use super::shape::{Key, Shape};
use super::yaml::characters::is_invisible;
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};
use crate::suggest::closest;

pub trait Read: Sized {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self>;

    /// The value of a key that is left out, unless the key is required.
    fn absent() -> Option<Self> {
        None
    }

    fn shape() -> Shape;
}

/// Declares a map with fixed keys. A key's doc comment is its description in the schema.
macro_rules! record {
    (
        $(#[doc = $doc:literal])*
        pub struct $name:ident {
            $($(#[doc = $key_doc:literal])+ pub $key:ident: $type:ty,)*
        }
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Debug)]
        pub struct $name {
            $($(#[doc = $key_doc])+ pub $key: $type,)*
        }

        impl super::read::Read for $name {
            fn read(node: &super::node::Node, sink: &mut crate::diagnostic::Sink) -> Option<Self> {
                let names = [$(super::read::key_name(stringify!($key))),*];
                let [$($key),*] = super::read::keys(node, names, sink)?;
                $(let $key = super::read::key::<$type>(node, stringify!($key), $key, sink);)*
                Some(Self { $($key: $key?),* })
            }

            fn shape() -> super::shape::Shape {
                super::shape::Shape::Defined(stringify!($name), concat!($($doc),*), || {
                    super::shape::Shape::Record(vec![$(
                        super::read::key_shape::<$type>(stringify!($key), concat!($($key_doc),+))
                    ),*])
                })
            }
        }
    };
}

/// The YAML key of a struct's field; one that is a Rust keyword ends in `_`, and one that is never
/// read starts with it.
pub fn key_name(field: &str) -> &str {
    field.trim_matches('_')
}

/// Finds each of `names` in a map. A misspelt key is reported, then taken as what it is nearest to.
pub fn keys<'a, const N: usize>(
    node: &'a Node,
    names: [&str; N],
    sink: &mut Sink,
) -> Option<[Option<&'a Node>; N]> {
    let Node::Map(_, entries) = node else {
        let mut problem = mismatch(node, "a map of keys and values");
        if let Node::Text(text) = node {
            if names.contains(&&*text.text) {
                problem = problem.help(format!("write `{{ {text}: {{}} }}`"));
            } else if names.contains(&"run") {
                problem = problem.help(format!("to run it, write `run: {text}`"));
            }
        }
        return sink.reject(problem);
    };

    let position = |name: &str| names.iter().position(|known| *known == name);
    let mut found: [Option<&(Text, Node)>; N] = [None; N];
    let mut unknown = Vec::new();
    for entry in entries {
        match position(&entry.0.text) {
            Some(at) => match found[at] {
                Some((first, _)) => sink.report(repeated(&entry.0, first.span)),
                None => found[at] = Some(entry),
            },
            None => unknown.push(entry),
        }
    }

    for entry @ (key, value) in unknown {
        let problem = Diagnostic::new(format!("unknown key `{key}`"), key.span);
        if matches!(value, Node::Text(value) if value.text.is_empty()) {
            sink.report(problem.help(
                "a key needs `: ` and a value; inside `{ }`, put text with a comma in quotes",
            ));
        } else if let Some(at) = meant_key(&key.text, &names).and_then(position) {
            sink.report(problem.help(format!("did you mean `{}`?", names[at])));
            found[at].get_or_insert(entry);
        } else {
            sink.report(problem.suggest(&key.text, names));
        }
    }
    Some(found.map(|entry| entry.map(|(_, node)| node)))
}

fn meant_key<'a>(typed: &str, names: &[&'a str]) -> Option<&'a str> {
    match synonym(typed) {
        Some(name) if names.contains(&name) => Some(name),
        _ => closest(typed, names.iter().copied()),
    }
}

/// What other formats call our keys.
fn synonym(key: &str) -> Option<&'static str> {
    Some(match key {
        "description" | "desc" => "doc",
        "addr" | "offset" => "address",
        "reset_value" => "reset",
        "size" | "size_bits" => "width",
        "enum" | "formula" => "values",
        _ => return None,
    })
}

/// Reads one key's value. An optional key that is wrong counts as left out, so that the rest is
/// still checked.
pub fn key<T: Read>(map: &Node, field: &str, node: Option<&Node>, sink: &mut Sink) -> Option<T> {
    if let Some(node) = node {
        return T::read(node, sink).or_else(T::absent);
    }

    let absent = T::absent();
    if absent.is_none() {
        let name = key_name(field);
        let problem = Diagnostic::new(format!("the key `{name}` is missing"), map.span());
        sink.report(problem.help(format!("add `{name}: ...` here")));
    }
    absent
}

/// Reads a record that may be written as the value of its one main `key`.
pub fn read_short<T: Read>(node: &Node, key: &str, sink: &mut Sink) -> Option<T> {
    match node {
        Node::Map(..) => return T::read(node, sink),
        Node::Text(_) => _ = Text::read(node, sink)?,
        Node::List(..) => {}
    }
    let key = Text { text: key.to_owned(), span: node.span() };
    T::read(&Node::Map(node.span(), vec![(key, node.clone())]), sink)
}

/// Declares a wrapper for a record that may be written as the value of its one main key.
macro_rules! short_form {
    ($(#[doc = $doc:literal])* $name:ident($record:ty), $key:literal: $shape:expr) => {
        $(#[doc = $doc])*
        #[derive(Clone, Debug)]
        pub struct $name(pub $record);

        impl super::read::Read for $name {
            fn read(node: &super::node::Node, sink: &mut crate::diagnostic::Sink) -> Option<Self> {
                super::read::read_short(node, $key, sink).map(Self)
            }

            fn shape() -> super::shape::Shape {
                super::shape::Shape::AnyOf(vec![$shape, <$record>::shape()])
            }
        }
    };
}

pub fn mismatch(node: &Node, expected: &str) -> Diagnostic {
    let found = match node {
        Node::Text(text) if text.text.is_empty() => "this has no value",
        Node::Text(_) => "this is text",
        Node::List(..) => "this holds a list",
        Node::Map(..) => "this holds a map",
    };
    Diagnostic::new(format!("expected {expected}"), node.span()).label(found)
}

pub fn repeated(key: &Text, first: Span) -> Diagnostic {
    Diagnostic::new(format!("`{key}` is given twice"), key.span)
        .also(first, "first here")
        .help("remove or rename one of them")
}

pub fn key_shape<T: Read>(field: &'static str, doc: &'static str) -> Key {
    Key { name: key_name(field), doc, shape: T::shape(), is_required: T::absent().is_none() }
}

impl Read for Text {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            // An escape in quotes can make a character that the file itself may not hold.
            Node::Text(text) if text.text.chars().any(is_invisible) => sink.reject(
                Diagnostic::new("this text has an escaped control character", text.span)
                    .help("remove it"),
            ),
            Node::Text(text) if !text.text.is_empty() => Some(text.clone()),
            Node::Text(_) => sink.reject(mismatch(node, "a value")),
            _ => sink.reject(
                mismatch(node, "text")
                    .help("put text that starts with `[` or `{`, or holds `: `, in quotes"),
            ),
        }
    }

    fn shape() -> Shape {
        Shape::Text
    }
}

/// Whether it is one of YAML's ways to give no value.
pub fn is_null(text: &Text) -> bool {
    ["", "~", "null"].contains(&&*text.text)
}

impl Read for String {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Text(text) if text.text.is_empty() => Some(Self::new()),
            Node::Text(text) if is_null(text) && text.is_verbatim() => Some(Self::new()),
            _ => Text::read(node, sink).map(|text| text.text),
        }
    }

    fn absent() -> Option<Self> {
        Some(Self::new())
    }

    fn shape() -> Shape {
        Shape::Prose
    }
}

impl<T: Read> Read for Option<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        T::read(node, sink).map(Some)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }

    fn shape() -> Shape {
        T::shape()
    }
}

impl<T: Read> Read for Vec<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let Node::List(_, items) = node else { return sink.reject(mismatch(node, "a list")) };
        // What could be read is kept, so that it is checked too.
        let read: Self = items.iter().filter_map(|item| T::read(item, sink)).collect();
        if read.is_empty() && !items.is_empty() {
            return None;
        }
        Some(read)
    }

    fn absent() -> Option<Self> {
        Some(Self::new())
    }

    fn shape() -> Shape {
        Shape::List(T::shape().into())
    }
}

/// A value and where it was written.
#[derive(Clone, Copy, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Read> Read for Spanned<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        T::read(node, sink).map(|value| Self { value, span: node.span() })
    }

    fn shape() -> Shape {
        T::shape()
    }
}

/// A map whose keys are the author's names, in the order written.
#[derive(Clone, Debug)]
pub struct Named<T>(pub Vec<Item<T>>);

/// One entry of a [`Named`].
#[derive(Clone, Debug)]
pub struct Item<T> {
    pub name: Text,
    /// `None` if it could not be read. Its name still counts, so that uses of it raise no more
    /// errors.
    pub value: Option<T>,
}

impl<T> Named<T> {
    pub fn iter(&self) -> impl Iterator<Item = (&Text, &T)> {
        self.0.iter().filter_map(|item| Some((&item.name, item.value.as_ref()?)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Read> Read for Named<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let entries = match node {
            Node::Map(_, entries) => entries,
            Node::Text(text) if is_null(text) => return Self::absent(),
            _ => return sink.reject(mismatch(node, "a map from names to their definitions")),
        };

        let mut seen = HashMap::new();
        let mut items = Vec::with_capacity(entries.len());
        for (name, value) in entries {
            let value = T::read(value, sink);
            match seen.insert(name.text.as_str(), name.span) {
                Some(first) if !is_reserved(&name.text) => sink.report(repeated(name, first)),
                _ if name.text.contains(|c| c == '\n' || is_invisible(c)) => {
                    sink.report(Diagnostic::new("a name has a control character in it", name.span));
                }
                _ => items.push(Item { name: name.clone(), value }),
            }
        }
        Some(Self(items))
    }

    fn absent() -> Option<Self> {
        Some(Self(Vec::new()))
    }

    fn shape() -> Shape {
        Shape::Named(T::shape().into())
    }
}

/// Whether a field's or a code's name says that it has no meaning.
pub fn is_reserved(name: &str) -> bool {
    name.eq_ignore_ascii_case("reserved")
}
