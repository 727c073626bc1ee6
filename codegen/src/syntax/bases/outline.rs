//! The names of a file's parts, which do not depend on its base.

use super::parts::Family;
use crate::diagnostic::Sink;
use crate::source::Source;
use crate::syntax::format;
use crate::syntax::node::Node;

pub struct Outline {
    /// The part's name, or the family's.
    pub device: String,
    pub parts: Vec<String>,
}

impl Outline {
    /// `None` if the text is too broken to have any.
    pub fn read(source: &Source) -> Option<Self> {
        let root = format::load(source).ok()?;
        let Some(Node::Text(device)) = root.get("device") else { return None };
        let device = device.text.clone();
        let family = Family::new(root, &mut Sink::default());
        Some(Self { device, parts: family.names().into_iter().map(str::to_owned).collect() })
    }
}
