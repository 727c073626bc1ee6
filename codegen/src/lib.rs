//! The regsmith compiler: from a YAML transcription of a datasheet to a `no_std` driver and its
//! Markdown reference.
//!
//! A `build.rs` calls [`build`]. The crate that includes the result depends on `regsmith`.

mod build;
mod error;
mod files;
mod findings;
mod input;

pub use build::{Build, Expansion, build, build_embedded, expand};
pub use error::Error;

// The stages are open to the command line of the same version, and change without notice.
#[doc(hidden)]
pub use error::Warnings;
#[doc(hidden)]
pub mod built_in;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod formula;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod location;
#[doc(hidden)]
pub mod lowered;
#[doc(hidden)]
pub mod markdown;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod names;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod resolve;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod sources;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod values;
