//! The procedures that read and write the registers of a burst.

use super::Transfers;
use crate::lowered::{Instruction, Procedure, Purpose, Source, Subject, Value};

pub fn burst_procedures(transfers: Transfers<'_>) -> Vec<Procedure> {
    let mut procedures = Vec::new();
    for (index, burst) in transfers.part.bursts.iter().enumerate() {
        // That is one transfer, unless the addresses do not allow it.
        let mut body = Vec::new();
        for read in transfers.in_order(&burst.registers, |_| true) {
            body.push(Instruction::Read(read, Purpose::Caller));
        }
        body.push(Instruction::Return(Value::Burst(index)));
        procedures.push(Procedure { subject: Subject::ReadBurst(index), body });

        if burst.write_method.is_some() {
            let write = Instruction::WriteWhole(burst.registers.clone(), Source::Burst);
            let body = vec![write, Instruction::Return(Value::Nothing)];
            procedures.push(Procedure { subject: Subject::WriteBurst(index), body });
        }
    }
    procedures
}
