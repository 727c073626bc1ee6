//! The driver's methods that take a `Config`.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{bits, decimal, hex, ident};
use super::docs::{BUS_FAILS, Docs};
use super::driver::Driver;
use super::latches::dismiss;
use super::print::Printer;
use crate::model::{Lasts, Layout};

impl Driver<'_> {
    pub fn config_methods(&self, out: &mut Printer) {
        if self.part.settings.iter().any(|setting| setting.writable) {
            self.apply(out);
            self.verify(out);
            self.maintain(out);
        }
    }

    /// Statements for when firmware has shown that it is in control of the settings again.
    pub fn settings_restored(&self) -> TokenStream {
        dismiss(self.part, &Lasts::UntilApplied, |_| true)
    }

    /// For a part that starts stand-alone, a statement that notes whether it has been written to since.
    pub fn note_takeover(&self, written: bool) -> Option<TokenStream> {
        let bit = decimal(self.memory.taken_over?);
        Some(quote!(self.link.note(rt::Note(#bit), #written);))
    }

    /// A call of the planner's `apply` or `verify`.
    fn planner(&self, method: &str) -> TokenStream {
        let link = self.link();
        let method = ident(method);
        let wait = self.wait();
        quote!(#link.#method::<{ plans::CONFIG.needs() }, _, _>(&plans::CONFIG, &config.request) #wait?)
    }

    fn apply(&self, out: &mut Printer) {
        let gate =
            self.part.gate().map(|gate| format!("If `config` names `{}`, that goes off first or on last.", gate.name));
        let docs = Docs::new("Writes the settings of `config`. What tightens a limit goes before what loosens one.")
            .add(gate.unwrap_or_default())
            .errors(
                "If the bus fails. Also, before any write, if a precondition does not hold or a setting left out \
                 could not be kept.",
            );
        let apply = self.planner("apply");
        let restored = self.settings_restored();
        let taken_over = self.note_takeover(true).map(|note| quote!(if config.request != rt::Request::EMPTY { #note }));
        let body = quote!(#apply; #restored #taken_over Ok(()));
        self.method(&docs, "apply", &quote!(, config: &Config), &quote!(()), &body, out);
    }

    fn verify(&self, out: &mut Printer) {
        let part = self.part;
        let mut docs = Docs::new(
            "Whether the chip still has the settings of `config`, which a watchdog or a reset can take away.",
        );
        if part.settings.iter().any(|setting| setting.writable && !setting.readable) {
            docs = docs.add("It is false if `config` names a setting that cannot be read back.");
        }
        let verify = self.planner("verify");
        let mut holds = quote!(#verify == rt::Verdict::Holds);
        let mut steps = quote!();
        if let Some(bit) = self.memory.taken_over {
            docs = docs.add(
                "After a reset, pins rule some settings until the first write, whatever the registers show. If \
                 `config` names one of those, and a chip that has just been reset would seem to have all of it, this \
                 is false until this driver has applied a `Config`. To mend a later reset, call `maintain`.",
            );
            let bit = decimal(bit);
            let may_be_standalone = self.may_be_standalone();
            steps = quote! {
                let request = &config.request;
                let is_in_doubt = !self.link.recall(rt::Note(#bit)) && #may_be_standalone;
            };
            holds = quote!(#holds && !is_in_doubt);
        }
        let restored = self.settings_restored();
        let body = if restored.is_empty() {
            quote!(#steps Ok(#holds))
        } else {
            quote!(#steps let holds = #holds; if holds { #restored } Ok(holds))
        };
        self.method(&docs.errors(BUS_FAILS), "verify", &quote!(, config: &Config), &quote!(bool), &body, out);
    }

    /// An expression for whether the chip could meet the variable `request` in its registers and still ignore it.
    fn may_be_standalone(&self) -> TokenStream {
        let part = self.part;
        let plan = part.config_plan();
        let image = |bytes: fn(&Layout) -> &Vec<u8>| {
            let bytes = plan.slots.keys().flat_map(|id| bytes(&part[*id].layout)).map(|byte| hex(*byte));
            quote!(&[#(#bytes),*])
        };
        let reset = image(|layout| &layout.reset);
        let known = image(|layout| &layout.known);
        let names = part.settings.iter().filter(|setting| setting.standalone).map(|setting| {
            let (start, width) = plan.bits(setting.fields[0]);
            let field = bits(start, width);
            let value = plan.member(setting).map(|index| decimal(index as u64));
            let value = value.map(|index| quote!(|| request.value(#index).is_some()));
            quote!(request.code(&[#field]).is_some() #value)
        });
        quote!(request.may_be_at_reset(#reset, #known) && [#(#names),*].contains(&true))
    }

    fn maintain(&self, out: &mut Printer) {
        let part = self.part;
        let feeds = if part.feeding().is_empty() { "Restores" } else { "Feeds the watchdog, and restores" };
        let docs = Docs::new(format!("{feeds} the settings of `config` if the chip has lost them. True if it had to."))
            .add("Call it at start-up, and then at short intervals.")
            .errors("As for `apply`, and with `Error::NotKept` if the chip does not have the settings afterwards.");
        let wait = self.wait();
        let upkeep = self.steps(&part.upkeep());
        // A flag that reports the loss is read before the remedy, or it would seem to report another.
        let flags = part.flags.iter().filter(|flag| flag.lasts == Lasts::UntilApplied);
        let flags = flags.map(|flag| ident(&part[flag.field.register].method));
        let verify = self.planner("verify");
        let body = quote! {
            #upkeep
            if self.verify(config) #wait? {
                return Ok(false);
            }
            #(self.#flags().peek() #wait?;)*
            self.apply(config) #wait?;
            rt::require(#verify != rt::Verdict::Differs, Error::NotKept)?;
            Ok(true)
        };
        self.method(&docs, &part.maintain, &quote!(, config: &Config), &quote!(bool), &body, out);
    }
}
