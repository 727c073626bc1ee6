//! The module `plan`, which takes a `Config` to the chip.

mod gates;
mod groups;
mod order;
mod slots;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use gates::{must_close, turns_off};

use crate::lowered::{Config, Lowered};
use crate::model::Part;
use crate::rust::config::fields::Fields;
use crate::rust::config::setting_enum::{setting_type, variants};
use crate::rust::driver::flavor::Driver;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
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
        let digits = count(self.config.stage_digits());
        out.item(
            &Docs::NONE,
            quote! {
                pub type Word = #word;
                pub type Slots = [rt::Slot<Word, STAGE_DIGITS>; #slots];
                const STAGE_DIGITS: usize = #digits;
                struct Plan<'a>(&'a Config);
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
        let calibrated = config.calibrated.iter().map(|at| {
            let is_refused = self.is_refused(*at);
            let setting = &self.settings[*at];
            quote!(if #is_refused { return Err((#setting, Error::OutOfRange)); })
        });
        let searches = self.searches();
        let rewind = config.rewinds().then(|| quote!(rt::rewind(&Plan(config), slots);));
        let guarded = config.guards.iter().map(|guard| &self.settings[guard.setting]);
        let rehearsal = config.guards.first().map(|first| {
            let first = &self.settings[first.setting];
            quote! {
                if let Err(guard) = rt::rehearse(&Plan(config), slots) {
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
                    #(#choices)*
                    order(config, slots);
                    #searches
                    #rehearsal
                    #rewind
                    Ok(())
                }
            },
        );
    }

    /// An expression for whether the chip's calibration has no code for the setting at this position.
    fn is_refused(&self, setting: usize) -> TokenStream {
        let field = self.fields.path(self.part.settings[setting].fields[0]);
        let index = self.config.value_index(setting).map(count);
        quote!(config.request.values[#index].is_some() && #field.is_refused(slots))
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
        for (at, setting) in part.config_settings() {
            let variant = &self.settings[at];
            let differs = match config.groups.iter().position(|group| group.has(at)) {
                Some(group) => {
                    let member = member_name(part, at);
                    let group = count(group);
                    quote!(#member.differs(&config.request.values, &config.request.targets, slots, is_chosen[#group]))
                }
                None if config.calibrated.contains(&at) => {
                    let fields = setting.fields.iter().map(|id| self.fields.path(*id));
                    quote!([#(#fields),*].iter().any(|field| field.changes(slots)))
                }
                None => {
                    let ids =
                        if setting.is_coupled { setting.fields.clone() } else { setting.pieces() };
                    let fields = self.fields.list(&ids);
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
