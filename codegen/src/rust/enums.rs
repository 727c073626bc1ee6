//! Enums of names, and the types of declared units.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::docs::Docs;
use super::literals::{decimal, ident, uint};
use super::print::Printer;
use crate::escape;
use crate::model::{Part, Variant};
use crate::names::legal;

pub fn enums(part: &Part, out: &mut Printer) {
    for names in &part.enums {
        let name = ident(&names.type_name);
        let highest = names.variants.iter().map(|variant| variant.code).max().unwrap_or(0);
        let repr = uint(u64::BITS - highest.leading_zeros());
        let variants = names.variants.iter().map(variant);
        let printing = printing(&name, names.variants.iter().map(|it| (&*it.ident, &*it.name)));
        out.item(
            &Docs::plain(&names.doc),
            quote! {
                #[derive(Clone, Copy, Debug, PartialEq, Eq)]
                #[repr(#repr)]
                pub enum #name { #(#variants),* }
                #printing
            },
        );
    }
}

fn variant(variant: &Variant) -> TokenStream {
    let docs = if variant.doc.is_empty() {
        Docs::new(escape::code(&variant.name))
    } else {
        Docs::plain(&variant.doc)
    };
    let name = ident(&variant.ident);
    let code = decimal(variant.code);
    quote!(#docs #name = #code)
}

/// Makes an enum printable, from each variant's name in Rust and in the description.
pub fn printing<'a>(
    name: &Ident,
    variants: impl Iterator<Item = (&'a str, &'a str)>,
) -> TokenStream {
    let variants = variants.map(|(variant, text)| (ident(variant), text));
    let variants = variants.map(|(variant, text)| quote!(#variant = #text));
    quote!(regsmith::__variants!(#name, #(#variants),*);)
}

pub fn units(part: &Part, out: &mut Printer) {
    for kind in &part.units.declared {
        let name = ident(&kind.type_name);
        let symbol = &*kind.symbol;
        let docs = Docs::plain(&kind.doc).add(format!("Holds millionths of `{symbol}`."));
        let whole = kind.raw_unit.trim_start_matches("micro_");
        let unit = |prefix: &str, getter: &str| {
            let symbol = format!("{prefix}{symbol}");
            let from = format_ident!("from_{getter}");
            let getter = ident(&legal(getter.to_owned()));
            quote!(#symbol: #from, #getter)
        };
        let micro = unit("µ", &kind.raw_unit);
        let milli = unit("m", &format!("milli_{whole}"));
        let whole = unit("", whole);
        out.item(
            &Docs::NONE,
            quote! {
                regsmith::__quantity! {
                    #docs #name(i64), #symbol, 6, true;
                    #micro;
                    #milli = 1_000;
                    #whole = 1_000_000;
                }
            },
        );
    }
}
