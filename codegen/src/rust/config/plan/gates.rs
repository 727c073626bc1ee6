//! The functions that say whether a gate must go off after a change has been refused.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Plan;
use crate::lowered::Predicate;
use crate::model::Part;
use crate::rust::source::docs::Docs;
use crate::rust::source::print::Printer;

/// What the module `plan` has for one gate.
pub struct GateItems {
    /// The function that says whether `maintain` must turn it off.
    pub must_close: Ident,
    /// The constant with the places of its limits.
    pub limits: Ident,
}

impl GateItems {
    /// For the setting at this position.
    pub fn of(part: &Part, gate: usize) -> Self {
        let name = part.settings[gate].name.trim_matches('_');
        Self {
            must_close: format_ident!("must_close_{name}"),
            limits: format_ident!("GATED_BY_{}", name.to_uppercase()),
        }
    }
}

impl Plan<'_> {
    pub(super) fn gates(&self, holds: impl Fn(&Predicate) -> TokenStream, out: &mut Printer) {
        for gate in &self.config.gates {
            let GateItems { must_close, limits } = GateItems::of(self.part, gate.setting);
            if !gate.fields.is_empty() {
                let places = gate.fields.values().map(|fields| self.place(fields));
                out.item(&Docs::NONE, quote!(const #limits: &[rt::Place<Word>] = &[#(#places),*];));
            }

            let body = holds(&gate.must_close);
            out.item(
                &Docs::new(format!(
                    "Whether `config` turns `{}` off, or the chip may be above a limit that it gates.",
                    self.part.settings[gate.setting].name
                )),
                quote! {
                    #[allow(unused_variables)]
                    pub fn #must_close(config: &Config, slots: &mut Slots) -> bool { #body }
                },
            );
        }

        if self.config.gates.iter().any(|gate| !gate.fields.is_empty()) {
            let function = quote! {
                #[inline(always)]
                fn is_above(config: &Config, slots: &mut Slots, limits: &[rt::Place<Word>]) -> bool {
                    order(config, slots);
                    limits.iter().any(|limit| limit.is_above(slots))
                }
            };
            out.item(&Docs::NONE, function);
        }
    }
}
