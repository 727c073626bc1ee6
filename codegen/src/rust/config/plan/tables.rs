//! What the runtime is told of a part's preconditions and side effects.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use crate::lowered::{Detour, Guard};
use crate::model::{FieldId, max_code};
use crate::rust::driver::conditions::is_among;
use crate::rust::source::code::{Code, join};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, pattern};
use crate::rust::source::print::Printer;

impl Plan<'_> {
    pub(super) fn tables(&self, out: &mut Printer) {
        let config = self.config;
        if !config.guards.is_empty() {
            let guards = config.guards.iter().map(|guard| self.guard(guard));
            out.item(&Docs::NONE, quote!(const GUARDS: &[rt::Guard<Word>] = &[#(#guards),*];));
        }

        out.block(&Docs::NONE, quote!(impl rt::Plan for Plan<'_>), |out| {
            out.line(quote!(
                type Word = Word;
            ));
            self.named(out);
            self.guard_methods(out);
            self.slot_methods(out);
        });
    }

    pub(super) fn mask(&self, fields: &[FieldId]) -> TokenStream {
        self.word().constant(&self.config.mask(self.part, fields))
    }

    /// The joined code of some fields, where `call` gives that of each.
    pub(super) fn joined(&self, fields: &[FieldId], call: &TokenStream) -> Code {
        let piece = |id: &FieldId| {
            let field = self.fields.path(*id);
            (Code::atom(quote!(#field.#call), 64), self.part[*id].width)
        };
        join(fields.iter().map(piece).collect())
    }

    /// Some fields of one slot.
    pub(super) fn place(&self, fields: &[FieldId]) -> TokenStream {
        let slot = count(self.config.slot(fields[0].register));
        let mask = self.mask(fields);
        quote!(rt::Place { slot: #slot, mask: #mask })
    }

    fn guard(&self, guard: &Guard) -> TokenStream {
        let bits = |code| self.word().constant(&self.config.placed(self.part, guard.tested, code));
        let (guarded, tested) = (self.place(&guard.fields), self.place(&[guard.tested]));
        let detour = match guard.detour {
            Detour::Never => quote!(Never),
            Detour::IfNamed(code) => {
                let bits = bits(code);
                quote!(IfNamed(#bits))
            }
            Detour::Always(code) => {
                let bits = bits(code);
                quote!(Always(#bits))
            }
        };
        quote!(rt::Guard { guarded: #guarded, tested: #tested, detour: rt::Detour::#detour })
    }

    /// Whether the variable `bits` has one of some joined codes in `fields`.
    fn holds(&self, fields: &[FieldId], codes: &[(u64, u64)]) -> TokenStream {
        if codes == [(0, max_code(self.part.width(fields)))] {
            return quote!(true);
        }
        is_among(&self.joined(fields, &quote!(of(bits))), codes)
    }

    fn named(&self, out: &mut Printer) {
        let config = self.config;
        let mut body =
            quote!(self.0.request.targets.get(slot).map_or(rt::Raw::ZERO, rt::Target::named));
        let by_value = config.named_by_value(self.part);
        if !by_value.is_empty() {
            body = quote!(let mut named = #body;);
            for (index, field) in by_value {
                let (index, slot, mask) =
                    (count(index), count(config.slot(field.register)), self.mask(&[field]));
                body.extend(quote! {
                    if slot == #slot && self.0.request.values[#index].is_some() {
                        named = rt::Raw::or(named, #mask);
                    }
                });
            }
            body.extend(quote!(named));
        }
        method(quote!(named(&self, slot: usize) -> Word), body, out);
    }

    fn guard_methods(&self, out: &mut Printer) {
        let Self { config, .. } = self;
        if config.guards.is_empty() {
            return;
        }
        method(quote!(guards(&self) -> &[rt::Guard<Word>]), quote!(GUARDS), out);

        let indices = (0..config.guards.len()).map(count);
        let tests = config.guards.iter().map(|guard| self.holds(&[guard.tested], &guard.any));
        out.item(
            &Docs::NONE,
            quote! {
                #[allow(unused_variables, clippy::match_like_matches_macro)]
                fn accepts(&self, guard: usize, bits: Word) -> bool {
                    match guard { #(#indices => #tests,)* _ => false, }
                }
            },
        );

        let mut arms = Vec::new();
        for (index, guard) in config.guards.iter().enumerate() {
            if let Some(codes) = &guard.binds {
                let (index, holds) = (count(index), self.holds(&guard.fields, codes));
                arms.push(quote!(#index => #holds,));
            }
        }
        if !arms.is_empty() {
            out.item(
                &Docs::NONE,
                quote! {
                    #[allow(unused_variables)]
                    fn binds(&self, guard: usize, bits: Word) -> bool {
                        match guard { #(#arms)* _ => true, }
                    }
                },
            );
        }

        if config.guards_may_conflict() {
            method(quote!(may_conflict(&self) -> bool), quote!(true), out);
        }

        let delaying = config.guards.iter().enumerate();
        let delaying = delaying.filter(|(_, guard)| guard.delays_a_gate(self.part));
        if let Some(guards) = among(delaying.map(|(index, _)| index), &quote!(guard)) {
            method(quote!(delays_a_gate(&self, guard: usize) -> bool), guards, out);
        }
    }

    fn slot_methods(&self, out: &mut Printer) {
        let slots = &self.config.slots;
        let mut arms = Vec::new();
        for (index, slot) in slots.iter().enumerate() {
            if !slot.reloads.is_empty() {
                let index = count(index);
                let reloaded = slot.reloads.iter().map(|slot| count(*slot));
                arms.push(quote!(#index => &[#(#reloaded),*],));
            }
        }
        if !arms.is_empty() {
            let body = quote!(match slot { #(#arms)* _ => &[], });
            method(quote!(reloads(&self, slot: usize) -> &[u16]), body, out);
        }

        let spared = slots.iter().enumerate().filter(|(_, slot)| slot.only_if_changed);
        if let Some(spared) = among(spared.map(|(index, _)| index), &quote!(slot)) {
            method(quote!(rewrites(&self, slot: usize) -> bool), quote!(!#spared), out);
        }
    }
}

fn method(signature: TokenStream, body: TokenStream, out: &mut Printer) {
    out.item(&Docs::NONE, quote!(#[inline(always)] fn #signature { #body }));
}

/// Whether a variable is one of some rising positions. `None` if there are none.
fn among(positions: impl Iterator<Item = usize>, variable: &TokenStream) -> Option<TokenStream> {
    let mut runs: Vec<(u64, u64)> = Vec::new();
    for position in positions.map(|position| position as u64) {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == position => *last = position,
            _ => runs.push((position, position)),
        }
    }
    let pattern = pattern(&runs);
    (!runs.is_empty()).then(|| quote!(matches!(#variable, #pattern)))
}
