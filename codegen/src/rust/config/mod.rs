//! The type `Config`, and the code that takes one to the chip.

pub mod builder;
pub mod constant;
pub mod fields;
pub mod methods;
mod named;
pub mod plan;
pub mod setting_enum;
