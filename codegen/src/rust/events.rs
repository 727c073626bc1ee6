//! The enum of a part's events, and the methods that give them.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Raw;
use super::docs::Docs;
use super::enums::printing;
use super::flavor::{Driver, Method};
use super::indices::{Indices, element, handle};
use super::literals::{bits, count, decimal, ident};
use super::print::Printer;
use crate::escape;
use crate::lowered::{Keep, Lowered};
use crate::model::{Event, Events, RegisterId, counts};

pub fn event_enum(part: &Lowered, out: &mut Printer) {
    let Some(Events { method, type_name, all, .. }) = &part.events else { return };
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

/// What a method does with the flags that a write clears.
#[derive(Clone, Copy, PartialEq)]
enum Gathering {
    /// It keeps them in the driver's memory, and clears those that protect nothing.
    Take,
    /// It notes them in the variable `raised`, so that the memory keeps none that may be cleared.
    Peek,
}

impl Driver<'_> {
    /// Prints `take_events` and `peek_events`.
    pub fn take_events(self, out: &mut Printer) {
        let part = self.part;
        let Some(Events { method, peek_method, type_name, .. }) = &part.events else { return };
        let event = ident(type_name);
        let value = quote!(regsmith::Events<#event>);
        let gather = |gathering| -> TokenStream {
            part.event_registers.iter().map(|id| self.gather(*id, gathering)).collect()
        };
        let kept = || part.event_registers.iter().flat_map(|id| part.memory.kept(*id));

        let mut docs = Docs::new(
            "Takes every pending event: those in the chip, and those that the driver's own reads \
             have kept.",
        )
        .add(
            "Each comes once, but a cause that lasts may raise its event again. A state that \
             `status` reports goes on. If the bus fails, what has been read by then is kept for \
             the next call.",
        );
        if kept().any(|kept| kept.keep == Keep::Protecting) {
            docs = docs.add(
                "A flag whose clearing lets the chip go on is left as it is. It comes in every \
                 call until its own `clear_` method has cleared it.",
            );
        }
        if part.events.iter().flat_map(|events| &events.all).any(|it| is_cleared_fault(part, it)) {
            docs = docs.add(format!(
                "This clears the chip's record of its faults too. To leave that, call \
                 [`Self::{peek_method}`]."
            ));
        }
        let reads = gather(Gathering::Take);
        let body = quote!(#reads Ok(rt::take_events(&mut self.memory)));
        self.method(Method::new(method, docs, value.clone(), body), out);

        let docs = Docs::new(format!(
            "The events that [`Self::{method}`] would give. They all stay pending."
        ))
        .add("It writes to no flag. The driver keeps those that its reads clear in the chip.");
        let reads = gather(Gathering::Peek);
        let body = if kept().any(|kept| kept.keep.stays_in_the_chip()) {
            let bytes = count(part.memory.bits.div_ceil(8) as usize);
            quote! {
                let mut raised = [0; #bytes];
                #reads
                Ok(regsmith::Events::pending(&self.memory, &raised))
            }
        } else {
            quote!(#reads Ok(regsmith::Events::pending(&self.memory, &[])))
        };
        self.method(Method::new(peek_method, docs, value, body), out);
    }

    /// Statements that read the events of a register, or of each element of an array.
    fn gather(self, id: RegisterId, gathering: Gathering) -> TokenStream {
        let part = self.part;
        let register = &part[id];
        let wait = self.wait();
        let handle = handle(part, id);

        let mut left = Vec::new();
        let mut cleared = Vec::new();
        for kept in part.memory.kept(id).iter().filter(|kept| kept.keep.stays_in_the_chip()) {
            let field = bits(kept.lsb, kept.width);
            let at = decimal(kept.at);
            if gathering == Gathering::Take && kept.keep == Keep::UntilWritten {
                cleared.push(quote!((#field, #at)));
            } else {
                left.push(quote!((#field, #at)));
            }
        }

        let mut steps = quote!();
        if !left.is_empty() {
            let location = element(part, id);
            let memory = match gathering {
                Gathering::Take => quote!(self.memory),
                Gathering::Peek => quote!(raised),
            };
            steps.extend(quote!(#location.keep_raised(value, &[#(#left),*], &mut #memory);));
        }
        if !cleared.is_empty() {
            steps.extend(quote!(#handle.acknowledge(value, &[#(#cleared),*]) #wait?;));
        }
        if part.memory.kept(id).iter().any(|kept| kept.keep == Keep::Codes) {
            let moving = Raw::of(&register.layout).constant(&part.memory.moving(part, id));
            steps.extend(quote!(#handle.settle(value, #moving) #wait?;));
        }

        let value = (!steps.is_empty()).then(|| quote!(let value =));
        let read = self.peek(id, &handle);
        let body = quote!(#value #read; #steps);
        let indices = Indices::of(&counts(&register.repeats)).names;
        indices.iter().zip(&register.repeats).rfold(body, |body, (index, repeat)| {
            let count = decimal(repeat.count);
            quote!(for #index in 0..#count { #body })
        })
    }
}

/// Whether it is a fault that `take_events` clears with a write.
fn is_cleared_fault(part: &Lowered, event: &Event) -> bool {
    let field = &part[event.field];
    field.fault && field.access.is_cleared_by_a_write() && field.protects != Some(true)
}
