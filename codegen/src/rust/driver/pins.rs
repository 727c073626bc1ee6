//! The driver of a part that has pins and no bus.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Ident;
use quote::quote;

use crate::escape;
use crate::lowered::{Instruction, Lowered, Procedure, Subject};
use crate::model::{Direction, Part, Pin, PinId};
use crate::names::affix;
use crate::rust::driver::flavor::Driver;
use crate::rust::procedures::Body;
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

pub fn driver(part: &Lowered, out: &mut Printer) {
    let mut used: BTreeSet<PinId> =
        part.tables.iter().flat_map(|table| &table.pins).copied().collect();
    used.extend(part.pin_settings.iter().flat_map(|setting| &setting.pins));
    if used.is_empty() {
        return;
    }

    let pins: Vec<&Pin> = used.iter().map(|pin| &part[*pin]).collect();
    let (fields, types): (Vec<Ident>, Vec<Ident>) =
        pins.iter().map(|pin| (ident(&pin.method), ident(&pin.type_name))).unzip();
    let name = ident(&part.type_name);
    let docs = docs::title(part).add(
        "The driver, over the pins that the board wires. Start with `new`, and add each with its \
         `with_` method. A pin that fails is `Error::Pin`, and a value out of range \
         `Error::OutOfRange`.",
    );
    out.item(
        &docs,
        quote! {
            #[derive(Debug)]
            pub struct #name<#(#types = regsmith::Unwired),*> { #(#fields: #types),* }
        },
    );
    out.block(&Docs::NONE, quote!(impl #name), |out| {
        let new = quote! {
            #[must_use] pub const fn new() -> Self { Self { #(#fields: regsmith::Unwired),* } }
        };
        out.item(&Docs::new("A driver with no pin wired."), new);
    });
    out.item(
        &Docs::NONE,
        quote!(impl ::core::default::Default for #name { fn default() -> Self { Self::new() } }),
    );

    out.block(&Docs::NONE, quote!(impl<#(#types),*> #name<#(#types),*>), |out| {
        for at in 0..pins.len() {
            wiring_method(part, &pins, at, out);
        }
        let docs = Docs::new("Gives the pins back, in the order of the type parameters.");
        out.item(&docs, quote!(pub fn release(self) -> (#(#types,)*) { (#(self.#fields,)*) }));
        for procedure in &part.procedures {
            if procedure.subject != Subject::FeedWatchdog {
                method(part, procedure, out);
            }
        }
    });
}

/// The method that wires `pins[at]`, and keeps the others.
fn wiring_method(part: &Part, pins: &[&Pin], at: usize, out: &mut Printer) {
    let pin = pins[at];
    let mut types = Vec::new();
    let mut values = Vec::new();
    for (index, other) in pins.iter().enumerate() {
        let field = ident(&other.method);
        types.push(ident(if index == at { "P" } else { &other.type_name }));
        values.push(if index == at { quote!(#field: wired) } else { quote!(#field: self.#field) });
    }
    let bound =
        if pin.direction == Direction::Output { quote!(InputPin) } else { quote!(OutputPin) };
    let name = ident(&part.type_name);
    let method = ident(&affix("with_", &pin.method, ""));
    let pull_up = if pin.open_drain { " It is open-drain, so it needs a pull-up." } else { "" };
    let level = pin.active.keyword();
    let wires = format!("Wires {}, which is active {level}.{pull_up}", escape::code(&pin.name));
    let method = quote! {
        #[must_use]
        pub fn #method<P: regsmith::embedded_hal::digital::#bound>(
            self,
            wired: P,
        ) -> #name<#(#types),*> {
            #name { #(#values),* }
        }
    };
    out.item(&Docs::new(wires).text(&pin.doc), method);
}

/// A method is there only if the pins that it uses are wired, or can be left unwired.
fn method(part: &Lowered, procedure: &Procedure, out: &mut Printer) {
    let digital = quote!(regsmith::embedded_hal::digital);
    let mut bounds = BTreeMap::new();
    for instruction in procedure.instructions() {
        let (pin, bound) = match instruction {
            Instruction::Sense(pin) => (pin, quote!(regsmith::Sense)),
            Instruction::ReadDriven(pin) => (pin, quote!(#digital::StatefulOutputPin)),
            Instruction::Drive(pin, _) => (pin, quote!(#digital::OutputPin)),
            _ => continue,
        };
        let of = ident(&part[*pin].type_name);
        bounds.insert(pin, quote!(#of: #bound));
    }

    // A setting's pins stand in its own order.
    let mut bounds = Vec::from_iter(bounds);
    if let Subject::PinGetter(at) | Subject::PinSetter(at, _) = procedure.subject {
        bounds.sort_by_key(|(pin, _)| {
            part.pin_settings[at].pins.iter().position(|listed| listed == *pin)
        });
    }
    let bounds = bounds.iter().map(|(_, bound)| bound);

    let driver = Driver { part, is_async: false };
    let signature = driver.signature(procedure);
    let value = &signature.value;
    let header = signature.header(&quote!(Result<#value, Error>));
    let body = Body::new(driver, procedure, value).statements();
    out.item(&signature.docs, quote!(pub #header where #(#bounds),* { #body }));
}
