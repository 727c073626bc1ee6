//! A procedure: the body of one method.

use super::instruction::Instruction;
use super::subject::Subject;

#[derive(Debug)]
pub struct Procedure {
    pub subject: Subject,
    /// Every path through it ends in a `Return` or a failure.
    pub body: Vec<Instruction>,
}

impl Procedure {
    /// All its instructions, those within others too.
    pub fn instructions(&self) -> Vec<&Instruction> {
        Instruction::all_of(&self.body)
    }
}
