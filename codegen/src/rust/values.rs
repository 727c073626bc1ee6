//! The Rust types and values of codes and quantities.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::code::Code;
use super::literals::{decimal, ident, in_units, int, uint};
use crate::formula::{Class, Kind};
use crate::model::{Content, Mapping, Part};

/// The type that a getter gives, and whether it can meet an unknown code.
pub fn value_type(part: &Part, content: Content, width: u32) -> (TokenStream, bool) {
    let mapping = match content {
        Content::Flag => return (quote!(bool), false),
        Content::Number { signed } => {
            return (if signed { int(width) } else { uint(width) }.to_token_stream(), false);
        }
        Content::Bytes => {
            let len = decimal(width / 8);
            return (quote!([u8; #len]), false);
        }
        Content::Coded(id) => &part[id],
    };
    let quantity = mapping.kind.as_ref().map(|kind| ident(&kind.type_name));
    let names = mapping.names.map(|id| ident(&part[id].type_name));
    let both = quantity.is_some() && names.is_some();
    (
        if both { quote!(Reading<#quantity, #names>) } else { quote!(#quantity #names) },
        !mapping.is_complete(),
    )
}

/// The return type of a function that decodes.
pub fn decoded_type(part: &Part, content: Content, width: u32) -> (TokenStream, bool) {
    let (value, fallible) = value_type(part, content, width);
    (if fallible { quote!(Result<#value, UnknownCode>) } else { value }, fallible)
}

/// The value of a joined code, as [`decoded_type`] has it.
pub fn decode(part: &Part, content: Content, width: u32, code: Code) -> TokenStream {
    match content {
        Content::Flag => {
            let code = code.operand();
            quote!(#code != 0)
        }
        Content::Number { signed: true } => code.signed(width),
        Content::Number { signed: false } | Content::Bytes => quote!(#code),
        Content::Coded(id) => {
            let decode = format_ident!("decode_{}", part[id].name);
            quote!(convert::#decode(#code))
        }
    }
}

/// The raw value of the quantity `value`.
pub fn raw_of(kind: &Kind) -> TokenStream {
    match kind.class {
        Class::Count => quote!(value),
        Class::Time => quote!(rt::nanos(value)),
        Class::Narrow | Class::Wide => {
            let get = ident(&kind.raw_unit);
            quote!(value.#get())
        }
    }
}

/// The quantity with a raw value; `is_wide` if that is an `i64` expression that may stand before
/// `as`.
pub fn quantity_of(kind: &Kind, raw: &TokenStream, is_wide: bool) -> TokenStream {
    let name = ident(&kind.type_name);
    let from = format_ident!("from_{}", &*kind.raw_unit);
    match kind.class {
        Class::Count => raw.clone(),
        Class::Time => quote!(rt::duration(#raw)),
        Class::Narrow if is_wide => quote!(#name::#from(#raw as i32)),
        Class::Narrow | Class::Wide => quote!(#name::#from(#raw)),
    }
}

pub fn constant(kind: &Kind, raw: i64) -> TokenStream {
    if kind.class != Class::Time {
        return quantity_of(kind, &decimal(raw), false);
    }
    const SECOND: u128 = 1_000_000_000;
    let units = [
        ("hours", 3600 * SECOND),
        ("mins", 60 * SECOND),
        ("secs", SECOND),
        ("millis", 1_000_000),
        ("micros", 1_000),
    ];
    let (unit, count) = in_units(Duration::from_nanos(raw.unsigned_abs()), &units);
    let from = format_ident!("from_{unit}");
    quote!(Duration::#from(#count))
}

/// The raw value of the quantity `value`, in 64 bits, where `raw` has it in its own type.
pub fn widened(kind: &Kind) -> TokenStream {
    if kind.class == Class::Narrow { quote!(raw as i64) } else { quote!(raw) }
}

/// Whether a field's getter holds the whole `match`, as one of plain names does.
pub fn is_plain_names(mapping: &Mapping) -> bool {
    mapping.kind.is_none() && mapping.selector_width == 0
}
