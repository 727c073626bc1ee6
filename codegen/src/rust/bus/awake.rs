//! The signature of the method that wakes the bus.

use quote::quote;

use crate::escape;
use crate::model::{Pin, show_time};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;

pub fn signature(driver: Driver<'_>, pin: &Pin) -> Signature {
    let mut docs = Docs::NONE;
    if let Some((level, after)) = pin.wakes_bus {
        docs = Docs::new(format!(
            "Runs `work` while {} is {}, which the bus may need, after a wait of {}.",
            escape::code(&pin.name),
            level.keyword(),
            show_time(after)
        ));
    }
    let docs = docs
        .add(
            "The pin then goes back to the level that it had, also if `work` fails or its future \
             is dropped. A pin that fails is reported before any error of `work`.",
        )
        .text(&pin.doc);

    let (hal, closure) = (driver.hal(), driver.flavored("FnOnce"));
    let work = quote!(impl ::core::ops::#closure(&mut Self, &mut D) -> Result<T, Error<F::Error>>);
    let signature = Signature::new("awake", docs, quote!(T))
        .taking("pin", quote!(&mut impl regsmith::embedded_hal::digital::StatefulOutputPin))
        .taking("delay", quote!(&mut D))
        .taking("work", work);
    Signature { generics: Some(quote!(<T, D: #hal::delay::DelayNs>)), ..signature }
}
