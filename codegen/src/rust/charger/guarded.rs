//! The module `guarded`: the drivers as a `CellGuard` lends them.
//!
//! Its types have the drivers' own names, and no description's type is spelled like a module, so it
//! takes no name away. Each method copies its signature from the one that it calls.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{FnArg, Pat, TraitItemFn};

use crate::lowered::{Cell, Lowered};
use crate::rust::docs::Docs;
use crate::rust::flavor::Driver;
use crate::rust::print::Printer;
use crate::rust::{actions, map, settings};

/// A public method of a driver.
struct Signature {
    name: Ident,
    /// From `fn` or `async` up to the body.
    tokens: TokenStream,
    arguments: Vec<Ident>,
    is_async: bool,
}

impl Signature {
    /// Those of the public methods that `print` prints.
    fn all(print: impl FnOnce(&mut Printer)) -> Vec<Self> {
        Printer::collect(print).into_iter().filter_map(Self::of).collect()
    }

    fn of(method: TokenStream) -> Option<Self> {
        let is_pub = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "pub");
        let mut tokens: Vec<_> = method.into_iter().skip_while(|token| !is_pub(token)).collect();
        tokens.pop()?;
        let tokens: TokenStream = tokens.into_iter().skip(1).collect();
        let parsed = syn::parse2::<TraitItemFn>(quote!(#tokens;)).ok()?.sig;

        let mut arguments = Vec::new();
        for input in parsed.inputs {
            let FnArg::Typed(parameter) = input else { continue };
            let Pat::Ident(binding) = *parameter.pat else { return None };
            arguments.push(binding.ident);
        }
        Some(Self { name: parsed.ident, tokens, arguments, is_async: parsed.asyncness.is_some() })
    }

    /// `driver` is the path to the type whose docs it points to.
    fn forward(&self, driver: &str, out: &mut Printer) {
        let Self { name, tokens, arguments, .. } = self;
        let wait = self.is_async.then(|| quote!(.await));
        let allow = (arguments.len() > 6).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        out.item(
            &Docs::new(format!("See [the driver]({driver}::{name}).")),
            quote!(#[inline(always)] #allow pub #tokens { self.0.#name(#(#arguments),*) #wait }),
        );
    }
}

pub fn module(part: &Lowered, cell: &Cell, out: &mut Printer) {
    let docs = Docs::new(
        "The drivers as `CellGuard::driver` lends them: without the methods that could change a \
         limit of the cell, start a charge or reset the chip.",
    );
    out.block(&docs, quote!(pub mod guarded), |out| {
        out.line(quote!(
            use super::*;
        ));
        out.macro_rules(&Docs::NONE, "lent_methods", |out| {
            let driver = format!("super::super::{}", part.type_name);
            for method in shared_methods(part, cell) {
                method.forward(&driver, out);
            }
        });
        for driver in Driver::both(part) {
            driver.guarded(cell, out);
        }
    });
}

/// The lent methods that read the same in both drivers.
fn shared_methods(part: &Lowered, cell: &Cell) -> Vec<Signature> {
    let mut methods = setting_methods(part, cell, |index, out| settings::shared(part, index, out));
    methods.extend(Signature::all(|out| {
        for index in (0..part.actions.len()).filter(|index| cell.lends_action[*index]) {
            actions::shared(part, index, out);
        }
        for id in part.register_ids().filter(|id| !part[*id].layout.writable) {
            map::register(part, id, out);
        }
    }));
    methods
}

/// Of the methods that `print` prints for each setting, the getter and any setters that are lent.
fn setting_methods(
    part: &Lowered,
    cell: &Cell,
    print: impl Fn(usize, &mut Printer),
) -> Vec<Signature> {
    let mut lent = Vec::new();
    for (index, setting) in part.settings.iter().enumerate() {
        let mut methods = Signature::all(|out| print(index, out));
        methods.retain(|method| cell.lends_setters[index] || method.name == setting.name);
        lent.extend(methods);
    }
    lent
}

impl Driver<'_> {
    fn guarded(self, cell: &Cell, out: &mut Printer) {
        let part = self.part;
        let name = self.name();
        let framing = self.flavored("Framing");
        let docs = format!("The methods of [`super::{name}`] that cannot exceed a cell's limits.");
        out.item(
            &Docs::new(docs),
            quote! {
                #[derive(Debug)]
                pub struct #name<'a, B, F>(&'a mut super::#name<B, F>);
            },
        );
        out.item(
            &Docs::NONE,
            quote! {
                impl<B, F> regsmith::Guardable for super::#name<B, F> {
                    type Guarded<'a> = #name<'a, B, F> where Self: 'a;
                    fn guarded(driver: &mut Self) -> Self::Guarded<'_> { #name(driver) }
                }
            },
        );

        let header = quote!(impl<B, F: regsmith::#framing<B>> #name<'_, B, F>);
        let flavor = if self.is_async { quote!(asynch) } else { quote!(blocking) };
        out.item(
            &Docs::NONE,
            quote! {
                mod #flavor {
                    use super::{*, rt::#flavor as call};
                    #header { lent_methods!(); }
                }
            },
        );
        out.block(&Docs::NONE, header, |out| {
            let driver = format!("super::{}", part.type_name);
            for method in self.own_methods(cell) {
                method.forward(&driver, out);
            }
        });
    }

    /// The lent methods that each driver spells out for itself.
    fn own_methods(self, cell: &Cell) -> Vec<Signature> {
        let part = self.part;
        let mut methods = setting_methods(part, cell, |index, out| self.setting(index, out));

        let config_methods = Signature::all(|out| self.config_methods(out));
        let only_read = ["verify", &part.config_names.differences, &part.config_names.refusal];
        methods.extend(
            config_methods
                .into_iter()
                .filter(|method| only_read.iter().any(|name| method.name == name)),
        );

        methods.extend(Signature::all(|out| {
            if cell.lends_measurements {
                self.measurements(out);
            }
            for table in &part.tables {
                self.table(table, out);
            }
            self.take_events(out);
            for index in (0..part.actions.len()).filter(|index| cell.lends_action[*index]) {
                self.action(index, out);
            }
        }));
        methods
    }
}
