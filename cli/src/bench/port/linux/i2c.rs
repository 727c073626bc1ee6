//! The system calls on `/dev/i2c-N`.

use std::io;
use std::os::fd::AsRawFd;
use std::path::Path;

use i2cdev::core::{I2CDevice, I2CMessage, I2CTransfer};
use i2cdev::linux::{LinuxI2CBus, LinuxI2CDevice, LinuxI2CError, LinuxI2CMessage};
use nix::errno::Errno;

use super::calls;
use crate::bench::port::node::{Call, Fault, Functions, I2cNode};

pub struct Node {
    /// For plain transfers, whose messages have their own addresses.
    bus: LinuxI2CBus,
    /// For SMBus calls, which go to the address that was selected last.
    device: LinuxI2CDevice,
    functions: Functions,
    /// Whether to use an address that a kernel driver holds.
    force: bool,
}

impl Node {
    pub fn open(path: &Path, force: bool) -> io::Result<Self> {
        // No driver holds the general call's address. Each transfer selects its own.
        let device = LinuxI2CDevice::new(path, 0)?;
        let functions = i2c_linux_sys::i2c_get_functionality(device.as_raw_fd())?;
        Ok(Self {
            bus: LinuxI2CBus::new(path)?,
            device,
            functions: Functions(functions.bits()),
            force,
        })
    }

    /// Fails with `EBUSY` if a kernel driver holds the address, which a plain transfer ignores.
    pub fn select(&mut self, chip: u8) -> io::Result<()> {
        if !self.force {
            return Ok(self.device.set_slave_address(chip.into())?);
        }
        // Version 0.2.1 has its flag the wrong way round: `false` is `I2C_SLAVE_FORCE`.
        i2c_linux_sys::i2c_set_slave_address(self.device.as_raw_fd(), chip.into(), false)
    }

    /// Selects a chip, and makes a call. A driver may have taken the address since the last one.
    fn on<T>(
        &mut self,
        chip: u8,
        call: impl FnOnce(&mut Self) -> Result<T, LinuxI2CError>,
    ) -> Result<T, Fault> {
        self.select(chip).map_err(|error| {
            Fault::Other(match calls::errno(&error) {
                Errno::EBUSY => format!("a kernel driver has taken 0x{chip:02X}"),
                _ => error.to_string(),
            })
        })?;
        calls::transfer(|| Ok(call(self)?))
    }
}

impl I2cNode for Node {
    fn functions(&self) -> Functions {
        self.functions
    }

    fn transfer(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        let mut messages = Vec::new();
        if !sent.is_empty() || received.is_empty() {
            messages.push(LinuxI2CMessage::write(sent).with_address(chip.into()));
        }
        if !received.is_empty() {
            messages.push(LinuxI2CMessage::read(received).with_address(chip.into()));
        }

        // Some adapters count the messages that went through, and give no error for the rest.
        let done = self.on(chip, |node| node.bus.transfer(&mut messages))?;
        if (done as usize) < messages.len() { Err(Fault::Io) } else { Ok(()) }
    }

    fn smbus(&mut self, chip: u8, call: Call<'_>) -> Result<Vec<u8>, Fault> {
        let nothing = |()| Vec::new();
        let byte = |byte| vec![byte];
        let word = |word: u16| word.to_le_bytes().to_vec();
        self.on(chip, |Self { device, .. }| match call {
            Call::QuickWrite => device.smbus_write_quick(false).map(nothing),
            Call::ReadByte => device.smbus_read_byte().map(byte),
            Call::WriteByte(value) => device.smbus_write_byte(value).map(nothing),
            Call::ReadByteData(command) => device.smbus_read_byte_data(command).map(byte),
            Call::WriteByteData(command, value) => {
                device.smbus_write_byte_data(command, value).map(nothing)
            }
            Call::ReadWordData(command) => device.smbus_read_word_data(command).map(word),
            Call::WriteWordData(command, value) => {
                device.smbus_write_word_data(command, value).map(nothing)
            }
            Call::Process(command, value) => device.smbus_process_word(command, value).map(word),
            Call::ReadI2cBlock(command, len) => device.smbus_read_i2c_block_data(command, len),
            Call::WriteI2cBlock(command, data) => {
                device.smbus_write_i2c_block_data(command, data).map(nothing)
            }
        })
    }
}
