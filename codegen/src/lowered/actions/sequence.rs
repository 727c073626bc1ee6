//! The instructions of some steps, in the three parts that differ in what a failure does.

use crate::lowered::Instruction;

#[derive(Debug, Default)]
pub struct Sequence {
    /// It writes nothing. It makes each refusal that does not depend on the chip's state, and saves
    /// what is restored.
    pub start: Vec<Instruction>,
    pub body: Vec<Instruction>,
    /// Once the start has succeeded, these run whatever becomes of the body.
    pub closing: Vec<Instruction>,
    /// If it keeps readings: the calculation of what it returns, whose reads end the body.
    pub measured: Option<usize>,
}

impl Sequence {
    /// All of it, with `rest` after the body. That ends in a `Return`.
    pub fn around(&self, rest: Vec<Instruction>) -> Vec<Instruction> {
        let mut body = self.body.clone();
        body.extend(rest);

        let mut all = self.start.clone();
        if self.closing.is_empty() {
            all.extend(body);
        } else {
            all.push(Instruction::Finally { body, closing: self.closing.clone() });
        }
        all
    }
}
