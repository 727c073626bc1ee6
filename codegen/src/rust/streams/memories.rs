//! The handle of a memory, and the private methods behind it.

use quote::quote;

use super::forward::Handle;
use super::storage;
use crate::escape;
use crate::lowered::{MemoryMethod, Subject};
use crate::model::{ChipMemory, Part};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;

/// For the memory at a position. It ends in `_`, as no description's does but a keyword's.
pub fn method_name(at: usize, method: MemoryMethod) -> String {
    match method {
        MemoryMethod::Read => format!("read_memory{at}_"),
        MemoryMethod::Write => format!("write_memory{at}_"),
        MemoryMethod::Erase => format!("erase_memory{at}_"),
        MemoryMethod::ReadPiece => format!("read_piece{at}_"),
        MemoryMethod::WritePiece => format!("write_piece{at}_"),
        MemoryMethod::ErasePiece(nth) => format!("erase_piece{at}_{nth}_"),
    }
}

/// The names of its parameters end in `_` too, so that no register's variable hides them.
pub fn signature(at: usize, method: MemoryMethod) -> Signature {
    let signature = Signature::new(&method_name(at, method), Docs::NONE, quote!(()));
    let signature = signature.taking("start_", quote!(u32));
    match method {
        MemoryMethod::Read | MemoryMethod::ReadPiece => {
            signature.taking("bytes_", quote!(&mut [u8]))
        }
        MemoryMethod::Write | MemoryMethod::WritePiece => signature.taking("bytes_", quote!(&[u8])),
        MemoryMethod::Erase => signature.taking("len_", quote!(u32)),
        MemoryMethod::ErasePiece(_) => signature,
    }
}

fn handle<'a>(driver: Driver<'a>, memory: &'a ChipMemory) -> Handle<'a> {
    Handle { driver, type_name: &memory.type_name, counts: Vec::new() }
}

fn docs(memory: &ChipMemory) -> Docs {
    let name = escape::code(&memory.name);
    let section = docs::section(&memory.section);
    let facts = format!("The memory {name}, of {} bytes. {section}", memory.size);
    Docs::plain(&memory.doc).add(facts.trim_end())
}

/// The driver's method that gives the handle.
pub fn accessor(driver: Driver<'_>, memory: &ChipMemory, out: &mut Printer) {
    let name = ident(&memory.method);
    let (of, value) = handle(driver, memory).made();
    out.item(&docs(memory), quote!(#[inline(always)] pub fn #name(&mut self) -> #of { #value }));
}

pub fn handle_type(driver: Driver<'_>, at: usize, out: &mut Printer) {
    let memory = &driver.part.memories[at];
    let handle = handle(driver, memory);

    handle.print(docs(memory).add(errors(driver.part, memory)), out, |out| {
        let size = decimal(memory.size);
        out.item(
            &Docs::new("How many bytes it has."),
            quote!(pub const fn size(&self) -> u32 { #size }),
        );

        let methods = [
            (MemoryMethod::Read, "read", "data", Docs::new("Fills `data` from `offset` on.")),
            (MemoryMethod::Write, "write", "data", write_docs(memory)),
            (MemoryMethod::Erase, "erase", "len", erase_docs(memory)),
        ];
        for (method, name, second, docs) in methods {
            handle.forward(Subject::Memory(at, method), (name, &["offset", second]), docs, out);
        }
    });
    storage::traits(&handle, at, out);
}

fn errors(part: &Part, memory: &ChipMemory) -> String {
    let mut errors = "A call for bytes past its end is `Error::OutOfRange`.".to_owned();
    if memory.align > 1 {
        let align = memory.align;
        errors += &format!(
            " Unless its offset and length are multiples of {align}, a call is `Error::NotAligned`."
        );
    }
    if !memory.requires.is_empty() {
        let condition = escape::line(&part.show_condition(&memory.requires));
        errors += &format!(" A call is `Error::Precondition` unless {condition}.");
    }
    errors + " Nothing is written then."
}

fn write_docs(memory: &ChipMemory) -> Docs {
    let mut docs = Docs::new(match memory.page {
        Some(page) => format!(
            "Writes `data` from `offset` on, split at the end of each page of {page} bytes."
        ),
        None => "Writes `data` from `offset` on.".to_owned(),
    });
    if !memory.erases.is_empty() {
        docs = docs.add("A write can only clear bits, so erase those bytes first.");
    }
    docs.add(
        "After an error, the pieces before the one that failed have been written, and those after \
         it have not.",
    )
}

fn erase_docs(memory: &ChipMemory) -> Docs {
    let smallest = memory.erases.last().map_or(0, |erase| erase.size);
    Docs::new("Sets `len` bytes from `offset` on to 0xFF, with the largest erases that fit.")
        .add(format!("It is `Error::NotAligned` unless both are multiples of {smallest}."))
}
