//! What a procedure does with an action's arguments: it passes them on, checks them early, and sends
//! their bytes.

use proc_macro2::TokenStream;
use quote::quote;

use super::body::{Body, GivenSetter};
use crate::lowered::{Call, CodeFrom, Instruction};
use crate::model::{Domain, counts};
use crate::rust::driver::indices::Indices;
use crate::rust::source::literals::{argument, ident};

impl Body<'_> {
    /// The expression of each argument of the action at this position.
    pub(super) fn passed(&self, action: usize, values: &[CodeFrom]) -> Vec<TokenStream> {
        let part = self.part;
        let mut passed = Vec::new();
        for (parameter, from) in part.actions[action].arguments.iter().zip(values) {
            passed.push(match (*from, &parameter.domain) {
                (CodeFrom::Argument(at), _) => {
                    let name = argument(part, &self.arguments[at]);
                    quote!(#name)
                }
                (CodeFrom::Constant(code), Domain::Names(id)) => {
                    let of = ident(&part[*id].type_name);
                    let variant = part[*id].variants.iter().find(|variant| variant.code == code);
                    let variant = variant.map(|variant| ident(&variant.ident));
                    quote!(#of::#variant)
                }
                (CodeFrom::Constant(code), _) => {
                    let on = code != 0;
                    quote!(#on)
                }
                _ => {
                    let value = self.code(*from, 8);
                    quote!(#value)
                }
            });
        }
        passed
    }

    pub(super) fn admit(&self, call: Option<&Call>, checks: &[Instruction]) -> TokenStream {
        let part = self.part;
        let piece = Body::of_piece(self.driver, checks);
        let mut within = Body { subject: self.subject, arguments: self.arguments, ..piece };
        let values = match call {
            Some(Call::Setter(setting, input, from)) => {
                within.setter = GivenSetter::new(part, *setting, *input);
                let value = self.setter_value(*setting, *input, *from);
                quote!(let value = #value;)
            }
            Some(Call::Action(at, values)) if !values.is_empty() => {
                within.arguments = &part.actions[*at].arguments;
                let names = within.arguments.iter().map(|parameter| argument(part, parameter));
                let values = self.passed(*at, values);
                quote!(let (#(#names,)*) = (#(#values,)*);)
            }
            _ => quote!(),
        };

        let checks = within.block(checks);
        quote! {
            #[allow(unused_variables, clippy::redundant_locals)]
            { #values #checks }
        }
    }

    /// A statement that writes the bytes of the argument `at` to the FIFO at this position.
    pub(super) fn send(&self, fifo: usize, at: usize) -> TokenStream {
        let fifo = &self.part.fifos[fifo];
        let (method, bytes) = (ident(&fifo.method), argument(self.part, &self.arguments[at]));
        let Indices { names, .. } = Indices::of(&counts(&fifo.repeats));
        let check = (!names.is_empty()).then(|| quote!(?));
        let wait = self.driver.wait();
        quote!(self.#method(#(#names),*) #check .write(#bytes) #wait?;)
    }
}
