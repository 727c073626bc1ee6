//! The modules of the generated file: one for each chip, and those that hold stubs for conversion
//! types.

use std::collections::{BTreeMap, BTreeSet};

/// The items of each module, by its path from the crate's root.
#[derive(Default)]
pub struct Modules(BTreeMap<Vec<String>, BTreeSet<String>>);

impl Modules {
    pub fn add(&mut self, chip: &str, code: &str) {
        self.insert(&[chip], code.to_owned());
    }

    /// Makes `path`, as a chip's `field_sets` module spells it, name a type that holds any code.
    pub fn stub(&mut self, chip: &str, path: &str) {
        let mut module = vec![chip, "field_sets"];
        let (modules, name) = path.rsplit_once("::").unwrap();
        let mut segments = modules.split("::");
        while let Some(segment) = segments.next() {
            match segment {
                "" => {
                    self.insert(&[], format!("extern crate self as {};", segments.next().unwrap()));
                    module.clear();
                }
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ => module.push(segment),
            }
        }
        self.insert(&module, format!("pub type {name} = crate::value::External;"));
    }

    fn insert(&mut self, module: &[&str], item: String) {
        let path = |len: usize| module[..len].iter().map(|name| name.to_string()).collect();
        (0..module.len()).for_each(|len| _ = self.0.entry(path(len)).or_default());
        self.0.entry(path(module.len())).or_default().insert(item);
    }

    pub fn text(&self) -> String {
        self.module(&[])
    }

    fn module(&self, path: &[String]) -> String {
        let mut text: String = self.0[path].iter().map(|item| format!("{item}\n")).collect();
        for inner in
            self.0.keys().filter(|inner| inner.len() == path.len() + 1 && inner.starts_with(path))
        {
            text += &format!(
                "#[allow(warnings)]\npub mod {} {{\n{}}}\n",
                inner[path.len()],
                self.module(inner)
            );
        }
        text
    }
}
