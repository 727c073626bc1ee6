//! The driver's methods that give the handles of registers and FIFOs.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::require_indices;
use crate::model::{Fifo, Register, RegisterId, counts};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::{Indices, element};
use crate::rust::driver::signature::Signature;
use crate::rust::procedures::Body;
use crate::rust::source::docs::{Docs, type_link};
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;
use crate::rust::streams::fifos;

/// For a method that gives a handle. Where an index can be wrong, its value is a `Result`.
fn handle_signature(name: &str, docs: Docs, handle: TokenStream, counts: &[u32]) -> Signature {
    let value = if counts.is_empty() { handle } else { quote!(Result<#handle, Error<F::Error>>) };
    Signature::new(name, docs, value).indexed(counts)
}

fn handle_method(
    driver: Driver<'_>,
    signature: &Signature,
    counts: &[u32],
    handle: &TokenStream,
    out: &mut Printer,
) {
    let header = signature.header(&signature.value);
    let method = match require_indices(counts) {
        None => quote!(#[inline(always)] pub #header { #handle }),
        Some(check) => {
            let check = Body::of_piece(driver, &[check]).statements();
            quote!(pub #header { #check Ok(#handle) })
        }
    };
    out.item(&signature.docs, method);
}

pub fn register_signature(driver: Driver<'_>, register: &Register) -> Signature {
    let value = ident(&register.layout.type_name);
    let docs = Docs::new(format!("The register {}.", type_link(&register.layout.type_name)));
    let handle = driver.flavored("Register");
    let handle = quote!(regsmith::#handle<'_, B, F, #value>);
    handle_signature(&register.method, docs, handle, &counts(&register.repeats))
}

pub fn register(driver: Driver<'_>, id: RegisterId, out: &mut Printer) {
    let part = driver.part;
    let location = element(part, id);
    let handle = quote!(self.bus.register(#location, &mut self.memory));
    handle_method(
        driver,
        &register_signature(driver, &part[id]),
        &counts(&part[id].repeats),
        &handle,
        out,
    );
}

pub fn fifo(driver: Driver<'_>, fifo: &Fifo, out: &mut Printer) {
    let part = driver.part;
    let Fifo { readable, writable, increment, .. } = fifo;
    let counts = counts(&fifo.repeats);
    let facts =
        format!("The FIFO {} at {}.", escape::code(&fifo.name), part.show_address(fifo.address));
    let docs = Docs::plain(&fifo.doc).add(facts);

    let (of, handle) = if let Some(handle) = fifos::handle(driver, fifo) {
        handle.made()
    } else {
        let of = driver.flavored("Fifo");
        let address = Indices::of(&counts).address(fifo.address, &fifo.repeats);
        (
            quote!(regsmith::#of<'_, B, F, #readable, #writable>),
            quote!(self.bus.fifo(#address, #increment)),
        )
    };
    handle_method(
        driver,
        &handle_signature(&fifo.method, docs, of, &counts),
        &counts,
        &handle,
        out,
    );
}
