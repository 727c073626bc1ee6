//! The enum of a part's events, and the method that takes them.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Raw;
use super::docs::Docs;
use super::enums::printing;
use super::flavor::{Driver, Method};
use super::indices::{Indices, handle};
use super::literals::{bits, count, decimal, ident};
use super::print::Printer;
use crate::escape;
use crate::lowered::{Keep, Lowered};
use crate::model::{Event, Events, RegisterId, counts};

pub fn event_enum(part: &Lowered, out: &mut Printer) {
    let Some(Events { method, type_name, all }) = &part.events else { return };
    let name = ident(type_name);
    let docs = all.iter().map(|event: &Event| {
        let register = escape::code(&part[event.field.register].name);
        Docs::with_facts(&event.doc, &format!("{} in {register}.", escape::code(&event.text)))
    });
    let variants: Vec<_> = all.iter().map(|event| ident(&event.ident)).collect();
    let printing = printing(&name, all.iter().map(|event| (&*event.ident, &*event.text)));
    out.item(
        &Docs::new(format!("Something that the chip has reported, as `{method}` gives it.")),
        quote! {
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum #name { #(#docs #variants),* }
            #printing
        },
    );
    let bytes = count(all.len().div_ceil(8));
    let kept = all.iter().map(|event| decimal(part.memory.bit_of(part, event)));
    out.item(
        &Docs::NONE,
        quote! {
            #[doc(hidden)]
            impl rt::Event for #name {
                type Set = [u8; #bytes];
                const ALL: &'static [(Self, u32)] = &[#((Self::#variants, #kept)),*];
                fn index(self) -> usize { self as usize }
            }
        },
    );
}

impl Driver<'_> {
    pub fn take_events(self, out: &mut Printer) {
        let Some(Events { method, type_name, .. }) = &self.part.events else { return };
        let reads = self.part.event_registers.iter().map(|id| self.gather(*id));
        let docs = Docs::new(
            "Takes every pending event: those in the chip, and those that the driver's own reads \
             have kept.",
        )
        .add(
            "Each comes once, but a cause that lasts may raise its event again. A state that \
             `status` reports goes on. If the bus fails, what has been read by then is kept for \
             the next call.",
        );
        let event = ident(type_name);
        let body = quote!(#(#reads)* Ok(rt::take_events(&mut self.memory)));
        self.method(Method::new(method, docs, quote!(regsmith::Events<#event>), body), out);
    }

    /// Statements that move the events of a register, or of each element of an array, into the
    /// driver's memory.
    fn gather(self, id: RegisterId) -> TokenStream {
        let part = self.part;
        let register = &part[id];
        let wait = self.wait();
        let indices = Indices::of(&counts(&register.repeats)).names;
        let handle = handle(part, id);
        let kept = |keep| part.memory.kept(id).iter().filter(move |kept| kept.keep == keep);
        let flags: Vec<_> = kept(Keep::UntilWritten)
            .map(|flags| {
                let field = bits(flags.lsb, flags.width);
                let at = decimal(flags.at);
                quote!((#field, #at))
            })
            .collect();
        let acknowledge =
            (!flags.is_empty()).then(|| quote!(#handle.acknowledge(value, &[#(#flags),*]) #wait?;));
        let moving = Raw::of(&register.layout).constant(&part.memory.moving(part, id));
        let drain =
            kept(Keep::Codes).next().map(|_| quote!(#handle.settle(value, #moving) #wait?;));
        let value = (acknowledge.is_some() || drain.is_some()).then(|| quote!(let value =));
        let read = self.peek(id, &handle);
        let body = quote!(#value #read; #acknowledge #drain);
        indices.iter().zip(&register.repeats).rfold(body, |body, (index, repeat)| {
            let count = decimal(repeat.count);
            quote!(for #index in 0..#count { #body })
        })
    }
}
