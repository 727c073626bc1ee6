//! The methods that answer from a table, over fields and over pins alike.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Raw;
use super::conditions::{all, any};
use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::literals::{bits, decimal, ident, local};
use super::print::Printer;
use crate::lowered::{Answers, Lowered, Rows, Settle, Table};
use crate::names::affix;

/// A table's method, less its reads. Its body is statements, and `answer` comes after them.
pub struct Lookup {
    pub method: Method,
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
                let caveat = match part.has_bus() {
                    true if table.sees_kept_flags => {
                        "A flag that a read clears counts here until you take the events, or read \
                         its register."
                    }
                    true => "It takes no event away, and taking the events does not change it.",
                    false => "What the wired pins cannot tell is `Unknown`.",
                };
                let docs = Docs::new(
                    "What the charger is doing, and the most serious condition that it reports.",
                );
                let body = quote!(let state = #state; let health = #health;);
                let method = Method::new("status", docs.add(caveat), quote!(Status), body);
                Self { method, answer: quote!(Status::new(state, health)) }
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
                let method = Method::new(&states.name, docs, value, quote!());
                Self { method, answer: first_match(part, rows, answer, quote!(None)) }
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
                    method: Method::new(&name, docs, quote!(bool), quote!()),
                    answer: any(part, conditions),
                }
            }
        }
    }
}

impl Driver<'_> {
    pub fn table(self, table: &Table, out: &mut Printer) {
        let part = self.part;
        let Lookup { method, answer } = Lookup::new(part, table);
        let steps = &method.body;
        let reads = table.reads.iter().map(|read| self.read(read));
        let reported = self.dismiss(&table.momentary);
        let rest = if table.settles.is_empty() && reported.is_empty() {
            quote!(#steps Ok(#answer))
        } else if table.settles.is_empty() {
            quote!(#steps let answer = #answer; #reported Ok(answer))
        } else {
            let settles = table.settles.iter().map(|settle| self.settle(settle));
            let registers = table.settles.iter().map(|settle| &part[settle.register]);
            let pairs: Vec<_> = registers.clone().map(|register| local(&register.method)).collect();
            let types = registers.map(|register| ident(&register.layout.type_name));
            // A cause that ended between the last two reads may explain a fault that has none.
            let second_look = matches!(table.answers, Answers::Status { .. }).then(|| {
                quote! {
                    let answer = match answer.health {
                        regsmith::Health::OtherFault => value(#(#pairs[1]),*),
                        _ => answer,
                    };
                }
            });
            quote! {
                #(#settles)*
                let value = |#(#pairs: #types),*| { #steps #answer };
                let answer = value(#(#pairs[0]),*);
                #second_look
                #reported
                Ok(answer)
            }
        };
        self.method(Method { body: quote!(#(#reads)* #rest), ..method }, out);
    }

    /// Statements after which the register's variable has the last read, and the one before it.
    fn settle(self, Settle { register, when, queues }: &Settle) -> TokenStream {
        let part = self.part;
        let variable = local(&part[*register].method);
        let method = ident(&part[*register].method);
        let moving =
            Raw::of(&part[*register].layout).constant(&part.memory.moving(part, *register));
        let wait = self.wait();
        let settle = quote!(self.#method().settle(#variable, #moving) #wait?);
        let mut statements = match when.as_ref().map(|when| any(part, when)) {
            None => quote!(let #variable = #settle;),
            Some(any) => quote!(let #variable = if #any { #settle } else { [#variable; 2] };),
        };

        for (queue, ranks) in queues {
            let field = bits(part[*queue].lsb, part[*queue].width);
            let ranks = ranks.iter().map(|rank| decimal(*rank));
            statements.extend(quote! {
                let #variable = self.#method().gravest(#variable, #field, &[#(#ranks),*]) #wait?;
            });
        }
        statements
    }
}
