//! Drivers of the made-up chips in `tests/chips/`, compiled as strictly as a user could.
#![no_std]
#![no_implicit_prelude]
#![warn(clippy::pedantic)]

::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/chips.rs"));
