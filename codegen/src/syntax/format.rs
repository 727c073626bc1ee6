//! Tells a description from a settings file, and both from any other YAML file.

use super::node::Node;
use super::yaml;
use crate::diagnostic::Diagnostic;
use crate::source::Source;

const DESCRIPTION_KEYS: [&str; 3] = ["device", "extends", "registers"];

/// The tree of a description.
pub fn load(source: &Source) -> Result<Node, Diagnostic> {
    let root = yaml::load(source)?;
    if holds_settings(&root) {
        return Err(Diagnostic::new("this is a settings file, and not a description", root.span())
            .help("name the part that it is for; a description has the key `device`"));
    }
    check_format(&root)?;
    Ok(root)
}

fn has_any(root: &Node, keys: &[&str]) -> bool {
    keys.iter().any(|key| root.get(key).is_some())
}

/// Whether it is meant as a settings file. A description can have the key `settings` too.
pub fn holds_settings(root: &Node) -> bool {
    has_any(root, &["part", "settings"]) && !has_any(root, &DESCRIPTION_KEYS)
}

/// Refuses a file that is not format 1, since none of its other keys can then be judged.
pub fn check_format(root: &Node) -> Result<(), Diagnostic> {
    match root.get("format") {
        Some(Node::Text(format)) if format.text == "1" => Ok(()),
        Some(format) => {
            Err(Diagnostic::new("this version of regsmith reads only format 1", format.span())
                .help("write `format: 1`, or update regsmith if the file is newer"))
        }
        None if has_any(root, &DESCRIPTION_KEYS) || holds_settings(root) => {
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
