//! Drivers of the made-up and the seeded chips, compiled as strictly as a user could.
#![no_std]
#![no_implicit_prelude]
#![warn(clippy::pedantic)]

::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/chips.rs"));
::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/combinations.rs"));
::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/frozen.rs"));
::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/names.rs"));
::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/settings.rs"));

/// The manual's Rust examples, as doctests. Those of the tutorial are whole files, which
/// `install/run` builds.
#[cfg(doctest)]
mod manual {
    #[doc = ::core::include_str!("../../README.md")]
    mod readme {}
    #[doc = ::core::include_str!("../../docs/driver.md")]
    mod driver {}
    #[doc = ::core::include_str!("../../docs/device-driver.md")]
    mod device_driver {}
    #[doc = ::core::include_str!("../../docs/equations.md")]
    mod equations {}
    #[doc = ::core::include_str!("../../docs/memories.md")]
    mod memories {}
    #[doc = ::core::include_str!("../../docs/own-methods.md")]
    mod own_methods {}
    #[doc = ::core::include_str!("../../docs/simulator.md")]
    mod simulator {}
}
