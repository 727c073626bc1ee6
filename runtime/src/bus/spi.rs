//! Register access over SPI. Each access is one transaction, so chip select stays low throughout.

use embedded_hal::spi::Operation;

use super::framing::Sealed;
use super::{flagged, header};

/// SPI with `LEN`-byte register addresses, the flags set in them, and the dummy bytes of a read.
#[derive(Clone, Copy, Debug)]
pub struct SpiFraming<const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32, const DUMMY: usize>;

impl<const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32, const DUMMY: usize> Sealed
    for SpiFraming<LEN, READ, WRITE, INCREMENT, DUMMY>
{
}

macro_rules! spi {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        /// Writes `header` and `data`, then reads `output`, with no empty operation.
        #[inline]
        $($async)? fn transfer<B: $hal::spi::SpiDevice>(
            bus: &mut B,
            header: &[u8],
            data: &[u8],
            output: &mut [u8],
        ) -> Result<(), B::Error> {
            let header = Operation::Write(header);
            match (data.is_empty(), output.is_empty()) {
                (true, true) => bus.transaction(&mut [header])$($await)*,
                (false, true) => bus.transaction(&mut [header, Operation::Write(data)])$($await)*,
                (true, false) => bus.transaction(&mut [header, Operation::Read(output)])$($await)*,
                (false, false) => {
                    bus.transaction(&mut [header, Operation::Write(data), Operation::Read(output)])$($await)*
                }
            }
        }

        impl<B, const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32, const DUMMY: usize>
            crate::bus::framing::$flavor::Framing<B> for SpiFraming<LEN, READ, WRITE, INCREMENT, DUMMY>
        where
            B: $hal::spi::SpiDevice,
        {
            type Error = B::Error;

            #[inline]
            $($async)? fn read(&self, bus: &mut B, address: u32, advance: bool, data: &mut [u8]) -> Result<(), B::Error> {
                let address = flagged(address & !WRITE | READ, INCREMENT, advance, data);
                transfer(bus, header(&address, LEN), &[0; DUMMY], data)$($await)*
            }

            #[inline]
            $($async)? fn write(&self, bus: &mut B, address: u32, advance: bool, data: &[u8]) -> Result<(), B::Error> {
                let address = flagged(address & !READ | WRITE, INCREMENT, advance, data);
                transfer(bus, header(&address, LEN), data, &mut [])$($await)*
            }

            #[inline]
            $($async)? fn command(&self, bus: &mut B, code: u32, len: usize, input: &[u8], output: &mut [u8])
                -> Result<(), B::Error>
            {
                transfer(bus, header(&code.to_be_bytes(), len), input, output)$($await)*
            }
        }
    };
}

twins!(spi);
