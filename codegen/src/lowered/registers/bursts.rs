//! The procedures that read and write the registers of a burst.

use super::Transfers;
use crate::lowered::{Instruction, Procedure, Purpose, Subject, Value};

pub fn burst_procedures(transfers: Transfers<'_>) -> Vec<Procedure> {
    let mut procedures = Vec::new();
    for (index, burst) in transfers.part.bursts.iter().enumerate() {
        let mut body = Vec::new();
        if burst.places.is_empty() {
            for read in transfers.in_order(&burst.registers, |_| true) {
                body.push(Instruction::Read(read, Purpose::Caller));
            }
        } else {
            body.push(Instruction::ReadAll(index));
        }
        body.push(Instruction::Return(Value::Burst(index)));
        procedures.push(Procedure { subject: Subject::ReadBurst(index), body });

        if burst.write_method.is_some() {
            let body = vec![Instruction::WriteAll(index), Instruction::Return(Value::Nothing)];
            procedures.push(Procedure { subject: Subject::WriteBurst(index), body });
        }
    }
    procedures
}
