//! The statements that show generic code a charger's limits as numbers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Body;
use crate::lowered::{Call, Instruction};
use crate::rust::charger::numbers::{any, modes_as_numbers};
use crate::rust::source::literals::ident;
use crate::rust::values::types::constant;

impl Body<'_> {
    /// The variable that `Call::Limit` binds for the setting at this position.
    pub(super) fn held(&self, setting: usize) -> Ident {
        ident(&self.part.settings[setting].name)
    }

    pub(super) fn limit(&self, setting: usize, read: &Call) -> TokenStream {
        let (held, read) = (self.held(setting), self.call(read));
        let wait = self.driver.wait();
        let any = any(&self.part.settings[setting]);
        let as_number = modes_as_numbers(self.part, &self.part.settings[setting], &any);
        quote!(let #held = rt::known_or(#read #wait #as_number, #any)?;)
    }

    /// The `Result` of the limits that have been read.
    pub(super) fn cell_limits(&self) -> TokenStream {
        let mut statements = quote!(let mut limits = regsmith::CellLimits::NONE;);
        for instruction in self.instructions {
            if let Instruction::Call(Call::Limit(setting, _)) = instruction {
                let held = self.held(*setting);
                statements.extend(quote!(limits.#held = Some(#held);));
            }
        }
        quote!(#statements Ok(limits))
    }

    /// A quantity of the kind that the setting at this position has.
    pub(super) fn quantity(&self, setting: usize, raw: i64) -> Option<TokenStream> {
        Some(constant(self.part.kind_of(self.part.settings[setting].content)?, raw))
    }
}
