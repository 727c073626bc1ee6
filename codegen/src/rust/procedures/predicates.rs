//! Predicates as expressions.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Body;
use crate::lowered::{Flag, Predicate, Tighter};
use crate::model::{FieldId, max_code};
use crate::rust::config::plan::{must_close, turns_off};
use crate::rust::driver::conditions::{all, is_among, latch};
use crate::rust::driver::indices::{Indices, has_element};
use crate::rust::settings::arguments::Check;
use crate::rust::source::code::Raw;
use crate::rust::source::literals::{argument, bits, bytes, count, ident, pattern};
use crate::rust::values::types::{is_within, raw_of};

pub(super) fn variable(flag: Flag) -> Ident {
    ident(match flag {
        Flag::Tightens => "tightens",
        Flag::Holds => "holds",
        Flag::HasApplied => "has_applied",
    })
}

/// The operator that binds least in an expression.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binds {
    Or,
    And,
    Comparison,
    Call,
}

impl Body<'_> {
    pub(super) fn holds(&self, predicate: &Predicate) -> TokenStream {
        self.expression(predicate).0
    }

    /// Whether Rust's types leave no way for it not to hold.
    pub(super) fn is_given(&self, predicate: &Predicate) -> bool {
        match predicate {
            Predicate::NumberFits => self.refused_number().is_none(),
            Predicate::ArgumentInRange(at) => self.argument_in_range(*at).is_none(),
            Predicate::SetterCodeAmong(codes) => {
                self.setter.as_ref().is_none_or(|setter| codes[..] == [(0, max_code(setter.width))])
            }
            _ => false,
        }
    }

    pub(super) fn negated(&self, predicate: &Predicate) -> TokenStream {
        self.negation(predicate).0
    }

    fn negation(&self, predicate: &Predicate) -> (TokenStream, Binds) {
        match predicate {
            Predicate::IndicesBelow(counts) => (Indices::of(counts).is_past, Binds::Or),
            Predicate::NumberFits => {
                (self.refused_number().unwrap_or(quote!(false)), Binds::Comparison)
            }
            Predicate::Changes(at) => {
                let at = count(*at);
                (quote!(new.#at == old.#at), Binds::Comparison)
            }
            Predicate::HasFactory => (quote!(self.factory.is_none()), Binds::Call),
            Predicate::SomethingDiffers => {
                (quote!(verdict != rt::Verdict::Differs), Binds::Comparison)
            }
            _ => {
                let operand = self.operand(predicate, Binds::Call);
                (quote!(!#operand), Binds::Call)
            }
        }
    }

    /// With brackets, unless it binds at least as tightly as `within`.
    fn operand(&self, predicate: &Predicate, within: Binds) -> TokenStream {
        let (expression, binds) = self.expression(predicate);
        if binds < within { quote!((#expression)) } else { expression }
    }

    fn expression(&self, predicate: &Predicate) -> (TokenStream, Binds) {
        let part = self.part;
        let call = |tokens: TokenStream| (tokens, Binds::Call);
        let comparison = |tokens: TokenStream| (tokens, Binds::Comparison);
        match predicate {
            Predicate::Constant(holds) => call(quote!(#holds)),
            Predicate::Flag(flag) => call(variable(*flag).to_token_stream()),
            Predicate::Not(inner) => self.negation(inner),
            Predicate::All(all) => self.joined(all, Binds::And),
            Predicate::Any(any) => self.joined(any, Binds::Or),
            Predicate::Holds(checks) => (all(part, checks), Binds::And),

            Predicate::IndicesBelow(_) | Predicate::NumberFits => {
                let fails = self.negated(predicate);
                call(quote!(!(#fails)))
            }
            Predicate::HasElement(register) => call(has_element(part, *register)),
            Predicate::QuantityInRange => {
                let (range, raw) = self.quantity_range();
                call(quote!(matches!(#raw, #range)))
            }
            Predicate::ArgumentInRange(at) => {
                (self.argument_in_range(*at).unwrap_or(quote!(true)), Binds::Or)
            }
            Predicate::SetterCodeAmong(codes) => match &self.setter {
                Some(setter) => comparison(is_among(&setter.argument.code, codes)),
                None => call(quote!(true)),
            },
            Predicate::IsZero(from) => {
                let bit = self.code(*from, 1).operand();
                comparison(quote!(#bit == 0))
            }

            Predicate::Changes(at) => {
                let at = count(*at);
                comparison(quote!(new.#at != old.#at))
            }
            Predicate::Tightens(at, field, tighter) => {
                comparison(self.tightens(*at, *field, *tighter))
            }
            Predicate::IsOtherFault => {
                comparison(quote!(answer.health == regsmith::Health::OtherFault))
            }

            Predicate::HasFactory => call(quote!(self.factory.is_some())),
            Predicate::HasSetLimits(flag) => {
                let latch = latch(part, *flag);
                call(quote!(#latch.has_limits(&self.memory)))
            }
            Predicate::HasTakenOver => {
                let bit = part.memory.taken_over.map(|bit| bits(bit, 1));
                call(quote!(#bit.any(&self.memory)))
            }

            Predicate::ConfigIsEmpty => call(quote!(config.request.is_empty())),
            Predicate::ConfigNames(setting) => {
                let request = quote!(config.request);
                let is_named =
                    self.fields.as_ref().map(|fields| fields.is_named(part, *setting, &request));
                (quote!(#is_named), Binds::Or)
            }
            Predicate::ConfigAsks(id) => {
                let field = self.field(*id);
                call(quote!(#field.asked(&config.request.targets).is_some()))
            }
            Predicate::ConfigTurnsOff(setting) => {
                let gate = &part.settings[*setting];
                let turns_off = self.fields.as_ref().and_then(|fields| turns_off(fields, gate));
                comparison(quote!(#turns_off))
            }
            Predicate::MustClose(setting) => {
                let must_close = must_close(&part.settings[*setting]);
                call(quote!(plan::#must_close(config, slots)))
            }
            Predicate::ConfigMayBeAtReset => call(self.may_be_at_reset()),
            Predicate::NothingDiffers => comparison(quote!(verdict == rt::Verdict::Holds)),
            Predicate::SomethingDiffers => comparison(quote!(verdict == rt::Verdict::Differs)),
        }
    }

    fn joined(&self, predicates: &[Predicate], by: Binds) -> (TokenStream, Binds) {
        let operands = predicates.iter().map(|predicate| self.operand(predicate, by));
        match predicates {
            [] => self.expression(&Predicate::Constant(by == Binds::And)),
            [only] => self.expression(only),
            _ if by == Binds::And => (quote!(#(#operands)&&*), by),
            _ => (quote!(#(#operands)||*), by),
        }
    }

    /// `None` if the number's type is no wider than its field.
    fn refused_number(&self) -> Option<TokenStream> {
        let Check::Refused(test) = &self.setter.as_ref()?.argument.check else { return None };
        Some(test.clone())
    }

    /// `None` if the argument's type has no other values.
    fn argument_in_range(&self, at: usize) -> Option<TokenStream> {
        let name = argument(self.part, &self.arguments[at]);
        is_within(&self.arguments[at].domain, &quote!(#name))
    }

    /// The pattern of the setter's range, and its quantity as a number.
    pub(super) fn quantity_range(&self) -> (TokenStream, TokenStream) {
        if let Some(mapping) = self.setter_mapping()
            && let (Some(kind), Some(range)) = (&mapping.kind, mapping.range())
        {
            return (pattern(&[range]), raw_of(kind));
        }
        (quote!(_), quote!(value))
    }

    fn tightens(&self, at: usize, field: FieldId, tighter: Tighter) -> TokenStream {
        let at = count(at);
        let raw = Raw::of(&self.part[field.register].layout);
        let [new, old] = [quote!(new), quote!(old)]
            .map(|values| raw.get(&quote!(#values.#at.bits), &[&self.part[field]]).operand());
        match tighter {
            Tighter::Lower => quote!(#new < #old),
            Tighter::Higher => quote!(#new > #old),
        }
    }

    fn may_be_at_reset(&self) -> TokenStream {
        let Some(config) = &self.part.config else { return quote!(false) };
        let mut resets = Vec::new();
        for slot in &config.slots {
            let layouts = || slot.registers.iter().map(|id| &self.part[*id].layout);
            let reset: Vec<u8> = layouts().flat_map(|layout| layout.reset.clone()).collect();
            let known: Vec<u8> = layouts().flat_map(|layout| layout.known.clone()).collect();
            let words = [reset, known].map(|bits| bytes(&bits, config.width));
            resets.push(quote!([#(#words),*]));
        }
        quote!(config.request.may_be_at_reset(&[#(#resets),*]))
    }
}
