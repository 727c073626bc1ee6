//! One SPI transaction, and the chip select that a dropped one leaves low.
//!
//! An `SpiDevice` raises chip select at the end of its future. If that is dropped, the chip takes
//! the next transaction for the rest of the frame, and so a read's address for data to write.

use embedded_hal::spi::Operation;

/// What a driver knows of the line.
#[derive(Clone, Copy, Debug)]
pub struct ChipSelect {
    may_be_low: bool,
}

impl ChipSelect {
    /// Before any transaction.
    pub const HIGH: Self = Self { may_be_low: false };
}

pub mod blocking {
    use super::*;

    /// A blocking call cannot be dropped, so there is nothing to keep track of.
    #[inline(always)]
    pub fn transaction<B: embedded_hal::spi::SpiDevice>(
        device: &mut B,
        _: &mut ChipSelect,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), B::Error> {
        device.transaction(operations)
    }
}

pub mod asynch {
    use super::*;

    /// After a dropped transaction, an empty one comes first to end its frame.
    pub async fn transaction<B: embedded_hal_async::spi::SpiDevice>(
        device: &mut B,
        select: &mut ChipSelect,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), B::Error> {
        if select.may_be_low {
            device.transaction(&mut []).await?;
        }

        select.may_be_low = true;
        let result = device.transaction(operations).await;
        // A device raises chip select after an error too.
        select.may_be_low = false;
        result
    }
}
