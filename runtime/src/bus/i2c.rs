//! Register access over I²C.

use embedded_hal::i2c::Operation;

use super::framing::Sealed;
use super::{flagged, header, join};
use crate::layout::bytes_at;

/// An I²C address that takes no RAM.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<const ADDRESS: u8>;

impl<const ADDRESS: u8> From<Fixed<ADDRESS>> for u8 {
    #[inline]
    fn from(_: Fixed<ADDRESS>) -> u8 {
        ADDRESS
    }
}

/// I²C with `LEN`-byte register addresses. It holds the chip's address.
#[derive(Clone, Copy, Debug)]
pub struct I2cFraming<A, const LEN: usize, const INCREMENT: u32>(pub A);

impl<A, const LEN: usize, const INCREMENT: u32> Sealed for I2cFraming<A, LEN, INCREMENT> {}

macro_rules! i2c {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        /// Writes `header` and `data`, then reads `output` after a repeated start.
        #[inline]
        $($async)? fn transfer<B: $hal::i2c::I2c>(
            bus: &mut B,
            chip: u8,
            header: &[u8],
            data: &[u8],
            output: &mut [u8],
        ) -> Result<(), B::Error> {
            let mut frame = [0; _];
            match (join(&mut frame, header, data), output.is_empty()) {
                (Some(frame), true) => bus.write(chip, frame)$($await)*,
                (Some(frame), false) => bus.write_read(chip, frame, output)$($await)*,
                // Only a FIFO write outgrows the frame, and it has no output.
                (None, _) => bus.transaction(chip, &mut [Operation::Write(header), Operation::Write(data)])$($await)*,
            }
        }

        impl<B: $hal::i2c::I2c, A: Copy + Into<u8>, const LEN: usize, const INCREMENT: u32>
            crate::bus::framing::$flavor::Framing<B> for I2cFraming<A, LEN, INCREMENT>
        {
            type Error = B::Error;

            #[inline]
            $($async)? fn read(&self, bus: &mut B, address: u32, advance: bool, data: &mut [u8]) -> Result<(), B::Error> {
                let address = flagged(address, INCREMENT, advance, data);
                bus.write_read(self.0.into(), header(&address, LEN), data)$($await)*
            }

            #[inline]
            $($async)? fn write(&self, bus: &mut B, address: u32, advance: bool, data: &[u8]) -> Result<(), B::Error> {
                let address = flagged(address, INCREMENT, advance, data);
                transfer(bus, self.0.into(), header(&address, LEN), data, &mut [])$($await)*
            }

            #[inline(never)]
            $($async)? fn read_byte(&self, bus: &mut B, address: u32) -> Result<u8, B::Error> {
                let (address, mut byte): ([u8; LEN], _) = (bytes_at(&address.to_be_bytes(), 4 - LEN), [0]);
                bus.write_read(self.0.into(), &address, &mut byte)$($await)*?;
                Ok(byte[0])
            }

            #[inline]
            $($async)? fn write_byte(&self, bus: &mut B, address: u32, byte: u8) -> Result<(), B::Error> {
                let [a, b, c, d] = address.to_be_bytes();
                let (short, long) = ([d, byte], [a, b, c, d, byte]);
                let frame = if LEN == 1 { &short } else { long.get(4 - LEN..).unwrap_or_default() };
                bus.write(self.0.into(), frame)$($await)*
            }

            #[inline]
            $($async)? fn command(&self, bus: &mut B, code: u32, len: usize, input: &[u8], output: &mut [u8])
                -> Result<(), B::Error>
            {
                transfer(bus, self.0.into(), header(&code.to_be_bytes(), len), input, output)$($await)*
            }
        }
    };
}

twins!(i2c);
