//! The procedures that take or give a `Config`. The order of its writes is left to the runtime.

use super::{Config, Gate, Slot};
use crate::lowered::actions::Sequence;
use crate::lowered::registers::Transfers;
use crate::lowered::status::WatchdogSteps;
use crate::lowered::{
    Binding, Call, CodeFrom, Failure, Flag, Input, Instruction, LatchChange, Note, Predicate,
    Procedure, SlotPurpose, SlotStep, Source, Subject, Value,
};

pub struct ConfigProcedures<'a> {
    pub transfers: Transfers<'a>,
    pub config: &'a Config,
    pub watchdog: &'a WatchdogSteps,
}

fn read_slots(purpose: SlotPurpose) -> Instruction {
    Instruction::Call(Call::ReadSlots(purpose))
}

impl ConfigProcedures<'_> {
    /// `setter_steps` has the steps around the write of each setting.
    pub fn all(&self, setter_steps: &[Sequence]) -> Vec<Procedure> {
        let differences =
            [read_slots(SlotPurpose::ToVerify), Instruction::Return(Value::Differences)];
        let refusal = [read_slots(SlotPurpose::ToApply), Instruction::Return(Value::Refusal)];
        let methods = [
            (Subject::Apply, self.apply()),
            (Subject::Verify, self.verify()),
            (Subject::Maintain, self.maintain()),
            (Subject::Differences, differences.to_vec()),
            (Subject::Refusal, refusal.to_vec()),
            (Subject::CloseGates, self.close_gates()),
        ];

        let mut procedures = Vec::new();
        for (subject, mut body) in methods {
            body.insert(0, Instruction::Let(Binding::Slots));
            procedures.push(Procedure { subject, body });
        }
        procedures.extend(self.read_config());
        procedures.push(Procedure { subject: Subject::ReadSlots, body: self.read_slots() });
        procedures.push(Procedure { subject: Subject::WriteSlots, body: write_slots() });
        for (index, slot) in self.config.slots.iter().enumerate() {
            if slot.has_procedure() {
                let body = self.write_slot(slot, setter_steps);
                procedures.push(Procedure { subject: Subject::WriteSlot(index), body });
            }
        }
        procedures
    }

    fn apply(&self) -> Vec<Instruction> {
        let mut body = self.drain();
        body.push(read_slots(SlotPurpose::ToApply));
        body.extend(self.write());
        body.extend(self.restored());
        body.push(Instruction::Return(Value::Nothing));
        if !self.config.may_refuse() {
            return body;
        }

        // Off gets through, whatever else is refused.
        let mut closing = Vec::new();
        for gate in &self.config.gates {
            if self.transfers.part.settings[gate.setting].in_config {
                closing.push(self.close(gate, Predicate::ConfigTurnsOff(gate.setting)));
            }
        }
        on_refusal(body, closing)
    }

    fn verify(&self) -> Vec<Instruction> {
        let mut body = self.drain();
        body.push(read_slots(SlotPurpose::ToVerify));
        body.push(Instruction::Let(Binding::Verdict));
        body.push(Instruction::Let(Binding::Flag(Flag::Holds, self.holds())));
        let restored = self.restored();
        if !restored.is_empty() {
            body.push(Instruction::when(Predicate::Flag(Flag::Holds), restored));
        }
        body.push(Instruction::Return(Value::Flag(Flag::Holds)));
        body
    }

    /// It verifies, writes and verifies again. As a loop, that takes the code of one `verify`.
    fn maintain(&self) -> Vec<Instruction> {
        let has_applied = || Predicate::Flag(Flag::HasApplied);
        let second_round = vec![
            Instruction::Require(!Predicate::SomethingDiffers, Failure::NotKept),
            Instruction::Return(Value::Constant(true)),
        ];
        let mut write = Vec::new();
        // What cannot be read back is no help in verifying, so only a change takes the copies.
        if self.config.slots.iter().any(|slot| slot.rule.is_copied) {
            write.push(read_slots(SlotPurpose::ToApply));
        }
        write.extend(self.write());

        let mut round = vec![
            read_slots(SlotPurpose::ToVerify),
            Instruction::Let(Binding::Verdict),
            Instruction::when(has_applied(), second_round),
            Instruction::Let(Binding::Flag(Flag::Holds, self.holds())),
            Instruction::Assign(Binding::Flag(Flag::HasApplied, !Predicate::Flag(Flag::Holds))),
            Instruction::when(has_applied(), write),
        ];
        round.extend(self.restored());
        round.push(Instruction::when(
            !has_applied(),
            vec![Instruction::Return(Value::Constant(false))],
        ));

        let mut body = self.watchdog.start.clone();
        body.extend(self.watchdog.loss_reads.clone());
        body.push(Instruction::Let(Binding::Flag(Flag::HasApplied, Predicate::Constant(false))));
        body.push(Instruction::Loop(round));
        on_refusal(body, self.close_off_or_above())
    }

    /// `None` if no setting can be read.
    fn read_config(&self) -> Option<Procedure> {
        let readbacks = self.config.readbacks(self.transfers.part);
        if readbacks.is_empty() {
            return None;
        }

        let mut body = vec![
            Instruction::Let(Binding::ConfigToRead),
            Instruction::Let(Binding::Slots),
            read_slots(SlotPurpose::ToVerify),
        ];
        if readbacks.iter().any(|readback| self.config.calibrated.contains(&readback.setting)) {
            body.push(Instruction::Call(Call::LoadFactory));
        }
        body.push(Instruction::Return(Value::Config));
        Some(Procedure { subject: Subject::ReadConfig, body })
    }

    fn close_gates(&self) -> Vec<Instruction> {
        let mut body = vec![Instruction::Tolerate(Box::new(read_slots(SlotPurpose::ToVerify)))];
        body.extend(self.close_off_or_above());
        body.push(Instruction::Return(Value::Nothing));
        body
    }

    fn read_slots(&self) -> Vec<Instruction> {
        let config = self.config;
        let mut body = Vec::new();
        if config.needs_board {
            body.push(Instruction::Require(Predicate::ConfigIsForBoard, Failure::OtherBoard));
        }

        let step_if = |when, step| Instruction::when(when, vec![Instruction::Slot(step)]);
        let mut each = vec![step_if(Predicate::SlotIsDue, SlotStep::Read)];
        if config.slots.iter().any(|slot| slot.rule.is_copied) {
            each.push(step_if(Predicate::ReadsToApply, SlotStep::Recall));
        }
        body.push(Instruction::ForEachSlot(each));

        for setting in &config.calibrated {
            let calibrate = vec![
                Instruction::Call(Call::LoadFactory),
                Instruction::Let(Binding::Calibrated(*setting)),
            ];
            body.push(Instruction::when(Predicate::ConfigHasValue(*setting), calibrate));
        }
        body.push(Instruction::Return(Value::Nothing));
        body
    }

    /// Reads the flags that report lost settings, before the `Config` is compared.
    fn drain(&self) -> Vec<Instruction> {
        let reads = self.watchdog.loss_reads.clone();
        if reads.is_empty() {
            return reads;
        }
        vec![Instruction::when(!Predicate::ConfigIsEmpty, reads)]
    }

    /// Writes the `Config` over slots that have been read.
    fn write(&self) -> Vec<Instruction> {
        let mut instructions = vec![Instruction::Call(Call::WriteSlots)];
        if self.transfers.memory.taken_over.is_some() {
            let note = Instruction::Remember(Note::TakenOver(true));
            instructions.push(Instruction::when(!Predicate::ConfigIsEmpty, vec![note]));
        }
        instructions
    }

    /// Ends the reports of lost settings, as the chip has the `Config`.
    fn restored(&self) -> Vec<Instruction> {
        let memory = self.transfers.memory;
        let dismissals = memory.losses.iter().map(|flag| Note::Latch(*flag, LatchChange::Dismiss));
        let limits = memory.limit_bytes.keys().map(|flag| Note::ConfigLimitsSet(*flag));
        dismissals.chain(limits).map(Instruction::Remember).collect()
    }

    /// Whether the verdict shows that the chip does what the `Config` says.
    fn holds(&self) -> Predicate {
        if self.transfers.memory.taken_over.is_none() {
            return Predicate::NothingDiffers;
        }

        // After a reset, pins rule some settings until the first write, whatever the registers show.
        let mut ruled = Vec::new();
        for (at, setting) in self.transfers.part.config_settings() {
            if setting.standalone {
                ruled.push(Predicate::ConfigNames(at));
            }
        }
        let may_be_ignored =
            Predicate::All(vec![Predicate::ConfigMayBeAtReset, Predicate::Any(ruled)]);
        let is_obeyed = Predicate::Any(vec![Predicate::HasTakenOver, !may_be_ignored]);
        Predicate::All(vec![Predicate::NothingDiffers, is_obeyed])
    }

    /// Turns off each gate that the `Config` turns off, or that may be on above one of its limits.
    fn close_off_or_above(&self) -> Vec<Instruction> {
        let gates = self.config.gates.iter();
        gates.map(|gate| self.close(gate, Predicate::MustClose(gate.setting))).collect()
    }

    /// If a gate refuses to go off, the others still do.
    fn close(&self, gate: &Gate, when: Predicate) -> Instruction {
        let part = self.transfers.part;
        let turn_off = if let Some(action) = part.closing_action(&part.settings[gate.setting]) {
            Instruction::Call(Call::Action(action, Vec::new()))
        } else if let Some(write) = &gate.plain_off {
            Instruction::Write(write.clone())
        } else {
            Instruction::Call(Call::Setter(gate.setting, Input::Flag, CodeFrom::Constant(0)))
        };
        Instruction::when(when, vec![Instruction::Tolerate(Box::new(turn_off))])
    }

    fn write_slot(&self, slot: &Slot, setter_steps: &[Sequence]) -> Vec<Instruction> {
        let mut writes = Vec::new();
        for bit in &slot.pairs {
            let write = Vec::from_iter(self.transfers.either(*bit, CodeFrom::Slot(*bit)));
            writes.push(Instruction::when(Predicate::ConfigAsks(*bit), write));
        }
        for register in &slot.sequence {
            writes.push(Instruction::WriteWhole(vec![*register], Source::Slot));
        }
        if slot.pairs.is_empty() && slot.sequence.is_empty() {
            writes.push(Instruction::WriteWhole(slot.registers.clone(), Source::Slot));
        }
        writes.push(Instruction::Return(Value::Nothing));

        match slot.around {
            Some(setting) => setter_steps[setting].around(writes),
            None => writes,
        }
    }
}

fn write_slots() -> Vec<Instruction> {
    vec![
        Instruction::Let(Binding::Plan),
        Instruction::ForEachWrite(vec![Instruction::Slot(SlotStep::Write)]),
        Instruction::Return(Value::Nothing),
    ]
}

fn on_refusal(body: Vec<Instruction>, closing: Vec<Instruction>) -> Vec<Instruction> {
    if closing.is_empty() { body } else { vec![Instruction::OnRefusal { body, closing }] }
}
