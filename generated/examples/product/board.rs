//! A simulated board: one I²C bus with the charger and a thermometer on it.

use regsmith_devices::embedded_hal::i2c::{ErrorType, I2c, Operation};
use regsmith_devices::sim::{BusError, Chip};

pub const THERMOMETER: u8 = 0x48;

pub struct Bus {
    pub charger: Chip,
}

impl ErrorType for Bus {
    type Error = BusError;
}

impl I2c for Bus {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        match (address, operations) {
            (THERMOMETER, [Operation::Read([celsius])]) => {
                *celsius = 23;
                Ok(())
            }
            (_, operations) => self.charger.transaction(address, operations),
        }
    }
}
