//! Each register's address, and what a transfer of it does to the driver's memory.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Raw;
use super::conditions::{holds, latch};
use super::docs::Docs;
use super::literals::{bits, decimal, hex, ident, local};
use super::print::Printer;
use super::transfers::location;
use crate::lowered::{Effect, Keep, Kept, Lowered, Watch, WriteRule};
use crate::model::{FieldId, RegisterId};

pub fn locations(part: &Lowered, out: &mut Printer) {
    out.block(&Docs::NONE, quote!(mod map), |out| {
        out.line(quote!(use super::*;));
        part.register_ids().for_each(|id| out.line(constant(part, id)));
        part.page_select.into_iter().for_each(|field| out.item(&Docs::NONE, page_register(part, field)));
    });
    let with_effects: Vec<_> = part.register_ids().filter(|id| part.memory.has_effects(*id)).collect();
    if with_effects.is_empty() {
        return;
    }
    out.block(&Docs::NONE, quote!(mod memory), |out| {
        out.line(quote!(use super::*;));
        for (flag, bit) in &part.memory.latches {
            let name = ident(&part.latch_name(*flag).to_uppercase());
            let bit = decimal(*bit);
            out.line(quote!(pub const #name: rt::Latch = rt::Latch(#bit);));
        }
        with_effects.into_iter().for_each(|id| out.item(&Docs::NONE, effects(part, id)));
    });
}

fn constant(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let name = ident(&register.method.to_uppercase());
    let value = ident(&register.layout.type_name);
    let address = hex(register.address);
    let page = register.page.map(decimal).map(|page| quote!(.on(#page)));
    let method = ident(&register.method);
    let effects = part.memory.has_effects(id).then(|| quote!(.with(memory::#method)));
    let counts = part.memory.kept(id).iter().filter(|kept| kept.keep == Keep::Count);
    let counts: Vec<_> = counts.map(|kept| bits(kept.at, kept.width)).collect();
    let counts = (!counts.is_empty()).then(|| quote!(.counts(&[#(#counts),*])));
    quote!(pub const #name: rt::Location<#value> = rt::Location::at(#address) #page #effects #counts;)
}

fn page_register(part: &Lowered, id: FieldId) -> TokenStream {
    let register = &part[id.register];
    let value = ident(&register.layout.type_name);
    let location = location(register);
    let field = bits(part[id].lsb, part[id].width);
    let update = WriteRule::of(&register.layout).update(&[&part[id]]);
    let masks = [&update.keep, &update.set].map(|mask| Raw::of(&register.layout).constant(mask));
    quote! {
        #[doc(hidden)]
        impl rt::PageRegister for #value {
            const LOCATION: rt::Location<Self> = #location;
            const FIELD: rt::Bits = #field;
            const UPDATE: rt::Update<Self::Raw> = rt::Update(#(#masks),*);
        }
    }
}

/// The function that follows each transfer of a register.
fn effects(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let name = ident(&register.method);
    let value = ident(&register.layout.type_name);
    let watches = part.memory.watches(id);
    let variable = watches.iter().any(|watch| !watch.when.is_empty()).then(|| local(&register.method));
    let variable = variable.map(|name| quote!(let #name = seen.value;));
    let watches = watches.iter().map(|own| watch(part, own));
    let kept = part.memory.kept(id).iter().filter_map(keep);
    quote! {
        #[inline(always)]
        pub fn #name(seen: &mut rt::Seen<'_, #value>) { #variable #(#watches)* #(#kept)* }
    }
}

fn watch(part: &Lowered, Watch { when, on_write, flag, effect }: &Watch) -> TokenStream {
    let latch = latch(part, *flag);
    let is_marked = quote!(#latch.is_marked(seen.memory));
    let (also, method) = match effect {
        Effect::Start => (None, quote!(start)),
        Effect::StartUnlessMarked => (Some(quote!(!#is_marked)), quote!(start)),
        Effect::End => (None, quote!(end)),
        Effect::Mark => (None, quote!(mark)),
        Effect::EndIfMarked => (Some(is_marked), quote!(end)),
    };
    let is_read = (!on_write).then(|| quote!(seen.is_read()));
    let tests = is_read.into_iter().chain(when.iter().map(|test| holds(part, test))).chain(also);
    quote!(if #(#tests)&&* { #latch.#method(seen.memory); })
}

fn keep(kept: &Kept) -> Option<TokenStream> {
    let method = match kept.keep {
        Keep::Flags => quote!(keep_flags),
        Keep::Recurring => quote!(keep_recurring),
        Keep::Codes => quote!(keep_codes),
        Keep::Count => quote!(keep_count),
        Keep::UntilWritten => return None,
    };
    let field = bits(kept.lsb, kept.width);
    let at = decimal(kept.at);
    Some(quote!(seen.#method(#field, #at);))
}
