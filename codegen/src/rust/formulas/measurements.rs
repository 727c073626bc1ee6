//! The methods of measurements and samples, and the calibration that a driver keeps for them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::{Accuracy, Lowered};
use crate::model::{Measurement, RegisterId, Sample};
use crate::rust::driver::signature::Signature;
use crate::rust::formulas::calculations::call_in_driver;
use crate::rust::registers::layout::logged_fields;
use crate::rust::source::code::Code;
use crate::rust::source::docs::{Docs, type_link};
use crate::rust::source::literals::{count, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{decode, domain_type, value_type};

fn docs(part: &Lowered, measurement: &Measurement, accuracy: Accuracy) -> Docs {
    let range =
        measurement.domain.show_range().map(|range| format!(" It is {}.", escape::line(&range)));
    let facts = format!(
        "It is {}, {}.{}",
        escape::code(&measurement.text),
        escape::line(&accuracy.show(&measurement.domain)),
        range.unwrap_or_default()
    );
    let docs = Docs::plain(&measurement.doc).add(facts);

    let requires = part.show_requirements(measurement.formula);
    if requires.is_empty() {
        return docs;
    }
    docs.add(format!("It is `Error::NoValue` unless {}.", escape::line(&requires)))
}

/// The registers that a driver keeps.
pub fn factory_registers(part: &Lowered) -> impl Iterator<Item = RegisterId> {
    let registers = part.factory.iter().flat_map(|read| &read.0);
    registers.filter(|(_, is_used)| *is_used).map(|(id, _)| *id)
}

pub fn types(part: &Lowered, out: &mut Printer) {
    for (sample, measure) in part.samples.iter().zip(&part.sample_measures) {
        let outputs = &part.calculations[measure.calculation].outputs;
        let fields = sample.members.iter().zip(outputs).map(|(at, output)| {
            let member = &part.measurements[*at];
            let docs = docs(part, member, output.accuracy);
            let name = ident(&member.name);
            let of = domain_type(part, &member.domain);
            quote!(#docs pub #name: #of)
        });
        let held = sample.held.iter().map(|held| {
            let docs = Docs::plain(&held.doc).add(format!("It is {}.", escape::code(&held.text)));
            let name = ident(&held.name);
            let (of, _) = value_type(part, held.content, held.width);
            quote!(#docs pub #name: #of)
        });
        let fields = fields.chain(held);
        let name = ident(&sample.type_name);
        let members = logged_fields(part.names_in(sample).map(ident).collect());
        out.item(
            &Docs::plain(&sample.doc).add(format!("The sample `{}`.", sample.name)),
            quote! {
                #[derive(Clone, Copy, Debug, PartialEq, Eq)]
                pub struct #name { #(#fields),* }
                regsmith::__fields!(#name, #members);
            },
        );
    }
}

/// For the measurement at this position.
pub fn of_measurement(part: &Lowered, at: usize) -> Signature {
    let measurement = &part.measurements[at];
    let accuracy = part.calculations[part.measures[at].calculation].outputs[0].accuracy;
    let of = domain_type(part, &measurement.domain);
    Signature::new(&measurement.name, docs(part, measurement, accuracy), of)
        .indexed(&measurement.counts)
}

pub fn of_sample(sample: &Sample) -> Signature {
    let name = ident(&sample.type_name);
    let docs = Docs::plain(&sample.doc)
        .add(format!("Reads all of a {} at once.", type_link(&sample.type_name)));
    Signature::new(&sample.name, docs, quote!(#name)).indexed(&sample.counts)
}

/// The `Result` of a measurement or a sample whose reads have been made, after any statements.
pub fn measured(part: &Lowered, calculation: usize, sample: Option<&Sample>) -> TokenStream {
    let call = call_in_driver(part, &part.calculations[calculation]);
    let result = quote!(#call.ok_or(Error::NoValue));
    let Some(sample) = sample else { return result };
    let value = sample_value(part, sample, |decoded| quote!(#decoded?));
    quote!(let values = #result?; Ok(#value))
}

/// A sample's struct, from the results of its calculation in the variable `values`. `known` takes
/// the value out of a `Result` that may be an unknown code.
pub fn sample_value(
    part: &Lowered,
    sample: &Sample,
    known: fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let name = ident(&sample.type_name);
    let is_alone = sample.members.len() + sample.held.len() == 1;
    let value = |nth: usize| {
        let nth = count(nth);
        if is_alone { quote!(values) } else { quote!(values.#nth) }
    };

    let mut fields = Vec::new();
    for at in &sample.members {
        let (field, value) = (ident(&part.measurements[*at].name), value(fields.len()));
        fields.push(quote!(#field: #value));
    }
    for held in &sample.held {
        let code = Code::atom(value(fields.len()), held.width);
        let mut value = decode(part, held.content, held.width, code);
        if let (_, true) = value_type(part, held.content, held.width) {
            value = known(value);
        }
        let field = ident(&held.name);
        fields.push(quote!(#field: #value));
    }
    quote!(#name { #(#fields),* })
}
