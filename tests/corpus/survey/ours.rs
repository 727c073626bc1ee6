//! Lists the names in a driver that regsmith generated, so that the cases can call it.

use std::collections::HashMap;

use crate::{all_items, letters, methods, text};

pub struct Ours {
    pub driver: String,
    pub objects: Vec<Object>,
    /// The methods of each value type.
    values: HashMap<String, Vec<String>>,
    /// Each enum and its variants.
    pub enums: Vec<(String, Vec<String>)>,
}

/// A method of the driver.
pub struct Object {
    pub name: String,
    /// A register's value type, or a command's output.
    pub output: String,
    /// A command's input.
    pub input: Option<String>,
}

impl Ours {
    pub fn parse(code: &str) -> Self {
        let file = syn::parse_file(code).unwrap();
        let items = all_items(&file.items);
        let methods = methods(&items);
        let constructors =
            methods.iter().filter(|(_, method)| method.sig.ident == "with_transport");
        let driver =
            constructors.map(|(owner, _)| owner).min_by_key(|owner| owner.len()).unwrap().clone();

        let mut objects = Vec::new();
        let mut values = HashMap::<_, Vec<_>>::new();
        for (owner, syn::ImplItemFn { sig, .. }) in methods {
            if owner != driver {
                values.entry(owner).or_default().push(sig.ident.to_string());
            } else if sig.receiver().is_some_and(|receiver| receiver.reference.is_some()) {
                let output = text(&sig.output);
                // A method that only lends the bus is no object of the chip.
                let Some((_, value)) = output.split_once("B,F,").or(output.split_once('<')) else {
                    continue;
                };
                objects.push(Object {
                    name: sig.ident.to_string(),
                    output: value.split([',', '>']).next().unwrap().to_owned(),
                    input: text(sig.inputs.last().unwrap())
                        .strip_prefix("input:")
                        .map(str::to_owned),
                });
            }
        }
        let mut enums = Vec::new();
        for item in &items {
            match item {
                syn::Item::Type(alias) => {
                    let methods = values.get(&text(&alias.ty)).cloned().unwrap_or_default();
                    values.insert(alias.ident.to_string(), methods);
                }
                syn::Item::Enum(item) => {
                    let variants = item.variants.iter().map(|variant| variant.ident.to_string());
                    enums.push((item.ident.to_string(), variants.collect()));
                }
                _ => {}
            }
        }
        Self { driver, objects, values, enums }
    }

    /// The method of a value type that has this name, perhaps as `rename` changed it.
    pub fn method(&self, value: &str, name: &str) -> Option<&str> {
        let named = |wanted: String| {
            self.values.get(value)?.iter().find(|method| letters(method) == wanted)
        };
        named(letters(name)).or_else(|| named(letters(name) + "field")).map(|method| &**method)
    }
}
