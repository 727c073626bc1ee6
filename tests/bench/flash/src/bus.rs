//! An I²C bus that the optimiser cannot see into, with a bank of registers behind it.

use core::hint::black_box;
use core::task::Poll;

use embedded_hal::i2c::{self, ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

pub struct Chip {
    pub registers: [u8; 32],
    pub transfers: u32,
    failing: Option<u32>,
}

impl Chip {
    pub const BLANK: Self = Self { registers: [0; 32], transfers: 0, failing: None };

    /// Fills the registers from `seed`, so that a bit which a driver fails to preserve shows.
    pub fn restart(&mut self, seed: u8, failing: Option<u32>) -> Bus<'_> {
        for (address, register) in self.registers.iter_mut().enumerate() {
            *register = black_box(seed).wrapping_mul(address as u8 | 1);
        }
        self.transfers = 0;
        self.failing = failing;
        Bus(self)
    }
}

/// A handle the size of a pointer, as most HALs' are.
pub struct Bus<'a>(&'a mut Chip);

#[derive(Clone, Copy, Debug)]
pub enum BusError {
    Nack,
    ArbitrationLoss,
    Overrun,
}

impl i2c::Error for BusError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Nack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown),
            Self::ArbitrationLoss => ErrorKind::ArbitrationLoss,
            Self::Overrun => ErrorKind::Overrun,
        }
    }
}

impl ErrorType for Bus<'_> {
    type Error = BusError;
}

impl i2c::I2c for Bus<'_> {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let (chip, _, operations) = black_box((&mut *self.0, address, operations));
        let fails = chip.failing == Some(chip.transfers);
        chip.transfers += 1;
        if fails {
            return black_box(Err(BusError::Nack));
        }
        match operations {
            [Operation::Write([at, value])] => chip.registers[usize::from(at & 31)] = *value,
            [Operation::Write([at]), Operation::Read([value])] => {
                *value = chip.registers[usize::from(at & 31)]
            }
            _ => {}
        }
        black_box(Ok(()))
    }
}

impl embedded_hal_async::i2c::I2c for Bus<'_> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> impl Future<Output = Result<(), BusError>> {
        // Each transfer waits once, or the optimiser could delete the state machines above it.
        let mut has_waited = false;
        core::future::poll_fn(move |context| {
            if !black_box(core::mem::replace(&mut has_waited, true)) {
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            black_box(i2c::I2c::transaction(self, address, operations).into())
        })
    }
}
