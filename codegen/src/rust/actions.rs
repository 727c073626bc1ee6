//! Actions, and the method that wakes the bus.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::indices::Indices;
use super::literals::{argument, ident};
use super::measurements::measured;
use super::print::Printer;
use super::sequences::Given;
use super::settings::{decoded, one_call};
use super::transfers::write_call;
use super::values::{bind_board, domain_type, is_within};
use crate::escape::{self, one_line};
use crate::lowered::{Lowered, Operation, Write};
use crate::model::{Action, Level, Outcome, Parameter, Pin, Step, show_time};

fn action_docs(action: &Action) -> Docs {
    if action.doc.is_empty() {
        Docs::new(format!("The action `{}`.", action.name))
    } else {
        Docs::plain(&action.doc)
    }
}

/// Its write, if that is all that it does.
fn single_write(part: &Lowered, index: usize) -> Option<&Write> {
    let action = &part.actions[index];
    let sequence = &part.sequences[index];
    let is_plain =
        action.arguments.is_empty() && action.counts.is_empty() && action.result.is_none();
    match &sequence.body[..] {
        [Operation::Write(write)] if is_plain && sequence.operations().count() == 1 => Some(write),
        _ => None,
    }
}

/// An action, if it is one call on the bus.
pub fn shared(part: &Lowered, index: usize, out: &mut Printer) {
    let action = &part.actions[index];
    if let Some(write) = single_write(part, index) {
        let body = write_call(part, write, &|from, width| Given::default().code(part, from, width));
        one_call(Method::new(&action.name, action_docs(action), quote!(()), body), out);
    }
}

/// Its parameters, and the statements that name and check their values.
fn parameters(part: &Lowered, action: &Action) -> (TokenStream, TokenStream) {
    let all = action.arguments.iter().zip(part.uses_arguments(action));
    let used = all.filter(|(_, is_used)| *is_used).map(|(own, _)| own);
    let names: Vec<_> = used.clone().map(|own| argument(part, own)).collect();
    let checks =
        used.clone().zip(&names).filter_map(|(own, name)| is_within(&own.domain, &quote!(#name)));
    let checks = quote!(#(rt::require(#checks, Error::OutOfRange)?;)*);
    let Some(sample) = action.takes.map(|at| &part.samples[at]) else {
        let types = used.map(|own| domain_type(part, &own.domain));
        return (quote!(#(, #names: #types)*), checks);
    };
    let of = ident(&sample.type_name);
    let fields = used.map(|own| ident(&own.ident));
    let value = if names.is_empty() { quote!(_) } else { quote!(value) };
    (quote!(, #value: #of), quote!(#(let #names = value.#fields;)* #checks))
}

fn argument_docs(own: &Parameter) -> String {
    let range = own.domain.show_range().map(|range| format!("It is {range}."));
    let about = [one_line(&own.doc), range.unwrap_or_default()].join(" ");
    if about.trim().is_empty() {
        String::new()
    } else {
        format!("`{}`: {}", own.ident, escape::line(&about))
    }
}

impl Driver<'_> {
    /// An action, if it takes several steps.
    pub fn action(self, index: usize, out: &mut Printer) {
        let part = self.part;
        let action = &part.actions[index];
        let sequence = &part.sequences[index];
        if single_write(part, index).is_some() {
            return;
        }
        let (value, of) = self.outcome(action, sequence.measured);
        let given = Given { arguments: &action.arguments, ..Given::default() };
        let steps = self.sequence(sequence, given, &quote!(), (value, &of));
        let (parameters, checks) = parameters(part, action);
        let waits = part.waits(action.all_steps()) || part.waits_to_measure(&part.returned(action));
        let delay = waits.then(|| self.delay_parameter());
        let mut docs = action_docs(action);
        for own in action.arguments.iter().filter(|_| action.takes.is_none()) {
            docs = docs.add(argument_docs(own));
        }
        if sequence.operations().any(|it| matches!(it, Operation::Require(..))) {
            docs = docs.add(
                "It is `Error::Unexpected` if the chip does not answer as the datasheet says.",
            );
        }
        for step in &action.steps {
            if let Step::Poll { timeout, .. } = step {
                docs = docs
                    .add(format!("It is `Error::Timeout` after waits of {}.", show_time(*timeout)));
            }
        }
        let method = Method::new(&action.name, docs, of, quote!(#checks #steps));
        let method = Method { parameters: quote!(#parameters #delay), ..method };
        self.method(method.indexed(&Indices::of(&action.counts)), out);
    }

    /// The expression of its `Result`, after any statements, and the type of its value.
    fn outcome(self, action: &Action, calculation: Option<usize>) -> (TokenStream, TokenStream) {
        let part = self.part;
        let (name, counts, of, sample) = match &action.result {
            None => return (quote!(Ok(())), quote!(())),
            Some(Outcome::Setting(setting)) => {
                let (value, of) = decoded(part, setting);
                let board = bind_board(part, setting.content);
                return (quote!(#board Ok(#value)), of);
            }
            Some(Outcome::Measurement(at)) => {
                let own = &part.measurements[*at];
                (&own.name, &own.counts, domain_type(part, &own.domain), None)
            }
            Some(Outcome::Sample(at)) => {
                let own = &part.samples[*at];
                (&own.name, &own.counts, ident(&own.type_name).to_token_stream(), Some(own))
            }
        };
        if let Some(calculation) = calculation {
            return (measured(part, calculation, sample), of);
        }
        let name = ident(name);
        let indices = Indices::of(counts).names;
        let wait = self.wait();
        let delay = part.waits_to_measure(&part.returned(action)).then(|| quote!(&mut *delay));
        (quote!(self.#name(#(#indices,)* #delay) #wait), of)
    }

    pub fn awake(self, pin: &Pin, out: &mut Printer) {
        let Some((level, after)) = pin.wakes_bus else { return };
        let docs = Docs::new(format!(
            "Runs `work` while {} is {}, which the bus may need, after a wait of {}.",
            escape::code(&pin.name),
            level.keyword(),
            show_time(after)
        ))
        .add(
            "The pin then goes back to the level that it had, also if `work` fails or its future \
             is dropped. A pin that fails is reported before any error of `work`.",
        )
        .text(&pin.doc);
        let keyword = self.keyword();
        let wait = self.wait();
        let hal = self.hal();
        let delay = self.delay(after);
        let high = level == Level::High;
        let closure = self.flavored("FnOnce");
        out.item(
            &self.docs("awake", docs),
            quote! {
                pub #keyword fn awake<T, D: #hal::delay::DelayNs>(
                    &mut self,
                    pin: &mut impl regsmith::embedded_hal::digital::StatefulOutputPin,
                    delay: &mut D,
                    work: impl ::core::ops::#closure(&mut Self, &mut D)
                        -> Result<T, Error<F::Error>>,
                ) -> Result<T, Error<F::Error>> {
                    let held = rt::Awake::hold::<F::Error>(pin, #high)?;
                    #delay
                    let result = work(self, delay) #wait;
                    held.finish(result)
                }
            },
        );
    }
}
