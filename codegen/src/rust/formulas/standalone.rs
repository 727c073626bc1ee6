//! The module `formulas`, and the calibration that it takes: measurements for bytes that firmware
//! has read itself.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::{Calculation, Lowered};
use crate::model::{Addressing, Sample};
use crate::rust::formulas::calculations::{Input, call, factory_type, inputs};
use crate::rust::formulas::measurements::{factory_registers, sample_value};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{hex, ident, local};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{domain_type, value_type};

pub fn formulas(part: &Lowered, out: &mut Printer) {
    if part.measurements.is_empty() {
        return;
    }

    let docs = Docs::new(
        "The formula of each measurement and sample, for values that firmware has read itself. \
         None uses the bus.",
    )
    .add(
        "Make each value with its `from_wire`. A result is `None` where the driver's method would \
         give `Error::NoValue`.",
    );
    out.block(&docs, quote!(pub mod formulas), |out| {
        out.line(quote!(
            use super::*;
        ));
        for (measurement, measure) in part.measurements.iter().zip(&part.measures) {
            let calculation = &part.calculations[measure.calculation];
            let docs = Docs::plain(&measurement.doc)
                .add(format!("It is {}.", escape::code(&measurement.text)));
            let header = header(part, &measurement.name, calculation);
            let of = domain_type(part, &measurement.domain);
            let call = call(part, calculation, &quote!(board));
            out.item(&docs, quote!(#header -> Option<#of> { #call }));
        }
        for (sample, measure) in part.samples.iter().zip(&part.sample_measures) {
            of_sample(part, sample, &part.calculations[measure.calculation], out);
        }
    });
}

fn header(part: &Lowered, name: &str, calculation: &Calculation) -> TokenStream {
    let name = ident(name);
    let inputs = inputs(part, calculation);
    let parameters = inputs.iter().map(|Input { name, type_name }| quote!(#name: #type_name));
    let allow = (inputs.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    quote!(#[inline] #[must_use] #allow pub const fn #name(#(#parameters),*))
}

fn of_sample(part: &Lowered, sample: &Sample, calculation: &Calculation, out: &mut Printer) {
    let header = header(part, &sample.name, calculation);
    let of = ident(&sample.type_name);
    let call = call(part, calculation, &quote!(board));
    let value = sample_value(
        part,
        sample,
        |decoded| quote!(match #decoded { Ok(value) => value, Err(_) => return None }),
    );
    let can_be_unknown =
        sample.held.iter().any(|held| value_type(part, held.content, held.width).1);
    let unknown = if can_be_unknown { " It is also `None` for an unknown code." } else { "" };
    out.item(
        &Docs::new(format!("The sample `{}`.{unknown}", sample.name)),
        quote!(#header -> Option<#of> { let values = rt::const_some!(#call); Some(#value) }),
    );
}

/// The struct of the `factory` registers that the formulas use.
pub fn calibration(part: &Lowered, out: &mut Printer) {
    if part.factory.is_empty() {
        return;
    }

    let name = factory_type(part);
    let fields = factory_registers(part).map(|id| local(&part[id].method));
    let types = factory_registers(part).map(|id| ident(&part[id].layout.type_name));
    let docs = Docs::new(format!(
        "One chip's factory calibration, as [`{}::{}`] gives it.",
        part.type_name, part.accessors.calibration
    ));
    out.item(
        &docs,
        quote! {
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct #name { #(#fields: #types),* }
        },
    );
    from_dump(part, out);
}

fn from_dump(part: &Lowered, out: &mut Printer) {
    // An address alone does not say which page its bytes are from.
    let registers: Vec<_> = factory_registers(part).map(|id| &part[id]).collect();
    let mut pages = registers.iter().filter_map(|register| register.page);
    if pages.next().is_some_and(|first| pages.any(|page| page != first)) {
        return;
    }

    let is_per_byte = part.addressing == Some(Addressing::PerByte)
        || part.registers.iter().all(|register| register.layout.len() == 1);
    let mut places = Vec::new();
    let mut fields = Vec::new();
    for register in registers {
        places.push(part.show_address(register.address));
        let (field, address) = (local(&register.method), hex(register.address));
        fields.push(quote!(#field: rt::in_dump(dump, #address, #is_per_byte)?));
    }

    let entries = if is_per_byte {
        "Each entry has an address, and the bytes that were read from there on."
    } else {
        "Each entry has the address of one register, and its bytes as they were read."
    };
    let needs = format!("It is `None` unless they hold the registers at {}.", places.join(", "));
    let docs =
        Docs::new(format!("The calibration in bytes that firmware has read itself. {entries}"));
    let name = factory_type(part);
    out.block(&Docs::NONE, quote!(impl #name), |out| {
        out.item(
            &docs.add(needs),
            quote! {
                #[inline]
                #[must_use]
                pub fn from_dump(dump: &[(u32, &[u8])]) -> Option<Self> {
                    Some(Self { #(#fields),* })
                }
            },
        );
    });
}
