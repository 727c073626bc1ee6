//! The functions of `BatteryCharger` that show a guard what a `Config` asks for the cell.

use quote::quote;

use super::numbers::{any, modes_as_numbers};
use crate::lowered::{Asked, CellLimit, Charger};
use crate::rust::config::builder::ConfigWriter;
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

impl Driver<'_> {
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
        let function = quote! {
            fn limits_of(Config { request, .. }: &Config) -> Option<(Voltage, Current)> {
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
