//! The getters and setters of one field of a value type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::escape;
use crate::lowered::{Input, Lowered, inputs};
use crate::model::{
    Access, ByteOrder, Content, Field, FieldId, Freedom, Layout, MappingId, Selector, to_signed,
};
use crate::names::affix;
use crate::rust::settings::arguments::{Argument, Check};
use crate::rust::source::code::{Code, Raw, join};
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::{decimal, hex, ident, uint};
use crate::rust::source::print::Printer;
use crate::rust::values::convert::{Numbers, decoder};
use crate::rust::values::types::{
    board_argument, decode, decoded_type, is_plain_names, value_type,
};

pub struct Accessors<'a> {
    pub part: &'a Lowered,
    pub layout: &'a Layout,
    pub field: &'a Field,
    pub raw: Raw,
    /// The driver's method that has the field's docs, if one does.
    pub setting: Option<&'a str>,
}

impl Accessors<'_> {
    pub fn print(&self, out: &mut Printer) {
        if self.layout.shows(self.field) {
            self.getters(out);
        }
        if self.field.access.is_writable() {
            self.setters(out);
        }
    }

    fn name(&self, prefix: &str, suffix: &str) -> Ident {
        ident(&affix(prefix, &self.field.method, suffix))
    }

    fn label(&self) -> String {
        escape::code(&self.field.name)
    }

    /// The field, after its selector if that is in the same register.
    fn pieces(&self) -> Vec<&Field> {
        match self.field.selector {
            Some(Selector::Local(index)) => vec![&self.layout.fields[index], self.field],
            _ => vec![self.field],
        }
    }

    /// Whether the field has methods for its bare code too.
    fn has_code(&self) -> bool {
        self.part.mapping(self.field.content).is_some_and(|mapping| !is_plain_names(mapping))
    }

    fn docs(&self) -> Docs {
        let Self { part, field, .. } = *self;
        let bits = if field.width == 1 { "bit" } else { "bits" };
        let place = format!("{}, {bits} {}.", self.label(), field.show_bits());
        if let Some(method) = self.setting {
            return Docs::new(format!("{place} See [`{}::{method}`].", part.type_name));
        }

        let effect = match field.access {
            Access::ReadWrite | Access::Read => "",
            Access::Write => " It cannot be read.",
            Access::ReadClears => " A read clears it.",
            Access::OneClears => " Writing 1 clears it.",
            Access::ZeroClears => " Writing 0 clears it.",
            Access::Trigger => " A write starts something.",
        };

        let range = docs::range(part, field.content);
        let default = docs::default(self.default());
        Docs::with_facts(&field.doc, &format!("{place}{effect}{range}{default}"))
    }

    /// What a field that firmware sets is at reset, as the docs show it.
    fn default(&self) -> Option<String> {
        let Self { part, layout, field, .. } = *self;
        if field.access != Access::ReadWrite {
            return None;
        }

        let code = layout.reset_code(field)?;
        match field.content {
            Content::Coded(id) if field.selector.is_some() => {
                Some(part.show_code(&part[id], part[id].reset?))
            }
            Content::Coded(id) => Some(part.show_code(&part[id], code)),
            Content::Number { signed: true } => Some(to_signed(code, field.width).to_string()),
            Content::Flag | Content::Number { .. } => Some(code.to_string()),
            Content::Bytes => None,
        }
    }

    fn getters(&self, out: &mut Printer) {
        let Self { part, field, raw, .. } = *self;
        let name = ident(&field.method);
        let (value, _) = decoded_type(part, field.content, field.width);
        let bare_code = || raw.get(&quote!(self.bits), &[field]);
        let mut docs = self.docs();
        let mut parameter = None;

        let body = match (field.content, field.selector) {
            (Content::Bytes, _) => self.wire_order(self.bytes_of()),
            (Content::Flag, _) if !raw.is_array() => {
                let mask = raw.mask(&[field]);
                quote!(self.bits & #mask != 0)
            }
            (Content::Coded(id), _) if is_plain_names(&part[id]) => decoder(part, id, &bare_code()),
            (content, Some(Selector::Remote(id))) => {
                docs = docs
                    .add(format!("`selector` is the code of {}.", escape::code(&part.path(id))));
                if let Some(typed) = self.typed_getter(id, &value, out) {
                    docs = docs.add(format!(
                        "Prefer [`Self::{typed}`], which cannot be given a wrong one."
                    ));
                }
                parameter = Some(quote!(, selector: u8));
                let selector = Code::atom(quote!(selector), 8).and(part[id].max());
                let code = join(vec![(selector, part[id].width), (bare_code(), field.width)]);
                decode(part, content, field.width, code)
            }
            (content, _) => {
                decode(part, content, field.width, raw.get(&quote!(self.bits), &self.pieces()))
            }
        };

        let board = self.board_parameter();
        out.item(&docs, quote!(pub const fn #name(self #parameter #board) -> #value { #body }));

        if self.has_code() {
            let name = self.name("", "_code");
            let code_type = uint(field.width);
            let code = bare_code();
            let docs = Docs::new(format!("The code in {}.", self.label()));
            out.item(&docs, quote!(pub const fn #name(self) -> #code_type { #code }));
        }
    }

    fn board_parameter(&self) -> Option<TokenStream> {
        board_argument(self.part, self.field.content).map(|_| quote!(, board: &Board))
    }

    /// A getter that takes the register of its selector, unless another field has its name.
    fn typed_getter(
        &self,
        selector: FieldId,
        value: &TokenStream,
        out: &mut Printer,
    ) -> Option<Ident> {
        let part = self.part;
        let name = self.name("", "_with");
        let has_name =
            |other: &Field| name == other.method || name == affix("set_", &other.method, "");
        if self.layout.fields.iter().any(has_name) {
            return None;
        }

        let layout = &part[selector.register].layout;
        let of = ident(&layout.type_name);
        let code = Raw::of(layout).get(&quote!(other.bits), &[&part[selector]]);
        let plain = ident(&self.field.method);
        let parameter = self.board_parameter();
        let board = board_argument(part, self.field.content);
        let path = escape::code(&part.path(selector));
        out.item(
            &Docs::new(format!("{}, in the scale that {path} has in `other`.", self.label())),
            quote! {
                pub const fn #name(self, other: #of #parameter) -> #value {
                    self.#plain(#code #board)
                }
            },
        );
        Some(name)
    }

    fn wire_order(&self, bytes: TokenStream) -> TokenStream {
        if self.layout.order == ByteOrder::Big { quote!(rt::reversed(#bytes)) } else { bytes }
    }

    /// The bytes of a byte-array field, least significant first.
    fn bytes_of(&self) -> TokenStream {
        let from = decimal(self.field.lsb / 8);
        if self.raw.is_array() {
            quote!(rt::bytes_at(&self.bits, #from))
        } else {
            quote!(rt::bytes_at(&self.bits.to_le_bytes(), #from))
        }
    }

    /// Statements that store the field's own code, or with `joined` its selector's too.
    fn store(&self, code: Code, joined: bool) -> TokenStream {
        let Self { layout, field, raw, .. } = *self;
        if layout.arms(field) {
            let idle = field.idle.unwrap_or(if field.access == Access::ZeroClears {
                field.max()
            } else {
                0
            });
            return raw.store(&quote!(self.armed), &[field], &code.xor(idle));
        }
        raw.store(&quote!(self.bits), &if joined { self.pieces() } else { vec![field] }, &code)
    }

    /// Whether a setter here may choose the selector's code, which must then scale nothing else
    /// that is written.
    fn owns_selector(&self) -> bool {
        let Self { layout, field, .. } = *self;
        let Some(Selector::Local(index)) = field.selector else { return field.selector.is_none() };
        let users = layout
            .fields
            .iter()
            .filter(|other| other.selector == field.selector && other.access.is_writable());
        let is_coupled = |setting: &crate::model::Setting| {
            setting.is_coupled && setting.content == field.content
        };
        layout.fields[index].access == Access::ReadWrite
            && !layout.arms(field)
            && users.count() == 1
            && (self.fixed_selector().is_some() || !self.part.settings.iter().any(is_coupled))
    }

    /// Its selector, if that is in the same register and states a fact.
    fn fixed_selector(&self) -> Option<&Field> {
        let Some(Selector::Local(index)) = self.field.selector else { return None };
        Some(&self.layout.fields[index]).filter(|selector| selector.freedom == Some(Freedom::Fixed))
    }

    fn setters(&self, out: &mut Printer) {
        let Self { part, field, raw, .. } = *self;
        if field.content == Content::Bytes {
            return self.bytes_setter(out);
        }
        for input in inputs(part, field.content) {
            let argument = Argument::new(part, field.content, field.width, input, false);
            self.setter(&self.name("set_", argument.suffix), self.setter_docs(), argument, out);
        }

        if self.has_code() {
            let docs = Docs::new(format!("Sets the code in {}, whatever it means.", self.label()));
            let number = Content::Number { signed: false };
            let argument =
                Argument::new(part, number, field.width, Input::Number { signed: false }, false);
            self.store_code(&self.name("set_", "_code"), &docs, argument, false, out);
        }

        if matches!(field.access, Access::OneClears | Access::ZeroClears) {
            let name = self.name("clear_", "");
            let docs = Docs::new(format!("Makes the next write clear all of {}.", self.label()));
            let mask = raw.mask(&[field]);
            let store = if raw.is_array() {
                raw.store(&quote!(self.armed), &[field], &Code::atom(hex(field.max()), 64))
            } else {
                quote!(self.armed |= #mask;)
            };
            out.item(&docs, quote!(pub const fn #name(&mut self) { #store }));
        }
    }

    fn setter_docs(&self) -> Docs {
        if self.layout.shows(self.field) {
            Docs::new(format!("Sets {}.", self.label()))
        } else {
            self.docs()
        }
    }

    fn bytes_setter(&self, out: &mut Printer) {
        let Self { part, layout, field, raw, .. } = *self;
        let name = self.name("set_", "");
        let (value, _) = value_type(part, field.content, field.width);
        let from = decimal(field.lsb / 8);
        let bytes = self.wire_order(quote!(value));
        let int = uint(layout.len() as u32 * 8);
        let bits = if raw.is_array() {
            quote!(rt::with_bytes(self.bits, #from, &#bytes))
        } else {
            quote!(#int::from_le_bytes(rt::with_bytes(self.bits.to_le_bytes(), #from, &#bytes)))
        };
        out.item(
            &self.setter_docs(),
            quote!(pub const fn #name(&mut self, value: #value) { self.bits = #bits; }),
        );
    }

    /// Only a setting can choose a code that depends on the rest of the chip, so some have none.
    fn setter(&self, name: &Ident, docs: Docs, argument: Argument, out: &mut Printer) {
        let Content::Coded(id) = self.field.content else {
            return self.store_code(name, &docs, argument, false, out);
        };
        let mapping = &self.part[id];
        let Check::Encoded(encode) = &argument.check else {
            if mapping.names_keep_codes || self.owns_selector() {
                self.store_code(name, &docs, argument, !mapping.names_keep_codes, out);
            }
            return;
        };

        let board = self.board_parameter();
        let is_doubly_scaled = board.is_some() && self.fixed_selector().is_some();
        if self.part.conversions[id.0].encoder.is_none()
            || !self.owns_selector()
            || is_doubly_scaled
        {
            return;
        }

        let rounding = docs::rounding(mapping.limits.round);
        let docs = if self.layout.shows(self.field) {
            Docs::new(format!("Sets {} to {rounding}, and returns that.", self.label()))
        } else {
            docs.add(format!("It takes {rounding}, and returns that."))
        };
        let encode = self.encode_under_fixed_selector(id).unwrap_or_else(|| encode.clone());
        let store = self.store(argument.code, true);
        let quantity = argument.type_name;
        out.item(
            &docs,
            quote! {
                #[inline]
                pub const fn #name(&mut self, value: #quantity #board)
                    -> Result<#quantity, OutOfRange>
                {
                    let (code, step) = rt::const_try!(#encode);
                    #store
                    Ok(step)
                }
            },
        );
    }

    /// Like a mapping's encoder, with only the steps that its selector's present code has.
    fn encode_under_fixed_selector(&self, id: MappingId) -> Option<TokenStream> {
        let mapping = &self.part[id];
        let selector = self.raw.get(&quote!(self.bits), &[self.fixed_selector()?]);
        let numbers = Numbers::Typed(mapping.kind.as_ref()?);
        let arms = self.part.conversions[id.0].under_selector.iter().map(|(code, encoder)| {
            let code = decimal(*code);
            let steps = numbers.encoder(encoder, mapping.width + mapping.selector_width);
            quote!(#code => #steps,)
        });
        Some(quote!(match #selector { #(#arms)* _ => Err(OutOfRange), }))
    }

    fn store_code(
        &self,
        name: &Ident,
        docs: &Docs,
        argument: Argument,
        joined: bool,
        out: &mut Printer,
    ) {
        let Argument { type_name, code, check, .. } = argument;
        let signature = quote!(pub const fn #name(&mut self, value: #type_name));
        let store = self.store(code, joined);
        let Check::Refused(refused) = check else {
            return out.item(docs, quote!(#signature { #store }));
        };
        out.item(
            docs,
            quote! {
                #signature -> Result<(), OutOfRange> {
                    if #refused { return Err(OutOfRange); }
                    #store
                    Ok(())
                }
            },
        );
    }
}
