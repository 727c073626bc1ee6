//! The indices that a method over arrays takes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literals::{decimal, hex, ident};
use crate::lowered::Lowered;
use crate::model::{Part, RegisterId, Repeat, counts};

pub struct Indices {
    pub names: Vec<Ident>,
    /// Each has a comma before it.
    pub parameters: TokenStream,
    /// A statement that refuses one that is too high.
    pub check: TokenStream,
    pub docs: String,
}

impl Indices {
    /// For arrays of these lengths.
    pub fn of(counts: &[u32]) -> Self {
        let name = |at| if counts.len() == 1 { ident("index") } else { format_ident!("index{at}") };
        let names: Vec<_> = (0..counts.len()).map(name).collect();
        let limits = counts.iter().map(|count| decimal(*count));
        let check = match counts {
            [] => quote!(),
            _ => quote!(if #(#names >= #limits)||* { return Err(Error::OutOfRange); }),
        };
        let bounds = names.iter().zip(counts).map(|(name, it)| format!("`{name}` is below {it}."));
        let docs = bounds.collect::<Vec<_>>().join(" ");
        Self { parameters: quote!(#(, #names: usize)*), names, check, docs }
    }

    pub fn address(&self, first: u32, repeats: &[Repeat]) -> TokenStream {
        let terms = self.names.iter().zip(repeats).map(|(name, Repeat { stride, .. })| {
            let factor = hex(*stride);
            if *stride == 1 { quote!(#name as u32) } else { quote!(#name as u32 * #factor) }
        });
        let terms = (first != 0 || repeats.is_empty()).then(|| hex(first)).into_iter().chain(terms);
        quote!(#(#terms)+*)
    }

    /// A method that gives a handle, in a `Result` if an index can be wrong.
    pub fn handle(&self, name: &str, handle: &TokenStream, body: &TokenStream) -> TokenStream {
        let name = ident(name);
        let Self { parameters, check, .. } = self;
        if self.names.is_empty() {
            return quote!(#[inline(always)] pub fn #name(&mut self) -> #handle { #body });
        }
        quote! {
            pub fn #name(&mut self #parameters) -> Result<#handle, Error<F::Error>> {
                #check
                Ok(#body)
            }
        }
    }
}

/// The handle of a register, or of the element that the method's indices choose.
pub fn handle(part: &Part, id: RegisterId) -> TokenStream {
    let method = ident(&part[id].method);
    let Indices { names, .. } = Indices::of(&counts(&part[id].repeats));
    let check = (!names.is_empty()).then(|| quote!(?));
    quote!(self.#method(#(#names),*) #check)
}

/// Where that is. The indices have been checked.
pub fn element(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let Indices { names, .. } = Indices::of(&counts(&register.repeats));
    let mut kept_bits = part.memory.bits_of(part, id) * register.elements();
    let elements = names.iter().zip(&register.repeats).map(|(name, repeat)| {
        kept_bits /= repeat.count;
        let stride = hex(repeat.stride);
        let kept_bits = decimal(kept_bits);
        match repeat.is_over_pages() {
            true => quote!(.page_element(#name, #kept_bits)),
            false => quote!(.element(#name, #stride, #kept_bits)),
        }
    });
    let name = ident(&register.method.to_uppercase());
    quote!(map::#name #(#elements)*)
}
