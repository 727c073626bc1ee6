//! The register map: value types, and the driver's methods that reach them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{decimal, hex, ident};
use super::docs::{BUS_FAILS, Docs};
use super::driver::Driver;
use super::latches::watches;
use super::layout::value_type;
use super::places::place;
use super::print::Printer;
use crate::escape;
use crate::model::{Burst, ByteOrder, Command, Fifo, Layout, Part, Register, RegisterId, Repeat};

fn register_docs(part: &Part, register: &Register) -> Docs {
    let page = register.page.map_or(String::new(), |page| format!(" of page {page}"));
    let section = if register.section.is_empty() {
        String::new()
    } else {
        format!(" Datasheet section {}.", escape::line(&register.section))
    };
    Docs::plain(&register.doc).add(format!(
        "{} at {}{page}.{section}",
        escape::code(&register.name),
        part.show_address(register.address)
    ))
}

pub fn types(part: &Part, out: &mut Printer) {
    let watched = part.register_ids().filter(|id| !watches(part, *id).is_empty());
    let watched: Vec<RegisterId> = watched.map(|id| part[id].same_as.unwrap_or(id)).collect();
    for id in part.register_ids() {
        let register = &part[id];
        let docs = register_docs(part, register);
        match register.same_as {
            None => value_type(part, &register.layout, watched.contains(&id), &docs, out),
            Some(original) => {
                let (name, original) = (ident(&register.layout.type_name), ident(&part[original].layout.type_name));
                out.item(&docs, quote!(pub type #name = #original;));
            }
        }
    }
    for command in &part.commands {
        for (payload, what) in [(&command.input, "sends"), (&command.output, "returns")] {
            if let Some(payload) = payload {
                value_type(
                    part,
                    payload,
                    false,
                    &Docs::new(format!("What {} {what}.", escape::code(&command.name))),
                    out,
                );
            }
        }
    }
    for burst in &part.bursts {
        out.gap();
        out.docs(&Docs::new(format!("The registers that `{}` reads in one transfer.", burst.method)));
        out.lines(&["#[derive(Clone, Copy, Debug, PartialEq, Eq)]"]);
        out.block(&format!("pub struct {}", burst.type_name), |out| {
            for register in burst.registers.iter().map(|id| &part[*id]) {
                out.docs(&Docs::new(escape::code(&register.name)));
                out.lines(&[&format!("pub {}: {},", register.method, register.layout.type_name)]);
            }
        });
    }
}

/// The indices that a method of an array takes.
struct Indices {
    names: Vec<proc_macro2::Ident>,
    parameters: TokenStream,
    check: TokenStream,
    docs: String,
}

impl Indices {
    fn of(repeats: &[Repeat]) -> Self {
        let name = |at| if repeats.len() == 1 { ident("index") } else { format_ident!("index{at}") };
        let names: Vec<_> = (0..repeats.len()).map(name).collect();
        let counts = repeats.iter().map(|repeat| decimal(repeat.count));
        let beyond = names.iter().zip(counts).map(|(name, count)| quote!(#name >= #count));
        let check =
            if repeats.is_empty() { quote!() } else { quote!(if #(#beyond)||* { return Err(Error::OutOfRange); }) };
        let docs = names
            .iter()
            .zip(repeats)
            .map(|(name, repeat)| format!("If `{name}` is not below {}. ", repeat.count))
            .collect();
        Self { parameters: quote!(#(, #names: usize)*), names, check, docs }
    }

    fn address(&self, first: u32, repeats: &[Repeat]) -> TokenStream {
        let terms = self.names.iter().zip(repeats).map(|(name, Repeat { stride, .. })| {
            let factor = hex(*stride);
            if *stride == 1 { quote!(#name as u32) } else { quote!(#name as u32 * #factor) }
        });
        let terms = (first != 0 || repeats.is_empty()).then(|| hex(first)).into_iter().chain(terms);
        quote!(#(#terms)+*)
    }

    /// A method that gives a handle, in a `Result` if an index can be wrong.
    fn handle(&self, docs: Docs, name: &str, handle: &TokenStream, body: &TokenStream, out: &mut Printer) {
        let (name, Self { parameters, check, .. }) = (ident(name), self);
        if self.names.is_empty() {
            return out.item(&docs, quote!(#[inline(always)] pub fn #name(&mut self) -> #handle { #body }));
        }
        let method = quote!(#[inline] pub fn #name(&mut self #parameters) -> Result<#handle, Error<F::Error>> { #check Ok(#body) });
        out.item(&docs.errors(self.docs.trim_end()), method);
    }
}

impl Driver<'_> {
    pub fn register(&self, id: RegisterId, out: &mut Printer) {
        let register = &self.part[id];
        let indices = Indices::of(&register.repeats);
        let mut kept_stride = self.memory.bits_of(id) * register.elements();
        let elements = indices.names.iter().zip(&register.repeats).map(|(name, repeat)| {
            kept_stride /= repeat.count;
            let (stride, kept_stride) = (hex(repeat.stride), decimal(kept_stride));
            quote!(.element(#name, #stride, #kept_stride))
        });
        let (link, place, elements) = (self.link(), place(register), elements.collect::<TokenStream>());
        let (handle, value) = (self.flavored("Register"), ident(&register.layout.type_name));
        let (handle, body) = (quote!(regsmith::#handle<'_, B, F, #value>), quote!(#link.register(#place #elements)));
        indices.handle(register_docs(self.part, register), &register.method, &handle, &body, out);
    }

    pub fn fifo(&self, fifo: &Fifo, out: &mut Printer) {
        let Fifo { readable, writable, increment, .. } = fifo;
        let indices = Indices::of(&fifo.repeats);
        let (link, handle, address) =
            (self.link(), self.flavored("Fifo"), indices.address(fifo.address, &fifo.repeats));
        let docs = Docs::plain(&fifo.doc).add(format!(
            "The FIFO {} at {}.",
            escape::code(&fifo.name),
            self.part.show_address(fifo.address)
        ));
        let handle = quote!(regsmith::#handle<'_, B, F, #readable, #writable>);
        indices.handle(docs, &fifo.method, &handle, &quote!(#link.fifo(#address, #increment)), out);
    }

    pub fn command(&self, command: &Command, out: &mut Printer) {
        let indices = Indices::of(&command.repeats);
        let type_of = |payload: &Option<Layout>| payload.as_ref().map(|payload| ident(&payload.type_name));
        let parameter = type_of(&command.input).map(|input| quote!(, input: #input));
        let input = if command.input.is_some() { quote!(input) } else { quote!(()) };
        let output = type_of(&command.output).map_or(quote!(()), |output| quote!(#output));
        let orders = [&command.input, &command.output].map(|payload| match payload {
            Some(Layout { order: ByteOrder::Big, .. }) => quote!(rt::ByteOrder::Big),
            _ => quote!(rt::ByteOrder::Little),
        });
        let (code, len) = (indices.address(command.address, &command.repeats), decimal(self.part.command_bytes));
        let (link, wait, Indices { parameters, check, .. }) = (self.link(), self.wait(), &indices);
        let docs = Docs::plain(&command.doc).add(format!(
            "The command {}, code 0x{:02X}.",
            escape::code(&command.name),
            command.address
        ));
        let body = quote!(#check #link.command(#code, #len, #input, [#(#orders),*]) #wait);
        self.method(
            &docs.errors(format!("{}{BUS_FAILS}", indices.docs)),
            &command.method,
            &quote!(#parameters #parameter),
            &output,
            &body,
            out,
        );
    }

    /// A statement that reads `registers` in one transfer into the variable `burst`.
    pub fn read_burst(&self, registers: &[RegisterId], deliver: bool) -> TokenStream {
        let len = decimal(registers.iter().map(|id| self.part[*id].layout.len() as u64).sum::<u64>());
        let (link, wait, places) = (self.link(), self.wait(), registers.iter().map(|id| place(&self.part[*id])));
        quote!(let mut burst = #link.burst::<#len>(&[#(&#places),*], #deliver) #wait?;)
    }

    pub fn burst(&self, burst: &Burst, out: &mut Printer) {
        let (read, value) = (self.read_burst(&burst.registers, true), ident(&burst.type_name));
        let registers = burst.registers.iter().map(|id| &self.part[*id]);
        let fields = registers
            .clone()
            .map(|register| (ident(&register.method), place(register)))
            .map(|(name, place)| quote!(#name: burst.take(&#place)));
        let names: Vec<_> = registers.map(|register| escape::code(&register.name)).collect();
        let docs = Docs::new(format!("Reads {} in one transfer.", names.join(", "))).errors(BUS_FAILS);
        self.method(&docs, &burst.method, &quote!(), &quote!(#value), &quote!(#read Ok(#value { #(#fields),* })), out);
    }
}
