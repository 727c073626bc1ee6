//! The name, the parameters and the docs of a driver's method.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::rust::driver::indices::Indices;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;

pub struct Signature {
    pub name: String,
    pub docs: Docs,
    /// Any type parameters, in their brackets.
    pub generics: Option<TokenStream>,
    /// Those after `self`, each with its type.
    pub parameters: Vec<(Ident, TokenStream)>,
    /// The type of what it gives.
    pub value: TokenStream,
}

impl Signature {
    /// One with no parameters.
    pub fn new(name: &str, docs: Docs, value: TokenStream) -> Self {
        Self { name: name.to_owned(), docs, generics: None, parameters: Vec::new(), value }
    }

    pub fn taking(mut self, name: &str, of: TokenStream) -> Self {
        self.parameters.push((ident(name), of));
        self
    }

    /// With an index before its parameters for each array of these lengths.
    pub fn indexed(mut self, counts: &[u32]) -> Self {
        let Indices { names, docs, .. } = Indices::of(counts);
        self.parameters.splice(..0, names.into_iter().map(|name| (name, quote!(usize))));
        self.docs = self.docs.add(docs);
        self
    }

    /// From `fn` up to the body, for a method that returns `result`.
    pub fn header(&self, result: &TokenStream) -> TokenStream {
        let name = ident(&self.name);
        let parameters = self.parameters.iter().map(|(name, of)| quote!(#name: #of));
        let generics = &self.generics;
        quote!(fn #name #generics(&mut self #(, #parameters)*) -> #result)
    }

    /// The attribute that a long list of parameters needs.
    pub fn allowance(&self) -> Option<TokenStream> {
        (self.parameters.len() > 6).then(|| quote!(#[allow(clippy::too_many_arguments)]))
    }
}
