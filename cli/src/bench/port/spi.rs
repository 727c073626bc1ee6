//! An SPI device, whose node has its mode and its clock already.

use regsmith::embedded_hal::spi::{ErrorType, Operation, SpiDevice};

use super::error::PortError;
use super::node::{Fault, SpiNode};
use crate::bench::spi_frame;

/// A transaction is one transfer of the kernel's, so that no controller can pause or release chip
/// select within it.
pub struct SpiPort {
    node: Box<dyn SpiNode>,
    /// What messages call it.
    bus: String,
}

impl SpiPort {
    pub fn new(node: Box<dyn SpiNode>, bus: &str) -> Self {
        Self { node, bus: bus.to_owned() }
    }

    /// Whether a frame of this many bytes can go.
    pub fn carries(&self, len: usize) -> Result<(), PortError> {
        let most = self.node.longest_frame();
        if len > most {
            return Err(PortError::LongFrame { bus: self.bus.clone(), len, most });
        }
        Ok(())
    }

    fn explain(&self, fault: Fault) -> PortError {
        let bus = self.bus.clone();
        let cause = match fault {
            Fault::NoDevice => return PortError::Gone { bus },
            Fault::Unsupported => "the controller cannot make it".to_owned(),
            Fault::TimedOut => "it has timed out".to_owned(),
            Fault::Busy => "the controller is busy".to_owned(),
            Fault::NoAcknowledge | Fault::Io => "input/output error".to_owned(),
            Fault::Other(cause) => cause,
        };
        PortError::Failed { bus, cause }
    }
}

impl ErrorType for SpiPort {
    type Error = PortError;
}

impl SpiDevice for SpiPort {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), PortError> {
        if operations.iter().any(|operation| matches!(operation, Operation::DelayNs(1..))) {
            return Err(PortError::Transaction);
        }
        let sent = spi_frame::sent(operations);
        self.carries(sent.len())?;

        let mut received = vec![0; sent.len()];
        self.node.transfer(&sent, &mut received).map_err(|fault| self.explain(fault))?;
        spi_frame::hand_out(&received, operations);
        Ok(())
    }
}
