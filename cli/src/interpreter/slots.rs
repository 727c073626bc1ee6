//! The loops that read and write the registers of a `Config`.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Instruction, Purpose, SlotStep, Source, Subject, Update};

use super::answer::Error;
use super::config::{WIDTH, word};
use super::run::Run;

impl<W: rt::Raw> Run<'_, '_, W> {
    pub(super) fn for_each_slot(&mut self, body: &[Instruction]) -> Result<(), Error> {
        let config = self.config()?;
        for (index, target) in config.targets.iter().enumerate() {
            self.locals.slot = (index, target.unread::<[u8; WIDTH]>().to_vec());
            self.body(body)?;
            self.slots[index].start(target, word(&self.locals.slot.1));
        }
        Ok(())
    }

    pub(super) fn for_each_write(&mut self, body: &[Instruction]) -> Result<(), Error> {
        let config = self.config()?;
        let planner = config.planner::<W>();
        while let Some((index, value)) = rt::next(&planner.tables, &mut self.slots) {
            self.locals.slot = (index, rt::word_bytes::<W, WIDTH>(value, 0).to_vec());
            self.body(body)?;
        }
        Ok(())
    }

    pub(super) fn slot_step(&mut self, step: SlotStep) -> Result<(), Error> {
        let config = self.config()?;
        let index = self.locals.slot.0;
        let slot = &config.tables.slots[index];
        match step {
            SlotStep::Read => {
                let mut value = Vec::new();
                for id in &slot.registers {
                    value.extend(self.read(&[*id], Purpose::Own)?.concat());
                }
                self.locals.slot.1 = value;
            }
            SlotStep::Recall => {
                let rt::Update(keep, set) = config.targets[index].update();
                let update = Update { keep: keep.to_vec(), set: set.to_vec() };
                if let Some(copy) = self.recall(slot.registers[0], &update)? {
                    self.locals.slot.1 = copy;
                }
            }
            SlotStep::Write if slot.has_procedure() => {
                let in_hand = self.locals.slot.clone();
                let mut run = self.inner(Vec::new());
                (run.arguments.config, run.locals.slot) = (Some(config.clone()), in_hand);
                run.procedure(Subject::WriteSlot(index))?;
            }
            SlotStep::Write => self.write_from(&slot.registers, &Source::Slot)?,
        }
        Ok(())
    }
}
