//! Tells a description from any other YAML file.

use super::node::Node;
use super::yaml;
use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// The tree of a description.
pub fn load(source: &Source) -> Result<Node, Diagnostic> {
    let root = yaml::load(source)?;
    check_format(&root)?;
    Ok(root)
}

/// Refuses a file that is not format 1, since none of its other keys can then be judged.
fn check_format(root: &Node) -> Result<(), Diagnostic> {
    match root.get("format") {
        Some(Node::Text(format)) if format.text == "1" => Ok(()),
        Some(format) => {
            Err(Diagnostic::new("this version of regsmith reads only format 1", format.span())
                .help("write `format: 1`, or update regsmith if the file is newer"))
        }
        None if ["device", "extends", "registers"].iter().any(|key| root.get(key).is_some()) => {
            Err(Diagnostic::new("the key `format` is missing", root.span())
                .help("start the file with `format: 1`"))
        }
        None if root.get("config").is_some() => {
            Err(Diagnostic::new("this is not a regsmith description", root.span())
                .help("`regsmith import` converts a device-driver manifest"))
        }
        None => Err(Diagnostic::new("this is not a regsmith description", root.span()).help(
            "one starts with `format: 1` and `device: NAME`; `regsmith new NAME` prints a starter",
        )),
    }
}
