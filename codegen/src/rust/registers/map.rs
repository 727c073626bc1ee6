//! The register map: value types, and the driver's methods that reach them.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::{Instruction, Lowered, Procedure};
use crate::model::{Burst, Fifo, Part, Register, RegisterId, counts};
use crate::rust::driver::indices::{Indices, element};
use crate::rust::driver::signature::Signature;
use crate::rust::registers::layout::ValueType;
use crate::rust::registers::locations::effects_of_type;
use crate::rust::settings::docs::documented_by;
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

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

/// For a method that gives a handle. Where an index can be wrong, its value is a `Result`.
fn handle_signature(name: &str, docs: Docs, handle: TokenStream, counts: &[u32]) -> Signature {
    let value = if counts.is_empty() { handle } else { quote!(Result<#handle, Error<F::Error>>) };
    Signature::new(name, docs, value).indexed(counts)
}

fn handle_method(signature: &Signature, counts: &[u32], handle: &TokenStream, out: &mut Printer) {
    let header = signature.header(&signature.value);
    let method = if counts.is_empty() {
        quote!(#[inline(always)] pub #header { #handle })
    } else {
        let is_past = Indices::of(counts).is_past;
        quote! {
            pub #header {
                if #is_past { return Err(Error::OutOfRange); }
                Ok(#handle)
            }
        }
    };
    out.item(&signature.docs, method);
}

pub fn register_signature(register: &Register) -> Signature {
    let value = ident(&register.layout.type_name);
    let docs = Docs::new(format!("The register [`{value}`]."));
    let handle = quote!(call::Register<'_, B, F, #value>);
    handle_signature(&register.method, docs, handle, &counts(&register.repeats))
}

pub fn register(part: &Lowered, id: RegisterId, out: &mut Printer) {
    let location = element(part, id);
    let handle = quote!(self.bus.register(#location, &mut self.memory));
    handle_method(&register_signature(&part[id]), &counts(&part[id].repeats), &handle, out);
}

pub fn fifo(part: &Lowered, fifo: &Fifo, out: &mut Printer) {
    let Fifo { readable, writable, increment, .. } = fifo;
    let counts = counts(&fifo.repeats);
    let facts =
        format!("The FIFO {} at {}.", escape::code(&fifo.name), part.show_address(fifo.address));
    let docs = Docs::plain(&fifo.doc).add(facts);
    let of = quote!(call::Fifo<'_, B, F, #readable, #writable>);
    let signature = handle_signature(&fifo.method, docs, of, &counts);

    let address = Indices::of(&counts).address(fifo.address, &fifo.repeats);
    handle_method(&signature, &counts, &quote!(self.bus.fifo(#address, #increment)), out);
}

fn register_names(part: &Part, burst: &Burst) -> Vec<String> {
    burst.registers.iter().map(|id| escape::code(&part[*id].name)).collect()
}

pub fn read_burst(part: &Part, burst: &Burst, procedure: &Procedure) -> Signature {
    let listed = match &register_names(part, burst)[..] {
        [first, _, _, _, .., last] => format!("{first} to {last}"),
        names => names.join(", "),
    };
    let reads = procedure.body.iter().filter(|step| matches!(step, Instruction::Read(..)));
    let how = if reads.count() == 1 { "in one transfer" } else { "one by one" };
    let value = ident(&burst.type_name);
    Signature::new(&burst.method, Docs::new(format!("Reads {listed} {how}.")), quote!(#value))
}

/// For a burst that can be written.
pub fn write_burst(part: &Part, burst: &Burst) -> Signature {
    let names = register_names(part, burst).join(", ");
    let docs = Docs::new(format!("Writes {names} in one transfer."));
    let value = ident(&burst.type_name);
    let name = burst.write_method.as_deref().unwrap_or(&burst.method);
    Signature::new(name, docs, quote!(())).taking("value", quote!(#value))
}
