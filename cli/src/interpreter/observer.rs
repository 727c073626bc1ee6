//! What lets a caller follow a call, step by step.

use std::time::Duration;

use regsmith_codegen::lowered::Instruction;
use regsmith_codegen::model::{CommandId, Origin, RegisterId};

use super::answer::Error;

/// A write of one register that has succeeded.
pub struct Written<'a> {
    pub register: RegisterId,
    /// Its position in its array.
    pub position: usize,
    /// Little-endian.
    pub bytes: &'a [u8],
    /// Whether it has gone in the same transfer as the one before it.
    pub continues: bool,
    /// The page that it needs.
    pub page: Option<u32>,
    /// If it only serves to reach other registers: the page that it turns to.
    pub turns_to: Option<u32>,
}

pub trait Observer {
    /// Comes before each instruction, which is left out unless this is true.
    fn admits(&mut self, _instruction: &Instruction) -> bool {
        true
    }

    /// Comes after an instruction that has failed, and then for each one that it is part of.
    fn fails(&mut self, _instruction: &Instruction) {}

    /// Comes after closing steps, if they or the steps before them have failed.
    fn closed(&mut self, _has_succeeded: bool) {}

    /// The driver has failed to turn to the page of a register, at this position of its array.
    fn lacks_page(&mut self, _register: RegisterId, _position: usize, _page: u32) {}

    /// Comes before the read of a register, at this position of its array. An error fails that read.
    fn will_read(&mut self, _register: RegisterId, _position: usize) -> Result<(), Error> {
        Ok(())
    }

    /// The chip has sent these little-endian bits of a register, an output or a record.
    fn got(&mut self, _origin: Origin, _position: usize, _bits: &[u8]) {}

    fn wrote(&mut self, _written: &Written<'_>) {}

    fn waits(&mut self, _time: Duration) {}

    /// A command has been sent, with this little-endian input.
    fn commanded(&mut self, _command: CommandId, _input: &[u8]) {}
}

/// Nobody is looking.
impl Observer for () {}
