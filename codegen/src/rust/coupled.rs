//! The setters whose codes depend on what the chip holds.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::arguments::{Argument, Check};
use super::code::Raw;
use super::flavor::Driver;
use super::literals::{count, hex, ident, pattern};
use super::plan::member_name;
use super::transfers::byte_over;
use super::values::{bind_board, quantity_of, raw_of, widened};
use crate::lowered::{RangedSetter, Route, Tighter, WriteRule};
use crate::model::{FieldId, Setting};
use crate::names::affix;

impl Driver<'_> {
    /// Statements that read the registers of a group and choose their codes, and statements that
    /// write them in a safe order.
    pub fn ranged(self, setting: &Setting, ranged: &RangedSetter) -> (TokenStream, TokenStream) {
        let part = self.part;
        let wait = self.wait();
        let Some((kind, range)) =
            part.mapping(setting.content).and_then(|it| it.kind.as_ref().zip(it.range()))
        else {
            return Default::default();
        };
        let raw = raw_of(kind);
        let wide = widened(kind);
        let range = pattern(&[range]);
        let choose = ident(&setting.name);
        let reads = ranged.registers.iter().map(|(id, _)| {
            let method = ident(&part[*id].method);
            self.peek(*id, &quote!(self.#method()))
        });
        let write = |at: usize| {
            let (id, route) = ranged.registers[at];
            let at = count(at);
            let method = ident(&part[id].method);
            let address = hex(part[id].address);
            let byte =
                byte_over(quote!(new.#at.bits), &WriteRule::of(&part[id].layout).write_back());
            match route {
                Route::Byte => quote!(self.bus.write(#address, #byte) #wait?;),
                _ => quote!(self.#method().write(new.#at) #wait?;),
            }
        };
        let if_changed = |at: usize, also: Option<TokenStream>| {
            let write = write(at);
            let at = count(at);
            match (ranged.writes_all, also) {
                (true, None) => write,
                (true, Some(also)) => quote!(if #also { #write }),
                (false, None) => quote!(if new.#at != old.#at { #write }),
                (false, Some(also)) => quote!(if #also && new.#at != old.#at { #write }),
            }
        };
        let position =
            |field: FieldId| ranged.registers.iter().position(|it| it.0 == field.register);
        let lead =
            ranged.lead.and_then(|(field, tighter)| Some((position(field)?, field, tighter)));
        // A selector that stays has no write, and may be in a register that takes none.
        let is_written = |at: &usize| {
            let mut fields = ranged.settings.iter().flat_map(|it| &part.settings[*it].fields);
            lead.is_none_or(|(lead, ..)| lead != *at) && fields.any(|it| position(*it) == Some(*at))
        };
        let others = (0..ranged.registers.len()).filter(is_written).map(|at| if_changed(at, None));
        let mut writes = quote!(#(#others)*);
        if let Some((at, field, tighter)) = lead {
            let index = count(at);
            let raw = Raw::of(&part[field.register].layout);
            let [new, old] = [quote!(new), quote!(old)]
                .map(|image| raw.get(&quote!(#image.#index.bits), &[&part[field]]).operand());
            let tightens =
                if tighter == Tighter::Lower { quote!(#new < #old) } else { quote!(#new > #old) };
            // Where nothing else changes, either order is safe, and the file's own is taken.
            let rest = (0..ranged.registers.len()).filter(is_written).map(count);
            let is_alone = ranged.writes_all.then(|| quote!(|| #(new.#rest == old.#rest)&&*));
            let tightens = quote!(#tightens #is_alone);
            let first = write(at);
            let last = if_changed(at, Some(quote!(!tightens)));
            writes = quote!(let tightens = #tightens; if tightens { #first } #writes #last);
        }
        let choice = quote! {
            let raw @ #range = #raw else { return Err(Error::OutOfRange) };
            let old = (#(#reads,)*);
            let (new, step) = scales::#choose(old, #wide).ok_or(Error::OutOfRange)?;
        };
        (choice, writes)
    }

    /// Statements that apply a `Config` of one setting, and bind any step that it got.
    pub fn as_config(self, index: usize, argument: &Argument) -> TokenStream {
        let part = self.part;
        let setting = &part.settings[index];
        let name = match argument.suffix {
            "" => ident(&setting.name),
            suffix => ident(&affix("", &setting.name, suffix)),
        };
        let [read, write] = ["read", "write"].map(|name| self.function(name));
        let wait = self.wait();
        let kind = part.mapping(setting.content).and_then(|mapping| mapping.kind.as_ref());
        let member = part.config.as_ref().and_then(|config| config.member(index));
        let step = match (&argument.check, member.zip(kind)) {
            (Check::Encoded(_), Some((_, kind))) => {
                let member = member_name(part, index);
                let step = match part.mapping(setting.content).filter(|it| it.scaling.is_some()) {
                    Some(mapping) => {
                        let quantity = format_ident!("quantity_{}", mapping.name);
                        quote!(convert::#quantity(raw, &self.board).ok_or(Error::OutOfRange)?)
                    }
                    None => quantity_of(kind, &quote!(raw), true),
                };
                quote! {
                    let raw = plan::#member.outcome(slots).ok_or(Error::OutOfRange)?;
                    let step = #step;
                }
            }
            (Check::Encoded(encode), None) => {
                let board = bind_board(part, setting.content);
                quote!(#board let (_, step) = #encode?;)
            }
            _ => quote!(),
        };
        let board = part.config.as_ref().filter(|it| it.needs_board).map(|_| quote!(, self.board));
        quote! {
            let config = builder(rt::Builder::EMPTY #board).#name(value).try_build()?;
            let slots = &mut plan::idle();
            plan::#read(self, &config, slots, rt::Read::ToApply) #wait?;
            plan::#write(self, &config, slots) #wait?;
            #step
        }
    }
}
