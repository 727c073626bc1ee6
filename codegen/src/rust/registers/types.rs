//! The value types of a part's registers, payloads and bursts.

use std::collections::HashMap;

use quote::quote;

use crate::escape;
use crate::lowered::Lowered;
use crate::model::{Part, Register};
use crate::rust::procedures::procedures_of_type;
use crate::rust::registers::layout::ValueType;
use crate::rust::settings::docs::documented_by;
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;

fn register_docs(part: &Part, register: &Register) -> Docs {
    let page = register.page.map_or(String::new(), |page| format!(" of page {page}"));
    let section = docs::section(&register.section);
    let name = escape::code(&register.name);
    let place = part.show_place(register.address);
    let facts = format!("{name} {place}{page}. {section}");
    Docs::with_facts(&register.doc, facts.trim_end()).text(&part.show_reloads(register))
}

pub fn types(part: &Lowered, out: &mut Printer) {
    // A field that is all of a setting points to the docs there.
    let whole = part.settings.iter().filter(|setting| {
        let [id] = setting.fields[..] else { return false };
        setting.doc == part[id].doc && setting.content == part[id].content
    });
    let settings: HashMap<_, _> =
        whole.rev().map(|setting| (setting.fields[0], documented_by(setting))).collect();
    for id in part.register_ids() {
        let register = &part[id];
        let docs = register_docs(part, register);
        if let Some(original) = register.same_as {
            let name = ident(&register.layout.type_name);
            let original = ident(&part[original].layout.type_name);
            out.item(&docs, quote!(pub type #name = #original;));
        } else {
            let settings = part.field_ids(id).map(|field| settings.get(&field).map(String::as_str));
            let effects = procedures_of_type(part, id);
            ValueType { part, layout: &register.layout, settings: settings.collect(), effects }
                .print(&docs, out);
        }
    }
    for command in &part.commands {
        for (payload, what) in [(&command.input, "sends"), (&command.output, "returns")] {
            let Some(layout) = payload else { continue };
            let docs = Docs::new(format!("What {} {what}.", escape::code(&command.name)));
            ValueType { part, layout, settings: Vec::new(), effects: quote!() }.print(&docs, out);
        }
    }
    for fifo in &part.fifos {
        if let Some(layout) = fifo.record() {
            let docs = Docs::new(format!("One record of {}.", escape::code(&fifo.name)));
            ValueType { part, layout, settings: Vec::new(), effects: quote!() }.print(&docs, out);
        }
    }
    if let Some(status) = &part.frame_status
        && status.register.is_none()
    {
        let docs = Docs::new("What the chip says of itself in every frame.");
        ValueType { part, layout: &status.layout, settings: Vec::new(), effects: quote!() }
            .print(&docs, out);
    }
    for burst in &part.bursts {
        let name = ident(&burst.type_name);
        let fields = burst.registers.iter().map(|id| {
            let docs = Docs::new(escape::code(&part[*id].name));
            let field = ident(&part[*id].method);
            let value = ident(&part[*id].layout.type_name);
            if part[*id].repeats.is_empty() {
                return quote!(#docs pub #field: #value);
            }
            let elements = decimal(part[*id].elements());
            quote!(#docs pub #field: [#value; #elements])
        });
        out.item(
            &Docs::new(format!("The registers that `{}` reads.", burst.method)),
            quote!(#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub struct #name { #(#fields),* }),
        );
    }
}
