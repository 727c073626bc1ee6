//! A register's or a payload's value type, with typed getters and setters.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Raw, decimal, hex, ident, inline, join, uint};
use super::convert::{self, Encoding, Input};
use super::docs::{self, Docs};
use super::print::Printer;
use crate::escape;
use crate::model::{Access, ByteOrder, Content, Field, Freedom, Layout, Part, Selector, to_signed};
use crate::names::affix;

/// `is_watched` if a register of this type moves a latch.
pub fn value_type(part: &Part, layout: &Layout, is_watched: bool, docs: &Docs, out: &mut Printer) {
    let (name, raw) = (&layout.type_name, Raw::of(layout));
    let is_armed = layout.named_fields().any(|field| layout.arms(field));
    out.gap();
    out.docs(docs);
    out.lines(&["#[derive(Clone, Copy, PartialEq, Eq)]"]);
    out.block(&format!("pub struct {name}"), |out| {
        out.lines(&[&format!("bits: {},", raw.type_text())]);
        if is_armed {
            out.lines(&[&format!("armed: {},", raw.type_text())]);
        }
    });

    let access = [layout.readable.then_some("Readable"), layout.writable.then_some("Writable")];
    let access = access.into_iter().flatten().collect::<Vec<_>>().join(", ");
    let shown = layout.named_fields().filter(|field| layout.shows(field));
    let shown: Vec<_> = shown
        .map(|field| if is_remote(field) { affix("", &field.method, "_code") } else { field.method.clone() })
        .collect();
    let (raw_type, len, reset) = (raw.type_text(), layout.len(), raw.constant_text(&layout.reset));
    let flags = [
        part.page_select.map(|_| " + PAGED"),
        clears(layout).then_some(" + CLEARS"),
        is_watched.then_some(" + #[doc(hidden)] WATCHED"),
    ];
    let flags: String = flags.into_iter().flatten().collect();
    let armed = if is_armed { "armed" } else { "" };
    out.list(
        &format!("regsmith::__layout!({name}, {raw_type}, {len}, {reset}, [{access}]{flags}, [{armed}], "),
        &shown,
        ");",
    );

    if layout.named_fields().next().is_some() {
        out.gap();
        out.block(&format!("impl {name}"), |out| {
            for field in layout.named_fields() {
                let methods = Methods { part, layout, field, raw };
                if layout.shows(field) {
                    methods.getters(out);
                }
                if field.access.is_writable() {
                    methods.setters(out);
                }
            }
        });
    }
}

/// Whether reading clears any field.
pub fn clears(layout: &Layout) -> bool {
    layout.named_fields().any(|field| field.access == Access::ReadClears)
}

fn is_remote(field: &Field) -> bool {
    matches!(field.selector, Some(Selector::Remote(_)))
}

struct Methods<'a> {
    part: &'a Part,
    layout: &'a Layout,
    field: &'a Field,
    raw: Raw,
}

impl Methods<'_> {
    fn name(&self, prefix: &str, suffix: &str) -> proc_macro2::Ident {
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
        self.part.mapping(self.field.content).is_some_and(|mapping| !convert::is_inline(mapping))
    }

    fn docs(&self) -> Docs {
        let Self { part, layout, field, .. } = *self;
        let bits = if field.width == 1 { "bit" } else { "bits" };
        let effect = match field.access {
            Access::ReadWrite | Access::Read => "",
            Access::Write => " It cannot be read.",
            Access::ReadClears => " A read clears it.",
            Access::OneClears => " Writing 1 clears it.",
            Access::ZeroClears => " Writing 0 clears it.",
            Access::Trigger => " A write starts something.",
        };
        let default =
            layout.reset_code(field).filter(|_| field.access == Access::ReadWrite).and_then(|code| {
                match field.content {
                    Content::Coded(id) if field.selector.is_some() => {
                        part[id].reset.map(|code| part.show_code(&part[id], code))
                    }
                    Content::Coded(id) => Some(part.show_code(&part[id], code)),
                    Content::Number { signed: true } => Some(to_signed(code, field.width).to_string()),
                    Content::Flag | Content::Number { .. } => Some(code.to_string()),
                    Content::Bytes => None,
                }
            });
        let (label, range, default) = (self.label(), docs::range(part, field.content), docs::default(default));
        Docs::plain(&field.doc).add(format!("{label}, {bits} {}.{effect}{range}{default}", field.show_bits()))
    }

    fn getters(&self, out: &mut Printer) {
        let Self { part, field, raw, .. } = *self;
        let (name, (value, fallible)) = (ident(&field.method), convert::decoded_type(part, field.content, field.width));
        let own = || raw.get(&quote!(self.bits), &[field]);
        let (mut docs, mut parameter) = (self.docs(), None);
        let body = match (field.content, field.selector) {
            (Content::Bytes, _) => self.wire_order(self.bytes_of()),
            (Content::Flag, _) if !raw.is_array() => {
                let mask = raw.mask(&[field]);
                quote!(self.bits & #mask != 0)
            }
            (Content::Coded(id), _) if convert::is_inline(&part[id]) => convert::decoder(part, &part[id], &own()),
            (content, Some(Selector::Remote(id))) => {
                docs = docs.add(format!("`selector` is the code of {}.", escape::code(&part.path(id))));
                parameter = Some(quote!(, selector: u8));
                let selector = Code::atom(quote!(selector), 8).and(part[id].max());
                convert::decode(
                    part,
                    content,
                    field.width,
                    join(vec![(selector, part[id].width), (own(), field.width)]),
                )
            }
            (content, _) => convert::decode(part, content, field.width, raw.get(&quote!(self.bits), &self.pieces())),
        };
        let inline = inline(self.has_code() && part.mapping(field.content).is_some_and(convert::is_short));
        let must_use = (!fallible).then(|| quote!(#[must_use]));
        let docs = docs.errors_if(fallible, "If the code has no documented meaning.");
        out.item(&docs, quote!(#must_use #inline pub const fn #name(self #parameter) -> #value { #body }));
        if self.has_code() {
            let (name, code_type, code) = (self.name("", "_code"), uint(field.width), own());
            let docs = Docs::new(format!("The code in {}.", self.label()));
            out.item(&docs, quote!(#[must_use] #[inline] pub const fn #name(self) -> #code_type { #code }));
        }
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
            let idle = field.idle.unwrap_or(if field.access == Access::ZeroClears { field.max() } else { 0 });
            return raw.store(&quote!(self.armed), &[field], &code.xor(idle));
        }
        raw.store(&quote!(self.bits), &if joined { self.pieces() } else { vec![field] }, &code)
    }

    /// Whether a setter here may choose the selector's code, which must then scale nothing else that is written.
    fn owns_selector(&self) -> bool {
        let Self { layout, field, .. } = *self;
        let Some(Selector::Local(index)) = field.selector else { return field.selector.is_none() };
        let users = layout.fields.iter().filter(|other| other.selector == field.selector && other.access.is_writable());
        let is_planned = |setting: &crate::model::Setting| setting.planned && setting.content == field.content;
        layout.fields[index].access == Access::ReadWrite
            && !layout.arms(field)
            && users.count() == 1
            && (self.fixed_selector().is_some() || !self.part.settings.iter().any(is_planned))
    }

    /// Its selector, if that is in the same register and states a fact.
    fn fixed_selector(&self) -> Option<&Field> {
        let Some(Selector::Local(index)) = self.field.selector else { return None };
        Some(&self.layout.fields[index]).filter(|selector| selector.freedom == Some(Freedom::Fixed))
    }

    fn setters(&self, out: &mut Printer) {
        let Self { part, layout, field, raw } = *self;
        let sets = || if layout.shows(field) { Docs::new(format!("Sets {}.", self.label())) } else { self.docs() };
        if field.content == Content::Bytes {
            let (name, (value, _)) = (self.name("set_", ""), convert::value_type(part, field.content, field.width));
            let (from, bytes, int) =
                (decimal(field.lsb / 8), self.wire_order(quote!(value)), uint(layout.len() as u32 * 8));
            let bits = match raw.is_array() {
                true => quote!(rt::with_bytes(self.bits, #from, &#bytes)),
                false => quote!(#int::from_le_bytes(rt::with_bytes(self.bits.to_le_bytes(), #from, &#bytes))),
            };
            return out
                .item(&sets(), quote!(#[inline] pub const fn #name(&mut self, value: #value) { self.bits = #bits; }));
        }
        for input in convert::inputs(part, field.content, field.width, false) {
            self.setter(&self.name("set_", input.suffix), sets(), input, out);
        }
        if self.has_code() {
            let docs = Docs::new(format!("Sets the code in {}, whatever it means.", self.label()));
            for input in convert::inputs(part, Content::Number { signed: false }, field.width, false) {
                self.setter(&self.name("set_", "_code"), docs.clone(), input, out);
            }
        }
        if matches!(field.access, Access::OneClears | Access::ZeroClears) {
            let (name, docs) =
                (self.name("clear_", ""), Docs::new(format!("Makes the next write clear all of {}.", self.label())));
            let (mask, ones) = (raw.mask(&[field]), Code::atom(hex(field.max()), 64));
            let store = if raw.is_array() {
                raw.store(&quote!(self.armed), &[field], &ones)
            } else {
                quote!(self.armed |= #mask;)
            };
            out.item(&docs, quote!(#[inline] pub const fn #name(&mut self) { #store }));
        }
    }

    fn setter(
        &self,
        name: &proc_macro2::Ident,
        docs: Docs,
        Input { parameter, encoding, .. }: Input,
        out: &mut Printer,
    ) {
        let signature = quote!(#[inline] pub const fn #name(&mut self, value: #parameter));
        let mapping = self.part.mapping(self.field.content);
        match encoding {
            Encoding::Always { code, joined } if !joined || self.owns_selector() => {
                let store = self.store(code, joined);
                out.item(&docs, quote!(#signature { #store }));
            }
            Encoding::Number { refused, code } => {
                let (store, docs) = (self.store(code, false), docs.errors("If the value does not fit."));
                out.item(&docs, quote!(#signature -> Result<(), OutOfRange> { if #refused { return Err(OutOfRange); } #store Ok(()) }));
            }
            Encoding::Quantity(Some(encode)) if self.owns_selector() => {
                let rounding = docs::rounding(mapping.map(|mapping| mapping.limits.round).unwrap_or_default());
                let docs =
                    docs.add(format!("It takes {rounding}, and returns that.")).errors("If the value is out of range.");
                let store = self.store(convert::encoded(mapping), true);
                let encode = match mapping.zip(self.fixed_selector()) {
                    Some((mapping, selector)) => {
                        convert::encode_under(mapping, &self.raw.get(&quote!(self.bits), &[selector]))
                    }
                    None => encode,
                };
                out.item(
                    &docs,
                    quote! {
                        #signature -> Result<#parameter, OutOfRange> {
                            let Ok((code, step)) = #encode else { return Err(OutOfRange) };
                            #store
                            Ok(step)
                        }
                    },
                );
            }
            // Only a setting can choose a code that depends on the rest of the chip.
            Encoding::Always { .. } | Encoding::Quantity(_) => {}
        }
    }
}
