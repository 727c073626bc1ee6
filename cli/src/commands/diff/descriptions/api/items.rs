//! Lists the public items of a generated driver.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{
    Attribute, FnArg, ImplItem, Item as Syntax, ItemImpl, Macro, Pat, Signature, Type, Visibility,
};

use crate::commands::diff::descriptions::change::joined;

#[derive(Default)]
pub struct Item {
    /// Its type or its module, which is empty at the top.
    pub owner: String,
    pub name: String,
    pub signature: String,
    /// What a caller depends on: the signature without the names of parameters.
    pub shape: String,
    pub parameters: Vec<String>,
    /// Whether it is a variant or a field that a `match` or a struct's literal has to name.
    pub is_exhaustive: bool,
}

pub fn read(code: &str) -> syn::Result<Vec<Item>> {
    let mut list = List::default();
    // The file re-exports its one module.
    for item in syn::parse_file(code)?.items {
        if let Syntax::Mod(module) = item {
            list.add_all("", &module.content.unwrap_or_default().1)?;
        }
    }
    Ok(list.0)
}

#[derive(Default)]
struct List(Vec<Item>);

impl List {
    fn push(&mut self, owner: &str, name: &impl ToString, signature: String) -> &mut Item {
        let (owner, name, shape) = (owner.to_owned(), name.to_string(), signature.clone());
        self.0.push_mut(Item { owner, name, signature, shape, ..Item::default() })
    }

    fn add_all(&mut self, module: &str, items: &[Syntax]) -> syn::Result<()> {
        items.iter().try_for_each(|item| self.add(module, item))
    }

    fn add(&mut self, module: &str, item: &Syntax) -> syn::Result<()> {
        match item {
            Syntax::Mod(inner) if is_public(&inner.vis, &inner.attrs) => {
                self.push(module, &inner.ident, "mod".to_owned());
                let path = joined(module, &inner.ident.to_string());
                self.add_all(&path, inner.content.as_ref().map_or(&[], |(_, items)| items))?;
            }
            Syntax::Struct(record) if is_public(&record.vis, &record.attrs) => {
                let head = format!("{}struct{}", marks(&record.attrs), text(&record.generics));
                self.push(module, &record.ident, head);
                let owner = joined(module, &record.ident.to_string());
                let is_open = |field: &syn::Field| is_public(&field.vis, &field.attrs);
                let is_exhaustive =
                    is_exhaustive(&record.attrs) && record.fields.iter().all(is_open);
                for (at, field) in
                    record.fields.iter().enumerate().filter(|(_, field)| is_open(field))
                {
                    let name = field.ident.as_ref().map_or(at.to_string(), ToString::to_string);
                    self.push(&owner, &name, text(&field.ty)).is_exhaustive = is_exhaustive;
                }
            }
            Syntax::Enum(names) if is_public(&names.vis, &names.attrs) => {
                self.push(module, &names.ident, format!("{}enum", marks(&names.attrs)));
                let owner = joined(module, &names.ident.to_string());
                for variant in &names.variants {
                    let signature = format!("variant{}", text(&variant.fields));
                    self.push(&owner, &variant.ident, signature).is_exhaustive =
                        is_exhaustive(&names.attrs);
                }
            }
            Syntax::Const(constant) if is_public(&constant.vis, &constant.attrs) => {
                self.push(module, &constant.ident, format!("const {}", text(&constant.ty)));
            }
            Syntax::Type(alias) if is_public(&alias.vis, &alias.attrs) => {
                // What `OverI2c` and `OverSpi` stand for is no promise.
                let is_framing = alias.ident == "OverI2c" || alias.ident == "OverSpi";
                let target =
                    if is_framing { String::new() } else { format!(" = {}", text(&alias.ty)) };
                self.push(module, &alias.ident, format!("type{target}"));
            }
            Syntax::Fn(function) if is_public(&function.vis, &function.attrs) => {
                self.add_function(module, &function.sig, "");
            }
            Syntax::Impl(block) => self.add_block(module, block),
            Syntax::Macro(call) => self.add_macro(module, &call.mac)?,
            _ => {}
        }
        Ok(())
    }

    fn add_block(&mut self, module: &str, block: &ItemImpl) {
        let Type::Path(target) = &*block.self_ty else { return };
        let Some(last) = target.path.segments.last() else { return };
        let module = if target.path.segments.len() > 1 { "" } else { module };
        let owner = joined(module, &last.ident.to_string());
        if let Some((path, _)) = &block.trait_ {
            self.push(&owner, &format!("impl {}", text(path)), String::new());
            return;
        }

        for item in &block.items {
            match item {
                ImplItem::Fn(method) if is_public(&method.vis, &method.attrs) => {
                    // A constructor's bounds say which bus it takes.
                    let is_method = method.sig.receiver().is_some();
                    let bounds = if is_method { String::new() } else { text(&block.generics) };
                    self.add_function(&owner, &method.sig, &bounds);
                }
                ImplItem::Const(constant) if is_public(&constant.vis, &constant.attrs) => {
                    self.push(&owner, &constant.ident, format!("const {}", text(&constant.ty)));
                }
                _ => {}
            }
        }
    }

    fn add_function(&mut self, owner: &str, function: &Signature, bounds: &str) {
        let (mut names, mut types, mut shown) = (Vec::new(), Vec::new(), Vec::new());
        for input in &function.inputs {
            match input {
                FnArg::Typed(input) if let Pat::Ident(name) = &*input.pat => {
                    shown.push(format!("{}: {}", name.ident, text(&input.ty)));
                    names.push(name.ident.to_string());
                    types.push(text(&input.ty));
                }
                _ => {
                    let input = text(input);
                    shown.push(input.trim_start_matches("mut ").to_owned());
                    types.extend(shown.last().cloned());
                }
            }
        }

        let mut qualifier = format!("{} {}", text(&function.constness), text(&function.asyncness));
        let mut output = text(&function.output);
        // A caller cannot tell a function that returns a future from an `async fn`.
        if let Some((_, future)) = output.split_once("Future<Output = ") {
            let future = future.split(" + use<").next().unwrap_or(future);
            output = format!("-> {}", future.strip_suffix('>').unwrap_or(future));
            qualifier += "async";
        }

        let with = |inputs: &[String]| {
            let (generics, inputs) = (text(&function.generics), inputs.join(", "));
            format!("{} fn{bounds}{generics}({inputs}) {output}", qualifier.trim())
                .trim()
                .to_owned()
        };
        let item = self.push(owner, &function.ident, with(&shown));
        (item.shape, item.parameters) = (with(&types), names);
    }

    /// The runtime's macros that make public items.
    fn add_macro(&mut self, module: &str, call: &Macro) -> syn::Result<()> {
        let name = text(&call.path);
        let arguments = text(&call.tokens);
        if name.starts_with("__if_") {
            self.add_all(module, &syn::parse2::<syn::File>(call.tokens.clone())?.items)?;
        } else if name == "__layout" {
            let argument = |key: &str, end: char| {
                let rest = arguments.split_once(key).unwrap_or_default().1;
                rest.split(end).next().unwrap_or_default()
            };
            let owner = joined(module, argument("name = ", ','));
            self.push(&owner, &"bits", format!("const fn(self) -> {}", argument("bits = ", ',')));
            for access in argument("access = [", ']').split_terminator(", ") {
                self.push(&owner, &format!("impl {access}"), String::new());
            }
        } else if name == "__quantity" {
            // Its docs come before its name.
            let is_doc = |token: &TokenTree| !matches!(token, TokenTree::Ident(_));
            let mut tokens = call.tokens.clone().into_iter().skip_while(is_doc);
            if let Some(name) = tokens.next() {
                let rest = text(&proc_macro2::TokenStream::from_iter(tokens));
                self.push(module, &name, format!("quantity{rest}"));
            }
        } else if name == "__charger" {
            self.push(module, &"impl embedded_batteries::Charger", String::new());
        }
        Ok(())
    }
}

fn is_public(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    let is_hidden = |attribute: &Attribute| match &attribute.meta {
        syn::Meta::List(list) => list.path.is_ident("doc") && list.tokens.to_string() == "hidden",
        _ => false,
    };
    matches!(visibility, Visibility::Public(_)) && !attributes.iter().any(is_hidden)
}

fn is_exhaustive(attributes: &[Attribute]) -> bool {
    !attributes.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"))
}

/// The attributes of a type that a caller can depend on.
fn marks(attributes: &[Attribute]) -> String {
    let mut marks = String::new();
    for attribute in attributes {
        if ["derive", "non_exhaustive"].iter().any(|name| attribute.path().is_ident(name)) {
            marks += &format!("#[{}] ", text(&attribute.meta));
        }
    }
    marks
}

/// Tokens with the usual spaces, and without the modules that lead to a name.
fn text(tokens: &impl ToTokens) -> String {
    let spaced = tokens.to_token_stream().to_string();
    let mut words: Vec<&str> = Vec::new();
    for word in spaced.split(' ') {
        let is_module = |last: &&str| {
            last.starts_with(char::is_lowercase) && !["impl", "mut", "dyn"].contains(last)
        };
        let after_module = words.last().is_some_and(is_module);
        if word == "::" && after_module {
            words.pop();
        } else if word != "::"
            || words.last().is_some_and(|last| last.starts_with(char::is_uppercase))
        {
            words.push(word);
        }
    }

    let mut text = words.join(" ");
    for mark in ["::", "<", ">", ",", ":", ";"] {
        text = text.replace(&format!(" {mark}"), mark);
    }
    for mark in ["::", "<", "&", "derive"] {
        text = text.replace(&format!("{mark} "), mark);
    }
    text.replace(",>", ">")
}
