//! Fields, conditions, addresses and times, as the simulator's table spells them.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Condition, FieldId, Repeat, Test};
use crate::rust::source::literals::{count, decimal, hex};

pub fn pair(first: TokenStream, second: TokenStream) -> TokenStream {
    quote!((#first, #second))
}

pub fn id(field: FieldId) -> TokenStream {
    pair(count(field.register.0), count(field.index))
}

pub fn condition(condition: &Condition) -> TokenStream {
    let tests = condition.iter().filter_map(|test| {
        let Test::Field(field, any) = test else { return None };
        Some(pair(id(*field), ranges(any)))
    });
    quote!(&[#(#tests),*])
}

pub fn ranges(any: &[(u64, u64)]) -> TokenStream {
    let any = any.iter().map(|(first, last)| pair(decimal(*first), decimal(*last)));
    quote!(&[#(#any),*])
}

pub fn duration(time: Duration) -> TokenStream {
    let time = pair(decimal(time.as_secs()), decimal(time.subsec_nanos()));
    quote!(::core::time::Duration::new #time)
}

pub fn addresses(name: &str, address: u32, repeats: &[Repeat]) -> TokenStream {
    let address = hex(address);
    let repeats = repeats.iter().map(|repeat| pair(decimal(repeat.count), decimal(repeat.stride)));
    quote!(at(#name, #address, &[#(#repeats),*]))
}
