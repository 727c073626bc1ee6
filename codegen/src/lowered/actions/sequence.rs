//! The instructions of some steps, in the parts that differ in what a failure does.

use crate::lowered::Instruction;

#[derive(Debug, Default)]
pub struct Sequence {
    /// They write nothing, and make each refusal that does not depend on the chip's state.
    pub checks: Vec<Instruction>,
    /// These follow, and save what is restored.
    pub saves: Vec<Instruction>,
    pub body: Vec<Instruction>,
    /// Once all is saved, these run whatever becomes of the body.
    pub closing: Vec<Instruction>,
    /// If it keeps readings: the calculation of what it returns, whose reads end the body.
    pub measured: Option<usize>,
}

impl Sequence {
    /// All of it, with `rest` after the body. That ends in a `Return`.
    pub fn around(&self, rest: Vec<Instruction>) -> Vec<Instruction> {
        let mut body = self.body.clone();
        body.extend(rest);

        let mut all = [&self.checks[..], &self.saves].concat();
        if self.closing.is_empty() {
            all.extend(body);
        } else {
            all.push(Instruction::Finally { body, closing: self.closing.clone() });
        }
        all
    }
}
