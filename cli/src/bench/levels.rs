//! Notes whether a bus has ever given a 0 and a 1. With no chip behind it, it gives only one of them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use regsmith::embedded_hal::{i2c, spi};

/// Fewer bytes of one level may well be what a chip holds.
pub const TELLING_BYTES: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Levels {
    /// How many have come.
    pub bytes: usize,
    pub has_zero: bool,
    pub has_one: bool,
}

pub struct Listening<B> {
    pub bus: Rc<RefCell<B>>,
    pub levels: Rc<Cell<Levels>>,
}

impl<B> Listening<B> {
    fn hear(&self, bytes: &[u8]) {
        let mut levels = self.levels.get();
        levels.bytes += bytes.len();
        levels.has_zero |= bytes.iter().any(|byte| *byte != 0xFF);
        levels.has_one |= bytes.iter().any(|byte| *byte != 0);
        self.levels.set(levels);
    }
}

impl<B: i2c::I2c> i2c::ErrorType for Listening<B> {
    type Error = B::Error;
}

impl<B: i2c::I2c> i2c::I2c for Listening<B> {
    fn transaction(&mut self, chip: u8, parts: &mut [i2c::Operation<'_>]) -> Result<(), B::Error> {
        self.bus.borrow_mut().transaction(chip, parts)?;
        for operation in parts {
            if let i2c::Operation::Read(bytes) = operation {
                self.hear(bytes);
            }
        }
        Ok(())
    }
}

impl<B: spi::SpiDevice> spi::ErrorType for Listening<B> {
    type Error = B::Error;
}

impl<B: spi::SpiDevice> spi::SpiDevice for Listening<B> {
    fn transaction(&mut self, parts: &mut [spi::Operation<'_, u8>]) -> Result<(), B::Error> {
        self.bus.borrow_mut().transaction(parts)?;
        for operation in parts {
            if let spi::Operation::Read(bytes)
            | spi::Operation::Transfer(bytes, _)
            | spi::Operation::TransferInPlace(bytes) = operation
            {
                self.hear(bytes);
            }
        }
        Ok(())
    }
}
