//! The regsmith compiler: from a YAML transcription of a datasheet to a `no_std` driver.
//!
//! A `build.rs` calls [`build`]. The crate that includes the result depends on `regsmith`.

// Parts of the model serve only the reference pages and the command line.
#![cfg_attr(not(feature = "tools"), allow(dead_code))]

mod build;
mod compile;
mod diagnostic;
mod error;
mod escape;
mod formula;
mod limits;
#[cfg(feature = "tools")]
mod markdown;
mod model;
mod names;
mod output;
mod resolve;
mod rust;
mod source;
mod suggest;
mod syntax;
#[cfg(feature = "tools")]
#[doc(hidden)]
pub mod tools;

pub use build::{build, build_embedded, expand};
pub use error::Error;
