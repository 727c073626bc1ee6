//! The `embedded-hal` and transport traits of a simulated chip, blocking and async.

use alloc::vec::Vec;
use core::time::Duration;

use embedded_hal::{i2c, spi};

use super::chip::Chip;
use super::device::Device;
use super::faults::{BusError, Moment};
use super::table::Event;
use super::timeline::yield_now;
use super::transfer::Transfer;

impl i2c::ErrorType for Chip {
    type Error = BusError;
}

impl spi::ErrorType for Chip {
    type Error = BusError;
}

impl Device {
    /// Runs one transaction, unless a fault stops it.
    fn transact(
        &mut self,
        run: impl FnOnce(&mut Self) -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        self.damage.count();
        let reset = self.resets.count();
        if reset == Some(Moment::Before) {
            self.reset(Event::PowerOn);
        }
        let result = match self.faults.count() {
            _ if !self.is_connected => Err(BusError::Nack),
            None => run(self),
            Some(Moment::Before) => Err(BusError::Injected),
            Some(Moment::After) => run(self).and(Err(BusError::Injected)),
        };
        if reset == Some(Moment::After) {
            self.reset(Event::PowerOn);
        }
        result.inspect_err(|_| self.log.push(Transfer::Failed))
    }

    /// A transport's transfer, which has no frame to take apart.
    fn direct(
        &mut self,
        input: &[u8],
        output: &mut [u8],
        run: impl FnOnce(&mut Self, &[u8], &mut [u8]) -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        self.transact(|device| {
            let mut input = Vec::from(input);
            device.damage.request.apply(&mut input);
            run(device, &input, output)?;
            device.damage.reply.apply(output);
            Ok(())
        })
    }

    fn direct_read(&mut self, address: u32, data: &mut [u8]) -> Result<(), BusError> {
        self.direct(&[], data, |device, _, data| {
            device.point(address, true);
            device.read_on(data)
        })
    }

    fn direct_write(&mut self, address: u32, data: &[u8]) -> Result<(), BusError> {
        self.direct(data, &mut [], |device, data, _| {
            device.point(address, true);
            device.write(data);
            Ok(())
        })
    }

    /// A command that the part does not have gives what an unlisted address does.
    fn direct_command(
        &mut self,
        code: u32,
        input: &[u8],
        output: &mut [u8],
    ) -> Result<(), BusError> {
        self.direct(input, output, |device, input, output| {
            device.point(code, true);
            if let Some(at) = device.responder(code, input, !output.is_empty()) {
                return device.run(at, code, input, output);
            }
            if let Some(coded) = device.coded(code, input) {
                device.transfer_coded(&coded, input, output);
                return Ok(());
            }
            output.fill(device.part.unlisted_reads);
            device.log_command(code, input, output);
            Ok(())
        })
    }
}

impl Chip {
    async fn asynch<T>(&self, act: impl FnOnce(&mut Device) -> T) -> T {
        self.pause(Moment::Before).await;
        let result = self.blocking(act);
        self.pause(Moment::After).await;
        result
    }

    async fn pause(&self, moment: Moment) {
        if self.device().suspends == Some(moment) {
            yield_now().await;
        }
    }
}

impl embedded_hal::delay::DelayNs for Chip {
    fn delay_ns(&mut self, nanos: u32) {
        self.advance(Duration::from_nanos(nanos.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Chip {
    async fn delay_ns(&mut self, nanos: u32) {
        let time = Duration::from_nanos(nanos.into());
        self.pause(Moment::Before).await;
        match self.timeline() {
            Some(timeline) => timeline.sleep(time).await,
            None => self.advance(time),
        }
        self.pause(Moment::After).await;
    }
}

macro_rules! buses {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl $hal::i2c::I2c for Chip {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), BusError> {
                self.$flavor(|device| device.transact(|device| device.i2c(address, operations)))
                    $($await)*
            }
        }

        impl $hal::spi::SpiDevice for Chip {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, u8>],
            ) -> Result<(), BusError> {
                self.$flavor(|device| device.transact(|device| device.spi(operations)))$($await)*
            }
        }

        impl crate::bus::transport::$flavor::Transport for Chip {
            type Error = BusError;

            $($async)? fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), BusError> {
                self.$flavor(|device| device.direct_read(address, data))$($await)*
            }

            $($async)? fn write(&mut self, address: u32, data: &[u8]) -> Result<(), BusError> {
                self.$flavor(|device| device.direct_write(address, data))$($await)*
            }

            $($async)? fn command(
                &mut self,
                code: u32,
                input: &[u8],
                output: &mut [u8],
            ) -> Result<(), BusError> {
                self.$flavor(|device| device.direct_command(code, input, output))$($await)*
            }

            $($async)? fn command_output(
                &mut self,
                code: u32,
                output: &mut [u8],
            ) -> Result<(), BusError> {
                self.$flavor(|device| {
                    device.direct(&[], output, |device, _, output| device.fetch_output(code, output))
                })$($await)*
            }
        }
    };
}

twins!(buses);
