//! The calls that a user of the interpreter makes: of procedures, and of registers and FIFOs.

use regsmith_codegen::lowered::{Purpose, Subject, require_indices};
use regsmith_codegen::model::{Fifo, RegisterId, Repeat, counts};

use super::answer::{Answer, Error};
use super::config::WIDTH;
use super::driver::{Arguments, Driver};
use super::observer::Observer;
use super::run::Run;

/// The bits of a register are little-endian, and those with side effects are written as idle.
impl<'a> Driver<'a> {
    pub fn call(
        &mut self,
        subject: Subject,
        arguments: Arguments<'a>,
        observer: &mut dyn Observer,
    ) -> Result<Answer<'a>, Error> {
        // An integer is many times quicker.
        if self.board.part.config.as_ref().is_none_or(|config| config.width <= size_of::<u64>()) {
            Run::<u64>::new(self, observer, arguments).procedure(subject)
        } else {
            Run::<[u8; WIDTH]>::new(self, observer, arguments).procedure(subject)
        }
    }

    /// The value includes events that the driver's own reads have cleared.
    pub fn read(&mut self, id: RegisterId, indices: &[usize]) -> Result<Vec<u8>, Error> {
        self.on_element(&self.board.part[id].repeats, indices, |run| {
            Ok(run.read(&[id], Purpose::Caller)?.concat())
        })
    }

    pub fn write(&mut self, id: RegisterId, indices: &[usize], bits: &[u8]) -> Result<(), Error> {
        self.on_element(&self.board.part[id].repeats, indices, |run| {
            run.write(&[run.made_idle(id, bits)])
        })
    }

    /// Reads a register, lets `change` edit it, and writes it back.
    pub fn modify(
        &mut self,
        id: RegisterId,
        indices: &[usize],
        change: impl FnOnce(&mut [u8]),
    ) -> Result<(), Error> {
        self.on_element(&self.board.part[id].repeats, indices, |run| {
            let mut bits = run.read(&[id], Purpose::Own)?.concat();
            change(&mut bits);
            run.write_here(&[run.made_idle(id, &bits)])
        })
    }

    /// An empty buffer makes no transfer.
    pub fn read_fifo(
        &mut self,
        fifo: &Fifo,
        indices: &[usize],
        data: &mut [u8],
    ) -> Result<(), Error> {
        let address = self.address_of(fifo, indices)?;
        if data.is_empty() { Ok(()) } else { self.bus.read_fifo(address, fifo.increment, data) }
    }

    pub fn write_fifo(&mut self, fifo: &Fifo, indices: &[usize], data: &[u8]) -> Result<(), Error> {
        let address = self.address_of(fifo, indices)?;
        if data.is_empty() { Ok(()) } else { self.bus.write_fifo(address, fifo.increment, data) }
    }

    fn address_of(&mut self, fifo: &Fifo, indices: &[usize]) -> Result<u32, Error> {
        self.on_element(&fifo.repeats, indices, |run| Ok(run.address(fifo.address, &fifo.repeats)))
    }

    /// Runs `work` for one element of an array, unless an index is past its end.
    fn on_element<T>(
        &mut self,
        repeats: &[Repeat],
        indices: &[usize],
        work: impl FnOnce(&mut Run<'_, 'a, u64>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let arguments = Arguments { indices: indices.to_vec(), ..Arguments::default() };
        let mut nobody = ();
        let mut run = Run::new(self, &mut nobody, arguments);
        run.body(require_indices(&counts(repeats)).as_slice())?;
        work(&mut run)
    }
}
