//! The module `copies`: what each write has to do with the copies of write-only registers.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Lowered, Reset, WriteRule};
use crate::model::{RegisterId, Test};
use crate::rust::driver::conditions::code_holds;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident, local};
use crate::rust::source::print::Printer;

pub fn copies(part: &Lowered, out: &mut Printer) {
    let copies = &part.memory.copies;
    if copies.len == 0 {
        return;
    }
    out.block(&Docs::NONE, quote!(mod copies), |out| {
        let [start, len] = [copies.start, copies.len].map(decimal);
        out.line(quote! {
            use super::*;
            pub const ALL: rt::Copies = rt::Copies { start: #start, len: #len };
        });
        for id in part.register_ids().filter(|id| copies.concern(*id)) {
            out.item(&Docs::NONE, copying(part, id));
        }
    });
}

fn copying(part: &Lowered, id: RegisterId) -> TokenStream {
    let copies = &part.memory.copies;
    let register = &part[id];
    let raw = Raw::of(&register.layout);
    let copy = match copies.places.get(&id) {
        None => quote!(untouched()),
        Some(at) => {
            let at = decimal(*at);
            let rule = WriteRule::of(&register.layout);
            let masks = [&rule.preserved, &rule.idle].map(|mask| raw.constant(mask));
            quote!(of(#at, #(#masks),*))
        }
    };
    let resets = copies.resets.get(&id).map_or(&[][..], Vec::as_slice);
    let calls = resets.iter().map(|Reset { when, is_certain }| {
        let method = if *is_certain { quote!(resets_if) } else { quote!(may_reset_if) };
        let tests = when.iter().filter_map(|test| code_holds(part, test));
        quote!(.#method(#(#tests)&&*))
    });

    let mut gate = None;
    if let Some(switch) = part.gate()
        && let field = switch.fields[0]
        && field.register == id
        && part[field].is_copied
    {
        let off = switch.code_for(false);
        let is_off = code_holds(part, &Test::Field(field, vec![(off, off)]));
        let bits = raw.mask(&[&part[field]]);
        gate = Some(quote!(.off_if(#bits, #is_off)));
    }

    let value =
        if resets.is_empty() && gate.is_none() { ident("_") } else { local(&register.method) };
    let name = ident(&register.method);
    let of = ident(&register.layout.type_name);
    let bits = raw.type_name();
    quote! {
        #[inline(always)]
        pub fn #name(#value: #of) -> rt::Copying<#bits> { ALL.#copy #(#calls)* #gate }
    }
}
