//! What the registers of a chip hold, from dumps, captures and arguments.

mod checksums;
mod chips;
mod gather;
mod remarks;
mod source;
mod values;

pub(crate) use chips::{SIMULATED, refuse_another_part};
pub use gather::Input;
pub(crate) use gather::gather;
pub(crate) use remarks::Remarks;
pub(crate) use values::Contents;
