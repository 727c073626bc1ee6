//! The traits that all chargers share.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{decimal_text, ident};
use super::config::named_value;
use super::docs::Docs;
use super::driver::Driver;
use super::print::Printer;
use crate::formula::Class;
use crate::model::{Mapping, Part, Round, Setting, max_code};
use crate::names::affix;

/// The settings that make a part a charger.
pub struct Charger<'a> {
    voltage: (&'a Setting, &'a Mapping),
    current: (&'a Setting, &'a Mapping),
    gate: &'a Setting,
}

impl<'a> Charger<'a> {
    pub fn of(part: &'a Part) -> Option<Self> {
        let find = |name: &str, type_name: &str| {
            let setting = part.settings.iter().find(|setting| setting.name == name && setting.writable)?;
            let mapping = part.mapping(setting.content)?;
            let kind = mapping.kind.as_ref()?;
            (kind.type_name == type_name && kind.class == Class::Narrow).then_some((setting, mapping))
        };
        Some(Self {
            voltage: find("charge_voltage", "Voltage")?,
            current: find("charge_current", "Current")?,
            gate: part.gate()?,
        })
    }

    /// The `Charger` traits of `embedded-batteries`.
    pub fn embedded_batteries(&self, part: &Part, out: &mut Printer) {
        let (_, mapping) = self.current;
        let ranges = (0..=max_code(mapping.selector_width)).filter_map(|selector| mapping.under(selector).range());
        let mut tops: Vec<i64> = ranges.map(|(_, max)| max).collect();
        tops.sort_unstable_by_key(|top| std::cmp::Reverse(*top));
        tops.dedup();
        let tops: Vec<String> = tops.into_iter().map(decimal_text).collect();
        let name = &part.type_name;
        let gate = affix("set_", &self.gate.name, "");
        out.gap();
        out.block("regsmith::__if_batteries!", |out| {
            out.list(&format!("regsmith::__charger!({name}, {name}Async, gate: {gate}, tops: "), &tops, ");");
        });
    }

    /// `BatteryCharger` reads the settings back, and promises a step that is not above the request.
    fn suits_the_trait(&self) -> bool {
        let suits = |(setting, mapping): (&Setting, &Mapping)| setting.readable && mapping.limits.round == Round::Down;
        suits(self.voltage) && suits(self.current) && self.gate.readable
    }
}

impl Driver<'_> {
    pub fn battery_charger(&self, charger: &Charger<'_>, out: &mut Printer) {
        if !charger.suits_the_trait() {
            return;
        }
        let part = self.part;
        let header = format!(
            "impl<B, F: regsmith::{}<B, Error: ::core::fmt::Debug>> regsmith::{} for {}<B, F>",
            self.flavored("Framing"),
            self.flavored("BatteryCharger"),
            self.name()
        );
        let events = match &part.events {
            Some(events) => format!("regsmith::Events<{}>", events.type_name),
            None => "[::core::convert::Infallible; 0]".to_owned(),
        };
        out.gap();
        if self.is_async {
            out.lines(&["#[allow(clippy::unused_async)]"]);
        }
        out.block(&header, |out| {
            out.lines(&["type BusError = F::Error;", "type Config = Config;", &format!("type Events = {events};"), ""]);
            for (name, of) in [("CHARGE_VOLTAGE", "Voltage"), ("CHARGE_CURRENT", "Current")] {
                for end in ["MIN", "MAX"] {
                    out.lines(&[&format!("const {name}_{end}: {of} = {name}_{end};")]);
                }
            }
            let plan = part.config_plan();
            let [voltage, current] = [charger.voltage, charger.current].map(|(setting, mapping)| {
                let value = named_value(part, &plan, setting);
                if mapping.names.is_some() { quote!(#value?.value()?) } else { quote!(#value?) }
            });
            let limits_of = quote! {
                fn limits_of(config: &Config) -> Option<(Voltage, Current)> {
                    let request = &config.request;
                    Some((#voltage, #current))
                }
            };
            out.item(&Docs::default(), limits_of);
            self.trait_methods(charger, out);
        });
    }

    fn trait_methods(&self, charger: &Charger<'_>, out: &mut Printer) {
        let part = self.part;
        let keyword = self.keyword();
        let wait = self.wait();
        let mut method = |name: &str, parameter: TokenStream, value: TokenStream, body: TokenStream| {
            let name = ident(name);
            let signature = quote!(#keyword fn #name(&mut self #parameter) -> Result<#value, Error<F::Error>>);
            out.item(&Docs::default(), quote!(#signature { #body }));
        };
        // The driver's own method comes before the trait's of the same name.
        let call = |name: &str, argument: TokenStream| {
            let name = ident(name);
            quote!(self.#name(#argument) #wait)
        };
        for ((setting, mapping), of) in [(charger.voltage, quote!(Voltage)), (charger.current, quote!(Current))] {
            let get = call(&setting.name, quote!());
            let quantity = if mapping.names.is_some() { quote!(Reading::value) } else { quote!(Some) };
            method(&setting.name, quote!(), quote!(Option<#of>), quote!(rt::known(#get.map(#quantity))));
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
            None => quote!(Ok(Status::new(regsmith::ChargeState::Unknown, regsmith::Health::Unknown))),
        };
        method("status", quote!(), quote!(Status), status);
        let feeding = self.steps(&part.feeding());
        method("feed_watchdog", quote!(), quote!(()), quote!(#feeding Ok(())));
        method("maintain", quote!(, config: &Config), quote!(bool), call(&part.maintain, quote!(config)));
        let events = part.events.as_ref().map_or(quote!(Ok([])), |events| call(&events.method, quote!()));
        method("take_events", quote!(), quote!(Self::Events), events);
    }
}
