//! A bus, a pin and a delay whose every result is unknown to the optimiser.

use core::future::poll_fn;
use core::hint::black_box;
use core::task::Poll;

use regsmith_devices::embedded_hal::{delay, digital, i2c, spi};
use regsmith_devices::embedded_hal_async as asynch;

pub struct Opaque;

impl i2c::ErrorType for Opaque {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Opaque {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        black_box((address, operations));
        black_box(Ok(()))
    }
}

impl asynch::i2c::I2c for Opaque {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        poll_fn(|_| black_box(Poll::Ready(i2c::I2c::transaction(self, address, operations)))).await
    }
}

impl spi::ErrorType for Opaque {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Opaque {
    #[inline(never)]
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        black_box(operations);
        black_box(Ok(()))
    }
}

impl asynch::spi::SpiDevice for Opaque {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        poll_fn(|_| black_box(Poll::Ready(spi::SpiDevice::transaction(self, operations)))).await
    }
}

impl delay::DelayNs for Opaque {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl asynch::delay::DelayNs for Opaque {
    async fn delay_ns(&mut self, ns: u32) {
        poll_fn(|_| black_box((ns, Poll::Ready(()))).1).await;
    }
}

impl digital::ErrorType for Opaque {
    type Error = digital::ErrorKind;
}

impl digital::InputPin for Opaque {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(true))
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

impl digital::OutputPin for Opaque {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        black_box(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set_low()
    }
}

impl digital::StatefulOutputPin for Opaque {
    fn is_set_high(&mut self) -> Result<bool, Self::Error> {
        digital::InputPin::is_high(self)
    }

    fn is_set_low(&mut self) -> Result<bool, Self::Error> {
        digital::InputPin::is_low(self)
    }
}
