//! Predicates as expressions.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Body;
use super::notes::{hold, places};
use super::variables::{look, variable};
use crate::lowered::{Look, Lowered, Predicate, Tighter};
use crate::model::{FieldId, RegisterId, max_code};
use crate::rust::charger::numbers::step;
use crate::rust::config::fields::Fields;
use crate::rust::config::plan::{GateItems, member_name};
use crate::rust::driver::conditions::{all, any, code_of, is_among, latch};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::{Indices, has_element};
use crate::rust::registers::copies::copy;
use crate::rust::settings::arguments::Check;
use crate::rust::source::code::Raw;
use crate::rust::source::literals::{argument, bits, bytes, count, decimal, pattern};
use crate::rust::values::types::{is_within, raw_of};

/// An expression for a predicate on the variables `config` and `slots`, outside any method.
pub fn of_config(part: &Lowered, predicate: &Predicate) -> TokenStream {
    let mut body = Body::of_piece(Driver { part, is_async: false }, &[]);
    body.fields = part.config.as_ref().map(|config| Fields::new(part, config));
    body.holds(predicate)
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
            Predicate::AnySet(id, mask) => self.are_zero(*id, None, mask, true),
            Predicate::Repeats(id, mask, other) => self.are_zero(*id, Some(*other), mask, false),
            Predicate::IsOnPage(field) => {
                let page = code_of(self.part, *field).cast(32).operand();
                (quote!(#page != value), Binds::Comparison)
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
        let memory = self.memory();
        let call = |tokens: TokenStream| (tokens, Binds::Call);
        let comparison = |tokens: TokenStream| (tokens, Binds::Comparison);
        match predicate {
            Predicate::Constant(holds) => call(quote!(#holds)),
            Predicate::Flag(flag) => call(variable(*flag).to_token_stream()),
            Predicate::Not(inner) => self.negation(inner),
            Predicate::All(all) => self.joined(all, Binds::And),
            Predicate::Any(any) => self.joined(any, Binds::Or),
            Predicate::Holds(checks) => (all(part, checks), Binds::And),
            Predicate::Meets(conditions) => (any(part, conditions), Binds::Or),
            Predicate::Either(choice) => {
                let [when, then, otherwise] = choice.each_ref().map(|inner| self.holds(inner));
                (quote!(if #when { #then } else { #otherwise }), Binds::Or)
            }

            Predicate::CodeAmong(field, codes) => {
                comparison(is_among(&code_of(part, *field), codes))
            }
            Predicate::AnySet(id, mask) => self.are_zero(*id, None, mask, false),
            Predicate::Repeats(id, mask, other) => self.are_zero(*id, Some(*other), mask, true),
            Predicate::IsGraver(queue, ranks) => call(self.is_graver(*queue, ranks)),
            Predicate::IsOnPage(field) => {
                let page = code_of(part, *field).cast(32).operand();
                comparison(quote!(#page == value))
            }
            Predicate::CountWithin(least, most) => {
                let counts = pattern(&[(*least, *most)]);
                call(quote!(matches!(output[0], #counts)))
            }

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
            Predicate::RequestBelow(setting, raw) => {
                let bound = self.quantity(*setting, *raw);
                comparison(quote!(value < #bound))
            }
            Predicate::RequestBelowStep(setting, own) => {
                let bound = step(self.part, &self.part.settings[*setting], *own);
                comparison(quote!(value < #bound))
            }
            Predicate::RequestBelowLimit(setting) => {
                let held = self.held(*setting);
                comparison(quote!(value < #held))
            }

            Predicate::BytesWithin(size) => {
                let (len, size) = (self.given_len(), decimal(*size));
                call(quote!(rt::is_within(start_, #len, #size)))
            }
            Predicate::BytesAligned(unit) => {
                let (len, unit) = (self.given_len(), decimal(*unit));
                call(quote!(rt::is_aligned(start_, #len, #unit)))
            }
            Predicate::TakesNothing => comparison(quote!(taken_ == 0)),

            Predicate::WasRefused => call(quote!(rt::is_refused(&outcome))),
            Predicate::WasOutOfRange => call(quote!(matches!(outcome, Err(Error::OutOfRange)))),
            Predicate::WasUnknownCode => {
                call(quote!(matches!(outcome, Err(Error::UnknownCode(_)))))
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
                call(quote!(#latch.has_limits(#memory)))
            }
            Predicate::HasTakenOver => {
                let bit = part.memory.taken_over.map(|bit| bits(bit, 1));
                call(quote!(#bit.any(#memory)))
            }
            Predicate::IsMarked(flag) => {
                let latch = latch(part, *flag);
                call(quote!(#latch.is_marked(#memory)))
            }
            Predicate::IsHeld(reason) => {
                let hold = hold(*reason);
                call(quote!(#hold.is_on(#memory)))
            }

            Predicate::HasCount(kept) => {
                let places = places(kept);
                call(quote!(seen.has_count(#places)))
            }
            Predicate::CopiesDoubt(id) => {
                let copy = copy(&part[*id]);
                call(quote!(#copy.is_in_doubt(seen)))
            }
            Predicate::Copies(field) => {
                let field = bits(part[*field].lsb, part[*field].width);
                call(quote!(seen.copies(#field)))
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
            Predicate::ConfigHasValue(setting) => {
                let index = self.value_index(*setting);
                call(quote!(config.request.values[#index].is_some()))
            }
            Predicate::ConfigIsForBoard => comparison(quote!(config.board == self.board)),
            Predicate::ConfigTurnsOff(setting) => {
                let gate = &part.settings[*setting];
                let (field, off) = (self.field(gate.fields[0]), decimal(gate.code_for(false)));
                comparison(quote!(#field.asked(&config.request.targets) == Some(#off)))
            }
            Predicate::MustClose(gate) => {
                let must_close = GateItems::of(part, *gate).must_close;
                call(quote!(plan::#must_close(config, slots)))
            }
            Predicate::ConfigNamesGated(gate) => {
                let limits = GateItems::of(part, *gate).limits;
                call(
                    quote!(plan::#limits.iter().any(|limit| limit.is_asked(&config.request.targets))),
                )
            }
            Predicate::GatedIsAbove(gate) => {
                let limits = GateItems::of(part, *gate).limits;
                call(quote!(plan::is_above(config, slots, plan::#limits)))
            }
            Predicate::MemberIsAbove(setting) => {
                let member = member_name(part, *setting);
                let request = quote!(&config.request.values, &config.request.targets);
                call(quote!(plan::#member.is_above(#request, slots)))
            }
            Predicate::HasNoCode(setting) => {
                let has_no_code =
                    self.fields.as_ref().map(|fields| fields.has_no_code(part, *setting));
                (quote!(#has_no_code), Binds::And)
            }
            Predicate::SlotsAreRead => call(quote!(rt::are_read(slots))),
            Predicate::SlotIsDue => call(quote!(target.is_read(purpose))),
            Predicate::ReadsToApply => comparison(quote!(purpose == rt::Read::ToApply)),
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

    /// Whether some bits of a register's last read are all zero, or with `other`, whether they are all
    /// the same in that read. Unless `is_so`, it is the opposite.
    fn are_zero(
        &self,
        id: RegisterId,
        other: Option<Look>,
        mask: &[u8],
        is_so: bool,
    ) -> (TokenStream, Binds) {
        let raw = Raw::of(&self.part[id].layout);
        let is_whole = mask.len().is_power_of_two() && mask.iter().all(|byte| *byte == 0xFF);
        let mask = raw.constant(mask);
        let masked = |read: Look| {
            let value = look(self.part, id, read);
            if raw.is_array() {
                quote!(rt::Raw::and(#value.bits, #mask))
            } else if is_whole {
                quote!(#value.bits)
            } else {
                quote!(#value.bits & #mask)
            }
        };
        let zero = raw.constant(&vec![0; self.part[id].layout.len()]);
        let (left, right) = (masked(Look::Last), other.map_or(zero, masked));
        (if is_so { quote!(#left == #right) } else { quote!(#left != #right) }, Binds::Comparison)
    }

    fn is_graver(&self, queue: FieldId, ranks: &[u8]) -> TokenStream {
        let raw = Raw::of(&self.part[queue.register].layout);
        let ranks = ranks.iter().map(|rank| decimal(*rank));
        let [last, before] = [Look::Last, Look::BeforeLast].map(|read| {
            let value = look(self.part, queue.register, read);
            raw.get(&quote!(#value.bits), &[&self.part[queue]])
        });
        quote!(rt::is_graver(#last, #before, &[#(#ranks),*]))
    }

    /// The position among a request's values of the setting at this position.
    pub(super) fn value_index(&self, setting: usize) -> Option<TokenStream> {
        self.part.config.as_ref()?.value_index(setting).map(count)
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
            let words = slot.at_reset(self.part).map(|bits| bytes(&bits, config.width));
            resets.push(quote!([#(#words),*]));
        }
        quote!(config.request.may_be_at_reset(&[#(#resets),*]))
    }
}
