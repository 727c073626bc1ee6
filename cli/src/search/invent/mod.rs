//! Seeded choices of start states, calls and values.

mod requests;
mod turns;
mod values;

pub use turns::Inventor;
pub use values::number_in;
