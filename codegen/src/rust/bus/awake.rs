//! The method that wakes the bus.

use quote::quote;

use crate::escape;
use crate::model::{Level, Pin, show_time};
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::print::Printer;

impl Driver<'_> {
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
