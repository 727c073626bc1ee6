//! State tables, over fields and over pins alike.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::ident;
use super::docs::{BUS_FAILS, Docs};
use super::driver::Driver;
use super::print::Printer;
use super::reads::{holds, tested};
use crate::model::{Condition, Part, Row};

/// A method that answers from a table, once what its conditions test has been read.
pub struct Table<'a> {
    pub name: &'a str,
    pub docs: Docs,
    pub conditions: Vec<&'a Condition>,
    pub value: TokenStream,
    pub body: TokenStream,
}

fn first_match<T>(
    part: &Part,
    rows: &[Row<T>],
    answer: impl Fn(&T) -> TokenStream,
    otherwise: &TokenStream,
) -> TokenStream {
    let otherwise = rows.iter().find(|row| row.when.is_empty()).map_or(otherwise.clone(), |row| answer(&row.is));
    let arms = rows.iter().filter(|row| !row.when.is_empty()).map(|row| (holds(part, &row.when), answer(&row.is)));
    let arms: Vec<_> = arms.map(|(holds, answer)| quote!(() if #holds => #answer,)).collect();
    if arms.is_empty() { otherwise } else { quote!(match () { #(#arms)* () => #otherwise, }) }
}

pub fn tables(part: &Part) -> Vec<Table<'_>> {
    let status = part.status.iter().map(|status| {
        let variant = |of: TokenStream, name: &str| {
            let name = ident(name);
            quote!(regsmith::#of::#name)
        };
        let (state, health) = (|name| variant(quote!(ChargeState), name), |name| variant(quote!(Health), name));
        let state = first_match(part, &status.state, |is| state(is.name()), &state("Unknown"));
        let health = first_match(part, &status.health, |is| health(is.name()), &health("Unknown"));
        let docs = Docs::new("What the charger is doing, and the most serious condition that it reports.");
        let caveat = match part.has_bus() {
            true => "A flag that a read clears counts here until you read its register.",
            false => "What the wired pins cannot tell is `Unknown`.",
        };
        Table {
            name: "status",
            docs: docs.add(caveat),
            conditions: status
                .state
                .iter()
                .map(|row| &row.when)
                .chain(status.health.iter().map(|row| &row.when))
                .collect(),
            value: quote!(Status),
            body: quote!(let state = #state; let health = #health; Ok(Status::new(state, health))),
        }
    });
    let states = part.states.iter().map(|states| {
        let (answers, is_total) = (&part[states.answers], states.rows.iter().any(|row| row.when.is_empty()));
        let names = ident(&answers.type_name);
        let answer = |variant: &usize| {
            let variant = ident(&answers.variants[*variant].ident);
            if is_total { quote!(#names::#variant) } else { quote!(Some(#names::#variant)) }
        };
        let answer = first_match(part, &states.rows, answer, &quote!(None));
        let docs = if states.doc.is_empty() {
            Docs::new(format!("The state table `{}`.", states.name))
        } else {
            Docs::plain(&states.doc)
        };
        Table {
            name: &states.name,
            docs: docs.add(if is_total { "" } else { "`None` if no row of the table holds." }),
            conditions: states.rows.iter().map(|row| &row.when).collect(),
            value: if is_total { quote!(#names) } else { quote!(Option<#names>) },
            body: quote!(Ok(#answer)),
        }
    });
    status.chain(states).collect()
}

impl Driver<'_> {
    pub fn state_methods(&self, out: &mut Printer) {
        for Table { name, docs, conditions, value, body } in tables(self.part) {
            let read = self.read(&tested(conditions));
            self.method(&docs.errors(BUS_FAILS), name, &quote!(), &value, &quote!(#read #body), out);
        }
    }
}
