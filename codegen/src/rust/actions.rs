//! The signature of an action.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::escape::{self, one_line};
use crate::model::{Action, Direction, Outcome, Parameter, Part, Step, show_time};
use crate::rust::driver::signature::Signature;
use crate::rust::settings::value::decoded;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{argument, ident, pin_parameter};
use crate::rust::values::types::domain_type;

pub fn signature(part: &Part, action: &Action) -> Signature {
    let mut signature = Signature::new(&action.name, docs(part, action), value(part, action));
    for (parameter, is_used) in action.arguments.iter().zip(part.uses_arguments(action)) {
        if is_used {
            let of = domain_type(part, &parameter.domain);
            signature.parameters.push((argument(part, parameter), of));
        }
    }

    // A sample stands for all the arguments.
    if let Some(at) = action.takes {
        let name = if signature.parameters.is_empty() { "_value" } else { "value" };
        let of = ident(&part.samples[at].type_name).to_token_stream();
        signature.parameters = vec![(ident(name), of)];
    }
    signature.indexed(&action.counts)
}

fn value(part: &Part, action: &Action) -> TokenStream {
    match &action.result {
        None => quote!(()),
        Some(Outcome::Setting(setting)) => decoded(part, setting).1,
        Some(Outcome::Measurement(at)) => domain_type(part, &part.measurements[*at].domain),
        Some(Outcome::Sample(at)) => ident(&part.samples[*at].type_name).to_token_stream(),
    }
}

fn docs(part: &Part, action: &Action) -> Docs {
    let mut docs = if action.doc.is_empty() {
        Docs::new(format!("The action `{}`.", action.name))
    } else {
        Docs::plain(&action.doc)
    };
    if action.takes.is_none() {
        for parameter in &action.arguments {
            docs = docs.add(argument_docs(parameter));
        }
    }

    let steps = part.reached_by(action);
    for pin in part.pins_of(steps.iter().copied()) {
        let verb = if part[pin].direction == Direction::Output { "reads" } else { "drives" };
        let (parameter, name) = (pin_parameter(part, pin), escape::code(&part[pin].name));
        docs = docs.add(format!("`{parameter}` {verb} the chip's {name}."));
    }

    if steps.iter().any(|step| matches!(step, Step::Expect { .. })) {
        docs = docs
            .add("It is `Error::Unexpected` if the chip does not answer as the datasheet says.");
    }
    for step in part.reached(&action.steps) {
        if let Step::Poll { timeout, .. } = step {
            docs =
                docs.add(format!("It is `Error::Timeout` after waits of {}.", show_time(*timeout)));
        }
    }
    docs
}

fn argument_docs(parameter: &Parameter) -> String {
    let range = parameter.domain.show_range().map(|range| format!("It is {range}."));
    let about = [one_line(&parameter.doc), range.unwrap_or_default()].join(" ");
    if about.trim().is_empty() {
        String::new()
    } else {
        format!("`{}`: {}", parameter.ident, escape::line(&about))
    }
}
