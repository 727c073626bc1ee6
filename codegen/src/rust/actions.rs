//! Actions, and the method that wakes the bus.

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::code::{Raw, decimal, ident, in_units};
use super::docs::Docs;
use super::driver::Driver;
use super::print::Printer;
use super::reads::{require, tested};
use crate::escape;
use crate::formula::Kind;
use crate::model::{Action, Level, Pin, Step};

impl Driver<'_> {
    pub fn action(&self, action: &Action, out: &mut Printer) {
        let steps = self.steps(&action.steps);
        let (end, value, _) =
            action.result.as_ref().map_or((quote!(Ok(())), quote!(()), false), |setting| self.get(setting));
        let has = |is_kind: fn(&Step) -> bool| action.steps.iter().any(is_kind);
        let hal = self.hal();
        let delay = has(|step| matches!(step, Step::Wait(_))).then(|| quote!(, delay: &mut impl #hal::delay::DelayNs));
        let errors = match has(|step| matches!(step, Step::Expect(_))) || action.result.is_some() {
            true => "If the bus fails, or the chip does not answer as the datasheet says.",
            false => super::docs::BUS_FAILS,
        };
        let docs = if action.doc.is_empty() {
            Docs::new(format!("The action `{}`.", action.name))
        } else {
            Docs::plain(&action.doc)
        };
        self.method(&docs.errors(errors), &action.name, &quote!(#delay), &value, &quote!(#steps #end), out);
    }

    pub fn steps(&self, steps: &[Step]) -> TokenStream {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn step(&self, step: &Step) -> TokenStream {
        let (part, wait) = (self.part, self.wait());
        match step {
            Step::Write(id, codes) => {
                let fields: Vec<_> = codes.iter().map(|(field, _)| *field).collect();
                let bits =
                    Raw::of(&part[*id].layout).constant(codes.iter().map(|(field, code)| (&part[*field], *code)));
                let update = self.update(*id, &fields, &bits);
                let forget = part.is_reset(step).then(|| self.note_takeover(false));
                quote!(#forget #update?;)
            }
            Step::Wait(time) => self.delay(*time),
            Step::Read(id) => {
                let method = ident(&part[*id].method);
                quote!(self.#method().peek() #wait?;)
            }
            Step::Expect(condition) => {
                let (read, check) =
                    (self.read(&tested([condition])), require(part, condition, &quote!(Error::Unexpected)));
                quote!(#read #check)
            }
        }
    }

    fn delay(&self, time: Duration) -> TokenStream {
        let (unit, count) = match u32::try_from(time.as_nanos()) {
            Ok(_) => in_units(time, &[("ms", 1_000_000), ("us", 1_000), ("ns", 1)]),
            Err(_) if time.subsec_nanos().is_multiple_of(1_000_000) => in_units(time, &[("ms", 1_000_000)]),
            Err(_) => ("us", decimal(time.as_nanos().div_ceil(1_000) as u64)),
        };
        let (method, wait) = (format_ident!("delay_{unit}"), self.wait());
        quote!(delay.#method(#count) #wait;)
    }

    pub fn awake(&self, pin: &Pin, out: &mut Printer) {
        let Some((level, after)) = pin.wakes_bus else { return };
        let (name, time) = (escape::code(&pin.name), Kind::TIME.show_raw(after.as_nanos() as i64));
        let dropped = if self.is_async { " or this future is dropped" } else { "" };
        let docs = Docs::new(format!(
            "Runs `work` while {name} is {}, which the bus may need, after a wait of {time}.",
            level.keyword()
        ))
        .add(format!("The pin then goes back to the level that it had, also if `work` fails{dropped}."))
        .text(&pin.doc)
        .errors("If the pin fails, or else if `work` does.");
        let (keyword, wait, hal, delay, high) =
            (self.keyword(), self.wait(), self.hal(), self.delay(after), level == Level::High);
        let closure = self.flavored("FnOnce");
        out.item(
            &docs,
            quote! {
                pub #keyword fn awake<T, D: #hal::delay::DelayNs>(
                    &mut self,
                    pin: &mut impl regsmith::embedded_hal::digital::StatefulOutputPin,
                    delay: &mut D,
                    work: impl ::core::ops::#closure(&mut Self, &mut D) -> Result<T, Error<F::Error>>,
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
