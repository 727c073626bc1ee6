//! What sets the blocking and the async driver apart. Both come from the same code.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::docs::Docs;
use super::indices::Indices;
use super::literals::ident;
use super::print::Printer;
use crate::lowered::Lowered;

/// One of the two drivers of a part.
#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub part: &'a Lowered,
    pub is_async: bool,
}

/// A method that uses the bus.
pub struct Method {
    pub name: String,
    pub docs: Docs,
    /// Each has a comma before it.
    pub parameters: TokenStream,
    pub value: TokenStream,
    pub body: TokenStream,
}

impl Method {
    /// One with no parameters.
    pub fn new(name: &str, docs: Docs, value: TokenStream, body: TokenStream) -> Self {
        Self { name: name.to_owned(), docs, parameters: quote!(), value, body }
    }

    /// With indices before its parameters, which it checks first.
    pub fn indexed(self, Indices { parameters: indices, check, docs, .. }: &Indices) -> Self {
        let Self { parameters, body, .. } = &self;
        let parameters = quote!(#indices #parameters);
        let body = quote!(#check #body);
        Self { parameters, body, docs: self.docs.add(docs), ..self }
    }
}

impl<'a> Driver<'a> {
    pub fn both(part: &'a Lowered) -> [Self; 2] {
        [false, true].map(|is_async| Self { part, is_async })
    }

    pub fn name(self) -> Ident {
        format_ident!("{}{}", self.part.type_name, if self.is_async { "Async" } else { "" })
    }

    /// The name of this driver's version of a runtime type.
    pub fn flavored(self, name: &str) -> Ident {
        if self.is_async { format_ident!("Async{name}") } else { ident(name) }
    }

    /// The name of this driver's version of a generated function.
    pub fn function(self, name: &str) -> Ident {
        if self.is_async { format_ident!("{name}_async") } else { ident(name) }
    }

    pub fn hal(self) -> TokenStream {
        if self.is_async {
            quote!(regsmith::embedded_hal_async)
        } else {
            quote!(regsmith::embedded_hal)
        }
    }

    pub fn keyword(self) -> Option<TokenStream> {
        self.is_async.then(|| quote!(async))
    }

    pub fn wait(self) -> Option<TokenStream> {
        self.is_async.then(|| quote!(.await))
    }

    /// The docs of a method, which the async driver only points to.
    pub fn docs(self, name: &str, docs: Docs) -> Docs {
        if self.is_async {
            Docs::new(format!("See [`{}::{name}`].", self.part.type_name))
        } else {
            docs
        }
    }

    /// The last parameter of a method that waits.
    pub fn delay_parameter(self) -> TokenStream {
        let hal = self.hal();
        quote!(, delay: &mut impl #hal::delay::DelayNs)
    }

    /// A method that gives nothing. Its name ends in `_`, as no description's does but a keyword's.
    pub fn private_method(
        self,
        name: &str,
        parameters: &TokenStream,
        body: &TokenStream,
        out: &mut Printer,
    ) {
        let name = ident(name);
        let keyword = self.keyword();
        let signature =
            quote!(#keyword fn #name(&mut self #parameters) -> Result<(), Error<F::Error>>);
        out.item(&Docs::NONE, quote!(#signature { #body }));
    }

    pub fn method(self, method: Method, out: &mut Printer) {
        let Method { name, docs, parameters, value, body } = method;
        let docs = self.docs(&name, docs);
        let name = ident(&name);
        let keyword = self.keyword();
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
        let is_long = parameters.clone().into_iter().filter(is_comma).count() > 6;
        let allow = is_long.then(|| quote!(#[allow(clippy::too_many_arguments)]));
        out.item(
            &docs,
            quote! {
                #allow
                pub #keyword fn #name(&mut self #parameters) -> Result<#value, Error<F::Error>> {
                    #body
                }
            },
        );
    }
}
