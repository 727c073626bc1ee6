//! Conditions, over the variables that hold what has been read.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::Check;
use crate::model::{
    ArgumentTest, BoardTest, Content, Domain, Entry, Field, FieldId, Layout, Level, Meaning, Part,
    Piece, Test,
};
use crate::rust::source::code::{Code, Raw};
use crate::rust::source::literals::{argument, decimal, ident, local, pattern, pin_level};
use crate::rust::values::types::{is_plain_names, raw_value};

/// The latch of a flag.
pub fn latch(part: &Part, flag: FieldId) -> TokenStream {
    let name = ident(&part.latch_name(flag).to_uppercase());
    quote!(memory::#name)
}

/// Whether all of `checks` hold.
pub fn all(part: &Part, checks: &[Check]) -> TokenStream {
    let checks = checks.iter().map(|check| match check {
        Check::Value(test) => holds(part, test),
        Check::Latch(flag, lasts) => {
            let not = (!lasts).then(|| quote!(!));
            let latch = latch(part, *flag);
            quote!(#not #latch.lasts(&self.memory))
        }
    });
    quote!(#(#checks)&&*)
}

/// Whether any of several conditions holds.
pub fn any(part: &Part, conditions: &[Vec<Check>]) -> TokenStream {
    let conditions = conditions.iter().map(|checks| all(part, checks));
    quote!(#(#conditions)||*)
}

pub fn holds(part: &Part, test: &Test) -> TokenStream {
    match test {
        Test::Field(id, ranges) => field_holds(part, (*id).into(), ranges),
        Test::Output(piece, ranges) => field_holds(part, *piece, ranges),
        Test::Board(test) => board_holds(part, test, &quote!(self.board)),
        Test::Argument(test) => argument_holds(part, test),
        Test::Pin(pin, level) => {
            let (variable, is_high) = (pin_level(part, *pin), *level == Level::High);
            if !part.has_bus() {
                return quote!(#variable == Some(#is_high));
            }
            if is_high { quote!(#variable) } else { quote!(!#variable) }
        }
    }
}

fn argument_holds(part: &Part, test: &ArgumentTest) -> TokenStream {
    let name = argument(part, &test.argument);
    match (&test.argument.domain, &test.any[..]) {
        (Domain::Flag, [(0, 0)]) => quote!(!#name),
        (Domain::Flag, [(1, 1)]) => quote!(#name),
        (Domain::Flag, _) => quote!(matches!(#name, false | true)),
        (Domain::Names(id), any) => {
            let of = ident(&part[*id].type_name);
            let mut variants = part[*id].variants.clone();
            variants.retain(|variant| any.iter().any(|(code, _)| *code == variant.code.into()));
            let variants = variants.iter().map(|variant| ident(&variant.ident));
            quote!(matches!(#name, #(#of::#variants)|*))
        }
        (domain, any) => {
            let (raw, ranges) = (raw_value(domain.kind(), &quote!(#name)), pattern(any));
            quote!(matches!(#raw, #ranges))
        }
    }
}

fn field_holds(part: &Part, piece: Piece, ranges: &[(u64, u64)]) -> TokenStream {
    let field = part.field_of(piece);
    let value = local(part.names_of(piece.origin).1);
    let getter = ident(&field.method);
    match (field.content, variants(part, field, ranges)) {
        (Content::Flag, _) if ranges[..] == [(0, 0)] => quote!(!#value.#getter()),
        (Content::Flag, _) if ranges[..] == [(1, 1)] => quote!(#value.#getter()),
        (_, Some(variants)) => quote!(matches!(#value.#getter(), #variants)),
        (_, None) => is_among(&code_of(part, piece), ranges),
    }
}

/// Whether the `Board` that the expression `board` gives meets a test. It is `const`.
pub fn board_holds(part: &Part, test: &BoardTest, board: &TokenStream) -> TokenStream {
    let value = &part.board[test.value];
    let name = ident(&value.ident);
    let raw = raw_value(value.domain.kind(), &quote!(#board.#name));
    let ranges = pattern(&test.any);
    quote!(matches!(#raw, #ranges))
}

/// The code of a field, with no getter, which a write-only field does not have.
pub fn code_of(part: &Part, piece: impl Into<Piece>) -> Code {
    let piece = piece.into();
    let value = local(part.names_of(piece.origin).1);
    let raw = Raw::of_len(part.layout_of(piece.origin).map_or(0, Layout::len));
    raw.get(&quote!(#value.bits), &[part.field_of(piece)])
}

/// Whether `code` is in any of some inclusive ranges.
pub fn is_among(code: &Code, ranges: &[(u64, u64)]) -> TokenStream {
    let operand = code.operand();
    match ranges {
        [] => quote!(false),
        [(first, last)] if first == last => {
            let only = decimal(*first);
            quote!(#operand == #only)
        }
        [_] => {
            let range = pattern(ranges);
            quote!((#range).contains(&#operand))
        }
        _ => {
            let ranges = pattern(ranges);
            quote!(matches!(#code, #ranges))
        }
    }
}

/// A pattern for a getter's result, if the codes are exactly those of some of its names.
fn variants(part: &Part, field: &Field, any: &[(u64, u64)]) -> Option<TokenStream> {
    let mapping = part.mapping(field.content).filter(|mapping| is_plain_names(mapping))?;
    let is_inside = |entry: &&Entry| {
        any.iter().any(|(first, last)| *first <= entry.first && entry.last <= *last)
    };
    let variant = |entry: &Entry| {
        if let Meaning::Name(variant) = entry.meaning { Some(variant) } else { None }
    };
    let chosen: BTreeSet<usize> =
        mapping.entries.iter().filter(is_inside).filter_map(variant).collect();
    let entries = mapping
        .entries
        .iter()
        .filter(|entry| variant(entry).is_some_and(|variant| chosen.contains(&variant)));
    let is_exact = entries.clone().all(|entry| is_inside(&entry))
        && entries.map(|entry| entry.last - entry.first + 1).sum::<u64>()
            == any.iter().map(|(first, last)| last - first + 1).sum::<u64>();
    if !is_exact {
        return None;
    }

    let names = &part[mapping.names?];
    let type_name = ident(&names.type_name);
    let chosen = chosen.iter().map(|variant| ident(&names.variants[*variant].ident));
    Some(if mapping.is_complete() {
        quote!(#(#type_name::#chosen)|*)
    } else {
        quote!(Ok(#(#type_name::#chosen)|*))
    })
}
