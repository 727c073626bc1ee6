//! Each register's address, and what a transfer of it does to the driver's memory.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Effect, Keep, Kept, Lowered, Watch, WriteRule};
use crate::model::{PageMode, Paging, RegisterId};
use crate::rust::driver::conditions::{holds, latch};
use crate::rust::registers::transfers::location;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bits, count, decimal, hex, ident, local};
use crate::rust::source::print::Printer;

pub fn locations(part: &Lowered, out: &mut Printer) {
    out.block(&Docs::NONE, quote!(mod map), |out| {
        out.line(quote!(
            use super::*;
        ));
        for id in part.register_ids() {
            out.line(constant(part, id));
        }
        if let Some(paging) = part.paging {
            out.item(&Docs::NONE, page_register(part, paging));
        }
    });

    let with_effects: Vec<_> =
        part.register_ids().filter(|id| part.memory.has_events(*id)).collect();
    if with_effects.is_empty() {
        return;
    }
    out.block(&Docs::NONE, quote!(mod memory), |out| {
        out.line(quote!(
            use super::*;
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
        for id in with_effects {
            out.item(&Docs::NONE, effects(part, id));
        }
    });
}

fn constant(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let name = ident(&register.method.to_uppercase());
    let value = ident(&register.layout.type_name);
    let address = hex(register.address);
    let page = part.paging.and_then(|paging| paging.needed(register, register.layout.len()));
    let page = page.map(decimal).map(|page| quote!(.on(#page)));
    let is_shared = part.memory.sharing.contains_key(&part.owner_of_type(id));
    let number = (is_shared && part.memory.has_effects(id)).then(|| count(id.0));
    let number = number.map(|number| quote!(.numbered(#number)));
    quote!(pub const #name: rt::Location<#value> = rt::Location::at(#address) #page #number;)
}

/// The arguments of `__layout!` that lead from a type to what its registers do to the memory.
pub fn effects_of_type(part: &Lowered, id: RegisterId) -> TokenStream {
    let registers: Vec<_> = match part.memory.sharing.get(&id) {
        Some(sharing) => sharing.iter().map(|id| (count(id.0), *id)).collect(),
        None => part.memory.has_effects(id).then(|| (quote!(_), id)).into_iter().collect(),
    };
    let arms = |module: TokenStream, has_one: &dyn Fn(RegisterId) -> bool| {
        let arm = |(number, id): &(TokenStream, RegisterId)| {
            let function = ident(&part[*id].method);
            has_one(*id).then(|| quote!(#number => #module::#function))
        };
        registers.iter().filter_map(arm).collect()
    };
    let effects = arms(quote!(memory), &|id| part.memory.has_events(id));
    let copying = arms(quote!(copies), &|id| part.memory.copies.concern(id));
    let counts =
        registers.iter().filter(|(_, id)| part.memory.has_count(*id)).map(|(number, id)| {
            let counts = part.memory.kept(*id).iter().filter(|kept| kept.keep == Keep::Count);
            let counts = counts.map(|kept| bits(kept.at, kept.width));
            quote!(#number => [#(#counts),*])
        });
    let argument = |name: TokenStream, arms: Vec<TokenStream>| {
        if arms.is_empty() { quote!() } else { quote!(#name = [#(#arms),*],) }
    };
    let effects = argument(quote!(effects), effects);
    let counts = argument(quote!(counts), counts.collect());
    let copying = argument(quote!(copying), copying);
    quote!(#effects #counts #copying)
}

fn page_register(part: &Lowered, Paging { field: id, mode }: Paging) -> TokenStream {
    let mode = match mode {
        PageMode::Selected => quote!(Selected),
        PageMode::Checked => quote!(Checked),
        PageMode::Increment => quote!(IfNeeded),
    };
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
            const MODE: rt::PageMode = rt::PageMode::#mode;
        }
    }
}

/// The function that follows each transfer of a register.
fn effects(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let name = ident(&register.method);
    let value = ident(&register.layout.type_name);
    let watches = part.memory.watches(id);
    let variable =
        watches.iter().any(|watch| !watch.when.is_empty()).then(|| local(&register.method));
    let variable = variable.map(|name| quote!(let #name = seen.value;));
    let is_alike =
        |a: &Watch, b: &Watch| (a.flag, a.effect, a.on_write) == (b.flag, b.effect, b.on_write);
    let watches = watches.chunk_by(is_alike).map(|alike| watch(part, alike));
    let kept = part.memory.kept(id).iter().filter_map(keep);
    quote! {
        #[inline(always)]
        pub fn #name(seen: &mut rt::Seen<'_, #value>) { #variable #(#watches)* #(#kept)* }
    }
}

/// One statement for watches that differ only in their conditions.
fn watch(part: &Lowered, alike: &[Watch]) -> TokenStream {
    let [Watch { on_write, flag, effect, .. }, ..] = alike else { return quote!() };
    let latch = latch(part, *flag);
    let is_marked = quote!(#latch.is_marked(seen.memory));
    let (also, method) = match effect {
        Effect::Start => (None, quote!(start)),
        Effect::StartOnce => (None, quote!(start_once)),
        Effect::End => (None, quote!(end)),
        Effect::Mark => (None, quote!(mark)),
        Effect::EndIfMarked => (Some(is_marked), quote!(end)),
    };

    let is_read = (!on_write).then(|| quote!(seen.is_read()));
    let conditions = alike.iter().filter(|watch| !watch.when.is_empty()).map(|watch| {
        let tests = watch.when.iter().map(|test| holds(part, test));
        quote!(#(#tests)&&*)
    });
    let when = match &conditions.collect::<Vec<_>>()[..] {
        conditions if conditions.len() < alike.len() => None,
        [only] => Some(only.clone()),
        several if is_read.is_none() && also.is_none() => Some(quote!(#(#several)||*)),
        several => Some(quote!((#(#several)||*))),
    };
    let tests = is_read.into_iter().chain(when).chain(also);
    quote!(if #(#tests)&&* { #latch.#method(seen.memory); })
}

fn keep(kept: &Kept) -> Option<TokenStream> {
    let method = match kept.keep {
        Keep::Flags => quote!(keep_flags),
        Keep::Recurring => quote!(keep_recurring),
        Keep::Codes => quote!(keep_codes),
        Keep::Count => quote!(keep_count),
        Keep::UntilWritten | Keep::Protecting => return None,
    };
    let field = bits(kept.lsb, kept.width);
    let at = decimal(kept.at);
    Some(quote!(seen.#method(#field, #at);))
}
