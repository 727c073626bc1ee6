//! The module `calculate`: a `const fn` for each calculation.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::lowered::{Calculation, Fetch, Lowered};
use crate::rust::formulas::arithmetic::Body;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{argument, ident, local};
use crate::rust::source::print::Printer;
use crate::rust::values::types::domain_type;

/// What a calculation's function takes.
pub struct Input {
    pub name: Ident,
    pub type_name: TokenStream,
}

/// The struct of the `factory` registers that a driver keeps.
pub fn factory_type(part: &Lowered) -> Ident {
    ident(&part.private_type("Calibration"))
}

pub fn inputs(part: &Lowered, calculation: &Calculation) -> Vec<Input> {
    let mut inputs = Vec::new();
    let mut needs_factory = false;
    for origin in calculation.origins() {
        if part.is_factory(origin) {
            needs_factory = true;
        } else {
            let type_name = part.layout_of(origin).map(|layout| ident(&layout.type_name));
            inputs.push(Input {
                name: local(part.names_of(origin).1),
                type_name: quote!(#type_name),
            });
        }
    }

    let fetches: Vec<&Fetch> = calculation.fetches().collect();
    for (at, parameter) in calculation.arguments.iter().enumerate() {
        if fetches.contains(&&Fetch::Argument(at)) {
            let type_name = domain_type(part, &parameter.domain);
            inputs.push(Input { name: argument(part, parameter), type_name });
        }
    }

    if fetches.contains(&&Fetch::Count) {
        inputs.push(Input { name: ident("count"), type_name: quote!(i64) });
    }
    if needs_factory {
        let factory = factory_type(part);
        inputs.push(Input { name: ident("factory"), type_name: quote!(&#factory) });
    }
    if fetches.iter().any(|fetch| matches!(fetch, Fetch::Board(_) | Fetch::Factor(_))) {
        inputs.push(Input { name: ident("board"), type_name: quote!(&Board) });
    }
    inputs
}

/// A call that gives an `Option`. Each parameter but `board` has a variable of its name.
pub fn call(part: &Lowered, calculation: &Calculation, board: &TokenStream) -> TokenStream {
    let name = ident(&calculation.name);
    let value = |Input { name, .. }| if name == "board" { board.clone() } else { quote!(#name) };
    let values = inputs(part, calculation).into_iter().map(value);
    quote!(calculate::#name(#(#values),*))
}

/// The same in a driver's method, once its registers have been read.
pub fn call_in_driver(part: &Lowered, calculation: &Calculation) -> TokenStream {
    let call = call(part, calculation, &quote!(&self.board));
    if !calculation.origins().into_iter().any(|origin| part.is_factory(origin)) {
        call
    } else if inputs(part, calculation).len() == 1 {
        let name = ident(&calculation.name);
        quote!(self.factory.as_ref().and_then(calculate::#name))
    } else {
        quote!(self.factory.as_ref().and_then(|factory| #call))
    }
}

pub fn calculations(part: &Lowered, out: &mut Printer) {
    if part.calculations.is_empty() {
        return;
    }

    let docs = Docs::new(
        "The formulas. Each integer is wide enough for every input, and has its formula's value \
         times some constant.",
    );
    let header = quote!(#[allow(clippy::all, clippy::pedantic)] mod calculate);
    out.block(&docs, header, |out| {
        out.line(quote!(
            use super::*;
        ));
        let factors = part.factors.iter().map(|factor| &factor.calculation);
        for calculation in part.calculations.iter().chain(factors) {
            function(part, calculation, out);
        }
    });
}

fn function(part: &Lowered, calculation: &Calculation, out: &mut Printer) {
    let inputs = inputs(part, calculation);
    let parameters = inputs.iter().map(|Input { name, type_name }| quote!(#name: #type_name));
    let types = calculation.outputs.iter().map(|output| match output.want.allowed[..] {
        [] => quote!(rt::Real),
        _ => domain_type(part, &output.want.domain),
    });
    let result =
        if calculation.outputs.len() == 1 { quote!(#(#types)*) } else { quote!((#(#types),*)) };

    let names = inputs.iter().map(|input| input.name.to_string()).collect();
    let body = Body::print(part, calculation, names);
    let name = ident(&calculation.name);
    out.item(
        &Docs::NONE,
        quote!(pub const fn #name(#(#parameters),*) -> Option<#result> { #body }),
    );
}
