//! State tables, over fields and over pins alike.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::code::ident;
use super::docs::{BUS_FAILS, Docs};
use super::driver::Driver;
use super::latches::dismiss;
use super::print::Printer;
use super::reads::{holds, local, tested};
use crate::model::{Access, Condition, FieldId, Lasts, Part, RegisterId, Row, Test};
use crate::names::affix;

/// A method that answers from a table, once what its conditions test has been read.
pub struct Table<'a> {
    pub name: String,
    pub docs: Docs,
    pub conditions: Vec<&'a Condition>,
    pub value: TokenStream,
    /// Statements that come before the answer.
    pub steps: TokenStream,
    pub answer: TokenStream,
    /// A test of the variable `answer`: whether a cause that ended between the last two reads could explain it better.
    pub is_unexplained: Option<TokenStream>,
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
            true if tested(status.conditions()).iter().any(|field| lasts_until_read(part, *field)) => {
                "A flag that a read clears counts here until you take the events, or read its register."
            }
            true => "It takes no event away, and taking the events does not change it.",
            false => "What the wired pins cannot tell is `Unknown`.",
        };
        Table {
            name: "status".to_owned(),
            docs: docs.add(caveat),
            conditions: status.conditions().collect(),
            value: quote!(Status),
            steps: quote!(let state = #state; let health = #health;),
            answer: quote!(Status::new(state, health)),
            is_unexplained: Some(quote!(answer.health == regsmith::Health::OtherFault)),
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
            name: states.name.clone(),
            docs: docs.add(if is_total { "" } else { "`None` if no row of the table holds." }),
            conditions: states.rows.iter().map(|row| &row.when).collect(),
            value: if is_total { quote!(#names) } else { quote!(Option<#names>) },
            steps: quote!(),
            answer,
            is_unexplained: None,
        }
    });
    let overrides = part.settings.iter().filter(|setting| !setting.overridden_when.is_empty()).map(|setting| {
        let any = setting.overridden_when.iter().map(|when| holds(part, when));
        Table {
            name: affix("", &setting.name, "_overridden"),
            docs: Docs::new(format!("Whether the chip is not doing what `{}` says.", setting.name))
                .text(&format!("That is so {}.", part.show_overrides(setting))),
            conditions: setting.overridden_when.iter().collect(),
            value: quote!(bool),
            steps: quote!(),
            answer: quote!(#(#any)||*),
            is_unexplained: None,
        }
    });
    status.chain(states).chain(overrides).collect()
}

fn lasts_until_read(part: &Part, field: FieldId) -> bool {
    part[field].access == Access::ReadClears && part.lasts(field).is_none_or(|lasts| *lasts == Lasts::UntilRead)
}

impl Driver<'_> {
    pub fn state_methods(&self, out: &mut Printer) {
        for table in tables(self.part) {
            let body = self.table_body(&table);
            self.method(&table.docs.errors(BUS_FAILS), &table.name, &quote!(), &table.value, &body, out);
        }
    }

    fn table_body(&self, table: &Table<'_>) -> TokenStream {
        let part = self.part;
        let Table { steps, answer, .. } = table;
        let fields = tested(table.conditions.iter().copied());
        let read = self.read(&fields);
        let reported = dismiss(part, &Lasts::Momentary, |flag| fields.contains(&flag));
        let recurring = fields.iter().filter(|field| part.lasts(**field) == Some(&Lasts::Recurring));
        let recurring: BTreeSet<RegisterId> = recurring.map(|field| field.register).collect();
        if recurring.is_empty() && reported.is_empty() {
            return quote!(#read #steps Ok(#answer));
        }
        if recurring.is_empty() {
            return quote!(#read #steps let answer = #answer; #reported Ok(answer));
        }
        let settle = recurring.iter().map(|register| self.settle(*register, &table.conditions));
        let reads: Vec<_> = recurring.iter().map(|id| local(&part[*id].method)).collect();
        let types = recurring.iter().map(|id| ident(&part[*id].layout.type_name));
        let second_look = table
            .is_unexplained
            .as_ref()
            .map(|is_unexplained| quote!(let answer = if #is_unexplained { value(#(#reads[1]),*) } else { answer };));
        quote! {
            #read
            #(#settle)*
            let value = |#(#reads: #types),*| { #steps #answer };
            let answer = value(#(#reads[0]),*);
            #second_look
            #reported
            Ok(answer)
        }
    }

    /// A statement that reads a register on until its recurring flags show the present, if a row could depend on that.
    /// The register's variable then has the last read, and the one before it.
    fn settle(&self, register: RegisterId, conditions: &[&Condition]) -> TokenStream {
        let part = self.part;
        let is_recurring = |field: FieldId| part.lasts(field) == Some(&Lasts::Recurring);
        let is_settled =
            |test: &Test| test.field().is_some_and(|field| field.register == register && is_recurring(field));
        // Another register's variable may be a pair by now.
        let is_plain = |test: &&Test| {
            let has_recurring = |other: RegisterId| {
                part.flags.iter().any(|flag| flag.field.register == other && is_recurring(flag.field))
            };
            test.field().is_some_and(|field| {
                !is_recurring(field) && (field.register == register || !has_recurring(field.register))
            })
        };
        let rows = conditions.iter().filter(|condition| condition.iter().any(is_settled));
        let mut rests: Vec<Condition> = rows.map(|row| row.iter().filter(is_plain).cloned().collect()).collect();
        rests.sort_by_key(Vec::len);
        let mut needed: Vec<Condition> = Vec::new();
        for rest in rests {
            if !needed.iter().any(|wider| wider.iter().all(|test| rest.contains(test))) {
                needed.push(rest);
            }
        }
        let variable = local(&part[register].method);
        let method = ident(&part[register].method);
        let wait = self.wait();
        let settle = quote!(self.#method().settle(#variable) #wait?);
        if needed.iter().any(Vec::is_empty) {
            return quote!(let #variable = #settle;);
        }
        let any = needed.iter().map(|rest| holds(part, rest));
        quote!(let #variable = if #(#any)||* { #settle } else { [#variable; 2] };)
    }
}
