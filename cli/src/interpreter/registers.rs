//! The transfers of registers, each with the procedures that go around it.

use regsmith::support as rt;
use regsmith_codegen::lowered::{
    Instruction, Look, Purpose, Route, Source, Subject, Update, Write, WriteRule,
};
use regsmith_codegen::model::{Origin, RegisterId};

use super::answer::Error;
use super::bus::window;
use super::convert::split;
use super::observer::Written;
use super::run::{Run, Transfer};
use crate::values::value::reordered;

/// A register, and its little-endian bytes.
pub type Value = (RegisterId, Vec<u8>);

impl<W: rt::Raw> Run<'_, '_, W> {
    /// Reads neighbouring registers in one transfer.
    pub(super) fn read(
        &mut self,
        registers: &[RegisterId],
        purpose: Purpose,
    ) -> Result<Vec<Vec<u8>>, Error> {
        if purpose == Purpose::Own {
            for id in registers {
                self.before_read(*id)?;
            }
        }
        self.turn_page(registers)?;
        self.read_here(registers, purpose)
    }

    /// Writes these very bits to neighbouring registers, in one transfer.
    pub(super) fn write(&mut self, values: &[Value]) -> Result<(), Error> {
        self.turn_page(&Vec::from_iter(values.iter().map(|(id, _)| *id)))?;
        self.write_here(values)
    }

    /// What to write for a whole value, so that its bits with side effects do nothing.
    pub(super) fn made_idle(&self, id: RegisterId, bits: &[u8]) -> Value {
        (id, WriteRule::of(&self.part[id].layout).write_back().over(bits))
    }

    pub(super) fn masked_write(&mut self, write: &Write) -> Result<(), Error> {
        let id = write.register;
        let update = self.update_of(write)?;
        let mut old = vec![0; update.keep.len()];
        if write.route == Route::Byte {
            if update.reads() {
                old = self.receive(&[id])?.concat();
            }
            return self.send(&[(id, update.over(&old))]);
        }

        self.turn_page(&[id])?;
        if write.route == Route::OverRead {
            old = self.bits(id);
        } else if let Some(copy) = self.recall(id, &update)? {
            old = copy;
        } else if update.reads() {
            self.before_read(id)?;
            old = self.read_here(&[id], Purpose::Own)?.concat();
        }
        self.write_here(&[(id, update.over(&old))])
    }

    pub(super) fn masked_burst(&mut self, writes: &[Write]) -> Result<(), Error> {
        let mut values = Vec::new();
        for write in writes {
            values.push((write.register, self.update_of(write)?.over(&self.bits(write.register))));
        }
        self.write(&values)
    }

    pub(super) fn write_from(
        &mut self,
        registers: &[RegisterId],
        source: &Source,
    ) -> Result<(), Error> {
        let mut values = Vec::new();
        for id in registers {
            let len = self.part[*id].layout.len();
            let bits = match source {
                Source::Slot => {
                    let start = self.config()?.tables.start(*id);
                    self.locals.slot.1.get(start..start + len).map(<[u8]>::to_vec)
                }
                Source::Chosen(at, _) => {
                    self.locals.chosen.get(*at).map(|change| change.new.clone())
                }
                Source::Clearing(_) => Some(self.bits(*id)),
            };
            let bits = bits.filter(|bits| bits.len() == len).ok_or(Error::OutOfRange)?;

            let (_, mut written) = self.made_idle(*id, &bits);
            if let Source::Clearing(flags) = source {
                for ((byte, read), flags) in written.iter_mut().zip(&bits).zip(flags) {
                    *byte ^= read & flags;
                }
            }
            values.push((*id, written));
        }
        self.write(&values)
    }

    /// The driver's copy of a register, if `update` may be made over that. `None` if it has no copy.
    pub(super) fn recall(
        &mut self,
        id: RegisterId,
        update: &Update,
    ) -> Result<Option<Vec<u8>>, Error> {
        let Some(old) = self.copy_of(id) else { return Ok(None) };
        let transfer = Transfer { copied: update.keep.clone(), ..own(id, update.over(&old)) };
        self.piece(&self.part.register_procedures[id.0].before_recall, transfer)?;
        Ok(Some(old))
    }

    /// A masked write, with its codes among the bits that it sets.
    fn update_of(&self, write: &Write) -> Result<Update, Error> {
        let mut update = write.update.clone();
        let order = self.part[write.register].layout.order;
        for (fields, from) in &write.codes {
            if self.put_bytes(&mut update.set, &self.part[fields[0]], order, *from) {
                continue;
            }
            for (field, code) in split(self.part, fields, self.value_of(*from)? as u64) {
                self.part[field].set(&mut update.set, code);
            }
        }
        Ok(update)
    }

    /// The page that one transfer of these registers needs.
    pub(super) fn page(&self, registers: &[RegisterId]) -> Option<u32> {
        if self.subject == Some(Subject::TurnPage) {
            return None;
        }
        let first = *registers.first()?;
        let procedures = &self.part.register_procedures[first.0];
        let page = if registers.len() == 1 { procedures.page } else { procedures.burst_page };
        match (self.part[first].repeats.first(), self.arguments.indices.first()) {
            (Some(repeat), Some(index)) if repeat.is_over_pages() => Some(page? + *index as u32),
            _ => page,
        }
    }

    pub(super) fn turn_page(&mut self, registers: &[RegisterId]) -> Result<(), Error> {
        let Some(page) = self.page(registers) else { return Ok(()) };
        let result = self.inner(vec![page.into()]).procedure(Subject::TurnPage);
        if result.is_err() {
            let position = self.position(&self.part[registers[0]].repeats);
            self.observer.lacks_page(registers[0], position, page);
        }
        result.map(drop)
    }

    fn before_read(&mut self, id: RegisterId) -> Result<(), Error> {
        let nothing = vec![0; self.part[id].layout.len()];
        self.piece(&self.part.register_procedures[id.0].before_read, own(id, nothing)).map(drop)
    }

    fn read_here(
        &mut self,
        registers: &[RegisterId],
        purpose: Purpose,
    ) -> Result<Vec<Vec<u8>>, Error> {
        let purpose = match purpose {
            Purpose::Own => rt::Purpose::OwnRead,
            Purpose::Caller => rt::Purpose::CallerRead,
        };
        let mut shown = Vec::new();
        for (id, bits) in registers.iter().zip(self.receive(registers)?) {
            let after_read = &self.part.register_procedures[id.0].after_read;
            shown.push(self.piece(after_read, Transfer { purpose, ..own(*id, bits) })?);
        }
        Ok(shown)
    }

    pub(super) fn write_here(&mut self, values: &[Value]) -> Result<(), Error> {
        let procedures = &self.part.register_procedures;
        for (id, bits) in values {
            self.piece(&procedures[id.0].before_write, own(*id, bits.clone()))?;
        }
        self.send(values)?;
        for (id, bits) in values {
            self.piece(&procedures[id.0].after_write, own(*id, bits.clone()))?;
        }
        Ok(())
    }

    /// Runs a piece of a register's procedures, and gives the bits as that leaves them.
    pub(super) fn piece(
        &mut self,
        instructions: &[Instruction],
        transfer: Transfer,
    ) -> Result<Vec<u8>, Error> {
        let mut run = self.inner(Vec::new());
        run.locals
            .reads
            .insert((Origin::Register(transfer.register), Look::Last), transfer.bits.clone());
        run.locals.transfer = Some(transfer);
        run.body(instructions)?;
        Ok(run.locals.transfer.map_or(Vec::new(), |transfer| transfer.bits))
    }

    /// The bare transfer of a read.
    fn receive(&mut self, registers: &[RegisterId]) -> Result<Vec<Vec<u8>>, Error> {
        let part = self.part;
        let first = &part[registers[0]];
        let address = self.address(first.address, &first.repeats);
        for id in registers {
            self.observer.will_read(*id, self.position(&part[*id].repeats))?;
        }
        let mut wire = vec![0; registers.iter().map(|id| part[*id].layout.len()).sum()];
        window::read(&mut *self.driver.bus, part, address, &mut wire)?;

        let mut values = Vec::new();
        let mut rest = &wire[..];
        for id in registers {
            let (own, next) = rest.split_at(part[*id].layout.len());
            let bits = reordered(own, part[*id].layout.order);
            self.observer.got(Origin::Register(*id), self.position(&part[*id].repeats), &bits);
            values.push(bits);
            rest = next;
        }
        Ok(values)
    }

    /// The bare transfer of a write.
    fn send(&mut self, values: &[Value]) -> Result<(), Error> {
        let part = self.part;
        let registers: Vec<RegisterId> = values.iter().map(|(id, _)| *id).collect();
        let first = &part[registers[0]];
        let address = self.address(first.address, &first.repeats);
        let wire = values.iter().flat_map(|(id, bits)| reordered(bits, part[*id].layout.order));
        window::write(&mut *self.driver.bus, part, address, &Vec::from_iter(wire))?;

        let page = self.page(&registers);
        let mut turns_to = None;
        if self.subject == Some(Subject::TurnPage) {
            turns_to = Some(self.given(0)? as u32);
        }
        for (nth, (id, bytes)) in values.iter().enumerate() {
            let position = self.position(&part[*id].repeats);
            let continues = nth > 0;
            self.observer.wrote(&Written {
                register: *id,
                position,
                bytes,
                continues,
                page,
                turns_to,
            });
        }
        Ok(())
    }
}

/// For a write, or for a read that is the driver's own.
pub(super) fn own(register: RegisterId, bits: Vec<u8>) -> Transfer {
    Transfer { register, bits, purpose: rt::Purpose::OwnRead, copied: Vec::new() }
}
