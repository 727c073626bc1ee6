//! The module `guarded`: the drivers as a `CellGuard` lends them.
//!
//! Its types have the drivers' own names, and no description's type is spelled like a module, so it
//! takes no name away.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Cell, Lowered};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::procedures::OneCall;
use crate::rust::registers::handles::register_signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

/// A method that calls the driver's own.
struct Forward<'a> {
    /// The path to the type whose docs it points to.
    driver: &'a str,
    signature: Signature,
    header: TokenStream,
    wait: Option<TokenStream>,
}

impl<'a> Forward<'a> {
    /// For a method whose value is all that it returns.
    fn whole(driver: &'a str, signature: Signature) -> Self {
        Self { driver, header: signature.header(&signature.value), signature, wait: None }
    }

    fn print(self, out: &mut Printer) {
        let Self { driver, signature, header, wait } = self;
        let name = ident(&signature.name);
        let arguments = signature.parameters.iter().map(|(name, _)| name);
        let allow = signature.allowance();
        out.item(
            &Docs::new(format!("See [the driver]({driver}::{name}).")),
            quote!(#[inline(always)] #allow pub #header { self.0.#name(#(#arguments),*) #wait }),
        );
    }
}

pub fn module(part: &Lowered, cell: &Cell, out: &mut Printer) {
    let docs = Docs::new(
        "The drivers as `CellGuard::driver` lends them: without the methods that could change a \
         limit of the cell, start a charge or reset the chip.",
    );
    out.block(&docs, quote!(pub mod guarded), |out| {
        out.line(quote!(
            use super::*;
        ));
        for driver in Driver::both(part) {
            driver.guarded(cell, out);
        }
    });
}

impl Driver<'_> {
    fn guarded(self, cell: &Cell, out: &mut Printer) {
        let part = self.part;
        let name = self.name();
        let framing = self.flavored("Framing");
        let docs = format!("The methods of [`super::{name}`] that cannot exceed a cell's limits.");
        out.item(
            &Docs::new(docs),
            quote! {
                #[derive(Debug)]
                pub struct #name<'a, B, F>(&'a mut super::#name<B, F>);
            },
        );
        out.item(
            &Docs::NONE,
            quote! {
                impl<B, F> regsmith::Guardable for super::#name<B, F> {
                    type Guarded<'a> = #name<'a, B, F> where Self: 'a;
                    fn guarded(driver: &mut Self) -> Self::Guarded<'_> { #name(driver) }
                }
            },
        );

        let header = quote!(impl<B, F: regsmith::#framing<B>> #name<'_, B, F>);
        out.block(&Docs::NONE, header, |out| {
            let driver = format!("super::{}", part.type_name);
            for procedure in
                part.procedures.iter().filter(|procedure| cell.lends(procedure.subject))
            {
                if let Some(one_call) = OneCall::of(self, procedure) {
                    Forward::whole(&driver, one_call.signature()).print(out);
                } else {
                    let signature = self.signature(procedure);
                    let header = self.header(&signature);
                    Forward { driver: &driver, signature, header, wait: self.wait() }.print(out);
                }
            }
            for register in part.registers.iter().filter(|register| !register.layout.writable) {
                Forward::whole(&driver, register_signature(self, register)).print(out);
            }
        });
    }
}
