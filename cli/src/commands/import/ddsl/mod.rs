//! Reads DDSL, the language of `device-driver` 2.x.
//!
//! That project's parser gives the nodes, and what they mean is worked out here. Its later passes
//! list every element of a repeat before any limit applies, and panic on some wrong input.

mod definitions;
mod device;
mod enums;
mod fields;
mod grammar;
mod keys;
mod limits;
mod node;
mod objects;
mod parse;
mod values;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use definitions::Definitions;
use device_driver_common::interner::Istr;
use device_driver_parser::Ast;

use super::budget::Budget;
use super::manifest::{Enum, FieldSet, Manifest};
use super::report::Report;

/// Reads the only device, or the one called `name`.
pub fn manifest(text: &str, name: Option<&str>, report: &mut Report) -> Option<Manifest> {
    let ast = parse::nodes(text, report)?;
    let root = ast.node(ast.root_node?);
    grammar::check(&ast, root, report);
    let definitions = Definitions::collect(&ast, root, report);
    if !report.is_clean() {
        return None;
    }

    let mut reader = Reader {
        ast: &ast,
        definitions,
        field_sets: HashMap::new(),
        enums: HashMap::new(),
        converted: HashSet::new(),
        budget: Budget::of_objects(),
        variant_budget: Budget::of_variants(),
        report,
    };
    reader.device(root, name)
}

/// Reads nodes that `grammar` has checked.
struct Reader<'a> {
    ast: &'a Ast,
    definitions: Definitions<'a>,
    /// Those that have been read, by name. `None` stands for one that has had its error.
    field_sets: HashMap<Istr, Option<Rc<FieldSet>>>,
    enums: HashMap<Istr, Option<Rc<Enum>>>,
    /// The enums that some field converts to.
    converted: HashSet<Istr>,
    budget: Budget,
    variant_budget: Budget,
    report: &'a mut Report,
}
