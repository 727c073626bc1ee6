//! A crate's modules, and the file that defines what each path in them names.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Item, ItemMod, Visibility};

use crate::paths::{self, Import, Segments};

/// For each file, the files that it imports, each with a path that shows it.
pub type Graph = BTreeMap<PathBuf, BTreeMap<PathBuf, String>>;

/// Globs may import each other, so a search through them needs an end.
const MOST_HOPS: usize = 8;

#[derive(Default)]
struct Module {
    file: PathBuf,
    parent: Option<usize>,
    children: BTreeMap<String, usize>,
    defined: BTreeSet<String>,
    imports: Vec<Import>,
    /// The paths that its code names. A re-export alone is none of them.
    named: Vec<Segments>,
}

#[derive(Clone, Copy)]
enum Target {
    Module(usize),
    ItemOf(usize),
}

/// The root module comes first.
pub struct Modules(Vec<Module>);

impl Modules {
    pub fn read(root: &Path) -> Self {
        let mut modules = Self(Vec::new());
        modules.add(root, root.parent().unwrap(), None, tokens_of(root));
        modules
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (index, module) in self.0.iter().enumerate() {
            let imported = graph.entry(module.file.clone()).or_default();
            for path in &module.named {
                let Some(Target::ItemOf(home)) = self.resolve(index, path, true, MOST_HOPS) else {
                    continue;
                };
                if self.0[home].file != module.file {
                    imported.entry(self.0[home].file.clone()).or_insert_with(|| path.join("::"));
                }
            }
        }
        graph
    }

    fn add(
        &mut self,
        file: &Path,
        folder: &Path,
        parent: Option<usize>,
        code: TokenStream,
    ) -> usize {
        let index = self.0.len();
        self.0.push(Module { file: file.to_owned(), parent, ..Module::default() });

        let items = split_items.parse2(code).unwrap_or_else(|error| panic!("{file:?}: {error}"));
        for (item, tokens) in items {
            match &item {
                Item::Mod(child) => self.add_child(index, folder, child, tokens),
                Item::Use(statement) => {
                    let module = &mut self.0[index];
                    module.imports.extend(paths::imported(&statement.tree, &[]));
                    if matches!(statement.vis, Visibility::Inherited) {
                        module.named.extend(paths::named(tokens));
                    }
                }
                _ => {
                    let module = &mut self.0[index];
                    module.defined.extend(names_defined_by(&item));
                    module.named.extend(paths::named(tokens));
                }
            }
        }
        index
    }

    fn add_child(&mut self, parent: usize, folder: &Path, child: &ItemMod, tokens: TokenStream) {
        // Unit tests may use all of their crate.
        if child.ident == "tests" {
            return;
        }
        let name = child.ident.to_string();
        let folder = folder.join(&name);
        let (file, code) = match tokens.into_iter().last() {
            Some(TokenTree::Group(body)) => (self.0[parent].file.clone(), body.stream()),
            _ => {
                let beside = folder.with_extension("rs");
                let file = if beside.exists() { beside } else { folder.join("mod.rs") };
                let code = tokens_of(&file);
                (file, code)
            }
        };
        let index = self.add(&file, &folder, Some(parent), code);
        self.0[parent].children.insert(name, index);
    }

    /// Follows a path from a module. A module and a function may share a name, and `ends_in_item`
    /// says which of them the last segment means.
    fn resolve(
        &self,
        from: usize,
        path: &[String],
        ends_in_item: bool,
        hops: usize,
    ) -> Option<Target> {
        let mut target = Target::Module(from);
        for (position, segment) in path.iter().enumerate() {
            let Target::Module(module) = target else { break };
            let wants_item = ends_in_item && position + 1 == path.len();
            target = match segment.as_str() {
                "crate" => Target::Module(0),
                "self" => target,
                "super" => Target::Module(self.0[module].parent?),
                name => self.look_up(module, name, wants_item, hops)?,
            };
        }
        Some(target)
    }

    fn look_up(&self, index: usize, name: &str, wants_item: bool, hops: usize) -> Option<Target> {
        let module = &self.0[index];
        let hops = hops.checked_sub(1)?;
        if !wants_item && module.children.contains_key(name) {
            return Some(Target::Module(module.children[name]));
        }
        if module.defined.contains(name) {
            return Some(Target::ItemOf(index));
        }
        if let Some(import) = module.imports.iter().find(|import| import.name == name) {
            return self.resolve(index, &import.path, wants_item, hops);
        }

        for glob in module.imports.iter().filter(|import| import.name == "*") {
            // The search for a glob's own first segment would come back to that glob.
            if glob.path[0] == name {
                continue;
            }
            let Some(Target::Module(source)) = self.resolve(index, &glob.path, false, hops) else {
                continue;
            };
            if let Some(target) = self.look_up(source, name, wants_item, hops) {
                return Some(target);
            }
        }
        None
    }
}

fn tokens_of(file: &Path) -> TokenStream {
    let text = fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    text.parse().unwrap_or_else(|error| panic!("{file:?}: {error}"))
}

/// Each item of a module, with its tokens.
fn split_items(input: ParseStream) -> syn::Result<Vec<(Item, TokenStream)>> {
    input.call(Attribute::parse_inner)?;
    let mut items = Vec::new();
    while !input.is_empty() {
        let mut cursor = input.cursor();
        let item = input.parse()?;
        let mut tokens = TokenStream::new();
        while cursor != input.cursor() {
            let (token, next) = cursor.token_tree().unwrap();
            tokens.extend([token]);
            cursor = next;
        }
        items.push((item, tokens));
    }
    Ok(items)
}

fn names_defined_by(item: &Item) -> Vec<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Macro(syn::ItemMacro { ident: Some(name), .. }) => name,
        Item::Macro(call) => return names_declared_in(&paths::named(call.mac.tokens.clone())),
        _ => return Vec::new(),
    };
    vec![name.to_string()]
}

/// What a macro's arguments spell out as `struct Name`, `enum Name` and so on.
fn names_declared_in(words: &[Segments]) -> Vec<String> {
    let declares = |word: &str| ["enum", "struct", "trait"].contains(&word);
    words.windows(2).filter(|pair| declares(&pair[0][0])).map(|pair| pair[1][0].clone()).collect()
}
