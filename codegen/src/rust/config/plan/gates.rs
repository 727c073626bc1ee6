//! The functions that say whether a gate must go off after a change has been refused.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Plan, member_name};
use crate::lowered::Gate;
use crate::model::Setting;
use crate::rust::config::fields::Fields;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal};
use crate::rust::source::print::Printer;

/// The function of `plan` that says whether `maintain` must turn a gate off.
pub fn must_close(gate: &Setting) -> Ident {
    format_ident!("must_close_{}", gate.name.trim_matches('_'))
}

/// An expression for whether `config` turns a gate off. `None` if a `Config` cannot name it.
pub fn turns_off(fields: &Fields, gate: &Setting) -> Option<TokenStream> {
    if !gate.in_config {
        return None;
    }
    let field = fields.path(gate.fields[0]);
    let off = decimal(gate.code_for(false));
    Some(quote!(#field.asked(&config.request.targets) == Some(#off)))
}

impl Plan<'_> {
    pub(super) fn gates(&self, out: &mut Printer) {
        for gate in &self.config.gates {
            let setting = &self.part.settings[gate.setting];
            let name = must_close(setting);
            let is_off = turns_off(&self.fields, setting);
            let (inputs, body) = match (is_off, self.is_above(gate)) {
                (Some(is_off), Some(is_above)) => {
                    ([quote!(config), quote!(slots)], quote!(if #is_off { return true; } #is_above))
                }
                (None, Some(is_above)) => ([quote!(config), quote!(slots)], is_above),
                (Some(is_off), None) => ([quote!(config), quote!(_)], is_off),
                (None, None) => ([quote!(_), quote!(_)], quote!(false)),
            };
            let [config, slots] = inputs;
            out.item(
                &Docs::new(format!(
                    "Whether `config` turns `{}` off, or the chip may be above a limit that it gates.",
                    setting.name
                )),
                quote!(pub fn #name(#config: &Config, #slots: &mut Slots) -> bool { #body }),
            );
        }
    }

    /// Statements that give whether the chip may be above a gated limit. `None` if there is none.
    fn is_above(&self, gate: &Gate) -> Option<TokenStream> {
        let mut above = Vec::new();
        let mut named = Vec::new();
        let mut start = quote!();
        let mut order = quote!();
        if !gate.fields.is_empty() {
            let places = gate.fields.values().map(|fields| self.place(fields));
            start = quote!(let limits: &[rt::Place<Word>] = &[#(#places),*];);
            order = quote!(order(config, slots););
            above.push(quote!(limits.iter().any(|limit| limit.is_above(slots))));
            named.push(quote!(limits.iter().any(|limit| limit.is_asked(&config.request.targets))));
        }
        for setting in &gate.members {
            let member = member_name(self.part, *setting);
            above.push(
                quote!(#member.is_above(&config.request.values, &config.request.targets, slots)),
            );
            named.push(quote!(#member.is_asked(&config.request.values, &config.request.targets)));
        }
        for setting in &self.config.calibrated {
            if self.part.settings[*setting].limit && self.part.is_gated_by(*setting, gate.setting) {
                let index = self.config.value_index(*setting).map(count);
                above.push(self.is_refused(*setting));
                named.push(quote!(config.request.values[#index].is_some()));
            }
        }
        if above.is_empty() {
            return None;
        }

        // Of a chip that has not been read, nothing is known to be within a limit.
        let unread = self
            .config
            .may_refuse_unread
            .then(|| quote!(if !rt::are_read(slots) { return #(#named)||*; }));
        Some(quote!(#start #unread #order #(#above)||*))
    }
}
