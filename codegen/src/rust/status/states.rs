//! The methods that answer from a table, over fields and over pins alike.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Answers, Lowered, Rows, Table};
use crate::names::affix;
use crate::rust::driver::conditions::{all, any};
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;

/// A table's method, less its reads.
pub struct Lookup {
    pub signature: Signature,
    /// The statements that come before the answer.
    pub steps: TokenStream,
    pub answer: TokenStream,
}

fn first_match<T>(
    part: &Lowered,
    rows: &Rows<T>,
    answer: impl Fn(&T) -> TokenStream,
    none: TokenStream,
) -> TokenStream {
    let otherwise = rows.otherwise.as_ref().map_or(none, &answer);
    if rows.rows.is_empty() {
        return otherwise;
    }
    let conditions = rows.rows.iter().map(|(checks, _)| all(part, checks));
    let answers = rows.rows.iter().map(|(_, is)| answer(is));
    quote!(match () { #(() if #conditions => #answers,)* () => #otherwise, })
}

impl Lookup {
    pub fn new(part: &Lowered, table: &Table) -> Self {
        match &table.answers {
            Answers::Status { state, health } => {
                let variant = |of: &str, name: &str| {
                    let of = ident(of);
                    let name = ident(name);
                    quote!(regsmith::#of::#name)
                };
                let unknown = variant("ChargeState", "Unknown");
                let state =
                    first_match(part, state, |is| variant("ChargeState", is.name()), unknown);
                let unknown = variant("Health", "Unknown");
                let health = first_match(part, health, |is| variant("Health", is.name()), unknown);
                let caveat = if !part.has_bus() {
                    "What the wired pins cannot tell is `Unknown`."
                } else if table.sees_kept_flags {
                    "A flag that a read clears counts here until you take the events, or read its \
                     register."
                } else {
                    "It takes no event away, and taking the events does not change it."
                };
                let docs = Docs::new(
                    "What the charger is doing, and the most serious condition that it reports.",
                );
                Self {
                    signature: Signature::new("status", docs.add(caveat), quote!(Status)),
                    steps: quote!(let state = #state; let health = #health;),
                    answer: quote!(Status::new(state, health)),
                }
            }
            Answers::States(index, rows) => {
                let states = &part.states[*index];
                let answers = &part[states.answers];
                let is_total = rows.otherwise.is_some();
                let names = ident(&answers.type_name);
                let answer = |variant: &usize| {
                    let variant = ident(&answers.variants[*variant].ident);
                    if is_total { quote!(#names::#variant) } else { quote!(Some(#names::#variant)) }
                };
                let docs = if states.doc.is_empty() {
                    Docs::new(format!("The state table `{}`.", states.name))
                } else {
                    Docs::plain(&states.doc)
                };
                let docs =
                    docs.add(if is_total { "" } else { "`None` if no row of the table holds." });
                let value = if is_total { quote!(#names) } else { quote!(Option<#names>) };
                let signature = Signature::new(&states.name, docs, value);
                Self {
                    signature,
                    steps: quote!(),
                    answer: first_match(part, rows, answer, quote!(None)),
                }
            }
            Answers::Overridden(index, conditions) => {
                let setting = &part.settings[*index];
                let docs = Docs::new(format!(
                    "Whether the chip is not doing what `{}` says.",
                    setting.name
                ))
                .text(&format!("That is so {}.", part.show_overrides(setting)));
                let name = affix("", &setting.name, "_overridden");
                Self {
                    signature: Signature::new(&name, docs, quote!(bool)),
                    steps: quote!(),
                    answer: any(part, conditions),
                }
            }
        }
    }
}
