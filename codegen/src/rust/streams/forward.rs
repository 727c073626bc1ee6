//! A handle that borrows its driver, and hands each call on to a private method there.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::lowered::Subject;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::Indices;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::{Docs, type_link};
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

pub struct Handle<'a> {
    pub driver: Driver<'a>,
    /// That of the blocking driver's handle.
    pub type_name: &'a str,
    /// The lengths of the arrays that it is an element of.
    pub counts: Vec<u32>,
}

impl Handle<'_> {
    pub fn name(&self) -> Ident {
        format_ident!("{}{}", self.type_name, if self.driver.is_async { "Async" } else { "" })
    }

    /// Its type, and an expression that makes it, in a method of the driver.
    pub fn made(&self) -> (TokenStream, TokenStream) {
        let name = self.name();
        let indices = Indices::of(&self.counts).names;
        (quote!(#name<'_, B, F>), quote!(#name { driver: self #(, #indices)* }))
    }

    /// Prints the type, and then the `methods`.
    pub fn print(&self, docs: Docs, out: &mut Printer, methods: impl FnOnce(&mut Printer)) {
        let (name, driver) = (self.name(), self.driver.name());
        let indices = Indices::of(&self.counts).names;
        let docs = if self.driver.is_async {
            Docs::new(format!("The async twin of {}.", type_link(self.type_name)))
        } else {
            docs
        };
        out.item(
            &docs,
            quote! {
                #[derive(Debug)]
                #[must_use = "a handle does nothing until it is read or written"]
                pub struct #name<'a, B, F> { driver: &'a mut #driver<B, F> #(, #indices: usize)* }
            },
        );

        let framing = self.driver.flavored("Framing");
        out.block(&Docs::NONE, quote!(impl<B, F: regsmith::#framing<B>> #name<'_, B, F>), methods);
    }

    /// Prints a method that runs the procedure of `subject`, if the part has one. The procedure's
    /// first parameters after its indices get the `names`.
    pub fn forward(
        &self,
        subject: Subject,
        (name, names): (&str, &[&str]),
        docs: Docs,
        out: &mut Printer,
    ) {
        let Some(procedure) = self.driver.part.procedure(subject) else { return };
        let private = self.driver.signature(procedure);
        let mut parameters = private.parameters[self.counts.len()..].to_vec();
        for ((parameter, _), name) in parameters.iter_mut().zip(names) {
            *parameter = ident(name);
        }

        let method = ident(&private.name);
        let indices = Indices::of(&self.counts).names;
        let values: Vec<Ident> = parameters.iter().map(|(name, _)| name.clone()).collect();
        let call = quote!(self.driver.#method(#(self.#indices,)* #(#values),*));
        self.method(Signature { name: name.to_owned(), docs, parameters, ..private }, &call, out);
    }

    /// Prints a method whose body is one call that uses the bus.
    pub fn method(&self, signature: Signature, call: &TokenStream, out: &mut Printer) {
        let (header, wait) = (self.driver.header(&signature), self.driver.wait());
        let docs = if self.driver.is_async {
            Docs::new(format!("See [`{}::{}`].", self.type_name, signature.name))
        } else {
            signature.docs
        };
        out.item(&docs, quote!(#[inline] pub #header { #call #wait }));
    }
}
