//! The module `calculate`: a `const fn` for each calculation.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arithmetic::Body;
use super::docs::Docs;
use super::literals::{argument, ident, local};
use super::print::Printer;
use super::values::domain_type;
use crate::lowered::{Calculation, Fetch, Lowered};
use crate::model::Origin;

/// What a calculation's function takes.
struct Taken {
    name: Ident,
    type_name: TokenStream,
}

/// The struct of the `factory` registers that a driver keeps.
pub fn factory_type(part: &Lowered) -> Ident {
    ident(&part.private_type("Factory"))
}

fn takes(part: &Lowered, calculation: &Calculation) -> Vec<Taken> {
    let taken = |name: &str, type_name| Taken { name: ident(name), type_name };
    let (kept, read): (Vec<Origin>, _) =
        calculation.origins().into_iter().partition(|origin| part.is_factory(*origin));
    let value = |origin: Origin| {
        let type_name = part.layout_of(origin).map(|layout| ident(&layout.type_name));
        Taken { name: local(part.names_of(origin).1), type_name: quote!(#type_name) }
    };
    let mut all: Vec<Taken> = read.into_iter().map(value).collect();
    let fetches: Vec<&Fetch> = calculation.fetches().collect();
    for (at, own) in calculation.arguments.iter().enumerate() {
        if fetches.contains(&&Fetch::Argument(at)) {
            all.push(Taken {
                name: argument(part, own),
                type_name: domain_type(part, &own.domain),
            });
        }
    }
    all.extend(fetches.contains(&&Fetch::Count).then(|| taken("count", quote!(i64))));
    let factory = factory_type(part);
    all.extend((!kept.is_empty()).then(|| taken("factory", quote!(&#factory))));
    let is_on_board = |it: &&Fetch| matches!(it, Fetch::Board(_) | Fetch::Factor(_));
    all.extend(fetches.iter().any(is_on_board).then(|| taken("board", quote!(&Board))));
    all
}

/// A call that gives an `Option`. Each parameter but `board` has a variable of its name.
pub fn call(part: &Lowered, calculation: &Calculation, board: &TokenStream) -> TokenStream {
    let name = ident(&calculation.name);
    let value = |Taken { name, .. }| if name == "board" { board.clone() } else { quote!(#name) };
    let values = takes(part, calculation).into_iter().map(value);
    quote!(calculate::#name(#(#values),*))
}

/// The same in a driver's method, once its registers have been read.
pub fn call_in_driver(part: &Lowered, calculation: &Calculation) -> TokenStream {
    let call = call(part, calculation, &quote!(&self.board));
    match calculation.origins().into_iter().any(|origin| part.is_factory(origin)) {
        true if takes(part, calculation).len() == 1 => {
            let name = ident(&calculation.name);
            quote!(self.factory.as_ref().and_then(calculate::#name))
        }
        true => quote!(self.factory.as_ref().and_then(|factory| #call)),
        false => call,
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
    let taken = takes(part, calculation);
    let parameters = taken.iter().map(|Taken { name, type_name }| quote!(#name: #type_name));
    let types = calculation.outputs.iter().map(|output| match output.want.allowed[..] {
        [] => quote!(rt::Real),
        _ => domain_type(part, &output.want.domain),
    });
    let result =
        if calculation.outputs.len() == 1 { quote!(#(#types)*) } else { quote!((#(#types),*)) };
    let names = taken.iter().map(|taken| taken.name.to_string()).collect();
    let body = Body::print(part, calculation, names);
    let name = ident(&calculation.name);
    out.item(
        &Docs::NONE,
        quote!(pub const fn #name(#(#parameters),*) -> Option<#result> { #body }),
    );
}
