//! The functions of `BatteryCharger` that show a guard the ranges, and what a `Config` asks for the
//! cell.

use quote::quote;

use super::numbers::{any, modes_as_numbers, step};
use crate::lowered::{Asked, CellLimit, Charger};
use crate::rust::config::builder::ConfigWriter;
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;
use crate::rust::values::types::{constant, type_of};

impl Driver<'_> {
    fn is_scaled(self, setting: usize) -> bool {
        let mapping = self.part.mapping(self.part.settings[setting].content);
        mapping.is_some_and(|mapping| mapping.scaling.is_some())
    }

    /// The constants for the ends of a limit's range, and its method if the board decides them.
    pub(super) fn range(self, at: usize, out: &mut Printer) {
        let part = self.part;
        let setting = &part.settings[at];
        let Some(mapping) = part.mapping(setting.content) else { return };
        let (Some(kind), Some(ends)) = (mapping.outer_kind(), mapping.range()) else { return };
        let of = type_of(kind);
        let [min, max] =
            ["MIN", "MAX"].map(|end| ident(&format!("{}_{end}", setting.name.to_uppercase())));
        if !self.is_scaled(at) {
            return out.line(quote!(const #min: #of = #min; const #max: #of = #max;));
        }

        let (zero, any) = (constant(kind, 0), any(setting));
        out.line(quote!(const #min: #of = #zero; const #max: #of = #any;));
        let method = ident(&format!("{}_range", setting.name));
        let [lowest, highest] = <[i64; 2]>::from(ends).map(|own| step(part, setting, own));
        let function = quote! {
            fn #method(&self) -> ::core::ops::RangeInclusive<#of> { #lowest..=#highest }
        };
        out.item(&Docs::NONE, function);
    }

    pub(super) fn config_functions(
        self,
        charger: &Charger,
        config: &ConfigWriter<'_>,
        out: &mut Printer,
    ) {
        let [voltage, current] = [charger.voltage, charger.current].map(|at| {
            let value = config.named_value(at);
            let has_modes = !self.part.variants_of(self.part.settings[at].content).is_empty();
            if has_modes { quote!(#value?.value()?) } else { quote!(#value?) }
        });
        let is_scaled = self.is_scaled(charger.voltage) || self.is_scaled(charger.current);
        let board = is_scaled.then(|| quote!(board,));
        let function = quote! {
            fn limits_of(Config { request, #board .. }: &Config) -> Option<(Voltage, Current)> {
                let voltage = #voltage;
                let current = #current;
                Some((voltage, current))
            }
        };
        out.item(&Docs::NONE, function);
        self.cell_limits_of(&charger.cell.limits, config, out);

        let asked = config.named_value(charger.gate);
        let function = quote! {
            fn turns_charging_off(config: &Config) -> bool {
                let request = &config.request;
                #asked == Some(false)
            }
        };
        out.item(&Docs::NONE, function);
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
}
