//! A register's or a payload's value type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::lowered::{Lowered, WriteRule};
use crate::model::{ByteOrder, Field, Layout, Selector};
use crate::names::affix;
use crate::rust::bus::windows::through;
use crate::rust::registers::accessors::Accessors;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::board_argument;

pub struct ValueType<'a> {
    pub part: &'a Lowered,
    pub layout: &'a Layout,
    /// For each field, the driver's method that has its docs, if one does.
    pub settings: Vec<Option<&'a str>>,
    /// The arguments that say what a transfer does to the driver's memory.
    pub effects: TokenStream,
}

impl ValueType<'_> {
    pub fn print(&self, docs: &Docs, out: &mut Printer) {
        let Self { part, layout, .. } = *self;
        let name = ident(&layout.type_name);
        let raw = Raw::of(layout);
        let bits = raw.type_name();
        let is_armed = layout.named_fields().any(|field| layout.arms(field));
        let armed_bits = is_armed.then(|| quote!(armed: #bits,));
        let bytes = count(layout.len());
        let reset = raw.constant(&layout.reset);

        let access =
            [layout.readable.then(|| quote!(Readable)), layout.writable.then(|| quote!(Writable))];
        let access = access.into_iter().flatten();
        // A field of that name was there first.
        let is_wire_taken = layout.named_fields().any(|field| field.method == "from_wire");
        let wire = (!is_wire_taken).then(|| quote!(wire = from_wire,));
        let big_endian = (layout.order == ByteOrder::Big && layout.len() > 1)
            .then(|| quote!(big_endian = true,));
        let page = part.paging.map(|paging| ident(&part[paging.field.register].layout.type_name));
        let register =
            part.registers.iter().find(|register| std::ptr::eq(&register.layout, layout));
        let page = match register.and_then(|register| register.window) {
            Some(at) => Some(through(&part.windows[at])),
            None => page.map(|register| quote!(#register)),
        };
        let page = page.map(|way| quote!(page = #way,));
        let clears = layout.clears().then(|| quote!(clears = true,));
        let mut write_back = quote!();
        let update = WriteRule::of(layout).write_back();
        if layout.writable && !update.is_identity() {
            let masks = [&update.keep, &update.set].map(|mask| raw.constant(mask));
            write_back = quote!(write_back = (#(#masks),*),);
        }
        let armed = is_armed.then(|| quote!(armed = armed,));
        let effects = &self.effects;

        let getter = |field: &Field| match field.selector {
            Some(Selector::Remote(_)) => ident(&affix("", &field.method, "_code")),
            _ if board_argument(part, field.content).is_some() => {
                ident(&affix("", &field.method, "_code"))
            }
            _ => ident(&field.method),
        };
        let shown = layout.named_fields().filter(|field| layout.shows(field)).map(getter);
        let shown = logged_fields(shown.collect());
        out.item(docs, quote! {
            #[derive(Clone, Copy, PartialEq, Eq)]
            pub struct #name { bits: #bits, #armed_bits }
            regsmith::__layout!(
                name = #name, bits = #bits, bytes = #bytes, reset = #reset, access = [#(#access),*],
                #wire #big_endian #page #clears #write_back #armed #effects fields = #shown
            );
        });

        if layout.named_fields().next().is_none() {
            return;
        }
        out.block(&Docs::NONE, quote!(impl #name), |out| {
            for (at, field) in layout.fields.iter().enumerate().filter(|(_, field)| !field.reserved)
            {
                let setting = self.settings.get(at).copied().flatten();
                Accessors { part, layout, field, raw, setting }.print(out);
            }
        });
    }
}

/// The fields that `defmt` logs. Their names serve as type parameters there, unless one could be
/// taken for a type: a primitive one, or the struct itself where both names start with a digit.
pub fn logged_fields(fields: Vec<Ident>) -> TokenStream {
    let may_be_a_type = |field: &Ident| {
        let name = field.to_string();
        name.starts_with('_') || PRIMITIVE_TYPES.contains(&name.as_str())
    };
    if !fields.iter().any(may_be_a_type) {
        return quote!([#(#fields),*]);
    }
    let parameters = (0..fields.len()).map(|at| ident(&format!("field{at}")));
    quote!([#(#fields),*] as [#(#parameters),*])
}

const PRIMITIVE_TYPES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16",
    "u32", "u64", "u128", "usize",
];
