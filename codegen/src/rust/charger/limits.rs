//! The methods of `BatteryCharger` that show a guard what reaches the cell.

use proc_macro2::TokenStream;
use quote::quote;

use super::Charger;
use crate::lowered::{Asked, CellLimit};
use crate::model::{Part, Setting};
use crate::names::affix;
use crate::rust::config::builder::ConfigWriter;
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;
use crate::rust::values::types::{board_argument, constant};

/// What stands for a value of `limit` that has no known bound.
fn any(limit: &Setting) -> TokenStream {
    if limit.name == "charge_voltage" {
        quote!(regsmith::CellLimits::ANY_VOLTAGE)
    } else {
        quote!(regsmith::CellLimits::ANY_CURRENT)
    }
}

/// A call on an `Option` or a `Result` of what `setting` gives, which turns its modes into numbers.
fn modes_as_numbers(part: &Part, setting: &Setting, any: &TokenStream) -> Option<TokenStream> {
    let mapping = part.mapping(setting.content)?;
    let kind = mapping.outer_kind()?;
    let modes = &part[mapping.names?];
    let of = ident(&modes.type_name);
    let arms = modes.variants.iter().map(|variant| {
        let name = ident(&variant.ident);
        let value = variant.acts_as.map_or(any.clone(), |raw| constant(kind, raw));
        quote!(Reading::Mode(#of::#name) => #value)
    });
    Some(quote!(.map(|reading| match reading { Reading::Value(value) => value, #(#arms),* })))
}

impl Driver<'_> {
    pub(super) fn cell_methods(
        self,
        charger: &Charger<'_>,
        config: &ConfigWriter<'_>,
        out: &mut Printer,
    ) {
        let limits = &charger.cell.limits;
        self.cell_limits_of(limits, config, out);
        if let Some(gate) = self.part.settings.iter().position(|setting| setting.gate) {
            let asked = config.named_value(gate);
            let method = quote! {
                fn turns_charging_off(config: &Config) -> bool {
                    let request = &config.request;
                    #asked == Some(false)
                }
            };
            out.item(&Docs::NONE, method);
        }
        self.cell_limits(limits, out);
        self.lower_precharge_and_trickle(limits, out);
    }

    fn cell_limits_of(self, limits: &[CellLimit], config: &ConfigWriter<'_>, out: &mut Printer) {
        let part = self.part;
        let mut board = quote!();
        let mut statements = Vec::new();
        for limit in limits {
            let name = ident(&part.settings[limit.setting].name);
            let any = any(&part.settings[limit.setting]);
            for (nth, asked) in limit.asked_by.iter().enumerate() {
                let (Asked::AtMost(index) | Asked::Unknown(index)) = *asked;
                let setting = &part.settings[index];
                let scaling =
                    part.mapping(setting.content).and_then(|mapping| mapping.scaling.as_ref());
                if scaling.is_some_and(|scaling| !scaling.needs_factory) {
                    board = quote!(let board = &config.board;);
                }

                let named = config.named_value(index);
                let value = match asked {
                    Asked::AtMost(_) => {
                        let as_number = modes_as_numbers(part, setting, &any);
                        quote!(named #as_number)
                    }
                    Asked::Unknown(_) => quote!(named.and(Some(#any))),
                };
                let highest = if nth == 0 { value } else { quote!(limits.#name.max(#value)) };
                statements.push(quote!(let named = #named; limits.#name = #highest;));
            }
        }

        let method = quote! {
            fn cell_limits_of(config: &Config) -> regsmith::CellLimits {
                let request = &config.request;
                #board
                let mut limits = regsmith::CellLimits::NONE;
                #(#statements)*
                limits
            }
        };
        out.item(&Docs::NONE, method);
    }

    fn cell_limits(self, limits: &[CellLimit], out: &mut Printer) {
        let keyword = self.keyword();
        let statements = limits.iter().filter(|limit| limit.is_shown).map(|limit| {
            let setting = &self.part.settings[limit.setting];
            let name = ident(&setting.name);
            let held = self.held(setting);
            quote!(limits.#name = Some(#held);)
        });
        let method = quote! {
            #keyword fn cell_limits(&mut self) -> Result<regsmith::CellLimits, Error<F::Error>> {
                let mut limits = regsmith::CellLimits::NONE;
                #(#statements)*
                Ok(limits)
            }
        };
        out.item(&Docs::NONE, method);
    }

    fn lower_precharge_and_trickle(self, limits: &[CellLimit], out: &mut Printer) {
        let part = self.part;
        let wait = self.wait();
        let mut statements = Vec::new();
        for limit in limits {
            let Some(writer) = limit.lowered_by else { continue };
            let writer = &part.settings[writer];
            let held = self.held(&part.settings[limit.setting]);
            let set = ident(&affix("set_", &writer.name, ""));
            // A mode can be above a limit that is above every step.
            let highest = ident(&affix("", &writer.name, "_max").to_uppercase());
            let is_scaled = board_argument(part, writer.content).is_some();
            let request = if is_scaled { quote!(limit) } else { quote!(limit.min(#highest)) };
            statements.push(quote! {
                let held = #held;
                if held > limit { self.#set(#request) #wait?; }
            });
        }
        if statements.is_empty() {
            return;
        }

        let keyword = self.keyword();
        let method = quote! {
            #keyword fn lower_precharge_and_trickle(&mut self, limit: Current)
                -> Result<(), Error<F::Error>>
            {
                #(#statements)*
                Ok(())
            }
        };
        out.item(&Docs::NONE, method);
    }

    /// An expression that reads a limit from the chip, as a number.
    fn held(self, limit: &Setting) -> TokenStream {
        let getter = ident(&limit.name);
        let wait = self.wait();
        let any = any(limit);
        let as_number = modes_as_numbers(self.part, limit, &any);
        quote!(rt::known_or(self.#getter() #wait #as_number, #any)?)
    }
}
