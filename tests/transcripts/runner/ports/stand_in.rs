//! Device nodes with a simulated chip behind them, and a tap that notes what is on the wire.

use std::cell::RefCell;
use std::rc::Rc;

use regsmith::embedded_hal::i2c::{self, Error, ErrorKind, I2c};
use regsmith::embedded_hal::spi::{self, SpiDevice};
use regsmith::sim::{BusError, Chip};
use regsmith_cli::bench::port::node::{Call, Fault, Functions, I2cNode, SpiNode};

/// A line for each transfer that has reached the chip.
pub type Traffic = Rc<RefCell<Vec<String>>>;

pub struct Tap {
    pub chip: Chip,
    pub traffic: Traffic,
}

impl i2c::ErrorType for Tap {
    type Error = BusError;
}

impl I2c for Tap {
    fn transaction(&mut self, chip: u8, messages: &mut [i2c::Operation]) -> Result<(), BusError> {
        let result = I2c::transaction(&mut self.chip, chip, messages);
        let line = match result {
            Ok(()) => format!("{chip:02X} {messages:02X?}"),
            Err(error) => format!("{chip:02X} {error:?}"),
        };
        self.traffic.borrow_mut().push(line);
        result
    }
}

impl spi::ErrorType for Tap {
    type Error = BusError;
}

impl SpiDevice for Tap {
    /// Notes MOSI. What comes back shows in the steps of the call.
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), BusError> {
        let mut sent = Vec::new();
        for operation in &*operations {
            match operation {
                spi::Operation::Write(bytes) | spi::Operation::Transfer(_, bytes) => {
                    sent.extend_from_slice(bytes);
                }
                spi::Operation::TransferInPlace(bytes) => sent.extend_from_slice(bytes),
                spi::Operation::Read(bytes) => sent.resize(sent.len() + bytes.len(), 0),
                spi::Operation::DelayNs(_) => {}
            }
        }
        self.traffic.borrow_mut().push(format!("{sent:02X?}"));
        SpiDevice::transaction(&mut self.chip, operations)
    }
}

fn fault(error: BusError) -> Fault {
    match error.kind() {
        ErrorKind::NoAcknowledge(_) => Fault::NoAcknowledge,
        _ => Fault::Io,
    }
}

pub struct Adapter {
    pub tap: Tap,
    /// As `linux/i2c.h` numbers them.
    pub functions: u32,
}

impl Adapter {
    fn wire(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        let result = match (sent, received) {
            (sent, []) => I2c::write(&mut self.tap, chip, sent),
            ([], received) => I2c::read(&mut self.tap, chip, received),
            (sent, received) => self.tap.write_read(chip, sent, received),
        };
        result.map_err(fault)
    }
}

impl I2cNode for Adapter {
    fn functions(&self) -> Functions {
        Functions(self.functions)
    }

    fn transfer(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        assert_ne!(self.functions & 0x0000_0001, 0, "it has no plain transfers");
        self.wire(chip, sent, received)
    }

    /// The bytes of each protocol, from the SMBus specification.
    fn smbus(&mut self, chip: u8, call: Call<'_>) -> Result<Vec<u8>, Fault> {
        let with_word = |command, word: u16| vec![command, word as u8, (word >> 8) as u8];
        let (function, sent, received) = match call {
            Call::QuickWrite => (0x0001_0000, vec![], 0),
            Call::ReadByte => (0x0002_0000, vec![], 1),
            Call::WriteByte(byte) => (0x0004_0000, vec![byte], 0),
            Call::ReadByteData(command) => (0x0008_0000, vec![command], 1),
            Call::WriteByteData(command, byte) => (0x0010_0000, vec![command, byte], 0),
            Call::ReadWordData(command) => (0x0020_0000, vec![command], 2),
            Call::WriteWordData(command, word) => (0x0040_0000, with_word(command, word), 0),
            Call::Process(command, word) => (0x0080_0000, with_word(command, word), 2),
            Call::ReadI2cBlock(command, len) => (0x0400_0000, vec![command], len),
            Call::WriteI2cBlock(command, data) => (0x0800_0000, [&[command], data].concat(), 0),
        };
        assert_ne!(self.functions & function, 0, "it does not offer {call:?}");
        assert!(sent.len() <= 33 && received <= 32, "{call:?} is too long");

        let mut reply = vec![0; received.into()];
        self.wire(chip, &sent, &mut reply)?;
        Ok(reply)
    }
}

impl SpiNode for Tap {
    fn longest_frame(&self) -> usize {
        4096
    }

    fn transfer(&mut self, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        SpiDevice::transfer(self, received, sent).map_err(fault)
    }
}
