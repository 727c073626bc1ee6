//! The function that gives each field of a `Config` its stage.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use crate::lowered::{Order, Rank, Row, Stage};
use crate::model::{FieldId, Round};
use crate::rust::driver::conditions::is_among;
use crate::rust::source::code::Code;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident, pattern, uint};
use crate::rust::source::print::Printer;
use crate::rust::values::convert::float;

/// Up to so many rows are spelled out, so that a constant `Config` drops those that it does not
/// name. More take less flash as a table, whatever the `Config`.
const SPELLED_ROWS: usize = 40;

impl Plan<'_> {
    pub(super) fn order(&self, out: &mut Printer) {
        let is_spelled = self.config.rows.len() <= SPELLED_ROWS;
        let mut plain = Vec::new();
        let mut ranked = Vec::new();
        let mut statements = quote!();
        for row in &self.config.rows {
            let constant = self.row(row);
            match &row.order {
                Order::Bits if !is_spelled => plain.push(constant),
                Order::Ranks { code, ranks } if !is_spelled && self.has_rank_function(code) => {
                    let rank = self.rank_function(code, ranks);
                    ranked.push(quote!((#constant, #rank)));
                }
                _ if row.is_named => {
                    let order = self.ordering(row);
                    let is_asked = quote!(row.is_asked(&config.request.targets));
                    statements.extend(quote!(let row = #constant; if #is_asked { #order }));
                }
                _ => {
                    let order = self.ordering(row);
                    statements.extend(quote!(let row = #constant; #order));
                }
            }
        }

        let plain = (!plain.is_empty()).then(|| {
            quote! {
                let rows: &[rt::Row<Word>] = const { &[#(#plain),*] };
                for row in rows { row.order(slots); }
            }
        });
        let ranked = (!ranked.is_empty()).then(|| {
            quote! {
                let rows: &[rt::RankedRow<Word>] = const { &[#(#ranked),*] };
                for (row, rank) in rows { row.order_by(slots, *rank); }
            }
        });
        // A choice among selectors takes stack, and inlined rows would add theirs to that.
        let has_choice = self.config.groups.iter().any(|group| group.is_free);
        let inline = has_choice.then(|| quote!(#[inline(never)]));
        out.item(
            &Docs::new(
                "Gives each field its stage: the first if it falls, the second if it rises.",
            ),
            quote! {
                #inline
                #[allow(unused_variables)]
                fn order(config: &Config, slots: &mut Slots) { #plain #ranked #statements }
            },
        );
    }

    fn row(&self, row: &Row) -> TokenStream {
        let slot = count(self.config.slot(row.fields[0].register));
        let mask = self.mask(&row.fields);
        let [falling, rising] = [row.falling, row.rising].map(stage);
        quote!(rt::Row::<Word>::new(#slot, #mask, #falling, #rising))
    }

    /// Statements that give the variable `row` its stage.
    fn ordering(&self, row: &Row) -> TokenStream {
        match &row.order {
            Order::Bits => quote!(row.order(slots);),
            Order::Switch(on) => {
                let field = self.fields.path(row.fields[0]);
                let goes_on = is_among(&Code::atom(quote!(#field.goal(slots)), 64), on);
                quote!(let goes_on = #goes_on; row.order_switch(slots, goes_on);)
            }
            Order::Float(of, round) => {
                let joined = |end: TokenStream| self.joined(&row.fields, &end).cast(32);
                let [old, new] = [quote!(old(slots)), quote!(goal(slots))].map(joined);
                let float = float(*of);
                let turned = (*round == Round::Up).then(|| quote!(.map(::core::cmp::Reverse)));
                quote! {
                    let ranks = [#float.raw(#old) #turned, #float.raw(#new) #turned];
                    row.order_ranked(slots, ranks);
                }
            }
            Order::Ranks { code, ranks } if self.has_rank_function(code) => {
                let rank = self.rank_function(code, ranks);
                quote!(row.order_by(slots, #rank);)
            }
            Order::Ranks { code, ranks } => {
                let width = self.part.width(code).max(32);
                let (of, rank) = (uint(width), rank_of_code(ranks, width));
                let joined = |end: TokenStream| self.joined(code, &end).cast(width);
                let [old, new] = [quote!(old(slots)), quote!(goal(slots))].map(joined);
                quote! {
                    let rank = |code: #of| #rank;
                    let ranks = [rank(#old), rank(#new)];
                    row.order_ranked(slots, ranks);
                }
            }
        }
    }

    /// Whether a value of one slot is enough to rank a code, in 32 bits.
    fn has_rank_function(&self, code: &[FieldId]) -> bool {
        self.config.is_in_one_slot(code) && self.part.width(code) <= 32
    }

    fn rank_function(&self, code: &[FieldId], ranks: &[Rank]) -> TokenStream {
        let code = self.joined(code, &quote!(of(bits))).cast(32);
        let rank = rank_of_code(ranks, 32);
        quote!(|bits| { let code = #code; #rank })
    }
}

/// An expression for the rank of the variable `code`, which has `width` bits.
fn rank_of_code(ranks: &[Rank], width: u32) -> TokenStream {
    let of = uint(width);
    if ranks.is_empty() {
        return quote!(None::<#of>);
    }
    let patterns = ranks.iter().map(|rank| pattern(&[(rank.first, rank.last)]));
    let places = ranks.iter().map(place);
    quote!(match code { #(#patterns => Some::<#of>(#places),)* _ => None, })
}

fn stage(stage: Stage) -> TokenStream {
    let name = match stage {
        Stage::GateOff => "GATE_OFF",
        Stage::SwitchOff => "SWITCH_OFF",
        Stage::Reload => "RELOAD",
        Stage::TightenLead => "TIGHTEN_LEAD",
        Stage::Tighten => "TIGHTEN",
        Stage::Between => "BETWEEN",
        Stage::LoosenReload => "LOOSEN_RELOAD",
        Stage::Loosen => "LOOSEN",
        Stage::LoosenLead => "LOOSEN_LEAD",
        Stage::SwitchOn => "SWITCH_ON",
        Stage::GateOn => "GATE_ON",
        Stage::Last(nth) => {
            let nth = count(nth);
            return quote!(Stage::last::<STAGE_DIGITS>(#nth));
        }
    };
    let name = ident(name);
    quote!(Stage::#name)
}

/// The place of the variable `code`.
fn place(rank: &Rank) -> TokenStream {
    let at_zero = i128::from(rank.place) - i128::from(rank.first) * i128::from(rank.step);
    let offset = decimal(at_zero.abs());
    match rank.step {
        _ if rank.first == rank.last || rank.step == 0 => decimal(rank.place),
        -1 => quote!(#offset - code),
        _ if at_zero == 0 => quote!(code),
        _ if at_zero > 0 => quote!(code + #offset),
        _ => quote!(code - #offset),
    }
}
