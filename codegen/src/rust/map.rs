//! The register map: value types, and the driver's methods that reach them.

use std::collections::HashMap;

use quote::quote;

use super::docs::{self, Docs};
use super::flavor::{Driver, Method};
use super::indices::{Indices, element};
use super::layout::ValueType;
use super::literals::{ident, local};
use super::locations::effects_of_type;
use super::print::Printer;
use super::setting_docs::documented_by;
use crate::escape;
use crate::lowered::Lowered;
use crate::model::{Fifo, Part, Register, RegisterId, counts};

fn register_docs(part: &Part, register: &Register) -> Docs {
    let page = register.page.map_or(String::new(), |page| format!(" of page {page}"));
    let section = docs::section(&register.section);
    let name = escape::code(&register.name);
    let address = part.show_address(register.address);
    let facts = format!("{name} at {address}{page}. {section}");
    Docs::with_facts(&register.doc, facts.trim_end()).text(&part.show_reloads(register))
}

pub fn types(part: &Lowered, out: &mut Printer) {
    // A field that is all of a setting points to the docs there.
    let whole = part.settings.iter().filter(|setting| {
        let [id] = setting.fields[..] else { return false };
        setting.doc == part[id].doc && setting.content == part[id].content
    });
    let settings: HashMap<_, _> = whole.rev().map(|it| (it.fields[0], documented_by(it))).collect();
    for id in part.register_ids() {
        let register = &part[id];
        let docs = register_docs(part, register);
        if let Some(original) = register.same_as {
            let name = ident(&register.layout.type_name);
            let original = ident(&part[original].layout.type_name);
            out.item(&docs, quote!(pub type #name = #original;));
        } else {
            let settings = part.field_ids(id).map(|field| settings.get(&field).map(String::as_str));
            let effects = effects_of_type(part, id);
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
    if let Some(status) = &part.frame_status {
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
            quote!(#docs pub #field: #value)
        });
        out.item(
            &Docs::new(format!("The registers that `{}` reads.", burst.method)),
            quote!(#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub struct #name { #(#fields),* }),
        );
    }
}

pub fn register(part: &Lowered, id: RegisterId, out: &mut Printer) {
    let register = &part[id];
    let indices = Indices::of(&counts(&register.repeats));
    let location = element(part, id);
    let body = quote!(self.bus.register(#location, &mut self.memory));
    let value = ident(&register.layout.type_name);
    let docs = Docs::new(format!("The register [`{value}`].")).add(&indices.docs);
    let method = indices.handle(&register.method, &quote!(call::Register<'_, B, F, #value>), &body);
    out.item(&docs, method);
}

pub fn fifo(part: &Lowered, fifo: &Fifo, out: &mut Printer) {
    let Fifo { readable, writable, increment, .. } = fifo;
    let indices = Indices::of(&counts(&fifo.repeats));
    let address = indices.address(fifo.address, &fifo.repeats);
    let facts =
        format!("The FIFO {} at {}.", escape::code(&fifo.name), part.show_address(fifo.address));
    let docs = Docs::plain(&fifo.doc).add(facts).add(&indices.docs);
    let handle = quote!(call::Fifo<'_, B, F, #readable, #writable>);
    let method =
        indices.handle(&fifo.method, &handle, &quote!(self.bus.fifo(#address, #increment)));
    out.item(&docs, method);
}

impl Driver<'_> {
    pub fn burst_method(self, index: usize, out: &mut Printer) {
        let burst = &self.part.bursts[index];
        let reads = &self.part.burst_reads[index];
        let statements = reads.iter().map(|read| self.read_for_caller(read));
        let value = ident(&burst.type_name);
        let registers = burst.registers.iter().map(|id| &self.part[*id]);
        let fields = registers.clone().map(|register| {
            let field = ident(&register.method);
            let variable = local(&register.method);
            if field == variable { quote!(#field) } else { quote!(#field: #variable) }
        });
        let names: Vec<_> = registers.map(|register| escape::code(&register.name)).collect();
        let how = if reads.len() == 1 { "in one transfer" } else { "one by one" };
        let listed = match &names[..] {
            [first, _, _, _, .., last] => format!("{first} to {last}"),
            _ => names.join(", "),
        };
        let docs = Docs::new(format!("Reads {listed} {how}."));
        let body = quote!(#(#statements)* Ok(#value { #(#fields),* }));
        self.method(Method::new(&burst.method, docs, quote!(#value), body), out);
        let Some(name) = &burst.write_method else { return };
        let raw = burst.registers.iter().map(|id| {
            let field = ident(&self.part[*id].method);
            (*id, quote!(rt::to_write(value.#field)))
        });
        let write = self.write_burst(&raw.collect::<Vec<_>>());
        let docs = Docs::new(format!("Writes {} in one transfer.", names.join(", ")));
        let method = Method::new(name, docs, quote!(()), quote!(#write Ok(())));
        self.method(Method { parameters: quote!(, value: #value), ..method }, out);
    }
}
