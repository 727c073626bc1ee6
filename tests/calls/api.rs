//! Reads a part's public types and methods from its generated code, so that none is left out.

use std::collections::BTreeMap;

use quote::ToTokens;
use syn::{FnArg, ImplItem, Item, ItemImpl, ItemMacro, Signature, Type, Visibility};

use super::part::Part;

/// A parameter or a field. Its type is text without spaces.
#[derive(Clone)]
pub struct Typed {
    pub name: String,
    pub of: String,
}

pub struct Function {
    pub name: String,
    pub generics: String,
    /// Such as `&mutself`. It is empty for a constructor.
    pub receiver: String,
    pub parameters: Vec<Typed>,
    pub result: String,
}

/// A public type of a part's module.
pub enum Declared {
    /// With its variants.
    Enum(Vec<String>),
    /// A struct whose fields are public.
    Record(Vec<Typed>),
    /// The value of a register, or the payload of a command.
    Layout {
        bytes: usize,
        readable: bool,
        writable: bool,
    },
    Quantity(Quantity),
}

#[derive(Clone)]
pub struct Quantity {
    /// How many decimals of its symbol it holds.
    pub decimals: u32,
    /// The method that gives its integer. Its constructor has `from_` before that.
    pub getter: String,
}

#[derive(Default)]
pub struct Api {
    pub types: BTreeMap<String, Declared>,
    /// A register that is `like` another has that one's type.
    aliases: BTreeMap<String, String>,
    /// The functions of the blocking driver.
    pub methods: Vec<Function>,
    /// The functions of the blocking handles of its memories and its FIFOs, by their types.
    pub handles: BTreeMap<String, Vec<Function>>,
    /// Its functions as a `BatteryCharger`.
    pub charger: Vec<Function>,
    /// The functions of `Config` and of its builder.
    pub config: Vec<Function>,
    /// The functions of the builder of `Board`.
    pub board: Vec<Function>,
}

impl Api {
    pub fn read(part: &Part) -> syn::Result<Self> {
        let mut api = Self::default();
        for item in syn::parse_file(&part.code)?.items {
            if let Item::Mod(module) = item {
                for item in module.content.into_iter().flat_map(|(_, items)| items) {
                    api.add(part, &item);
                }
            }
        }
        // In a part with no board, a register's type can have the name of its builder.
        if !api.board.iter().any(|function| function.name == "try_build") {
            api.board.clear();
        }
        // These only lend what the driver holds, to methods that firmware adds.
        api.methods.retain(|method| !part.accessors.contains(&method.name));
        api.methods.sort_by(|a, b| a.name.cmp(&b.name));
        api.charger.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(api)
    }

    pub fn method(&self, name: &str) -> Option<&Function> {
        self.methods.iter().find(|method| method.name == name)
    }

    pub fn declared(&self, name: &str) -> Option<&Declared> {
        self.types.get(self.aliases.get(name).map_or(name, String::as_str))
    }

    fn add(&mut self, part: &Part, item: &Item) {
        match item {
            Item::Enum(item) if is_public(&item.vis) => {
                let variants = item.variants.iter().map(|variant| variant.ident.to_string());
                self.types.insert(item.ident.to_string(), Declared::Enum(variants.collect()));
            }
            Item::Struct(item) if item.fields.iter().any(|field| is_public(&field.vis)) => {
                let typed =
                    |field: &syn::Field| Typed { name: text(&field.ident), of: text(&field.ty) };
                let fields = item.fields.iter().map(typed).collect();
                self.types.insert(item.ident.to_string(), Declared::Record(fields));
            }
            Item::Type(alias) => {
                self.aliases.insert(alias.ident.to_string(), text(&alias.ty));
            }
            Item::Impl(block) => self.add_block(part, block),
            Item::Macro(item) => self.add_macro(item),
            _ => {}
        }
    }

    fn add_block(&mut self, part: &Part, block: &ItemImpl) {
        let Type::Path(owner) = &*block.self_ty else { return };
        let owner = text(&owner.path.segments.last().map(|segment| &segment.ident));
        let implemented = block.trait_.as_ref().map(|(path, _)| text(path));

        let list = match (owner.as_str(), implemented.as_deref()) {
            (owner, None) if owner == part.driver() => &mut self.methods,
            (_, Some("regsmith::BatteryCharger")) => &mut self.charger,
            ("Config" | "ConfigBuilder", None) => &mut self.config,
            ("BoardBuilder", None) => &mut self.board,
            (owner, None) if text(&block.self_ty).ends_with("<'_,B,F>") => {
                self.handles.entry(owner.to_owned()).or_default()
            }
            _ => return,
        };
        list.extend(functions(block));
    }

    fn add_macro(&mut self, item: &ItemMacro) {
        let dense = text(&item.mac.tokens);
        if text(&item.mac.path) == "regsmith::__layout" {
            let access = between(&dense, "access=[", "]");
            let layout = Declared::Layout {
                bytes: between(&dense, "bytes=", ",").parse().unwrap(),
                readable: access.contains("Readable"),
                writable: access.contains("Writable"),
            };
            self.types.insert(between(&dense, "name=", ",").to_owned(), layout);
        } else if text(&item.mac.path) == "regsmith::__quantity" {
            // After the docs it reads `Speed(i64),"rpm",6,true;"µrpm":from_micro_rpm,micro_rpm;`.
            let (_, declaration) = dense.rsplit_once("\"]").unwrap();
            let quantity = Quantity {
                decimals: between(declaration, "\",", ",").parse().unwrap(),
                getter: between(declaration, ":from_", ",").to_owned(),
            };
            self.types
                .insert(between(declaration, "", "(").to_owned(), Declared::Quantity(quantity));
        }
    }
}

fn functions(block: &ItemImpl) -> Vec<Function> {
    let mut functions = Vec::new();
    for item in &block.items {
        if let ImplItem::Fn(item) = item
            && (is_public(&item.vis) || block.trait_.is_some())
        {
            functions.push(function(&item.sig));
        }
    }
    functions
}

fn function(signature: &Signature) -> Function {
    let mut parameters = Vec::new();
    for input in &signature.inputs {
        if let FnArg::Typed(input) = input {
            parameters.push(Typed { name: text(&input.pat), of: text(&input.ty) });
        }
    }
    Function {
        name: signature.ident.to_string(),
        generics: text(&signature.generics),
        receiver: text(&signature.receiver()),
        parameters,
        result: text(&signature.output),
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn text(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace([' ', '\n'], "")
}

/// What stands between the first `start` and the next `end`.
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let found = text.split_once(start).and_then(|(_, rest)| rest.split_once(end));
    found.unwrap_or_else(|| panic!("generated code has no `{start}...{end}` in `{text}`")).0
}
