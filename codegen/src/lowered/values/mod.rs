//! The integer arithmetic between codes and values.

mod conversion;
mod ranks;
mod reciprocal;
mod scales;

pub use conversion::{Choice, Conversion, Decoder, Decoding, Encoder, Index, Scaled};
pub use ranks::Rank;
pub(super) use ranks::ranks;
pub use reciprocal::Reciprocal;
pub use scales::{Keeps, Scale};
