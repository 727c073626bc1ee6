//! A limit of the cell as a number, whatever mode it is in.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::model::{Part, Setting};
use crate::rust::source::literals::{decimal, ident};
use crate::rust::values::types::constant;

/// What stands for a value of `limit` that has no known bound.
pub fn any(limit: &Setting) -> TokenStream {
    if limit.name == "charge_voltage" {
        quote!(regsmith::CellLimits::ANY_VOLTAGE)
    } else {
        quote!(regsmith::CellLimits::ANY_CURRENT)
    }
}

/// A step of `limit` in a driver's method. `own` is in the mapping's numbers, which the board may
/// scale.
pub fn step(part: &Part, limit: &Setting, own: i64) -> Option<TokenStream> {
    let mapping = part.mapping(limit.content)?;
    if mapping.scaling.is_none() {
        return Some(constant(mapping.kind.as_ref()?, own));
    }
    let quantity = format_ident!("quantity_{}", mapping.name);
    let (count, any) = (decimal(own), any(limit));
    Some(quote!(convert::#quantity(#count, &self.board).unwrap_or(#any)))
}

/// A call on an `Option` or a `Result` of what `setting` gives, which turns its modes into numbers.
pub fn modes_as_numbers(part: &Part, setting: &Setting, any: &TokenStream) -> Option<TokenStream> {
    let mapping = part.mapping(setting.content)?;
    let kind = mapping.outer_kind()?;
    let modes = &part[mapping.names?];
    let of = ident(&modes.type_name);
    let arms = modes.variants.iter().map(|variant| {
        let name = ident(&variant.ident);
        let value = variant.acts_as.map_or(any.clone(), |raw| constant(kind, raw));
        quote!(Reading::Mode(#of::#name) => #value)
    });
    Some(quote!(.map(|reading| match reading { Reading::Value(value) => value, #(#arms),* })))
}
