//! No source files import each other in a circle.
//!
//! A file imports the files that define what its code names, through any re-exports. Declaring a
//! module, or re-exporting from it, is no import.

mod modules;
mod paths;

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use modules::{Graph, Modules};

#[test]
fn no_files_import_each_other_in_a_circle() {
    let workspace = Path::new("..");
    let roots = ["cli/src/lib.rs", "cli/src/main.rs", "codegen/src/lib.rs", "runtime/src/lib.rs"];

    let found: Vec<String> = roots.iter().flat_map(|root| circles(workspace, root)).collect();
    assert!(
        found.is_empty(),
        "move what both sides need to a file of its own:\n\n{}",
        found.join("\n")
    );
}

#[test]
fn circle_through_a_re_export_is_shown() {
    let found = circles_among(&[
        ("lib.rs", "mod a; mod b; mod c; pub use a::A;"),
        ("a.rs", "use crate::b; pub struct A(b::B);"),
        ("b.rs", "pub struct B; fn f() { println!(\"{}\", super::c::C); }"),
        ("c.rs", "use crate::A; pub const C: u8 = 0;"),
    ]);
    assert_eq!(
        found,
        ["a.rs uses b::B of\nb.rs uses super::c::C of\nc.rs uses crate::A of\na.rs\n"]
    );
}

#[test]
fn parent_is_in_a_circle_only_if_its_code_uses_the_child() {
    let child = ("a.rs", "use super::Shared; pub fn run() {}");
    let re_exports = ("lib.rs", "mod a; pub use a::*; struct Shared;");
    let calls = ("lib.rs", "mod a; pub use a::*; struct Shared; fn f() { run() }");

    assert_eq!(circles_among(&[re_exports, child]), [""; 0]);
    assert_eq!(circles_among(&[calls, child]).len(), 1);
}

fn circles_among(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    circles(folder.path(), "lib.rs")
}

/// Describes enough circles to show each file that is in one.
fn circles(folder: &Path, root: &str) -> Vec<String> {
    let graph = Modules::read(&folder.join(root)).graph();
    let name = |file: &Path| file.strip_prefix(folder).unwrap().display().to_string();
    let mut shown = BTreeSet::new();
    let mut found = Vec::new();

    for start in graph.keys() {
        if shown.contains(start.as_path()) {
            continue;
        }
        let Some(circle) = shortest_circle(&graph, start) else { continue };
        let mut text = String::new();
        for step in circle.windows(2) {
            text += &format!("{} uses {} of\n", name(step[0]), graph[step[0]][step[1]]);
        }
        found.push(text + &name(start) + "\n");
        shown.extend(circle);
    }
    found
}

/// The files from `start` back to it.
fn shortest_circle<'a>(graph: &'a Graph, start: &'a Path) -> Option<Vec<&'a Path>> {
    let mut seen = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        for next in graph[*route.last()?].keys() {
            let longer = [&route[..], &[next.as_path()]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                routes.push_back(longer);
            }
        }
    }
    None
}
