//! What sets the blocking and the async driver apart. Both come from the same code.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::lowered::Lowered;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;

/// One of the two drivers of a part.
#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub part: &'a Lowered,
    pub is_async: bool,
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

    /// The runtime's module for it.
    pub fn module(self) -> Ident {
        ident(if self.is_async { "asynch" } else { "blocking" })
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

    /// What comes between any `pub` and the body of a method that uses the bus.
    pub fn header(self, signature: &Signature) -> TokenStream {
        let keyword = self.keyword();
        let value = &signature.value;
        let header = signature.header(&quote!(Result<#value, Error<F::Error>>));
        quote!(#keyword #header)
    }
}
