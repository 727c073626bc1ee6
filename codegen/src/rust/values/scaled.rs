//! The conversions of a mapping that the board or a calibration scales: between quantities and its
//! counts.

use quote::{format_ident, quote};

use crate::formula::Class;
use crate::lowered::{Lowered, Scaled};
use crate::model::{Mapping, Round, max_code};
use crate::rust::formulas::calculations::{call, factory_type};
use crate::rust::source::code::Code;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, pattern, uint};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{meaning_type, quantity_of, raw_of, scaling_arguments, type_of};

pub fn scaled_functions(part: &Lowered, mapping: &Mapping, scaled: Scaled, out: &mut Printer) {
    let Some(scaling) = &mapping.scaling else { return };
    let kind = &scaling.kind;
    let arguments = scaling_arguments(part, scaling);
    let mut parameters = quote!();
    if !part.board.is_empty() {
        parameters.extend(quote!(, board: &Board));
    }
    if scaling.needs_factory {
        let factory = factory_type(part);
        parameters.extend(quote!(, factory: &#factory));
    }

    let named = |what: &str| format_ident!("{what}_{}", mapping.name);
    let [raw, quantity, count, decode, encode, to_count, from_count] =
        ["raw", "quantity", "count", "decode", "encode", "to_count", "from_count"].map(named);
    let of = type_of(kind);
    let width = mapping.width + mapping.selector_width;
    let code_type = uint(width);
    let mut item = |tokens| out.item(&Docs::NONE, tokens);

    let calculation = call(part, &part.calculations[scaled.calculation], &quote!(board));
    item(quote! {
        #[allow(unused_variables)]
        pub const fn #raw(count: i64 #parameters) -> Option<i64> { #calculation }
    });
    let held = pattern(&[kind.raw_range().into_inner()]);
    let value = quantity_of(kind, &quote!(raw), true);
    item(quote! {
        pub const fn #quantity(count: i64 #parameters) -> Option<#of> {
            match #raw(count #arguments) { Some(raw @ #held) => Some(#value), _ => None }
        }
    });
    let request = raw_of(kind);
    let cast = (kind.class == Class::Narrow).then(|| quote!(as i64));
    let [low, high] = <[i64; 2]>::from(scaled.sought).map(decimal);
    let rounds_up = mapping.limits.round == Round::Up;
    item(quote! {
        pub const fn #count(value: #of #parameters) -> Option<i64> {
            let request @ #held = #request else { return None };
            let mut search = rt::Search::new(request #cast, #low, #high, #rounds_up);
            while let Some(count) = search.next_count() {
                search.take(count, #raw(count #arguments));
            }
            search.found()
        }
    });

    let meaning = meaning_type(part, mapping, Some(kind));
    let counted = if mapping.is_complete() {
        quote!(#to_count(code))
    } else {
        quote!(rt::const_try!(#to_count(code)))
    };
    let (counted, value) = match mapping.names {
        None => (counted, quote!(value)),
        Some(_) => {
            let modes = quote!(Reading::Mode(mode) => return Ok(Reading::Mode(mode)));
            (
                quote!(match #counted { Reading::Value(count) => count, #modes }),
                quote!(Reading::Value(value)),
            )
        }
    };
    let unknown = Code::atom(quote!(code), width).and(max_code(mapping.width)).cast(32);
    item(quote! {
        pub const fn #decode(code: #code_type #parameters) -> Result<#meaning, UnknownCode> {
            let count = #counted;
            let value = rt::const_some!(#quantity(count #arguments), Err(UnknownCode(#unknown)));
            Ok(#value)
        }
    });
    if mapping.sorted_steps().is_some() {
        item(quote! {
            pub const fn #encode(value: #of #parameters) -> rt::Encoded<#code_type, #of> {
                let count = rt::const_some!(#count(value #arguments), Err(OutOfRange));
                let (code, count) = rt::const_try!(#from_count(count));
                Ok((code, rt::const_some!(#quantity(count #arguments), Err(OutOfRange))))
            }
        });
    }
}
