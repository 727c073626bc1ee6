//! The statements that turn gates off after a `Config` has been refused.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields::Fields;
use super::flavor::Driver;
use super::literals::{count, hex, ident};
use super::plan::{must_close, turns_off};
use crate::lowered::{Config, Gate};
use crate::model::Part;
use crate::names::affix;

/// A gate, and an expression for whether it must go off.
pub struct Closing<'a>(&'a Gate, TokenStream);

/// For `apply`: the gates go off that `config` turns off.
pub fn named_off<'a>(part: &Part, config: &'a Config) -> Vec<Closing<'a>> {
    let fields = Fields::new(part, config);
    let mut closings = Vec::new();
    for gate in &config.gates {
        if let Some(is_off) = turns_off(&fields, &part.settings[gate.setting]) {
            closings.push(Closing(gate, is_off));
        }
    }
    closings
}

/// For `maintain`: so do those that may be above a limit of `config`.
pub fn off_or_above<'a>(part: &Part, config: &'a Config) -> Vec<Closing<'a>> {
    let closing = |gate| {
        let must_close = must_close(part, gate);
        Closing(gate, quote!(plan::#must_close(config, slots)))
    };
    config.gates.iter().map(closing).collect()
}

impl Driver<'_> {
    /// Runs `steps`, whose result is of type `of`, and then `closings` if they are refused.
    pub fn failing_safe(
        self,
        steps: &TokenStream,
        of: &TokenStream,
        closings: &[Closing<'_>],
    ) -> TokenStream {
        let start = quote!(let slots = &mut plan::idle(););
        if closings.is_empty() {
            return quote!(#start #steps);
        }

        let attempt = self.attempt(steps);
        let close = self.close(closings);
        quote! {
            #start
            #[allow(clippy::redundant_closure_call)]
            let result: Result<#of, Error<F::Error>> = #attempt;
            if rt::is_refused(&result) { #close }
            result
        }
    }

    /// Statements that leave the gates as a `maintain` does that refuses `config`.
    pub fn close_gates(self) -> TokenStream {
        let read = self.function("read");
        let wait = self.wait();
        let config = self.part.config.as_ref();
        let close = config.map(|config| self.close(&off_or_above(self.part, config)));
        quote! {
            let slots = &mut plan::idle();
            rt::unless_refused(plan::#read(self, config, slots, rt::Read::ToVerify) #wait)?;
            #close
            Ok(())
        }
    }

    fn close(self, closings: &[Closing<'_>]) -> TokenStream {
        if let Some(in_a_loop) = self.close_in_a_loop(closings) {
            return in_a_loop;
        }

        let wait = self.wait();
        let mut statements = quote!();
        for Closing(gate, condition) in closings {
            let setting = &self.part.settings[gate.setting];
            let (method, value) = match self.part.closing_action(setting) {
                Some(action) => (ident(&action.name), None),
                None => (ident(&affix("set_", &setting.name, "")), Some(false)),
            };
            statements.extend(quote! {
                if #condition { rt::unless_refused(self.#method(#value) #wait)?; }
            });
        }
        statements
    }

    /// Each `await` takes flash of its own, so gates that are plain bits share one.
    fn close_in_a_loop(self, closings: &[Closing<'_>]) -> Option<TokenStream> {
        if !self.is_async || closings.len() < 2 {
            return None;
        }

        let mut arms = Vec::new();
        for (at, Closing(gate, condition)) in closings.iter().enumerate() {
            let update = gate.plain_off.as_ref()?;
            let register = self.part.settings[gate.setting].fields[0].register;
            let masks = [update.keep[0], update.set[0]].map(hex);
            let (at, address) = (count(at), hex(self.part[register].address));
            arms.push(quote!(#at if #condition => (#address, #(#masks),*),));
        }
        let gates = count(arms.len());
        Some(quote! {
            for gate in 0..#gates {
                let (address, keep, set) = match gate { #(#arms)* _ => continue };
                rt::unless_refused(self.bus.update(address, keep, set).await)?;
            }
        })
    }
}
