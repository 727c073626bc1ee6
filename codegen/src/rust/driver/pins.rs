//! The driver of a part that has pins and no bus.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::escape;
use crate::lowered::{Lowered, Table, inputs};
use crate::model::{Content, Direction, Level, Part, Pin, PinContent, PinId, PinSetting};
use crate::names::affix;
use crate::rust::driver::signature::Signature;
use crate::rust::settings::arguments::{Argument, Check};
use crate::rust::source::code::{Code, join};
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::{hex, ident, local, pattern};
use crate::rust::source::print::Printer;
use crate::rust::status::states::Lookup;
use crate::rust::values::types as values;

fn bounds(part: &Part, pins: impl IntoIterator<Item = PinId>, bound: &TokenStream) -> TokenStream {
    let types = pins.into_iter().map(|pin| ident(&part[pin].type_name));
    quote!(where #(#types: #bound),*)
}

pub fn driver(part: &Lowered, out: &mut Printer) {
    let mut used: BTreeSet<PinId> =
        part.tables.iter().flat_map(|table| &table.pins).copied().collect();
    used.extend(part.pin_settings.iter().flat_map(|setting| &setting.pins));
    if used.is_empty() {
        return;
    }

    let pins: Vec<&Pin> = used.iter().map(|pin| &part[*pin]).collect();
    let (fields, types): (Vec<Ident>, Vec<Ident>) =
        pins.iter().map(|pin| (ident(&pin.method), ident(&pin.type_name))).unzip();
    let name = ident(&part.type_name);
    let docs = docs::title(part).add(
        "The driver, over the pins that the board wires. Start with `new`, and add each with its \
         `with_` method. A pin that fails is `Error::Pin`, and a value out of range \
         `Error::OutOfRange`.",
    );
    out.item(
        &docs,
        quote! {
            #[derive(Debug)]
            pub struct #name<#(#types = regsmith::Unwired),*> { #(#fields: #types),* }
        },
    );
    out.block(&Docs::NONE, quote!(impl #name), |out| {
        let new = quote! {
            #[must_use] pub const fn new() -> Self { Self { #(#fields: regsmith::Unwired),* } }
        };
        out.item(&Docs::new("A driver with no pin wired."), new);
    });
    out.item(
        &Docs::NONE,
        quote!(impl ::core::default::Default for #name { fn default() -> Self { Self::new() } }),
    );

    out.block(&Docs::NONE, quote!(impl<#(#types),*> #name<#(#types),*>), |out| {
        for at in 0..pins.len() {
            wiring_method(part, &pins, at, out);
        }
        let docs = Docs::new("Gives the pins back, in the order of the type parameters.");
        out.item(&docs, quote!(pub fn release(self) -> (#(#types,)*) { (#(self.#fields,)*) }));
        for setting in &part.pin_settings {
            setting_methods(part, setting, out);
        }
        for table in &part.tables {
            table_method(part, table, out);
        }
    });
}

/// The method that wires `pins[at]`, and keeps the others.
fn wiring_method(part: &Part, pins: &[&Pin], at: usize, out: &mut Printer) {
    let pin = pins[at];
    let mut types = Vec::new();
    let mut values = Vec::new();
    for (index, other) in pins.iter().enumerate() {
        let field = ident(&other.method);
        types.push(ident(if index == at { "P" } else { &other.type_name }));
        values.push(if index == at { quote!(#field: wired) } else { quote!(#field: self.#field) });
    }
    let bound =
        if pin.direction == Direction::Output { quote!(InputPin) } else { quote!(OutputPin) };
    let name = ident(&part.type_name);
    let method = ident(&affix("with_", &pin.method, ""));
    let pull_up = if pin.open_drain { " It is open-drain, so it needs a pull-up." } else { "" };
    let level = pin.active.keyword();
    let wires = format!("Wires {}, which is active {level}.{pull_up}", escape::code(&pin.name));
    let method = quote! {
        #[must_use]
        pub fn #method<P: regsmith::embedded_hal::digital::#bound>(
            self,
            wired: P,
        ) -> #name<#(#types),*> {
            #name { #(#values),* }
        }
    };
    out.item(&Docs::new(wires).text(&pin.doc), method);
}

fn table_method(part: &Lowered, table: &Table, out: &mut Printer) {
    let Lookup { signature, steps, answer } = Lookup::new(part, table);
    let Signature { name, docs, value, .. } = signature;
    let name = ident(&name);
    let reads = table.pins.iter().map(|pin| {
        let level = local(&part[*pin].method);
        let pin = ident(&part[*pin].method);
        quote!(let #level = regsmith::Sense::level(&mut self.#pin)?;)
    });
    let bounds = bounds(part, table.pins.clone(), &quote!(regsmith::Sense));
    let method = quote! {
        pub fn #name(&mut self) -> Result<#value, Error> #bounds {
            #(#reads)*
            #steps
            Ok(#answer)
        }
    };
    out.item(&docs, method);
}

fn setting_methods(part: &Part, setting: &PinSetting, out: &mut Printer) {
    let width = setting.pins.len() as u32;
    let pins: Vec<Ident> = setting.pins.iter().map(|pin| ident(&part[*pin].method)).collect();
    let (content, inverted) = match setting.content {
        PinContent::Flag(level) => (Content::Flag, level == Level::Low),
        PinContent::Coded(id, _) => (Content::Coded(id), false),
    };
    let names: Vec<_> = setting.pins.iter().map(|pin| escape::code(&part[*pin].name)).collect();
    let docs = Docs::plain(&setting.doc).add(format!(
        "On {}.{}",
        names.join(" and "),
        docs::range(part, content)
    ));

    let levels = pins.iter().map(|pin| quote!(rt::driven(&mut self.#pin)?));
    let (value_type, fallible) = values::value_type(part, content, width);
    let value = match content {
        Content::Flag if inverted => quote!(!#(#levels)*),
        Content::Flag => quote!(#(#levels)*),
        _ => values::decode(
            part,
            content,
            width,
            join(levels.map(|level| (Code::atom(quote!(u8::from(#level)), 1), 1)).collect()),
        ),
    };
    let name = ident(&setting.name);
    let check = fallible.then(|| quote!(?));
    let stateful = bounds(
        part,
        setting.pins.clone(),
        &quote!(regsmith::embedded_hal::digital::StatefulOutputPin),
    );
    let getter = quote! {
        pub fn #name(&mut self) -> Result<#value_type, Error> #stateful { Ok(#value #check) }
    };
    out.item(&docs.add("It tells what the pins are driven to."), getter);

    let bounds =
        bounds(part, setting.pins.clone(), &quote!(regsmith::embedded_hal::digital::OutputPin));
    for input in inputs(part, content) {
        let Argument { suffix, type_name: parameter, check, .. } =
            Argument::new(part, content, width, input, inverted);
        let name = ident(&affix("set_", &setting.name, suffix));
        let mut docs = Docs::new(format!("Sets [`Self::{}`].", setting.name));
        let (value, body) = match (&setting.content, check) {
            (PinContent::Coded(id, orders), Check::Encoded(encode)) => {
                docs = docs.add(format!(
                    "It takes {}, and returns that.",
                    docs::rounding(part[*id].limits.round)
                ));
                let drive = drive(&pins, orders);
                (parameter.clone(), quote!(let (code, step) = #encode?; #drive Ok(step)))
            }
            (PinContent::Coded(_, orders), _) => {
                let drive = drive(&pins, orders);
                (quote!(()), quote!(let code = value as u8; #drive Ok(())))
            }
            (PinContent::Flag(_), _) => {
                let not = inverted.then(|| quote!(!));
                (quote!(()), quote!(#(rt::drive(&mut self.#pins, #not value))*))
            }
        };
        out.item(&docs, quote! {
            pub fn #name(&mut self, value: #parameter) -> Result<#value, Error> #bounds { #body }
        });
    }
}

/// Statements that put `code` on the pins, in the order that is safe for it.
fn drive(pins: &[Ident], orders: &[Vec<usize>]) -> TokenStream {
    let statements = |order: &Vec<usize>| -> TokenStream {
        let levels = order.iter().map(|at| (&pins[*at], hex(1_u8 << (pins.len() - 1 - at))));
        levels.map(|(pin, bit)| quote!(rt::drive(&mut self.#pin, code & #bit != 0)?;)).collect()
    };
    let mut distinct: Vec<&Vec<usize>> =
        orders.iter().collect::<BTreeSet<_>>().into_iter().collect();
    let mut chain = distinct.pop().map(statements).unwrap_or_default();
    for order in distinct {
        let mut codes = Vec::new();
        for (code, of_code) in (0_u8..).zip(orders) {
            if of_code == order {
                codes.push((code, code));
            }
        }
        let (codes, drive) = (pattern(&codes), statements(order));
        chain = quote!(if matches!(code, #codes) { #drive } else { #chain });
    }
    chain
}
