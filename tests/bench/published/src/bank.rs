//! An I²C chip that is only memory, and a delay, both opaque to the optimiser.

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use flash::BusError;

pub struct Bank {
    pub bytes: [u8; 256],
    /// The bytes that one address holds.
    pub stride: u8,
    pub pointer: u8,
}

impl Bank {
    pub const BLANK: Self = Self { bytes: [0; 256], stride: 0, pointer: 0 };

    pub fn bus(&mut self) -> Bus<'_> {
        Bus(self)
    }
}

/// A handle the size of a pointer, as most HALs' are.
pub struct Bus<'a>(&'a mut Bank);

impl ErrorType for Bus<'_> {
    type Error = BusError;
}

impl I2c for Bus<'_> {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let (bank, _, operations) = black_box((&mut *self.0, address, operations));
        let at = &mut bank.pointer;
        for operation in operations {
            match operation {
                Operation::Write([]) => {}
                Operation::Write([register, data @ ..]) => {
                    *at = register.wrapping_mul(bank.stride);
                    for byte in data.iter() {
                        bank.bytes[usize::from(*at)] = *byte;
                        *at = at.wrapping_add(1);
                    }
                }
                Operation::Read(data) => {
                    for byte in data.iter_mut() {
                        *byte = bank.bytes[usize::from(*at)];
                        *at = at.wrapping_add(1);
                    }
                }
            }
        }
        black_box(Ok(()))
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    #[inline(never)]
    fn delay_ns(&mut self, nanoseconds: u32) {
        black_box(nanoseconds);
    }
}
