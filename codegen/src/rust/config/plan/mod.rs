//! The module `plan`, which takes a `Config` to the chip.

mod gates;
mod groups;
mod order;
pub mod readback;
pub mod slots;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use gates::GateItems;

use crate::lowered::{Comparison, Config, Failure, Lowered, PlanCheck, PlanStep, Predicate};
use crate::model::Part;
use crate::rust::config::fields::Fields;
use crate::rust::config::setting_enum::{setting_type, variants};
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::errors::error;
use crate::rust::source::literals::count;
use crate::rust::source::print::Printer;

struct Plan<'a> {
    part: &'a Lowered,
    config: &'a Config,
    fields: Fields,
    /// For each of the part's settings, its variant of the enum.
    settings: Vec<TokenStream>,
}

/// The constant that stands for the member of a group which is the setting at this position.
pub fn member_name(part: &Part, setting: usize) -> Ident {
    format_ident!("VALUE_{}", part.settings[setting].name.to_uppercase())
}

/// `holds` prints a predicate on the variables `config` and `slots`.
pub fn plan(part: &Lowered, holds: impl Fn(&Predicate) -> TokenStream, out: &mut Printer) {
    let Some(config) = &part.config else { return };
    let setting_type = setting_type(part);
    let settings = variants(part).into_iter().map(|name| quote!(#setting_type::#name)).collect();
    let plan = Plan { part, config, fields: Fields::new(part, config), settings };

    out.block(&Docs::NONE, quote!(mod field), |out| {
        out.line(quote!(
            use super::rt;
        ));
        for constant in plan.fields.constants(part, config) {
            out.line(constant);
        }
    });
    out.block(&Docs::NONE, quote!(mod plan), |out| {
        out.line(quote!(
            use super::*;
            use rt::Stage;
        ));
        plan.types(out);
        plan.tables(out);
        plan.order(out);
        plan.groups(out);
        plan.prepare(out);
        plan.verdict(out);
        plan.differences(out);
        plan.gates(holds, out);
        readback::config_of(part, config, &plan.fields, out);
        slots::plain_slots(part, config, out);
    });
}

impl Plan<'_> {
    /// How a slot's bits are held.
    fn word(&self) -> Raw {
        Raw::of_len(self.config.width)
    }

    fn types(&self, out: &mut Printer) {
        let word = self.word().type_name();
        let slots = count(self.config.slots.len());
        let digits = count(self.config.stage_digits());
        out.item(
            &Docs::NONE,
            quote! {
                pub type Word = #word;
                pub type Slots = [rt::Slot<Word, STAGE_DIGITS>; #slots];
                const STAGE_DIGITS: usize = #digits;
                pub struct Plan<'a>(pub &'a Config);
            },
        );
        out.item(
            &Docs::NONE,
            quote! {
                #[inline]
                pub fn idle() -> Slots { [rt::Slot::IDLE; _] }
            },
        );
    }

    fn prepare(&self, out: &mut Printer) {
        let setting_type = setting_type(self.part);
        let mut steps = quote!();
        if !self.config.searches.is_empty() {
            steps.extend(quote!(let mut crossing = None;));
        }
        for step in self.config.plan() {
            steps.extend(match step {
                PlanStep::Require(check, failure) => self.require(check, failure),
                PlanStep::Order => quote!(order(config, slots);),
                PlanStep::Rewind => quote!(rt::rewind(&Plan(config), slots);),
            });
        }
        out.item(
            &Docs::new("Finds the goals of a change that has been read, and a way to them."),
            quote! {
                #[inline]
                #[allow(clippy::unnecessary_wraps)]
                pub fn prepare<E>(config: &Config, slots: &mut Slots)
                    -> Result<(), (#setting_type, Error<E>)>
                {
                    #steps
                    Ok(())
                }
            },
        );
    }

    /// Statements that refuse the change unless a check succeeds.
    fn require(&self, check: PlanCheck, failure: Failure) -> TokenStream {
        let error = error(failure);
        let refuse = |setting: TokenStream| {
            quote! {
                let setting = #setting;
                return Err((setting, #error));
            }
        };
        match check {
            PlanCheck::HasCode(at) => {
                let has_no_code = self.fields.has_no_code(self.part, at);
                let refuse = refuse(self.settings[at].clone());
                quote!(if #has_no_code { #refuse })
            }
            PlanCheck::Choose(at) => {
                let group = &self.config.groups[at];
                let chooser = self.chooser(group);
                let test = quote!(is_out_of_reach(&config.request.values, slots));
                let refuse = refuse(self.culprit(group, &test));
                quote!(if #chooser(config, slots).is_none() { #refuse })
            }
            PlanCheck::Search(at) => {
                let group = &self.config.groups[at];
                let search = self.search(group);
                let test = quote!(is_asked(&config.request.values, &config.request.targets));
                let refuse = refuse(self.culprit(group, &test));
                quote!(#search if group.route(slots, &mut crossing).is_none() { #refuse })
            }
            PlanCheck::Rehearse => {
                let guards = self.config.guards.iter();
                let guarded: Vec<_> = guards.map(|guard| &self.settings[guard.setting]).collect();
                let first = guarded.first();
                let refuse = refuse(quote!([#(#guarded),*].get(guard).copied().unwrap_or(#first)));
                quote!(if let Err(guard) = rt::rehearse(&Plan(config), slots) { #refuse })
            }
        }
    }

    fn verdict(&self, out: &mut Printer) {
        let choosers = self.config.groups.iter().map(|group| self.chooser(group));
        out.item(
            &Docs::new("For a change that has been read to verify."),
            quote! {
                pub fn verdict(config: &Config, slots: &mut Slots) -> rt::Verdict {
                    #(if #choosers(config, slots).is_none() {
                        return rt::Verdict::Differs;
                    })*
                    rt::verdict(&config.request.targets, slots)
                }
            },
        );
    }

    fn differences(&self, out: &mut Printer) {
        let Self { part, config, .. } = self;
        let setting_type = setting_type(part);
        let mut entries = Vec::new();
        for (at, _) in part.config_settings() {
            let variant = &self.settings[at];
            let differs = match config.comparison(part, at) {
                Comparison::Member(group) => {
                    let (member, group) = (member_name(part, at), count(group));
                    let request = quote!(&config.request.values, &config.request.targets);
                    quote!(#member.differs(#request, slots, is_chosen[#group]))
                }
                Comparison::Changes(fields) => {
                    let fields = fields.iter().map(|id| self.fields.path(*id));
                    quote!([#(#fields),*].iter().any(|field| field.changes(slots)))
                }
                Comparison::Asked(fields) => {
                    let fields = self.fields.list(&fields);
                    quote!(rt::differs(#fields, &config.request.targets, slots))
                }
            };
            entries.push(quote!(#differs.then_some(#variant)));
        }

        let len = count(entries.len());
        let choosers = config.groups.iter().map(|group| self.chooser(group));
        let choices = (!config.groups.is_empty())
            .then(|| quote!(let is_chosen = [#(#choosers(config, slots).is_some()),*];));
        out.item(
            &Docs::NONE,
            quote! {
                #[allow(unused_variables)]
                pub fn differences(config: &Config, slots: &mut Slots)
                    -> [Option<#setting_type>; #len]
                {
                    #choices
                    [#(#entries),*]
                }
            },
        );
    }
}
