//! Runs the instructions of memories and FIFOs.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Batch, FifoMethod, Look, MemoryMethod, Stream, Subject};
use regsmith_codegen::model::{ChipMemory, FifoId, Origin, Way};

use super::answer::{Answer, Error};
use super::bus::Command;
use super::run::Run;
use crate::values::value::reordered;

impl<'a, W: rt::Raw> Run<'_, 'a, W> {
    pub(super) fn stream(&mut self, stream: Stream) -> Result<(), Error> {
        let part = self.part;
        match stream {
            Stream::Pieces { memory, method, boundary } => self.pieces(memory, method, boundary)?,
            Stream::Erasures(at) => {
                let (offset, len) = self.span()?;
                let sizes: Vec<u32> =
                    part.memories[at].erases.iter().map(|erase| erase.size).collect();
                for (start, nth) in rt::erasures(offset, len as u32, &sizes) {
                    self.go_on()?;
                    let subject = Subject::Memory(at, MemoryMethod::ErasePiece(nth));
                    self.inner(vec![start.into()]).procedure(subject)?;
                }
            }
            Stream::ReadPiece(at) => self.read_piece(&part.memories[at])?,
            Stream::WritePiece(at) => self.write_piece(&part.memories[at])?,
            Stream::Count(id) => self.count(id)?,
            Stream::Take(id, batch) => self.take(id, batch)?,
            Stream::Record(id) => {
                let taken = self.inner(vec![1]).procedure(Subject::Fifo(id, FifoMethod::Drain))?;
                let Answer::List(mut records) = taken else { return Err(Error::NoValue) };
                let Some(Answer::Bits(bits)) = records.pop() else { return Err(Error::NoValue) };
                self.observer.got(Origin::Record(id), self.position(&part[id].repeats), &bits);
                self.locals.reads.insert((Origin::Record(id), Look::Last), bits);
            }
        }
        Ok(())
    }

    /// The offset that a memory's method is given, and the number of its bytes.
    pub(super) fn span(&self) -> Result<(u32, u64), Error> {
        let offset = self.given(0)?.try_into().or(Err(Error::OutOfRange))?;
        let len = match self.arguments.bits.first() {
            Some(bytes) => bytes.len() as u64,
            None => self.given(1)?.try_into().or(Err(Error::OutOfRange))?,
        };
        Ok((offset, len))
    }

    fn pieces(
        &mut self,
        at: usize,
        method: MemoryMethod,
        boundary: Option<u32>,
    ) -> Result<(), Error> {
        let (memory, bus) = (&self.part.memories[at], &self.driver.bus);
        let most = if method == MemoryMethod::ReadPiece {
            bus.limit().read_len()
        } else {
            bus.write_len(self.part.header_len(memory.way) as usize)
        };
        let cut = rt::Cut::new(boundary, memory.align, most).ok_or(Error::OutOfRange)?;

        let (offset, len) = self.span()?;
        let data = match self.arguments.bits.first() {
            Some(bytes) => bytes.clone(),
            None => vec![0; len as usize],
        };
        let mut read = Vec::new();
        for (start, piece) in cut.pieces(offset, &data) {
            self.go_on()?;
            let mut run = self.inner(vec![start.into(), piece.len() as i128]);
            run.arguments.bits = vec![piece.to_vec()];
            run.procedure(Subject::Memory(at, method))?;
            read.append(&mut run.locals.streamed);
        }
        self.locals.streamed = read;
        Ok(())
    }

    fn read_piece(&mut self, memory: &ChipMemory) -> Result<(), Error> {
        let (offset, len) = self.span()?;
        let address = memory.address_of(offset);
        let mut data = vec![0; len as usize];

        let bus = &mut self.driver.bus;
        match memory.way {
            Way::Address => bus.read(address, true, &mut data)?,
            Way::Through(id) => {
                bus.read(self.part[id].address, self.part[id].increment, &mut data)?
            }
            Way::Coded(codes) => {
                let mut input = wire_address(address, codes.address_bytes);
                input.resize(input.len() + codes.dummy_bytes as usize, 0);
                let code = codes.read.ok_or(Error::OutOfRange)?;
                bus.command(Command::plain(code, &input), &mut data)?;
            }
        }
        self.locals.streamed = data;
        Ok(())
    }

    fn write_piece(&mut self, memory: &ChipMemory) -> Result<(), Error> {
        let address = memory.address_of(self.span()?.0);
        let data = self.arguments.bits.first().ok_or(Error::OutOfRange)?;

        let bus = &mut self.driver.bus;
        match memory.way {
            Way::Address => bus.write_fifo(address, true, data),
            Way::Through(id) => {
                bus.write_fifo(self.part[id].address, self.part[id].increment, data)
            }
            Way::Coded(codes) => {
                let input = [&wire_address(address, codes.address_bytes), &data[..]].concat();
                let code = codes.write.ok_or(Error::OutOfRange)?;
                bus.command(Command::plain(code, &input), &mut [])
            }
        }
    }

    fn count(&mut self, id: FifoId) -> Result<(), Error> {
        let mut count = self.given(0)?;
        let subject = Subject::Fifo(id, FifoMethod::Available);
        if self.part.procedure(subject).is_some()
            && let Answer::Number(available) = self.inner(Vec::new()).procedure(subject)?
        {
            count = count.min(available);
        }
        self.locals.taken = count.try_into().or(Err(Error::OutOfRange))?;
        Ok(())
    }

    fn take(&mut self, id: FifoId, batch: Batch) -> Result<(), Error> {
        let fifo = &self.part[id];
        let len = fifo.entry_len();
        let most = match batch {
            Batch::One => 1,
            Batch::All(room) if fifo.record().is_some() => room as usize,
            Batch::All(_) => usize::MAX,
        };
        let most = most.min(self.driver.bus.limit().read_len() / len);
        if most == 0 && self.locals.taken > 0 {
            return Err(Error::OutOfRange);
        }

        let address = self.address(fifo.address, &fifo.repeats);
        let mut data = vec![0; self.locals.taken * len];
        for piece in data.chunks_mut(most.max(1).saturating_mul(len)) {
            self.driver.bus.read(address, fifo.increment, piece)?;
        }
        self.locals.streamed = data;
        Ok(())
    }

    /// What the call has read: the records of its FIFO, or else bytes.
    pub(super) fn streamed(&self) -> Answer<'a> {
        let bytes = &self.locals.streamed;
        if let Some(Subject::Fifo(id, _)) = self.subject
            && let Some(record) = self.part[id].record()
        {
            let records = bytes.chunks(record.len());
            return Answer::List(
                records.map(|wire| Answer::Bits(reordered(wire, record.order))).collect(),
            );
        }
        Answer::Bytes(bytes.clone())
    }
}

fn wire_address(address: u32, len: u32) -> Vec<u8> {
    address.to_be_bytes()[4 - len as usize..].to_vec()
}
