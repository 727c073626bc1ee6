//! A bus that notes what the chip holds after each write, and has one mishap when told to.

use std::cell::RefCell;
use std::future::pending;
use std::rc::Rc;

use regsmith::sim::{BusError, Chip, Moment, Transfer};
use regsmith_devices::embedded_hal::i2c::{ErrorType, I2c, Operation};
use regsmith_devices::embedded_hal_async::i2c::I2c as AsyncI2c;

use super::part::Part;
use crate::guarantees::sequences::sheets::Image;

/// Transfers are counted from 0, within one call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    Fault(usize, Moment),
    /// The transfer never ends, so that its future is dropped.
    Drop(usize, Moment),
    /// The chip resets just before the transfer.
    Reset(usize),
    /// The chip acknowledges writes to this address, and ignores them.
    Ignore(u8),
}

#[derive(Clone, Debug)]
pub enum Step {
    /// A transfer, and what the chip holds after it.
    Transfer(Transfer, Image),
    Reset(Image),
    Ignored,
}

#[derive(Default)]
struct Notes {
    mishap: Option<Mishap>,
    transfers: usize,
    held: Option<Image>,
    steps: Vec<Step>,
}

/// Clones are handles to the same bus.
#[derive(Clone)]
pub struct Bus {
    pub chip: Chip,
    /// The registers that hold the part's settings.
    addresses: Vec<u8>,
    notes: Rc<RefCell<Notes>>,
}

impl Bus {
    /// With a chip that has just been powered.
    pub fn new(part: &Part, strap: u64) -> Self {
        let chip = (part.chip)();
        if let Some((field, _)) = part.facts.strap {
            chip.set(field, strap).unwrap();
            chip.reset();
        }

        let mut addresses: Vec<u8> =
            part.settings.iter().map(|setting| setting.address()).collect();
        addresses.sort_unstable();
        addresses.dedup();
        Self { chip, addresses, notes: Rc::default() }
    }

    pub fn image(&self) -> Image {
        let mut image = [0; _];
        for address in &self.addresses {
            let bytes = self.chip.peek_bytes(*address).unwrap();
            image[usize::from(*address)..][..bytes.len()].copy_from_slice(&bytes);
        }
        image
    }

    pub fn load(&self, image: &Image) {
        for address in &self.addresses {
            let len = self.chip.peek_bytes(*address).unwrap().len();
            self.chip.poke_bytes(*address, &image[usize::from(*address)..][..len]).unwrap();
        }
    }

    /// Starts the notes of one call, and gives what the chip holds before it.
    pub fn begin(&self, mishap: Option<Mishap>) -> Image {
        let image = self.image();
        *self.notes.borrow_mut() = Notes { mishap, held: Some(image), ..Notes::default() };
        image
    }

    pub fn take_steps(&self) -> Vec<Step> {
        self.notes.take().steps
    }

    fn transfer(&mut self, device: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let mut notes = self.notes.borrow_mut();
        let nth = notes.transfers;
        notes.transfers += 1;

        match notes.mishap {
            Some(Mishap::Fault(at, moment)) if at == nth => self.chip.fail_transfer(0, moment),
            Some(Mishap::Reset(at)) if at == nth => {
                self.chip.reset();
                let image = self.image();
                notes.held = Some(image);
                notes.steps.push(Step::Reset(image));
            }
            Some(Mishap::Ignore(address)) if is_write_to(address, operations) => {
                notes.steps.push(Step::Ignored);
                return Ok(());
            }
            _ => {}
        }

        let result = I2c::transaction(&mut self.chip, device, operations);
        for transfer in self.chip.take_log() {
            if matches!(transfer, Transfer::Write { .. }) {
                notes.held = Some(self.image());
            }
            let held = notes.held.expect("a call has begun");
            notes.steps.push(Step::Transfer(transfer, held));
        }
        result
    }
}

fn is_write_to(address: u8, operations: &[Operation<'_>]) -> bool {
    let reads = operations.iter().any(|operation| matches!(operation, Operation::Read(_)));
    !reads && matches!(operations, [Operation::Write([first, ..]), ..] if *first == address)
}

impl ErrorType for Bus {
    type Error = BusError;
}

impl I2c for Bus {
    fn transaction(
        &mut self,
        device: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.transfer(device, operations)
    }
}

impl AsyncI2c for Bus {
    async fn transaction(
        &mut self,
        device: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let (mishap, nth) = {
            let notes = self.notes.borrow();
            (notes.mishap, notes.transfers)
        };

        if mishap == Some(Mishap::Drop(nth, Moment::Before)) {
            pending::<()>().await;
        }
        let result = self.transfer(device, operations);
        if mishap == Some(Mishap::Drop(nth, Moment::After)) {
            pending::<()>().await;
        }
        result
    }
}
