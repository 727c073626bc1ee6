//! The enum of a part's events, and the signatures of the methods that give them.

use quote::quote;

use crate::escape;
use crate::lowered::{Keep, Lowered};
use crate::model::{Event, Events};
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::enums::printing;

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

/// For a part that has events.
pub fn take(part: &Lowered) -> Signature {
    let mut docs = Docs::new(
        "Takes every pending event: those in the chip, and those that the driver's own reads have \
         kept.",
    )
    .add(
        "Each comes once, but a cause that lasts may raise its event again. A state that `status` \
         reports goes on. If the bus fails, what has been read by then is kept for the next call.",
    );
    let Some(Events { method, peek_method, type_name, all, .. }) = &part.events else {
        return Signature::new("take_events", docs, quote!(()));
    };

    let mut kept = all.iter().flat_map(|event| part.memory.kept(event.field.register));
    if kept.any(|kept| kept.keep == Keep::Protecting) {
        docs = docs.add(
            "A flag whose clearing lets the chip go on is left as it is. It comes in every call \
             until its own `clear_` method has cleared it.",
        );
    }
    if all.iter().any(|event| is_cleared_fault(part, event)) {
        docs = docs.add(format!(
            "This clears the chip's record of its faults too. To leave that, call \
             [`Self::{peek_method}`]."
        ));
    }
    let event = ident(type_name);
    Signature::new(method, docs, quote!(regsmith::Events<#event>))
}

/// For a part that has events.
pub fn peek(part: &Lowered) -> Signature {
    let take = take(part);
    let Some(events) = &part.events else { return take };
    let docs = Docs::new(format!(
        "The events that [`Self::{}`] would give. They all stay pending.",
        take.name
    ))
    .add("It writes to no flag. The driver keeps those that its reads clear in the chip.");
    Signature::new(&events.peek_method, docs, take.value)
}

/// Whether it is a fault that `take_events` clears with a write.
fn is_cleared_fault(part: &Lowered, event: &Event) -> bool {
    let field = &part[event.field];
    field.fault && field.access.is_cleared_by_a_write() && field.protects != Some(true)
}
