//! Reads a manifest of `device-driver` 1.x. Its YAML, JSON and TOML are the same tree of keys.

mod comments;
mod fields;
mod read;
mod reader;
mod toml;

use regsmith_codegen::source::Source;
use regsmith_codegen::syntax::{Node, yaml};

use super::manifest::Manifest;
use super::report::Report;

pub fn from_yaml(source: &Source, report: &mut Report) -> Option<Manifest> {
    from_tree(source, &report.errors.ok(yaml::load(source))?, report)
}

pub fn from_toml(source: &Source, report: &mut Report) -> Option<Manifest> {
    from_tree(source, &report.errors.ok(toml::load(&source.text))?, report)
}

fn from_tree(source: &Source, root: &Node, report: &mut Report) -> Option<Manifest> {
    comments::warn(&source.text, root, report);
    read::manifest(root, report)
}
