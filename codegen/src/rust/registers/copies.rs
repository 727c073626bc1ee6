//! The module `copies`: where a driver has its copies of write-only registers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::lowered::{Lowered, WriteRule};
use crate::model::Register;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;

/// The constant that stands for the copy of a register.
pub fn copy(register: &Register) -> TokenStream {
    let name = name(register);
    quote!(copies::#name)
}

fn name(register: &Register) -> Ident {
    ident(&format!("OF_{}", register.method.to_uppercase()))
}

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
        for (id, at) in &copies.places {
            let register = &part[*id];
            let (name, at) = (name(register), decimal(*at));
            let raw = Raw::of(&register.layout);
            let rule = WriteRule::of(&register.layout);
            let masks = [&rule.preserved, &rule.idle].map(|mask| raw.constant(mask));
            let bits = raw.type_name();
            out.line(quote!(pub const #name: rt::Copied<#bits> = ALL.of(#at, #(#masks),*);));
        }
    });
}
