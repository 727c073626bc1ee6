//! The driver's memory, which is changed by the same functions of the runtime as a driver's.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Keep, Kept, LatchChange, Note, Raised, WriteRule};
use regsmith_codegen::model::{FieldId, Origin, RegisterId};

use super::answer::Error;
use super::config::{WIDTH, word};
use super::run::Run;

/// Holds any register.
type Bits = [u8; WIDTH];

pub fn place(kept: &Kept) -> rt::Bits {
    rt::Bits::new(kept.lsb, kept.width as u8)
}

fn keep(seen: &mut rt::Seen<'_, Bits>, kept: &Kept) {
    match kept.keep {
        Keep::Flags => seen.keep_flags(place(kept), kept.at),
        Keep::Recurring => seen.keep_recurring(place(kept), kept.at),
        Keep::Codes => seen.keep_codes(place(kept), kept.at),
        Keep::Count => seen.keep_count(place(kept), kept.at),
        Keep::UntilWritten | Keep::Protecting => seen.keep_raised(place(kept), kept.at),
    }
}

impl<W> Run<'_, '_, W> {
    pub(super) fn remember(&mut self, note: &Note) -> Result<(), Error> {
        let part = self.part;
        match note {
            Note::TakenOver(is_written) => {
                if let Some(bit) = part.memory.taken_over {
                    rt::Bits::new(bit, 1).fill(&mut self.driver.memory, *is_written);
                }
            }
            Note::Latch(flag, change) => {
                let (latch, memory) = (self.latch(*flag), &mut self.driver.memory);
                match change {
                    LatchChange::Start => latch.start(memory),
                    LatchChange::StartOnce => latch.start_once(memory),
                    LatchChange::End => latch.end(memory),
                    LatchChange::Mark => latch.mark(memory),
                    LatchChange::Dismiss => latch.dismiss(memory),
                }
            }
            Note::LimitSet(nth) => {
                for flag in part.memory.limit_bytes.keys() {
                    self.latch(*flag).note_limit(*nth, &mut self.driver.memory);
                }
            }
            Note::ConfigLimitsSet(flag) => {
                let config = self.config()?;
                for (nth, setting) in part.memory.lost_limits.iter().enumerate() {
                    if config.names(*setting) {
                        self.latch(*flag).note_limit(nth, &mut self.driver.memory);
                    }
                }
            }
            Note::Resetting => self.copies().resetting(&mut self.driver.memory),
            Note::Reset => self.copies().reset(&mut self.driver.memory),
            Note::Factory => {
                let registers = part.factory.iter().flat_map(|read| &read.0);
                let values = registers.map(|(id, _)| (Origin::Register(*id), self.bits(*id)));
                self.driver.factory = Some(values.collect());
            }
            Note::Raised(id, flags, raised) => {
                let (bits, offset) = (word(&self.bits(*id)), self.offset(*id));
                let memory = match raised {
                    Raised::InMemory => &mut self.driver.memory,
                    Raised::InLocal => &mut self.locals.raised,
                };
                let mut seen = rt::Seen::new(bits, memory, offset);
                for kept in flags {
                    keep(&mut seen, kept);
                }
            }
            Note::Hold(hold, true) => _ = self.driver.holds.insert(*hold),
            Note::Hold(hold, false) => _ = self.driver.holds.remove(hold),
            Note::Events(kept) => self.with_seen(|seen| keep(seen, kept))?,
            Note::Doubt(id) => self.with_copy(*id, rt::Copied::doubt)?,
            Note::Copy(id) => self.with_copy(*id, rt::Copied::store)?,
        }
        Ok(())
    }

    pub(super) fn latch(&self, flag: FieldId) -> rt::Latch {
        let memory = &self.part.memory;
        // A latch past the memory's end never starts.
        let latch = memory.latches.iter().find(|(latched, _)| *latched == flag);
        let latch =
            rt::Latch::at(latch.map_or(8 * self.driver.memory.len() as u32, |(_, bit)| *bit));
        match memory.limit_bytes.get(&flag) {
            Some(bytes) => latch.with_limits(bytes.start as usize, bytes.end as usize),
            None => latch,
        }
    }

    /// What the driver's copy of a register holds, if it has one.
    pub(super) fn copy_of(&mut self, id: RegisterId) -> Option<Vec<u8>> {
        let (copy, offset) = (self.copy(id)?, self.offset(id));
        let bits = copy.recall(&mut rt::Seen::new([0; WIDTH], &mut self.driver.memory, offset));
        Some(bits[..self.part[id].layout.len()].to_vec())
    }

    /// Runs `work` on the transfer that this piece of a register's procedures goes with.
    pub(super) fn with_seen<T>(
        &mut self,
        work: impl FnOnce(&mut rt::Seen<'_, Bits>) -> T,
    ) -> Result<T, Error> {
        let mut transfer = self.locals.transfer.take().ok_or(Error::OutOfRange)?;
        let offset = self.offset(transfer.register);
        let mut seen = rt::Seen::new(word(&transfer.bits), &mut self.driver.memory, offset);
        (seen.purpose, seen.copied) = (transfer.purpose, word(&transfer.copied));
        let result = work(&mut seen);

        transfer.bits = seen.bits[..transfer.bits.len()].to_vec();
        self.locals.transfer = Some(transfer);
        Ok(result)
    }

    /// The same, with the copy of its register.
    pub(super) fn with_copy<T>(
        &mut self,
        id: RegisterId,
        work: fn(rt::Copied<Bits>, &mut rt::Seen<'_, Bits>) -> T,
    ) -> Result<T, Error> {
        let copy = self.copy(id).ok_or(Error::OutOfRange)?;
        self.with_seen(|seen| work(copy, seen))
    }

    fn copies(&self) -> rt::Copies {
        let copies = &self.part.memory.copies;
        rt::Copies { start: copies.start as usize, len: copies.len as usize }
    }

    fn copy(&self, id: RegisterId) -> Option<rt::Copied<Bits>> {
        let at = *self.part.memory.copies.places.get(&id)?;
        let rule = WriteRule::of(&self.part[id].layout);
        Some(self.copies().of(at as usize, word(&rule.preserved), word(&rule.idle)))
    }

    /// How much further up in the memory the element in hand is than the first of its array.
    fn offset(&self, id: RegisterId) -> u32 {
        self.position(&self.part[id].repeats) as u32 * self.part.memory.bits_of(self.part, id)
    }
}
