//! A bus whose transfers go into a record.

use std::time::Duration;

use regsmith::embedded_hal::{i2c, spi};

use super::events;
use super::file::Record;
use crate::bench::spi_frame;

/// It passes every transfer and its result on unchanged, whatever becomes of the record.
pub struct Recorded<B, C> {
    bus: B,
    record: Option<Record>,
    clock: C,
}

impl<B, C: FnMut() -> Duration> Recorded<B, C> {
    /// `clock` tells the time since any fixed moment. With no record, it only passes transfers on.
    pub fn new(bus: B, record: impl Into<Option<Record>>, clock: C) -> Self {
        Self { bus, record: record.into(), clock }
    }
}

impl<B: i2c::ErrorType, C> i2c::ErrorType for Recorded<B, C> {
    type Error = B::Error;
}

impl<B: i2c::I2c, C: FnMut() -> Duration> i2c::I2c for Recorded<B, C> {
    fn transaction(
        &mut self,
        chip: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), B::Error> {
        let time = (self.clock)();
        let result = self.bus.transaction(chip, operations);
        if let Some(record) = &self.record
            && !operations.is_empty()
        {
            record.add(&events::i2c(time, chip, operations, result.as_ref().err()));
        }
        result
    }
}

impl<B: spi::ErrorType, C> spi::ErrorType for Recorded<B, C> {
    type Error = B::Error;
}

impl<B: spi::SpiDevice, C: FnMut() -> Duration> spi::SpiDevice for Recorded<B, C> {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), B::Error> {
        let Some(record) = &self.record else { return self.bus.transaction(operations) };
        let time = (self.clock)();
        let sent = spi_frame::sent(operations);
        let result = self.bus.transaction(operations);

        let received = spi_frame::received(operations);
        record.add(&events::spi(time, &sent, result.as_ref().map(|()| &received[..])));
        result
    }
}
