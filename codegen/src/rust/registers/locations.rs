//! Where each register is, and where each latch is in the driver's memory.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::Lowered;
use crate::model::RegisterId;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, hex, ident};
use crate::rust::source::print::Printer;

pub fn locations(part: &Lowered, out: &mut Printer) {
    out.block(&Docs::NONE, quote!(mod map), |out| {
        out.line(quote!(
            use super::*;
        ));
        for id in part.register_ids() {
            out.line(constant(part, id));
        }
    });

    if part.memory.latches.is_empty() {
        return;
    }
    out.block(&Docs::NONE, quote!(mod memory), |out| {
        out.line(quote!(
            use super::rt;
        ));
        for (flag, bit) in &part.memory.latches {
            let name = ident(&part.latch_name(*flag).to_uppercase());
            let bit = decimal(*bit);
            let limits = part.memory.limit_bytes.get(flag).map(|bytes| {
                let [start, end] = [bytes.start, bytes.end].map(decimal);
                quote!(.with_limits(#start, #end))
            });
            out.line(quote!(pub const #name: rt::Latch = rt::Latch::at(#bit) #limits;));
        }
    });
}

fn constant(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let name = ident(&register.method.to_uppercase());
    let value = ident(&register.layout.type_name);
    let address = hex(register.address);
    let page = part.register_procedures[id.0].page.map(decimal).map(|page| quote!(.on(#page)));
    let is_shared = part.memory.sharing.contains_key(&part.owner_of_type(id));
    let number = (is_shared && part.memory.has_effects(id)).then(|| count(id.0));
    let number = number.map(|number| quote!(.numbered(#number)));
    quote!(pub const #name: rt::Location<#value> = rt::Location::at(#address) #page #number;)
}
