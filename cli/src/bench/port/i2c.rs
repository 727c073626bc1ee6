//! An I²C adapter, with plain transfers or with SMBus calls alone.

use regsmith::embedded_hal::i2c::{ErrorType, I2c, Operation};

use super::adapter::Quirks;
use super::error::{PortError, Shape};
use super::node::{Fault, Functions, I2cNode};
use super::smbus;

/// It never splits or reshapes a transfer. One that the adapter cannot make is refused before any
/// of it is sent.
pub struct I2cPort {
    node: Box<dyn I2cNode>,
    /// What messages call it.
    bus: String,
    quirks: Quirks,
}

impl I2cPort {
    /// `adapter` is the name that its kernel driver gives it.
    pub fn new(node: Box<dyn I2cNode>, bus: &str, adapter: &str) -> Self {
        let mut quirks = Quirks::of(adapter);
        let functions = node.functions();
        if !functions.has(Functions::PLAIN) {
            quirks.longest_write = smbus::longest_write(functions);
            quirks.longest_read = smbus::longest_read(functions);
        }
        Self { node, bus: bus.to_owned(), quirks }
    }

    /// The most bytes that both a read and a write can have, where the adapter has a limit.
    pub fn transfer_limit(&self) -> Option<usize> {
        // An adapter that can only read, or only write, is not held to the other direction.
        let limits = [self.quirks.longest_write, self.quirks.longest_read];
        limits.into_iter().filter(|limit| *limit > 0).min()
    }

    /// Whether a transfer can go that writes `sent` bytes and then reads `received`.
    pub fn carries(&self, sent: usize, received: usize) -> Result<(), PortError> {
        let Quirks { longest_write, longest_read, longest_request, .. } = self.quirks;
        let functions = self.node.functions();
        let (bus, shape) = (self.bus.clone(), Shape { sent, received });
        let too_long = |bus, most| Err(PortError::TooLong { bus, shape, most });

        if !functions.has(Functions::PLAIN) {
            return match (sent, received) {
                _ if smbus::call(functions, &vec![0; sent], received).is_some() => Ok(()),
                (_, 0) if sent > longest_write => too_long(bus, longest_write),
                (1, _) if received > longest_read => too_long(bus, longest_read),
                _ => Err(PortError::NotSmbus { bus, shape }),
            };
        }

        let writes_address_alone =
            self.quirks.writes_address_alone && functions.has(Functions::QUICK);
        match (sent, received) {
            (0, 0) if !writes_address_alone => Err(PortError::Unsupported { bus, shape }),
            (_, 0) if sent > longest_write => too_long(bus, longest_write),
            _ if received > longest_read => too_long(bus, longest_read),
            (_, 1..) if sent > longest_request => {
                Err(PortError::LongRequest { bus, shape, most: longest_request })
            }
            _ => Ok(()),
        }
    }

    fn transfer(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), PortError> {
        let shape = Shape { sent: sent.len(), received: received.len() };
        self.carries(shape.sent, shape.received)?;
        self.send(chip, sent, received).map_err(|fault| self.explain(fault, chip, shape))
    }

    fn send(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        // An adapter that has both gets plain transfers: some drivers' SMBus calls send other bytes.
        let functions = self.node.functions();
        if functions.has(Functions::PLAIN) {
            return self.node.transfer(chip, sent, received);
        }

        let call = smbus::call(functions, sent, received.len()).ok_or(Fault::Unsupported)?;
        let reply = self.node.smbus(chip, call)?;
        if reply.len() != received.len() {
            let text = format!("it has read {} of {} bytes", reply.len(), received.len());
            return Err(Fault::Other(text));
        }
        received.copy_from_slice(&reply);
        Ok(())
    }

    fn explain(&self, fault: Fault, chip: u8, shape: Shape) -> PortError {
        let bus = self.bus.clone();
        match fault {
            _ if self.quirks.silence.contains(&fault) => PortError::NoAcknowledge { bus, chip },
            Fault::NoAcknowledge => PortError::NoAcknowledge { bus, chip },
            Fault::TimedOut => PortError::TimedOut { bus },
            Fault::Busy => PortError::Busy { bus },
            Fault::Unsupported => PortError::Unsupported { bus, shape },
            Fault::NoDevice => PortError::Gone { bus },
            Fault::Io => PortError::Failed { bus, cause: "input/output error".to_owned() },
            Fault::Other(cause) => PortError::Failed { bus, cause },
        }
    }
}

impl ErrorType for I2cPort {
    type Error = PortError;
}

impl I2c for I2cPort {
    fn transaction(&mut self, chip: u8, operations: &mut [Operation<'_>]) -> Result<(), PortError> {
        match operations {
            [Operation::Write(sent)] => self.transfer(chip, sent, &mut []),
            [Operation::Read(received @ [_, ..])] => self.transfer(chip, &[], received),
            [Operation::Write(sent @ [_, ..]), Operation::Read(received @ [_, ..])] => {
                self.transfer(chip, sent, received)
            }
            _ => Err(PortError::Transaction),
        }
    }
}
