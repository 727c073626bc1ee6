//! A charger's implementations of `BatteryCharger` and of `embedded-batteries`.

use proc_macro2::TokenStream;
use quote::quote;

use super::guarded;
use crate::lowered::{Charger, ChargerMethod, Lowered, Procedure, Subject};
use crate::names::affix;
use crate::rust::config::builder::ConfigWriter;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

fn is_for_batteries(procedure: &Procedure) -> bool {
    use ChargerMethod::{BatteryCurrent, BatteryVoltage};
    matches!(procedure.subject, Subject::Charger(BatteryCurrent | BatteryVoltage))
}

/// The `Charger` traits of `embedded-batteries`, and the private methods that they call.
pub fn embedded_batteries(part: &Lowered, out: &mut Printer) {
    out.block(&Docs::NONE, quote!(regsmith::__if_batteries!), |out| {
        for driver in Driver::both(part) {
            let (name, framing) = (driver.name(), driver.flavored("Framing"));
            let header = quote! {
                #[allow(clippy::unused_async, clippy::unused_self, clippy::unnecessary_wraps)]
                impl<B, F: regsmith::#framing<B>> #name<B, F>
            };
            out.block(&Docs::NONE, header, |out| {
                for procedure in &part.procedures {
                    let signature = if procedure.subject == Subject::FeedWatchdog {
                        Signature::new("feed_", Docs::NONE, quote!(()))
                    } else if is_for_batteries(procedure) {
                        driver.signature(procedure)
                    } else {
                        continue;
                    };
                    out.item(&Docs::NONE, driver.function(procedure, &signature));
                }
            });
        }
        let [blocking, asynch] = Driver::both(part).map(Driver::name);
        out.line(quote!(regsmith::__charger!(blocking = #blocking, asynch = #asynch);));
    });
}

impl Driver<'_> {
    pub fn battery_charger(self, charger: &Charger, out: &mut Printer) {
        let part = self.part;
        let Some(config) = ConfigWriter::new(part) else { return };
        if !charger.is_generic {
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

        out.block(&Docs::NONE, header, |out| {
            out.line(quote! {
                type BusError = F::Error;
                type Config = Config;
                type Events = #events;
            });
            self.range(charger.voltage, out);
            self.range(charger.current, out);
            self.config_functions(charger, &config, out);
            self.forwards(charger, out);
            for procedure in &part.procedures {
                let is_shared = matches!(
                    procedure.subject,
                    Subject::FeedWatchdog | Subject::CloseGates | Subject::Charger(_)
                );
                if is_shared && !is_for_batteries(procedure) {
                    out.item(&Docs::NONE, self.function(procedure, &self.signature(procedure)));
                }
            }
        });
        if self.is_async {
            guarded::module(part, &charger.cell, out);
        }
    }

    /// The methods that only call the driver's own, which comes before the trait's of the same name.
    fn forwards(self, charger: &Charger, out: &mut Printer) {
        let part = self.part;
        let wait = self.wait();
        let new = |name: &str, value: TokenStream| Signature::new(name, Docs::NONE, value);
        let call = |own: &str, argument: TokenStream| {
            let own = ident(own);
            quote!(self.#own(#argument) #wait)
        };
        let mut method = |signature: Signature, body: TokenStream| {
            let header = self.header(&signature);
            out.item(&Docs::NONE, quote!(#header { #body }));
        };

        for (name, of) in
            [("set_charge_voltage", quote!(Voltage)), ("set_charge_current", quote!(Current))]
        {
            method(new(name, of.clone()).taking("value", of), call(name, quote!(value)));
        }
        let gate = &part.settings[charger.gate].name;
        method(new("charging_enabled", quote!(bool)), call(gate, quote!()));
        let set = new("set_charging_enabled", quote!(())).taking("value", quote!(bool));
        method(set, call(&affix("set_", gate, ""), quote!(value)));
        let maintain = new("maintain", quote!(bool)).taking("config", quote!(&Config));
        method(maintain, call(&part.maintain, quote!(config)));

        // A part that lacks one of these has nothing to tell.
        let status = match part.status {
            Some(_) => call("status", quote!()),
            None => {
                quote!(Ok(Status::new(regsmith::ChargeState::Unknown, regsmith::Health::Unknown)))
            }
        };
        method(new("status", quote!(Status)), status);
        let events = match &part.events {
            Some(events) => call(&events.method, quote!()),
            None => quote!(Ok([])),
        };
        method(new("take_events", quote!(Self::Events)), events);
    }
}
