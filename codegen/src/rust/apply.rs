//! The driver's methods that take a `Config`.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::fields::Fields;
use super::flavor::{Driver, Method};
use super::literals::{bits, bytes, count};
use super::print::Printer;
use crate::lowered::Config;

impl Driver<'_> {
    pub fn config_methods(self, out: &mut Printer) {
        let Some(config) = &self.part.config else { return };
        for method in [self.apply(), self.verify(config), self.maintain()] {
            let check = config
                .needs_board
                .then(|| quote!(rt::require(config.board == self.board, Error::OtherBoard)?;));
            let steps = &method.body;
            let body = quote!(#check #steps);
            self.method(Method { parameters: quote!(, config: &Config), body, ..method }, out);
        }
        self.slot_methods(config, out);
    }

    fn apply(self) -> Method {
        let part = self.part;
        let gate = part
            .gate()
            .map(|it| format!("If `config` names `{}`, that goes off first or on last.", it.name));
        let docs = Docs::new(
            "Writes the settings of `config`. What tightens a limit goes before what loosens one.",
        )
        .add(gate.unwrap_or_default())
        .add(
            "It fails before any write if a precondition does not hold, or a setting left out \
             could not be kept.",
        );
        let apply = self.function("apply");
        let wait = self.wait();
        let restored = self.dismiss(&part.upkeep.losses);
        let note = self.note_takeover(true);
        let taken_over =
            part.memory.taken_over.map(|_| quote!(if !config.request.is_empty() { #note }));
        let body = quote! {
            let mut slots = plan::idle();
            plan::#apply(self, config, &mut slots) #wait?;
            #restored
            #taken_over
            Ok(())
        };
        Method::new("apply", docs, quote!(()), body)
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
        let verdict = self.verdict();
        let mut holds = quote!(#verdict == rt::Verdict::Holds);
        let mut doubt = quote!();
        if let Some(bit) = part.memory.taken_over {
            docs = docs.add(
                "After a reset, pins rule some settings until the first write, whatever the \
                 registers show. If `config` names one of those, and a chip that has just been \
                 reset would seem to have all of it, this is false until this driver has applied a \
                 `Config`. To mend a later reset, call `maintain`.",
            );
            let bit = bits(bit, 1);
            let may_be_standalone = self.may_be_standalone(config);
            doubt = quote!(let is_in_doubt = !#bit.any(&self.memory) && #may_be_standalone;);
            holds = quote!(#holds && !is_in_doubt);
        }
        let restored = self.dismiss(&part.upkeep.losses);
        let body = if restored.is_empty() {
            quote!(#doubt Ok(#holds))
        } else {
            quote!(#doubt let holds = #holds; if holds { #restored } Ok(holds))
        };
        Method::new("verify", docs, quote!(bool), body)
    }

    fn verdict(self) -> TokenStream {
        let verify = self.function("verify");
        let wait = self.wait();
        quote!(plan::#verify(self, config) #wait?)
    }

    /// An expression for whether the chip could meet `config` in its registers and still ignore it.
    fn may_be_standalone(self, config: &Config) -> TokenStream {
        let part = self.part;
        let fields = Fields::new(part, config);
        let resets = config.slots.iter().map(|slot| {
            let layout = &part[slot.register].layout;
            let words = [&layout.reset, &layout.known].map(|bits| bytes(bits, config.width));
            quote!([#(#words),*])
        });
        let settings = part.settings.iter().enumerate().filter(|(_, setting)| setting.standalone);
        let names = settings.map(|(at, setting)| {
            let field = fields.path(setting.fields[0]);
            let value = config.member(at).map(|(_, member)| count(member.index));
            let value = value.map(|index| quote!(|| config.request.values[#index].is_some()));
            quote!(#field.asked(&config.request.targets).is_some() #value)
        });
        quote!(config.request.may_be_at_reset(&[#(#resets),*]) && (#(#names)||*))
    }

    fn maintain(self) -> Method {
        let upkeep = &self.part.upkeep;
        let feeds =
            if upkeep.feed.is_empty() { "Restores" } else { "Feeds the watchdog, and restores" };
        let docs = Docs::new(format!(
            "{feeds} the settings of `config` if the chip has lost them. True if it had to."
        ))
        .add(
            "Call it at start-up, and then at short intervals. It fails as `apply` does, and with \
             `Error::NotKept` if the chip does not have the settings afterwards.",
        );
        let wait = self.wait();
        let start = self.operations(&upkeep.start);
        let before_apply = self.operations(&upkeep.before_apply);
        let verdict = self.verdict();
        let body = quote! {
            #start
            if self.verify(config) #wait? {
                return Ok(false);
            }
            #before_apply
            self.apply(config) #wait?;
            rt::require(#verdict != rt::Verdict::Differs, Error::NotKept)?;
            Ok(true)
        };
        Method::new(&self.part.maintain, docs, quote!(bool), body)
    }
}
