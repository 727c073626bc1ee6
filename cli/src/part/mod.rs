//! Finds the part that a command names: a built-in one, `FILE`, or `FILE:PART`.

pub(crate) mod codec;
pub(crate) mod from_reset;
pub(crate) mod masks;
pub mod simulator;
pub(crate) mod window;

use regsmith_codegen::Error;
use regsmith_codegen::compile::{compile_all, compile_part};
use regsmith_codegen::location::Location;
use regsmith_codegen::lowered::Lowered;

/// Takes a built-in part's name, `FILE` or `FILE:PART`.
pub fn load(argument: &str) -> Result<Lowered, Error> {
    Ok(compile_part(argument)?.part)
}

pub fn all_built_in() -> Result<Vec<Lowered>, Error> {
    Ok(compile_all(&Location::built_in(|_| true))?.parts)
}

pub fn require_registers(part: &Lowered) -> Result<(), Error> {
    if part.registers.is_empty() {
        return Err(Error::plain(format!("{} has no registers", part.name)));
    }
    Ok(())
}

pub fn require_bus(part: &Lowered) -> Result<(), Error> {
    if part.has_bus() { Ok(()) } else { require_registers(part) }
}
