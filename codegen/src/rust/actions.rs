//! Actions, and the method that wakes the bus.

use quote::quote;

use super::docs::Docs;
use super::flavor::{Driver, Method};
use super::print::Printer;
use super::settings::{decoded, one_call};
use super::transfers::write_call;
use crate::escape;
use crate::formula::Kind;
use crate::lowered::{Lowered, Operation, Write};
use crate::model::{Action, Level, Pin};

fn action_docs(action: &Action) -> Docs {
    if action.doc.is_empty() {
        Docs::new(format!("The action `{}`.", action.name))
    } else {
        Docs::plain(&action.doc)
    }
}

fn single_write(operations: &[Operation]) -> Option<&Write> {
    if let [Operation::Write(write)] = operations { Some(write) } else { None }
}

/// An action, if it is one call on the bus.
pub fn shared(part: &Lowered, index: usize, out: &mut Printer) {
    let action = &part.actions[index];
    if let Some(write) = single_write(&part.action_steps[index]) {
        let body = write_call(part, write, None);
        one_call(Method::new(&action.name, action_docs(action), quote!(()), body), out);
    }
}

impl Driver<'_> {
    /// An action, if it takes several steps.
    pub fn action(self, index: usize, out: &mut Printer) {
        let action = &self.part.actions[index];
        let operations = &self.part.action_steps[index];
        if single_write(operations).is_some() {
            return;
        }
        let steps = self.operations(operations);
        let (result, value) = match &action.result {
            Some(setting) => decoded(self.part, setting),
            None => (quote!(()), quote!(())),
        };
        let has = |is_kind: fn(&Operation) -> bool| operations.iter().any(is_kind);
        let hal = self.hal();
        let delay = has(|it| matches!(it, Operation::Wait(_)))
            .then(|| quote!(, delay: &mut impl #hal::delay::DelayNs));
        let mut docs = action_docs(action);
        if has(|it| matches!(it, Operation::Require(..))) {
            docs = docs.add(
                "It is `Error::Unexpected` if the chip does not answer as the datasheet says.",
            );
        }
        let method = Method::new(&action.name, docs, value, quote!(#steps Ok(#result)));
        self.method(Method { parameters: quote!(#delay), ..method }, out);
    }

    pub fn awake(self, pin: &Pin, out: &mut Printer) {
        let Some((level, after)) = pin.wakes_bus else { return };
        let docs = Docs::new(format!(
            "Runs `work` while {} is {}, which the bus may need, after a wait of {}.",
            escape::code(&pin.name),
            level.keyword(),
            Kind::TIME.show_raw(after.as_nanos() as i64)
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
