//! The driver's methods that take a `Config`.

use proc_macro2::TokenStream;
use quote::quote;

use super::closing::{named_off, off_or_above};
use super::conditions::latch;
use super::config::ConfigWriter;
use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::literals::{bits, bytes, ident};
use super::print::Printer;
use super::setting_enum::setting_type;
use crate::lowered::{Config, Gate};

impl Driver<'_> {
    pub fn config_methods(self, out: &mut Printer) {
        let Some(config) = &self.part.config else { return };
        let methods = [
            self.apply(config),
            self.verify(config),
            self.maintain(config),
            self.differences(),
            self.refusal(),
        ];
        for method in methods {
            self.method(Method { parameters: quote!(, config: &Config), ..method }, out);
        }
        self.slot_methods(config, out);
    }

    fn apply(self, config: &Config) -> Method {
        let part = self.part;
        let mut docs = Docs::new(
            "Writes the settings of `config`. What tightens a limit goes before what loosens one.",
        );
        let is_named = |gate: &&Gate| part.settings[gate.setting].in_config;
        if let Some(gates) = self.gate_names(config.gates.iter().filter(is_named)) {
            docs = docs.add(format!(
                "If `config` turns {gates} off, that is written first, and also if the rest is \
                 refused. It goes on only after what it gates."
            ));
        }
        docs = docs.add(
            "It writes nothing else if a precondition does not hold, or a setting left out could \
             not be kept.",
        );

        let drain = self.drain();
        let read = self.read_slots("ToApply");
        let write = self.write_slots();
        let restored = self.restored();
        let steps = quote!(#drain #read #write #restored Ok(()));
        let body = if config.may_refuse() {
            self.failing_safe(&steps, &quote!(()), &named_off(part, config))
        } else {
            quote!(let slots = &mut plan::idle(); #steps)
        };
        Method::new("apply", docs, quote!(()), body)
    }

    /// The gates, as a doc names them.
    fn gate_names<'g>(self, gates: impl Iterator<Item = &'g Gate>) -> Option<String> {
        let name = |gate: &Gate| format!("`{}`", self.part.settings[gate.setting].name);
        let names: Vec<String> = gates.map(name).collect();
        (!names.is_empty()).then(|| names.join(" or "))
    }

    /// Statements that write `config`, once the variable `slots` has been read.
    fn write_slots(self) -> TokenStream {
        let part = self.part;
        let write = self.function("write");
        let wait = self.wait();
        let note = self.note_takeover(true);
        let taken_over =
            part.memory.taken_over.map(|_| quote!(if !config.request.is_empty() { #note }));
        quote! {
            plan::#write(self, config, slots) #wait?;
            #taken_over
        }
    }

    /// Statements that read the flags which report lost settings, before `config` is compared.
    fn drain(self) -> Option<TokenStream> {
        let reads = self.operations(&self.part.upkeep.before_apply);
        (!reads.is_empty()).then(|| quote!(if !config.request.is_empty() { #reads }))
    }

    /// Statements that end the states of those flags, as the chip has `config`.
    fn restored(self) -> TokenStream {
        let part = self.part;
        let dismissals = self.dismiss(&part.upkeep.losses);
        let latches = part.memory.limit_bytes.keys().map(|flag| latch(part, *flag));
        quote!(#dismissals #(#latches.note_limits(&config.limits, &mut self.memory);)*)
    }

    /// A statement that reads the chip into the variable `slots`.
    fn read_slots(self, purpose: &str) -> TokenStream {
        let read = self.function("read");
        let purpose = ident(purpose);
        let wait = self.wait();
        quote!(plan::#read(self, config, slots, rt::Read::#purpose) #wait?;)
    }

    fn verify(self, config: &Config) -> Method {
        let part = self.part;
        let mut docs = Docs::new(
            "Whether the chip still has the settings of `config`, which a watchdog or a reset can \
             take away.",
        );
        if part.settings.iter().any(|setting| setting.in_config && !setting.readable) {
            docs = docs.add("It is false if `config` names a setting that cannot be read back.");
        }
        if part.memory.taken_over.is_some() {
            docs = docs.add(
                "After a reset, pins rule some settings until the first write, whatever the \
                 registers show. If `config` names one of those, and a chip that has just been \
                 reset would seem to have all of it, this is false until this driver has applied a \
                 `Config`. To mend a later reset, call `maintain`.",
            );
        }

        let drain = self.drain();
        let read = self.read_slots("ToVerify");
        let holds = self.holds(config, &quote!(plan::verdict(config, slots)));
        let restored = self.restored();
        let result = if restored.is_empty() {
            quote!(Ok(#holds))
        } else {
            quote!(let holds = #holds; if holds { #restored } Ok(holds))
        };
        let body = quote!(let slots = &mut plan::idle(); #drain #read #result);
        Method::new("verify", docs, quote!(bool), body)
    }

    /// An expression for whether a `verdict` shows that the chip does what `config` says.
    fn holds(self, config: &Config, verdict: &TokenStream) -> TokenStream {
        let holds = quote!(#verdict == rt::Verdict::Holds);
        let Some(bit) = self.part.memory.taken_over else { return holds };
        let bit = bits(bit, 1);
        let may_be_standalone = self.may_be_standalone(config);
        quote!(#holds && (#bit.any(&self.memory) || !(#may_be_standalone)))
    }

    /// An expression for whether the chip could meet `config` in its registers and still ignore it.
    fn may_be_standalone(self, config: &Config) -> TokenStream {
        let part = self.part;
        let resets = config.slots.iter().map(|slot| {
            let layouts = || slot.registers.iter().map(|id| &part[*id].layout);
            let reset: Vec<u8> = layouts().flat_map(|layout| layout.reset.clone()).collect();
            let known: Vec<u8> = layouts().flat_map(|layout| layout.known.clone()).collect();
            let words = [reset, known].map(|bits| bytes(&bits, config.width));
            quote!([#(#words),*])
        });
        let settings = part.settings.iter().enumerate().filter(|(_, setting)| setting.standalone);
        let writer = ConfigWriter::new(part);
        let names = settings
            .filter_map(|(at, _)| Some(writer.as_ref()?.is_named(at, &quote!(config.request))));
        quote!(config.request.may_be_at_reset(&[#(#resets),*]) && (#(#names)||*))
    }

    fn maintain(self, config: &Config) -> Method {
        let part = self.part;
        let upkeep = &part.upkeep;
        let feeds =
            if upkeep.feed.is_empty() { "Restores" } else { "Feeds the watchdog, and restores" };
        let mut docs = Docs::new(format!(
            "{feeds} the settings of `config` if the chip has lost them. True if it had to."
        ))
        .add(
            "Call it at start-up, and then at short intervals. It fails as `apply` does, and with \
             `Error::NotKept` if the chip does not have the settings afterwards.",
        );
        if let Some(gates) = self.gate_names(config.gates.iter()) {
            docs = docs.add(format!(
                "If it fails on a bus that works, it does not leave {gates} on above a limit that \
                 `config` names and that the switch gates."
            ));
        }

        let start = self.operations(&upkeep.start);
        let drain = self.operations(&upkeep.before_apply);
        let read = self.read_slots("ToVerify");
        let holds = self.holds(config, &quote!(verdict));
        let restored = self.restored();
        // What cannot be read back is no help in verifying, so only a change takes the copies.
        let has_copies = config.slots.iter().any(|slot| slot.rule.is_copied);
        let recall = has_copies.then(|| self.read_slots("ToApply"));
        let write = self.write_slots();
        let steps = quote! {
            #start
            #drain
            let mut has_applied = false;
            loop {
                #read
                let verdict = plan::verdict(config, slots);
                if has_applied {
                    return rt::require(verdict != rt::Verdict::Differs, Error::NotKept).map(|()| true);
                }
                let holds = #holds;
                has_applied = !holds;
                if has_applied {
                    #recall
                    #write
                }
                #restored
                if !has_applied {
                    return Ok(false);
                }
            }
        };
        let body = self.failing_safe(&steps, &quote!(bool), &off_or_above(part, config));
        Method::new(&part.maintain, docs, quote!(bool), body)
    }

    fn differences(self) -> Method {
        let docs = Docs::new(
            "The settings of `config` that the chip does not have. It writes none.",
        )
        .add(
            "One that cannot be read back is always among them. One that a pin still rules after a \
             reset is not, if its register shows the value.",
        );
        let setting = setting_type(self.part);
        let read = self.read_slots("ToVerify");
        let body = quote! {
            let slots = &mut plan::idle();
            #read
            Ok(plan::differences(config, slots).into_iter().flatten())
        };
        let value = quote!(impl ::core::iter::Iterator<Item = #setting> + use<B, F>);
        Method::new(&self.part.config_names.differences, docs, value, body)
    }

    fn refusal(self) -> Method {
        let docs = Docs::new(
            "The setting for which `apply` would refuse `config` as the chip is now, and why. It \
             writes none.",
        );
        let setting = setting_type(self.part);
        let read = self.read_slots("ToApply");
        let body = quote! {
            let slots = &mut plan::idle();
            #read
            Ok(rt::refusal_of(plan::prepare(config, slots)))
        };
        let value = quote!(Option<regsmith::Refusal<#setting>>);
        Method::new(&self.part.config_names.refusal, docs, value, body)
    }
}
