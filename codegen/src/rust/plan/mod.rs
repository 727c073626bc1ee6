//! The module `plan`, which takes a `Config` to the chip.

mod gates;
mod groups;
mod order;
mod slots;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use gates::{must_close, turns_off};

use super::code::Raw;
use super::docs::Docs;
use super::fields::Fields;
use super::flavor::Driver;
use super::literals::count;
use super::print::Printer;
use super::setting_enum::{setting_type, variants};
use crate::lowered::{Config, Lowered};
use crate::model::Part;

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

pub fn plan(part: &Lowered, out: &mut Printer) {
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
        plan.gates(out);
        slots::plain_slots(part, config, out);
        for driver in Driver::both(part) {
            driver.slot_transfers(config, out);
        }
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
        out.item(
            &Docs::NONE,
            quote! {
                pub type Word = #word;
                pub type Slots = [rt::Slot<Word>; #slots];
                struct Plan;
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
        let config = self.config;
        let setting_type = setting_type(self.part);
        let choices = config.groups.iter().map(|group| self.choice(group));
        let values = (!config.groups.is_empty()).then(|| {
            quote! {
                let values = &config.request.values;
                #(#choices)*
            }
        });
        let calibrated = config.calibrated.iter().map(|at| {
            let field = self.fields.path(self.part.settings[*at].fields[0]);
            let setting = &self.settings[*at];
            quote!(if #field.is_refused(slots) { return Err((#setting, Error::OutOfRange)); })
        });
        let searches = self.searches();
        let rewind = config.rewinds().then(|| quote!(rt::rewind(&Plan, slots);));
        let guarded = config.guards.iter().map(|guard| &self.settings[guard.setting]);
        let rehearsal = config.guards.first().map(|first| {
            let first = &self.settings[first.setting];
            quote! {
                if let Err(guard) = rt::rehearse(&Plan, slots) {
                    let setting = [#(#guarded),*].get(guard).copied().unwrap_or(#first);
                    return Err((setting, Error::Precondition));
                }
            }
        });
        out.item(
            &Docs::new("Finds the goals of a change that has been read, and a way to them."),
            quote! {
                #[inline]
                #[allow(clippy::unnecessary_wraps)]
                pub fn prepare<E>(config: &Config, slots: &mut Slots)
                    -> Result<(), (#setting_type, Error<E>)>
                {
                    #(#calibrated)*
                    #values
                    order(config, slots);
                    #searches
                    #rehearsal
                    #rewind
                    Ok(())
                }
            },
        );
    }

    fn verdict(&self, out: &mut Printer) {
        let choosers = self.config.groups.iter().map(|group| self.chooser(group));
        out.item(
            &Docs::new("For a change that has been read to verify."),
            quote! {
                pub fn verdict(config: &Config, slots: &mut Slots) -> rt::Verdict {
                    #(if #choosers(&config.request.values, slots).is_none() {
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
        for (at, setting) in part.config_settings() {
            let variant = &self.settings[at];
            let differs = match config.groups.iter().position(|group| group.has(at)) {
                Some(group) => {
                    let member = member_name(part, at);
                    let group = count(group);
                    quote!(#member.differs(values, slots, is_chosen[#group]))
                }
                None => {
                    let own =
                        if setting.is_coupled { setting.fields.clone() } else { setting.pieces() };
                    let fields = self.fields.list(&own);
                    quote!(rt::differs(#fields, slots))
                }
            };
            entries.push(quote!(#differs.then_some(#variant)));
        }

        let len = count(entries.len());
        let choosers = config.groups.iter().map(|group| self.chooser(group));
        let (config, choices) = if config.groups.is_empty() {
            (quote!(_), quote!())
        } else {
            let choices = quote! {
                let values = &config.request.values;
                let is_chosen = [#(#choosers(values, slots).is_some()),*];
            };
            (quote!(config), choices)
        };
        out.item(
            &Docs::NONE,
            quote! {
                pub fn differences(#config: &Config, slots: &mut Slots)
                    -> [Option<#setting_type>; #len]
                {
                    #choices
                    [#(#entries),*]
                }
            },
        );
    }
}
