//! Enums of names, and the types of declared units.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::escape;
use crate::formula::SUBUNITS;
use crate::model::{Part, Variant};
use crate::names::legal;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident, uint};
use crate::rust::source::print::Printer;

pub fn enums(part: &Part, out: &mut Printer) {
    for names in &part.enums {
        let name = ident(&names.type_name);
        let highest = names.variants.iter().map(|variant| variant.code).max().unwrap_or(0);
        let repr = uint(u64::BITS - highest.leading_zeros());
        let variants = names.variants.iter().map(variant);
        let printing =
            printing(&name, names.variants.iter().map(|variant| (&*variant.ident, &*variant.name)));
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
        let decimals = kind.step.denominator().ilog10();
        let finest = decimals as usize / 3;
        let holds = ["whole units", "thousandths", "millionths"]
            .get(finest)
            .map_or(format!("steps of 1e-{decimals}"), |words| (*words).to_owned());
        let docs = Docs::plain(&kind.doc).add(format!("Holds {holds} of `{symbol}`."));

        let whole = &kind.raw_unit[SUBUNITS[finest].1.len()..];
        let units = SUBUNITS[..=finest].iter().rev().enumerate().map(|(nth, (prefix, word))| {
            let label = if kind.prefixed {
                format!("{prefix}{symbol}")
            } else {
                format!("{}{symbol}", word.replace('_', "-"))
            };
            let from = format_ident!("from_{word}{whole}");
            let getter = ident(&legal(format!("{word}{whole}")));
            let factor = (nth > 0).then(|| decimal(1000_i64.pow(nth as u32))).into_iter();
            quote!(#label: #from, #getter #(= #factor)*;)
        });

        let decimals = decimal(decimals);
        let prefixed = kind.prefixed;
        out.item(
            &Docs::NONE,
            quote! {
                regsmith::__quantity! {
                    #docs #name(i64), #symbol, #decimals, #prefixed; #(#units)*
                }
            },
        );
    }
}
