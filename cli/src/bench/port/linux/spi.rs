//! The system calls on `/dev/spidevB.C`.

use std::path::Path;
use std::{fs, io};

use spidev::{SpiModeFlags, Spidev, SpidevOptions, SpidevTransfer};

use super::calls;
use crate::bench::port::node::{Fault, SpiNode};
use crate::bench::port::spi_options::SpiOptions;

/// The size of `spidev`'s buffer, unless its parameter says otherwise.
const BUFFER: usize = 4096;

pub struct Node {
    device: Spidev,
    options: SpiOptions,
    longest_frame: usize,
}

impl Node {
    pub fn open(path: &Path, options: SpiOptions) -> io::Result<Self> {
        let size = fs::read_to_string("/sys/module/spidev/parameters/bufsiz").unwrap_or_default();
        let longest_frame = size.trim().parse().unwrap_or(BUFFER);
        Ok(Self { device: Spidev::open(path)?, options, longest_frame })
    }

    /// The bits that tell how the board is wired, such as chip select's polarity, stay.
    pub fn configure(&mut self) -> io::Result<()> {
        let mut flags =
            self.device.query_configuration()?.spi_mode.unwrap_or(SpiModeFlags::empty());
        flags -= SpiModeFlags::SPI_MODE_3 | SpiModeFlags::SPI_LSB_FIRST | SpiModeFlags::SPI_LOOP;
        flags |= SpiModeFlags::from_bits_retain(self.options.mode.into());

        let mut options = SpidevOptions::new();
        options.mode(flags).bits_per_word(8).max_speed_hz(self.options.hertz);
        self.device.configure(&options)
    }
}

impl SpiNode for Node {
    fn longest_frame(&self) -> usize {
        self.longest_frame
    }

    fn transfer(&mut self, sent: &[u8], received: &mut [u8]) -> Result<(), Fault> {
        let mut transfer = SpidevTransfer::read_write(sent, received);
        transfer.speed_hz = self.options.hertz;
        calls::transfer(|| self.device.transfer(&mut transfer))
    }
}
