//! `Board`, and its builder.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::escape;
use crate::lowered::{Conversion, FactorSlot, Lowered};
use crate::model::{Domain, Mapping, Parameter};
use crate::rust::formulas::arithmetic::derived;
use crate::rust::formulas::calculations::call;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident, option};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{constant, domain_type, is_within};

fn docs(value: &Parameter) -> Docs {
    let range = value.domain.show_range().map(|range| format!("It is {}.", escape::line(&range)));
    let default =
        value.default.map(|raw| format!("Default: {}.", escape::line(&value.domain.show(raw))));
    let facts: Vec<String> = range.into_iter().chain(default).collect();
    let doc =
        if value.doc.is_empty() { &format!("The board's {}.", value.name) } else { &value.doc };
    Docs::with_facts(doc, &facts.join(" "))
}

pub fn board(part: &Lowered, out: &mut Printer) {
    if part.board.is_empty() {
        return;
    }

    let names: Vec<_> = part.board.iter().map(|value| ident(&value.ident)).collect();
    let types: Vec<_> = part.board.iter().map(|value| domain_type(part, &value.domain)).collect();
    let reals =
        part.factors.iter().filter(|factor| matches!(factor.slot, FactorSlot::Real(_))).count();
    let sizes = [part.factors.len() - reals, reals].map(count);
    // Even with no factors, it would pad the driver to eight bytes.
    let derived = (!part.factors.is_empty()).then(|| quote!(derived: rt::Derived<#(#sizes),*>));
    out.item(
        &Docs::new(
            "What the circuit decides. Built in a `const`, its factors cost no flash to work out.",
        ),
        quote! {
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct Board { #(#names: #types,)* #derived }
        },
    );

    out.block(&Docs::NONE, quote!(impl Board), |out| {
        let defaults = part.board.iter().map(|value| {
            option(value.default.map(|raw| match &value.domain {
                Domain::Quantity { kind, .. } => constant(kind, raw as i64),
                _ => decimal(raw),
            }))
        });
        let builder = quote! {
            pub const fn builder() -> BoardBuilder {
                BoardBuilder { #(#names: #defaults),* }
            }
        };
        out.item(&Docs::new("Starts with the values that have a default."), builder);
        for ((value, name), of) in part.board.iter().zip(&names).zip(&types) {
            out.item(&docs(value), quote!(pub const fn #name(&self) -> #of { self.#name }));
        }
    });

    out.item(
        &Docs::new("Builds a [`Board`]."),
        quote! {
            #[derive(Clone, Copy, Debug)]
            #[must_use]
            pub struct BoardBuilder { #(#names: Option<#types>),* }
        },
    );
    out.block(&Docs::NONE, quote!(impl BoardBuilder), |out| {
        for ((value, name), of) in part.board.iter().zip(&names).zip(&types) {
            let setter = quote! {
                pub const fn #name(mut self, value: #of) -> Self {
                    self.#name = Some(value); self
                }
            };
            out.item(&docs(value), setter);
        }
        build("Board", out);
        let docs =
            Docs::new("Finishes a `Board` at run time, unless a value is missing or out of range.");
        let body = try_build(part);
        out.item(
            &docs,
            quote! {
                pub const fn try_build(self) -> Result<Board, regsmith::ConfigError> { #body }
            },
        );
    });
}

/// The method `build` of the builder of a `Board` or a `Config`.
pub fn build(name: &str, out: &mut Printer) {
    let first =
        format!("Finishes a `{name}` in a `const`, where a value out of range is a compile error.");
    let docs = Docs::new(first)
        .add("# Panics")
        .add("At run time, if a value is out of range. Use [`try_build`](Self::try_build) there.");
    let built = format_ident!("{}", name.to_lowercase());
    let name = ident(name);
    let method = quote! {
        #[must_use]
        #[track_caller]
        pub const fn build(self) -> #name {
            match self.try_build() {
                Ok(#built) => #built,
                Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
    out.item(&docs, method);
}

fn try_build(part: &Lowered) -> TokenStream {
    let values = part.board.iter().map(|value| {
        let name = ident(&value.ident);
        let message = format!("{} must be given", value.ident);
        quote!(#name: rt::const_some!(self.#name, rt::refusal(#message)))
    });
    let checks = part.board.iter().filter_map(|value| {
        let name = ident(&value.ident);
        let holds = is_within(&value.domain, &quote!(board.#name))?;
        let range = value.domain.show_range().unwrap_or("within its type".to_owned());
        let message = format!("{} must be {range}", value.ident);
        Some(quote!(if !#holds { return rt::refusal(#message); }))
    });
    let factors = part.factors.iter().map(|factor| {
        let slot = derived(factor.slot);
        let value = call(part, &factor.calculation, &quote!(&board));
        let message = format!("these values put `{}` out of range", factor.user);
        quote!(#slot = rt::const_some!(#value, rt::refusal(#message));)
    });
    let rises = part.mappings.iter().zip(&part.conversions).filter_map(must_rise);

    let is_mutable = (!part.factors.is_empty()).then(|| quote!(mut));
    let blank = (!part.factors.is_empty()).then(|| quote!(derived: rt::Derived::BLANK));
    quote! {
        let #is_mutable board = Board { #(#values,)* #blank };
        #(#checks)*
        #(#factors)*
        #(#rises)*
        Ok(board)
    }
}

/// Statements that refuse a board on which a mapping's values would not rise with its counts.
fn must_rise((mapping, conversion): (&Mapping, &Conversion)) -> Option<TokenStream> {
    let (low, high) = conversion.scaled?.sought;
    if low >= high {
        return None;
    }

    let raw = format_ident!("raw_{}", mapping.name);
    let [low, high] = [low, high].map(decimal);
    let message = format!("with these values, `{}` does not rise with its steps", mapping.name);
    Some(quote! {
        let ends = (convert::#raw(#low, &board), convert::#raw(#high, &board));
        if !matches!(ends, (Some(low), Some(high)) if low < high) {
            return rt::refusal(#message);
        }
    })
}
