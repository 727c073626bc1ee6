//! Runs `device-driver` on a manifest, and lists what the generated code has.

use std::collections::{HashMap, HashSet};

use crate::{all_items, methods, text};

pub const ROOT: &str = "Peer";

pub struct Peer {
    pub code: String,
    pub blocks: HashMap<String, Vec<Method>>,
    pub field_sets: HashMap<String, Vec<Field>>,
    /// Of each field set, in bits.
    pub sizes: HashMap<String, u32>,
    pub enums: Vec<Enum>,
}

pub struct Method {
    pub name: String,
    pub cfg: String,
    /// Count and stride.
    pub repeat: Option<(usize, i64)>,
    /// Empty for a block.
    pub address_type: String,
    pub gives: Gives,
}

pub enum Gives {
    Block(String),
    /// `reset` calls the function that gives its reset value.
    Register {
        field_set: String,
        reset: String,
        readable: bool,
        writable: bool,
    },
    Command {
        input: Option<String>,
        output: Option<String>,
    },
    Buffer {
        readable: bool,
        writable: bool,
    },
}

/// A getter or a setter.
pub struct Field {
    pub name: String,
    pub cfg: String,
    pub is_setter: bool,
    pub type_: String,
    pub start: u32,
    pub end: u32,
    pub signed: bool,
    pub msb0: bool,
    pub big_endian: bool,
}

pub struct Enum {
    pub name: String,
    pub cfg: String,
    pub base: String,
}

impl Peer {
    pub fn generate(manifest: &str, chip: &str) -> Self {
        let code = device_driver_generation::transform_yaml(manifest, ROOT);
        assert!(!code.contains("compile_error"), "device-driver refuses {chip}: {code}");
        // A signed field with names for its upper codes makes a getter's behaviour undefined. Let
        // it panic instead.
        let mut file = syn::parse_file(&code.replace("unwrap_unchecked()", "unwrap()")).unwrap();
        prune(&mut file.items);

        let items = all_items(&file.items);
        let mut blocks = HashMap::<_, Vec<_>>::new();
        let mut field_sets = HashMap::<_, Vec<_>>::new();
        for (owner, function) in methods(&items) {
            let body = text(&function.block);
            if body.contains("::device_driver::ops::") {
                field_sets.entry(owner).or_default().push(field(function, &body));
            } else if body.contains("self.base_address+") {
                blocks.entry(owner).or_default().push(method(function, &body));
            }
        }
        let enums = file.items.iter().filter_map(|item| {
            let syn::Item::Enum(item) = item else { return None };
            let base = item.attrs.iter().find(|attribute| attribute.path().is_ident("repr"))?;
            let base = between(&text(base), "(", ")").to_owned();
            Some(Enum { name: item.ident.to_string(), cfg: cfg(&item.attrs), base })
        });
        let sizes = items.iter().filter_map(|item| {
            let syn::Item::Impl(block) = item else { return None };
            let size = text(block.items.first()?)
                .strip_prefix("constSIZE_BITS:u32=")?
                .trim_end_matches(';')
                .parse();
            Some((text(&block.self_ty), size.unwrap()))
        });
        Self {
            sizes: sizes.collect(),
            enums: enums.collect(),
            code: prettyplease::unparse(&file),
            blocks,
            field_sets,
        }
    }

    /// The paths of the conversion types that the manifest leaves to the user.
    pub fn external_types(&self) -> impl Iterator<Item = &str> {
        let is_generated = |path: &str| {
            self.enums.iter().any(|own| path.strip_prefix("super::") == Some(&own.name))
        };
        let types = self.field_sets.values().flatten().map(|field| &*field.type_);
        types.filter(move |path| path.contains("::") && !is_generated(path))
    }
}

/// Removes what no case calls, which is most of the build time, and the second definition that a
/// block gets from a `ref` to it, which does not compile.
fn prune(items: &mut Vec<syn::Item>) {
    let mut seen = HashSet::new();
    items.retain_mut(|item| match item {
        syn::Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => {
            prune(inner);
            true
        }
        syn::Item::Struct(item) => {
            seen.insert(format!("{}struct {}", cfg(&item.attrs), item.ident))
        }
        syn::Item::Enum(item) => item.ident != "FieldSetValue",
        syn::Item::Impl(syn::ItemImpl { trait_: Some((_, path, _)), self_ty, .. }) => {
            let header = text(path) + &text(self_ty);
            !["core::ops::", "Debug", "defmt", "[u8;", "FieldSetValue"]
                .iter()
                .any(|unused| header.contains(unused))
        }
        syn::Item::Impl(block) => {
            let is_unused = |method: &syn::ImplItemFn| {
                method.sig.ident.to_string().starts_with("read_all_registers")
            };
            block
                .items
                .retain(|item| !matches!(item, syn::ImplItem::Fn(method) if is_unused(method)));
            seen.insert(cfg(&block.attrs) + &text(&block.self_ty))
        }
        _ => true,
    });
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let rest = text.split_once(before).unwrap_or_else(|| panic!("no `{before}` in {text}")).1;
    rest.split(after).next().unwrap()
}

fn cfg(attributes: &[syn::Attribute]) -> String {
    let attributes = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    attributes.map(|attribute| quote::quote!(#attribute).to_string()).collect()
}

fn method(function: &syn::ImplItemFn, body: &str) -> Method {
    let output = text(&function.sig.output);
    let arguments: Vec<_> = between(&output, "<", ">").split(',').collect();
    let field_set = |at: usize| arguments[at].strip_prefix("field_sets::").map(str::to_owned);
    let readable = !output.contains("device_driver::WO");
    let writable = !output.contains("device_driver::RO");
    let gives = match between(&output, "->", "<") {
        "::device_driver::RegisterOperation" => {
            let reset = format!(
                "field_sets::{}()",
                body.rsplit("field_sets::").next().unwrap().trim_end_matches([',', ')', '}'])
            );
            Gives::Register { field_set: field_set(3).unwrap(), reset, readable, writable }
        }
        "::device_driver::CommandOperation" => {
            Gives::Command { input: field_set(3), output: field_set(4) }
        }
        "::device_driver::BufferOperation" => Gives::Buffer { readable, writable },
        block => Gives::Block(block.to_owned()),
    };
    let repeat = body.contains("assert!").then(|| {
        (between(body, "index<", ")").parse().unwrap(), between(body, "*", "}").parse().unwrap())
    });
    Method {
        name: function.sig.ident.to_string(),
        cfg: cfg(&function.attrs),
        repeat,
        address_type: arguments.get(2).copied().unwrap_or_default().to_owned(),
        gives,
    }
}

fn field(function: &syn::ImplItemFn, body: &str) -> Field {
    let name = function.sig.ident.to_string();
    let value = function.sig.inputs.iter().nth(1).map(text);
    let is_setter = value.is_some();
    let type_ = match value {
        Some(value) => value["value:".len()..].to_owned(),
        None => text(&function.sig.output)["->".len()..]
            .trim_start_matches("Result<")
            .split(',')
            .next()
            .unwrap()
            .into(),
    };
    let bits: Vec<u32> =
        between(body, ">(", ")").split(',').filter_map(|argument| argument.parse().ok()).collect();
    Field {
        name: if is_setter { name["set_".len()..].to_owned() } else { name },
        cfg: cfg(&function.attrs),
        is_setter,
        type_,
        start: bits[0],
        end: bits[1],
        signed: body.contains("sb0::<i"),
        msb0: body.contains("_msb0::<"),
        big_endian: body.contains("ops::BE"),
    }
}
