//! The statements that read and drive pins.

use proc_macro2::TokenStream;
use quote::quote;

use super::Body;
use crate::lowered::Subject;
use crate::model::{Content, Level, PinId, PinSetting};
use crate::rust::source::code::{Code, join};
use crate::rust::source::literals::{ident, local, pin_level, pin_parameter};
use crate::rust::values::types::{decode, value_type};

impl Body<'_> {
    pub(super) fn sense(&self, pin: PinId) -> TokenStream {
        if self.part.has_bus() {
            let (level, pin) = (pin_level(self.part, pin), pin_parameter(self.part, pin));
            return quote!(let #level = rt::is_high::<F::Error>(#pin)?;);
        }

        let (level, pin) = (local(&self.part[pin].method), ident(&self.part[pin].method));
        quote!(let #level = regsmith::Sense::level(&mut self.#pin)?;)
    }

    pub(super) fn read_driven(&self, pin: PinId) -> TokenStream {
        let (level, pin) = (local(&self.part[pin].method), ident(&self.part[pin].method));
        quote!(let #level = rt::driven(&mut self.#pin)?;)
    }

    pub(super) fn drive(&self, pin: PinId, bit: u32) -> TokenStream {
        let (Some(Subject::PinSetter(at, _)), Some(setter)) = (self.subject, &self.setter) else {
            return quote!();
        };
        let is_high = if setter.content == Content::Flag {
            let not = self.part.pin_settings[at].is_inverted().then(|| quote!(!));
            quote!(#not value)
        } else {
            let bit = setter.argument.code.clone().and(1 << bit).operand();
            quote!(#bit != 0)
        };
        let pin = ident(&self.part[pin].method);
        quote!(rt::drive(&mut self.#pin, #is_high)?;)
    }

    pub(super) fn drive_to(&self, pin: PinId, level: Level) -> TokenStream {
        let (pin, is_high) = (pin_parameter(self.part, pin), level == Level::High);
        quote!(rt::set_level::<F::Error>(#pin, #is_high)?;)
    }

    /// The `Result` of a setting whose pins have been read.
    pub(super) fn pin_setting(&self, setting: &PinSetting) -> TokenStream {
        let part = self.part;
        let levels = setting.pins.iter().map(|pin| local(&part[*pin].method));
        if setting.content() == Content::Flag {
            let not = setting.is_inverted().then(|| quote!(!));
            return quote!(Ok(#not #(#levels)*));
        }

        let width = setting.pins.len() as u32;
        let bits = levels.map(|level| (Code::atom(quote!(u8::from(#level)), 1), 1));
        let value = decode(part, setting.content(), width, join(bits.collect()));
        let (_, is_fallible) = value_type(part, setting.content(), width);
        let check = is_fallible.then(|| quote!(?));
        quote!(Ok(#value #check))
    }
}
