//! The module `plan`: the stage at which each field of a `Config` is written.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::Code;
use super::conditions::is_among;
use super::docs::Docs;
use super::fields::{Fields, group_name, scale_name};
use super::flavor::Driver;
use super::literals::{count, decimal, option, pattern};
use super::print::Printer;
use super::slots::byte_slots;
use crate::lowered::{Config, Group, Guard, GuardTest, Limit, Lowered, Rank};
use crate::model::max_code;

/// A limit with at most so many codes lists their ranks, which is shorter than a match.
const LISTED_RANKS: u64 = 16;

struct Plan<'a> {
    part: &'a Lowered,
    config: &'a Config,
    fields: Fields,
}

pub fn plan(part: &Lowered, out: &mut Printer) {
    let Some(config) = &part.config else { return };
    let plan = Plan { part, config, fields: Fields::new(part, config) };
    out.block(&Docs::NONE, quote!(mod field), |out| {
        out.line(quote!(
            use super::rt;
        ));
        plan.fields.constants(part, config).for_each(|constant| out.line(constant));
    });
    out.block(&Docs::NONE, quote!(mod plan), |out| {
        let width = count(config.width);
        let slots = count(config.slots.len());
        let depth = count(config.depth);
        let last = count(config.last.len());
        out.line(quote!(
            use super::*;
        ));
        out.item(
            &Docs::NONE,
            quote! {
                const STAGES: rt::Stages = rt::Stages { depth: #depth };
                pub type Slots = [rt::Slot<#width, [[u8; #width]; STAGES.last(#last)]>; #slots];
            },
        );
        out.item(
            &Docs::NONE,
            quote!(
                #[inline]
                pub fn idle() -> Slots {
                    [rt::Slot::idle(STAGES); _]
                }
            ),
        );
        config.groups.iter().for_each(|group| out.item(&Docs::NONE, plan.group(group)));
        plan.choose(out);
        plan.schedule(out);
        plan.next(out);
        byte_slots(part, config, out);
        Driver::both(part).into_iter().for_each(|driver| driver.slot_transfers(config, out));
    });
}

impl Plan<'_> {
    fn group(&self, group: &Group) -> TokenStream {
        let name = group_name(self.part, group);
        let selector = option(group.selector.map(|field| self.fields.path(field)));
        let is_free = group.is_free;
        let members = group.members.iter().map(|member| {
            let setting = &self.part.settings[member.setting];
            let index = count(member.index);
            let pieces = self.fields.list(&setting.fields);
            let scale = scale_name(self.part, member);
            let is_limit = setting.limit;
            quote! {
                rt::Member {
                    index: #index, pieces: #pieces, scale: &scales::#scale, is_limit: #is_limit
                }
            }
        });
        quote! {
            pub const #name: rt::Group<'_> =
                rt::Group { selector: #selector, is_free: #is_free, members: &[#(#members),*] };
        }
    }

    fn choose(&self, out: &mut Printer) {
        if self.config.groups.is_empty() {
            return;
        }
        let groups = self.config.groups.iter().map(|group| group_name(self.part, group));
        out.item(
            &Docs::new("Finds the codes that depend on what the chip holds."),
            quote! {
                pub fn choose(config: &Config, slots: &mut Slots) -> Option<()> {
                    let rt::Request { targets, values } = &config.request;
                    #(if #groups.is_named(targets, values) {
                        #groups.choose(slots, targets, values)?;
                    })*
                    Some(())
                }
            },
        );
    }

    fn schedule(&self, out: &mut Printer) {
        let config = self.config;
        let limits = config.limits.iter().map(|limit| self.limit(limit));
        let gate = config.gate.map(|(field, on)| {
            let field = self.fields.path(field);
            let on = decimal(on);
            quote!(order.gate(#field, #on);)
        });
        let last = config.last.iter().enumerate().map(|(nth, field)| {
            let field = self.fields.path(*field);
            let nth = count(nth);
            quote!(order.last(#field, #nth);)
        });
        let groups = config.groups.iter().map(|group| group_name(self.part, group));
        let routes = groups.map(|name| quote!(order.route(&#name, &config.request.values)?;));
        let steps = quote!(#(#limits)* #gate #(#last)* #(#routes)*);
        if !config.is_ordered() {
            return;
        }
        let (result, finish) = match config.groups.is_empty() {
            true => (quote!(), quote!()),
            false => (quote!(-> Option<()>), quote!(Some(()))),
        };
        out.item(
            &Docs::new("Gives each field its stage. A limit ranks its codes, the tightest first."),
            quote! {
                fn schedule(config: &Config, slots: &mut Slots) #result {
                    let mut order = rt::Order::new(STAGES, slots, &config.request.targets);
                    #steps
                    order.finish();
                    #finish
                }
            },
        );
    }

    fn limit(&self, Limit { setting, ranks }: &Limit) -> TokenStream {
        let pieces = self.part.settings[*setting].pieces();
        let top = max_code(self.part.width(&pieces));
        let patterns = ranks.iter().map(|rank| pattern(&[(rank.first, rank.last)]));
        let places = ranks.iter().map(place);
        let call = |rank: TokenStream| match pieces[..] {
            [field] => {
                let field = self.fields.path(field);
                quote!(order.limit(#field, #rank);)
            }
            _ => {
                let pieces = self.fields.list(&pieces);
                quote!(order.joined_limit(#pieces, #rank);)
            }
        };
        match &ranks[..] {
            [] => call(quote!(|_| None)),
            [Rank { first: 0, place: 0, step: 1, last }] if *last == top => call(quote!(Some)),
            _ if top < LISTED_RANKS => {
                let places =
                    (0..=top).map(|code| Rank::find(ranks, code).map_or(decimal(-1), decimal));
                call(quote!(rt::listed(&[#(#places),*])))
            }
            _ => {
                let call = call(quote!(rank));
                quote! {
                    let rank = |code| match code { #(#patterns => Some(#places),)* _ => None, };
                    #call
                }
            }
        }
    }

    fn next(&self, out: &mut Printer) {
        if self.config.guards.is_empty() {
            return;
        }
        let width = count(self.config.width);
        let prepare = self.config.guards.iter().map(|guard| self.prepare(guard));
        let obey = self.config.guards.iter().map(|guard| self.obey(guard));
        let names_a_switch =
            self.config.guards.iter().flat_map(|it| &it.tests).any(|it| it.meanwhile.is_some());
        let config = if names_a_switch { quote!(config) } else { quote!(_) };
        out.item(
            &Docs::new("The next write that the preconditions allow."),
            quote! {
                fn next(#config: &Config, slots: &mut Slots) -> Option<(usize, [u8; #width])> {
                    rt::release(slots);
                    #(#prepare)*
                    #(#obey)*
                    STAGES.next_allowed(slots)
                }
            },
        );
    }

    fn prepare(&self, guard: &Guard) -> TokenStream {
        let guarded = self.fields.path(guard.field);
        let tests = guard.tests.iter().map(|test| {
            let field = self.fields.path(test.field);
            let accepts = accepts(test);
            let meanwhile = test.meanwhile.map(decimal).map_or(
                quote!(None),
                |code| quote!(#field.asked(&config.request.targets).and(Some(#code))),
            );
            quote!(#field.prepare(STAGES, slots, #accepts, #meanwhile);)
        });
        quote!(if #guarded.changes(slots) { #(#tests)* })
    }

    fn obey(&self, guard: &Guard) -> TokenStream {
        let guarded = self.fields.path(guard.field);
        let hold = quote!(#guarded.hold(slots););
        if guard.tests.iter().any(|test| test.any.is_empty()) {
            return hold;
        }
        let fields: Vec<_> = guard.tests.iter().map(|test| self.fields.path(test.field)).collect();
        let tests = guard
            .tests
            .iter()
            .zip(&fields)
            .map(|(it, field)| is_among(&Code::atom(quote!(#field.now(slots)), 64), &it.any));
        let accepts = guard.tests.iter().map(accepts);
        quote! {
            if #guarded.changes(slots) {
                if #(#tests)&&* { #(#fields.keep(slots, #accepts);)* } else { #hold }
            }
        }
    }
}

fn accepts(test: &GuardTest) -> TokenStream {
    let is_among = is_among(&Code::atom(quote!(code), 64), &test.any);
    if test.any.is_empty() { quote!(|_| false) } else { quote!(|code| #is_among) }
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
