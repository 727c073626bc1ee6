//! The Rust types and values of codes and quantities.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::formula::{Class, Home, Kind};
use crate::model::{Content, Domain, Mapping, Part, Scaling};
use crate::names::legal;
use crate::rust::source::code::Code;
use crate::rust::source::literals::{decimal, ident, in_units, int, pattern, uint};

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
    let is_fallible = !mapping.is_complete() || mapping.scaling.is_some();
    (meaning_type(part, mapping, mapping.outer_kind()), is_fallible)
}

/// The type of a mapping's names, of its quantities as `kind`, or of both.
pub fn meaning_type(part: &Part, mapping: &Mapping, kind: Option<&Kind>) -> TokenStream {
    let quantity = kind.map(type_of);
    let names = mapping.names.map(|id| ident(&part[id].type_name));
    let both = quantity.is_some() && names.is_some();
    if both { quote!(Reading<#quantity, #names>) } else { quote!(#quantity #names) }
}

pub fn type_of(kind: &Kind) -> TokenStream {
    let name = ident(&kind.type_name);
    if kind.home == Home::Runtime { quote!(regsmith::units::#name) } else { quote!(#name) }
}

/// The type of a board value, an argument or a measurement. A whole number gets the smallest.
pub fn domain_type(part: &Part, domain: &Domain) -> TokenStream {
    match *domain {
        Domain::Quantity { ref kind, .. } => type_of(kind),
        Domain::Whole { min, max } => {
            let (width, is_signed) = whole_type(min, max);
            if is_signed { int(width) } else { uint(width) }.to_token_stream()
        }
        Domain::Flag => quote!(bool),
        Domain::Bytes { .. } => quote!(&[u8]),
        Domain::Names(id) => ident(&part[id].type_name).to_token_stream(),
    }
}

/// The size of the smallest integer for a range, and whether it has a sign.
pub fn whole_type(min: i128, max: i128) -> (u32, bool) {
    let fits = |width: &u32| {
        Domain::of_bits(*width, min < 0)
            .bounds()
            .is_some_and(|(low, high)| low <= min && max <= high)
    };
    ([8, 16, 32].into_iter().find(fits).unwrap_or(64), min < 0)
}

/// An expression for whether `value` is within its domain, unless its type sees to that.
pub fn is_within(domain: &Domain, value: &TokenStream) -> Option<TokenStream> {
    if let Domain::Bytes { min, max } = *domain {
        let lengths = pattern(&[(min, max)]);
        return Some(quote!(matches!(#value.len(), #lengths)));
    }

    let (min, max) = domain.bounds()?;
    let (width, is_signed) = whole_type(min, max);
    let raw = raw_value(domain.kind(), value);
    let range = pattern(&[(min, max)]);
    (*domain != Domain::of_bits(width, is_signed)).then(|| quote!(matches!(#raw, #range)))
}

/// What a conversion of `content` takes after its code or its value: the variables `board` and
/// `factory`, where those scale it.
pub fn board_argument(part: &Part, content: Content) -> Option<TokenStream> {
    part.mapping(content)?.scaling.as_ref().map(|scaling| scaling_arguments(part, scaling))
}

pub fn scaling_arguments(part: &Part, scaling: &Scaling) -> TokenStream {
    let board = (!part.board.is_empty()).then(|| quote!(, board));
    let factory = scaling.needs_factory.then(|| quote!(, factory));
    quote!(#board #factory)
}

/// Statements that bind those variables in a driver's method, once any calibration has been read.
pub fn bind_board(part: &Part, content: Content) -> Option<TokenStream> {
    let scaling = part.mapping(content)?.scaling.as_ref()?;
    let board = (!part.board.is_empty()).then(|| quote!(let board = &self.board;));
    let factory = scaling
        .needs_factory
        .then(|| quote!(let factory = self.factory.as_ref().ok_or(Error::NoValue)?;));
    Some(quote!(#board #factory))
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
            let board = board_argument(part, content);
            quote!(convert::#decode(#code #board))
        }
    }
}

/// The raw value of the quantity `value`.
pub fn raw_of(kind: &Kind) -> TokenStream {
    raw_value(kind, &quote!(value))
}

/// The same for any quantity.
pub fn raw_value(kind: &Kind, value: &TokenStream) -> TokenStream {
    match kind.class {
        Class::Count => value.clone(),
        Class::Time => quote!(rt::nanos(#value)),
        Class::Narrow | Class::Wide => {
            let get = ident(&legal(kind.raw_unit.to_string()));
            quote!(#value.#get())
        }
    }
}

/// The quantity with a raw value; `is_wide` if that is an `i64` expression that may stand before
/// `as`.
pub fn quantity_of(kind: &Kind, raw: &TokenStream, is_wide: bool) -> TokenStream {
    let name = type_of(kind);
    let from = format_ident!("from_{}", &*kind.raw_unit);
    match kind.class {
        Class::Count => raw.clone(),
        Class::Time => quote!(rt::duration(#raw)),
        Class::Narrow if is_wide => quote!(#name::#from(#raw as i32)),
        Class::Narrow | Class::Wide => quote!(#name::#from(#raw)),
    }
}

pub fn constant(kind: &Kind, raw: i64) -> TokenStream {
    let value = unqualified_constant(kind, raw);
    if kind.home == Home::Runtime && kind.class != Class::Count {
        quote!(regsmith::units::#value)
    } else {
        value
    }
}

/// The same, with no path before the name of its type.
pub fn unqualified_constant(kind: &Kind, raw: i64) -> TokenStream {
    if kind.class == Class::Count {
        return decimal(raw);
    }
    if kind.class != Class::Time {
        let (name, raw) = (ident(&kind.type_name), decimal(raw));
        let from = format_ident!("from_{}", &*kind.raw_unit);
        return quote!(#name::#from(#raw));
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
