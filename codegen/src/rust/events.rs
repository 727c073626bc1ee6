//! The enum of a part's events, and the method that takes them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{decimal, decimal_text, ident};
use super::docs::Docs;
use super::driver::Driver;
use super::enums::names;
use super::memory::{Keep, Memory};
use super::print::Printer;
use crate::escape;
use crate::model::{Events, Part, RegisterId};

pub fn event_enum(part: &Part, memory: &Memory, out: &mut Printer) {
    let Some(Events { method, type_name, all }) = &part.events else { return };
    out.gap();
    out.docs(&Docs::new(format!("Something that the chip has reported, as `{method}` gives it.")));
    out.lines(&["#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]", "#[non_exhaustive]"]);
    out.block(&format!("pub enum {type_name}"), |out| {
        for event in all {
            let register = escape::code(&part[event.field.register].name);
            out.docs(&Docs::plain(&event.doc).add(format!("{} in {register}.", escape::code(&event.text))));
            out.lines(&[&format!("{},", event.ident)]);
        }
    });
    names(type_name, all.iter().map(|event| (&*event.ident, &*event.text)), out);
    out.gap();
    out.lines(&["#[doc(hidden)]"]);
    out.block(&format!("impl rt::Event for {type_name}"), |out| {
        out.lines(&[&format!("type Set = [u8; {}];", all.len().div_ceil(8))]);
        let row = |event| (event, decimal_text(memory.bit_of(part, event)));
        let rows = all.iter().map(row).map(|(event, bit)| format!("(Self::{}, rt::Note({bit}))", event.ident));
        out.list("const ALL: &'static [(Self, rt::Note)] = &", &rows.collect::<Vec<_>>(), ";");
        out.gap();
        out.block("fn index(self) -> usize", |out| out.lines(&["self as usize"]));
    });
}

impl Driver<'_> {
    pub fn take_events(&self, out: &mut Printer) {
        let part = self.part;
        let Some(Events { method, type_name, all }) = &part.events else { return };
        let mut registers: Vec<RegisterId> = all.iter().map(|event| event.field.register).collect();
        registers.dedup();
        registers.sort_by_key(|id| !self.starts_a_latch(*id));
        let reads = registers.iter().map(|id| self.gather(*id));
        let docs = Docs::new(
            "Takes every pending event: those in the chip, and those that the driver's own reads have kept.",
        )
        .add(
            "Each comes once, but a cause that lasts may raise its event again. A state that `status` reports goes on.",
        )
        .errors("If the bus fails. What has been read by then is kept for the next call.");
        let event = ident(type_name);
        let body = quote!(#(#reads)* Ok(self.link.take_events()));
        self.method(&docs, method, &quote!(), &quote!(regsmith::Events<#event>), &body, out);
    }

    /// Statements that move the events of a register, or of each element of an array, into the driver's memory.
    fn gather(&self, id: RegisterId) -> TokenStream {
        let register = &self.part[id];
        let method = ident(&register.method);
        let wait = self.wait();
        let indices: Vec<_> = (0..register.repeats.len()).map(|at| format_ident!("index{at}")).collect();
        let check = (!indices.is_empty()).then(|| quote!(?));
        let handle = quote!(self.#method(#(#indices),*) #check);
        let has = |keep| self.memory.registers[&id].1.iter().any(|event| event.keep == keep);
        let acknowledge = has(Keep::UntilWritten).then(|| quote!(#handle.acknowledge(value) #wait?;));
        let drain = has(Keep::Codes).then(|| quote!(#handle.settle(value) #wait?;));
        let value = (acknowledge.is_some() || drain.is_some()).then(|| quote!(let value =));
        let body = quote!(#value #handle.peek() #wait?; #acknowledge #drain);
        indices.iter().zip(&register.repeats).rfold(body, |body, (index, repeat)| {
            let count = decimal(repeat.count);
            quote!(for #index in 0..#count { #body })
        })
    }
}
