//! The methods of measurements and samples, and the calibration that a driver keeps for them.

use proc_macro2::TokenStream;
use quote::quote;

use super::calculations::{call_in_driver, factory_type};
use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::indices::Indices;
use super::layout::logged_fields;
use super::literals::{count, ident, local};
use super::print::Printer;
use super::values::domain_type;
use crate::escape;
use crate::lowered::{Accuracy, Lowered};
use crate::model::{Measurement, RegisterId, Sample};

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

fn kept(part: &Lowered) -> impl Iterator<Item = RegisterId> {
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
        let name = ident(&sample.type_name);
        let members = sample.members.iter().map(|at| ident(&part.measurements[*at].name));
        let members = logged_fields(members.collect());
        out.item(
            &Docs::plain(&sample.doc).add(format!("The sample `{}`.", sample.name)),
            quote! {
                #[derive(Clone, Copy, Debug, PartialEq, Eq)]
                pub struct #name { #(#fields),* }
                regsmith::__fields!(#name, #members);
            },
        );
    }
    if !part.factory.is_empty() {
        let name = factory_type(part);
        let fields = kept(part).map(|id| local(&part[id].method));
        let types = kept(part).map(|id| ident(&part[id].layout.type_name));
        let docs = Docs::new("The registers that never change.");
        out.item(&docs, quote!(#[derive(Debug)] struct #name { #(#fields: #types),* }));
    }
}

impl Driver<'_> {
    pub fn measurements(self, out: &mut Printer) {
        let part = self.part;
        let measurements = part.measurements.iter().zip(&part.measures).enumerate();
        for (at, (measurement, measure)) in
            measurements.filter(|(at, _)| part.can_read_at_once(&[*at]))
        {
            let accuracy = part.calculations[measure.calculation].outputs[0].accuracy;
            let docs = docs(part, measurement, accuracy);
            let of = domain_type(part, &measurement.domain);
            let reads = self.operations(&measure.reads);
            let result = measured(part, measure.calculation, None);
            let method = Method::new(&measurement.name, docs, of, quote!(#reads #result));
            self.measuring(method, &[at], &measurement.counts, out);
        }
        let samples = part.samples.iter().zip(&part.sample_measures);
        for (sample, measure) in samples.filter(|(it, _)| part.can_read_at_once(&it.members)) {
            let name = ident(&sample.type_name);
            let reads = self.operations(&measure.reads);
            let result = measured(part, measure.calculation, Some(sample));
            let docs = Docs::plain(&sample.doc).add(format!("Reads all of a [`{name}`] at once."));
            let method = Method::new(&sample.name, docs, quote!(#name), quote!(#reads #result));
            self.measuring(method, &sample.members, &sample.counts, out);
        }
        if part.factory.is_empty() {
            return;
        }
        let reads = part.factory.iter().map(|read| self.read(read));
        let name = factory_type(part);
        let fields = kept(part).map(|id| local(&part[id].method));
        let body = quote! {
            if self.factory.is_none() {
                #(#reads)*
                self.factory = Some(#name { #(#fields),* });
            }
            Ok(())
        };
        self.private_method("load_factory_", &quote!(), &body, out);
    }

    /// A method that reads the measurements at the positions `members`.
    fn measuring(self, mut method: Method, members: &[usize], counts: &[u32], out: &mut Printer) {
        method
            .parameters
            .extend(self.part.waits_to_measure(members).then(|| self.delay_parameter()));
        self.method(method.indexed(&Indices::of(counts)), out);
    }
}

/// The `Result` of a measurement or a sample whose reads have been made, after any statements.
pub fn measured(part: &Lowered, calculation: usize, sample: Option<&Sample>) -> TokenStream {
    let call = call_in_driver(part, &part.calculations[calculation]);
    let result = quote!(#call.ok_or(Error::NoValue));
    let Some(sample) = sample else { return result };
    let name = ident(&sample.type_name);
    let fields = sample.members.iter().enumerate().map(|(nth, at)| {
        let field = ident(&part.measurements[*at].name);
        let nth = (sample.members.len() > 1).then(|| count(nth)).into_iter();
        quote!(#field: values #(.#nth)*)
    });
    quote!(let values = #result?; Ok(#name { #(#fields),* }))
}
