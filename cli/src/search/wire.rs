//! The bus, the delay and the pins between a driver and its simulated chip. It notes each step, and
//! has one mishap when told to.

use std::cell::RefCell;
use std::mem;
use std::rc::Rc;
use std::time::Duration;

use regsmith::Transport;
use regsmith::embedded_hal::delay::DelayNs;
use regsmith::embedded_hal::{i2c, spi};
use regsmith::sim::{BusError, Chip, Moment, Transfer};
use regsmith::support::sim::Probe;

use super::calls::{Mishap, MishapKind};
use super::specimen::Specimen;
use super::step::{Step, StepKind};

/// A call that takes more steps gets a fault, so that no poll and no broken loop goes on for long.
const MOST_STEPS: usize = 1000;

#[derive(Default)]
struct Notes {
    mishap: Option<Mishap>,
    counted: usize,
    steps: Vec<Step>,
}

/// Clones are handles to the same one.
#[derive(Clone)]
pub struct Wire {
    pub probe: Probe,
    unchecked: Option<Rc<[u32]>>,
    notes: Rc<RefCell<Notes>>,
}

impl Wire {
    /// To a copy of the specimen's chip.
    pub fn new(specimen: &Specimen<'_>) -> Self {
        let probe = Probe::on_copy_of(&specimen.chip);
        Self { probe, unchecked: specimen.unchecked.clone(), notes: Rc::default() }
    }

    /// Starts the notes of one call.
    pub fn begin(&self, mishap: Option<Mishap>) {
        *self.notes.borrow_mut() = Notes { mishap, ..Notes::default() };
    }

    pub fn take_steps(&self) -> Vec<Step> {
        mem::take(&mut self.notes.borrow_mut().steps)
    }

    /// Whether the last step is never to end. An async bus then stays pending.
    pub fn hangs(&self) -> bool {
        matches!(self.last_mishap(), Some(MishapKind::Drop(_)))
    }

    pub fn wait(&self, time: Duration) {
        let mishap = self.due().filter(|kind| matches!(kind, MishapKind::Drop(_)));
        self.probe.chip().advance(time);
        self.note(StepKind::Wait(time), mishap);
    }

    /// Drives a pin of the chip to a level, or else reads it. Gives its level.
    pub fn pin(&self, name: &str, level: Option<bool>) -> bool {
        self.due();
        let mut is_high = level == Some(true);
        if let Ok(pin) = self.probe.chip().pin(name) {
            if let Some(level) = level {
                pin.set(level.into());
            }
            is_high = pin.get().into();
        }
        self.note(StepKind::Pin(name.to_owned(), is_high), None);
        is_high
    }

    /// Counts a step, and gives its mishap. A reset happens at once.
    fn due(&self) -> Option<MishapKind> {
        let mut notes = self.notes.borrow_mut();
        let step = notes.counted;
        notes.counted += 1;
        let planned = notes.mishap.filter(|mishap| mishap.step == step);
        drop(notes);

        match planned.map(|mishap| mishap.kind) {
            _ if step >= MOST_STEPS => Some(MishapKind::Fault(Moment::Before)),
            Some(MishapKind::Reset) => {
                self.probe.chip().reset();
                self.note(StepKind::Reset, Some(MishapKind::Reset));
                None
            }
            kind => kind,
        }
    }

    fn carry(&self, run: impl FnOnce(&mut Chip) -> Result<(), BusError>) -> Result<(), BusError> {
        let mut mishap = self.due();
        let mut chip = self.probe.chip().clone();
        let result = match mishap {
            Some(MishapKind::Fault(moment) | MishapKind::Drop(moment)) => {
                if moment == Moment::After {
                    // The mishap hides whatever the chip has made of it.
                    let _ = run(&mut chip);
                }
                Err(BusError::Injected)
            }
            Some(MishapKind::Ignored) => {
                let before = self.probe.contents();
                run(&mut chip).inspect(|()| self.probe.load(&before))
            }
            _ => run(&mut chip),
        };

        if !matches!(result, Ok(()) | Err(BusError::Injected | BusError::Unacknowledged)) {
            mishap = Some(MishapKind::Fault(Moment::Before));
        }
        self.note(StepKind::Transfer, mishap);
        result
    }

    fn note(&self, kind: StepKind, mishap: Option<MishapKind>) {
        let mut transfers = self.probe.chip().take_log();
        transfers.retain(|transfer| *transfer != Transfer::Failed);
        let (accesses, after) = (self.probe.take_accesses(), self.probe.contents());

        let mut step = Step { kind, transfers, accesses, mishap, after };
        let is_possible = match mishap {
            Some(MishapKind::Ignored) => step.writes().next().is_some(),
            Some(MishapKind::Damaged) => step.has_checksum(self.unchecked.as_deref()),
            _ => true,
        };
        if !is_possible {
            step.mishap = None;
        }
        self.notes.borrow_mut().steps.push(step);
    }

    fn last_mishap(&self) -> Option<MishapKind> {
        self.notes.borrow().steps.last()?.mishap
    }
}

impl i2c::ErrorType for Wire {
    type Error = BusError;
}

impl i2c::I2c for Wire {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        self.carry(|chip| i2c::I2c::transaction(chip, address, operations))?;
        if self.last_mishap() == Some(MishapKind::Damaged)
            && let Some(i2c::Operation::Read([.., checksum])) = operations.last_mut()
        {
            *checksum ^= 1;
        }
        Ok(())
    }
}

impl spi::ErrorType for Wire {
    type Error = BusError;
}

impl spi::SpiDevice for Wire {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
        self.carry(|chip| spi::SpiDevice::transaction(chip, operations))
    }
}

impl Transport for Wire {
    type Error = BusError;

    fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), BusError> {
        self.carry(|chip| Transport::read(chip, address, data))
    }

    fn write(&mut self, address: u32, data: &[u8]) -> Result<(), BusError> {
        self.carry(|chip| Transport::write(chip, address, data))
    }

    fn command(&mut self, code: u32, input: &[u8], output: &mut [u8]) -> Result<(), BusError> {
        self.carry(|chip| chip.command(code, input, output))
    }

    fn command_output(&mut self, code: u32, output: &mut [u8]) -> Result<(), BusError> {
        self.carry(|chip| chip.command_output(code, output))
    }
}

impl DelayNs for Wire {
    fn delay_ns(&mut self, nanos: u32) {
        self.wait(Duration::from_nanos(nanos.into()));
    }

    fn delay_us(&mut self, micros: u32) {
        self.wait(Duration::from_micros(micros.into()));
    }

    fn delay_ms(&mut self, millis: u32) {
        self.wait(Duration::from_millis(millis.into()));
    }
}
