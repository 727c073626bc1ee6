//! The traits that all chargers share.

mod guarded;
mod limits;

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Cell, Lowered, Subject};
use crate::model::{Mapping, Round, Setting, max_code};
use crate::names::affix;
use crate::rust::config::builder::ConfigWriter;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::procedures::Body;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;

/// The settings that make a part a charger.
pub struct Charger<'a> {
    voltage: Quantity<'a>,
    current: Quantity<'a>,
    gate: &'a Setting,
    cell: Cell,
}

#[derive(Clone, Copy)]
struct Quantity<'a> {
    /// Its position among the settings.
    index: usize,
    setting: &'a Setting,
    mapping: &'a Mapping,
}

impl<'a> Charger<'a> {
    pub fn of(part: &'a Lowered) -> Option<Self> {
        let find = |name: &str, type_name: &str| {
            let index = part
                .settings
                .iter()
                .position(|setting| setting.name == name && setting.in_config)?;
            let setting = &part.settings[index];
            let mapping = part.mapping(setting.content)?;
            let kind = mapping.kind.as_ref()?;
            (kind.type_name == type_name && mapping.limits.round != Round::Nearest)
                .then_some(Quantity { index, setting, mapping })
        };
        Some(Self {
            voltage: find("charge_voltage", "Voltage")?,
            current: find("charge_current", "Current")?,
            gate: part.gate()?,
            cell: Cell::new(part),
        })
    }

    /// The `Charger` traits of `embedded-batteries`.
    pub fn embedded_batteries(&self, part: &Lowered, out: &mut Printer) {
        let mapping = self.current.mapping;
        let ranges = (0..=max_code(mapping.selector_width))
            .filter_map(|selector| mapping.under(selector).range());
        let mut tops: Vec<i64> = ranges.map(|(_, max)| max).collect();
        tops.sort_unstable_by_key(|top| std::cmp::Reverse(*top));
        tops.dedup();
        let tops = tops.into_iter().map(decimal);
        let [blocking, asynch] = Driver::both(part).map(Driver::name);
        let gate = ident(&affix("set_", &self.gate.name, ""));
        out.block(&Docs::NONE, quote!(regsmith::__if_batteries!), |out| {
            for driver in Driver::both(part) {
                driver.feed_for_batteries(&self.cell, out);
            }
            out.line(quote! {
                regsmith::__charger!(
                    blocking = #blocking, asynch = #asynch, gate = #gate, tops = [#(#tops),*]
                );
            });
        });
    }

    /// `BatteryCharger` reads the settings back, and promises a step that is not above the request.
    fn suits_the_trait(&self) -> bool {
        let suits = |Quantity { setting, mapping, .. }| {
            setting.readable && mapping.limits.round == Round::Down
        };
        suits(self.voltage) && suits(self.current) && self.gate.readable
    }
}

impl Driver<'_> {
    pub fn battery_charger(self, charger: &Charger<'_>, out: &mut Printer) {
        let part = self.part;
        let Some(config) = ConfigWriter::new(part) else { return };
        if !charger.suits_the_trait() {
            return;
        }

        let name = self.name();
        let framing = self.flavored("Framing");
        let battery_charger = self.flavored("BatteryCharger");
        let events = match part.events.as_ref().map(|events| ident(&events.type_name)) {
            Some(event) => quote!(regsmith::Events<#event>),
            None => quote!([::core::convert::Infallible; 0]),
        };
        let allow = self.is_async.then(|| quote!(#[allow(clippy::unused_async)]));
        let header = quote! {
            #allow
            impl<B, F: regsmith::#framing<B, Error: ::core::fmt::Debug>>
                regsmith::#battery_charger for #name<B, F>
        };

        let [voltage, current] = [charger.voltage, charger.current].map(|quantity| {
            let value = config.named_value(quantity.index);
            if quantity.mapping.names.is_some() {
                quote!(#value?.value()?)
            } else {
                quote!(#value?)
            }
        });
        out.block(&Docs::NONE, header, |out| {
            out.line(quote! {
                type BusError = F::Error;
                type Config = Config;
                type Events = #events;
                const CHARGE_VOLTAGE_MIN: Voltage = CHARGE_VOLTAGE_MIN;
                const CHARGE_VOLTAGE_MAX: Voltage = CHARGE_VOLTAGE_MAX;
                const CHARGE_CURRENT_MIN: Current = CHARGE_CURRENT_MIN;
                const CHARGE_CURRENT_MAX: Current = CHARGE_CURRENT_MAX;
            });
            out.item(
                &Docs::NONE,
                quote! {
                    fn limits_of(Config { request, .. }: &Config) -> Option<(Voltage, Current)> {
                        let voltage = #voltage;
                        let current = #current;
                        Some((voltage, current))
                    }
                },
            );
            self.trait_methods(charger, out);
            self.cell_methods(charger, &config, out);
        });
        if self.is_async {
            guarded::module(part, &charger.cell, out);
        }
    }

    /// The private method with which both `Charger` calls start.
    fn feed_for_batteries(self, cell: &Cell, out: &mut Printer) {
        let name = self.name();
        let framing = self.flavored("Framing");
        let body =
            if cell.needs_feeding { self.body_of(Subject::FeedWatchdog) } else { quote!(Ok(())) };
        let method = self.header(&Signature::new("feed_", Docs::NONE, quote!(())));
        let header = quote! {
            #[allow(clippy::unused_async, clippy::unused_self, clippy::unnecessary_wraps)]
            impl<B, F: regsmith::#framing<B>> #name<B, F>
        };
        out.block(&Docs::NONE, header, |out| {
            out.item(&Docs::NONE, quote!(#method { #body }));
        });
    }

    /// The statements of a procedure that returns nothing.
    fn body_of(self, subject: Subject) -> TokenStream {
        match self.part.procedure(subject) {
            Some(procedure) => Body::new(self, procedure, &quote!(())).statements(),
            None => quote!(Ok(())),
        }
    }

    fn trait_methods(self, charger: &Charger<'_>, out: &mut Printer) {
        let part = self.part;
        let keyword = self.keyword();
        let wait = self.wait();
        let mut method = |name: &str,
                          parameter: TokenStream,
                          value: TokenStream,
                          body: TokenStream| {
            let name = ident(name);
            let signature =
                quote!(#keyword fn #name(&mut self #parameter) -> Result<#value, Error<F::Error>>);
            out.item(&Docs::NONE, quote!(#signature { #body }));
        };
        // The driver's own method comes before the trait's of the same name.
        let call = |name: &str, argument: TokenStream| {
            let name = ident(name);
            quote!(self.#name(#argument) #wait)
        };
        for (Quantity { setting, mapping, .. }, of) in
            [(charger.voltage, quote!(Voltage)), (charger.current, quote!(Current))]
        {
            let get = call(&setting.name, quote!());
            let quantity =
                if mapping.names.is_some() { quote!(Reading::value) } else { quote!(Some) };
            method(
                &setting.name,
                quote!(),
                quote!(Option<#of>),
                quote!(rt::known(#get.map(#quantity))),
            );
            let set = affix("set_", &setting.name, "");
            method(&set, quote!(, value: #of), of, call(&set, quote!(value)));
        }

        let gate = &charger.gate.name;
        method("charging_enabled", quote!(), quote!(bool), call(gate, quote!()));
        method(
            "set_charging_enabled",
            quote!(, value: bool),
            quote!(()),
            call(&affix("set_", gate, ""), quote!(value)),
        );

        let status = match part.status {
            Some(_) => call("status", quote!()),
            None => {
                quote!(Ok(Status::new(regsmith::ChargeState::Unknown, regsmith::Health::Unknown)))
            }
        };
        method("status", quote!(), quote!(Status), status);
        method("feed_watchdog", quote!(), quote!(()), self.body_of(Subject::FeedWatchdog));
        method(
            "maintain",
            quote!(, config: &Config),
            quote!(bool),
            call(&part.maintain, quote!(config)),
        );
        method(
            "close_gates",
            quote!(, config: &Config),
            quote!(()),
            self.body_of(Subject::CloseGates),
        );
        let events =
            part.events.as_ref().map_or(quote!(Ok([])), |events| call(&events.method, quote!()));
        method("take_events", quote!(), quote!(Self::Events), events);
    }
}
