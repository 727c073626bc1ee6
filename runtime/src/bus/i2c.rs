//! Register access over I²C.

use super::format::{Direction, FrameFormat, HEADROOM, data};
use super::framing::Sealed;
use crate::bits::copy;
use crate::raw::{Buffer, bytes_at};

/// The most bytes that go to a FIFO in one transfer.
///
/// A header and its data must be one write: some HALs put a restart between two, and the chip then
/// takes the first byte of data for an address. So longer data goes in pieces, each with a header.
const FIFO_PIECE: usize = 128;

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

impl<A: Copy, const LEN: usize, const INCREMENT: u32> Sealed for I2cFraming<A, LEN, INCREMENT> {}

impl<A, const LEN: usize, const INCREMENT: u32> I2cFraming<A, LEN, INCREMENT> {
    const FORMAT: FrameFormat =
        FrameFormat { increment_flag: INCREMENT, ..FrameFormat::plain(LEN) };

    #[inline(always)]
    fn read_header(address: u32, advances: bool, len: usize) -> [u8; LEN] {
        let header = Self::FORMAT.encode(address, Direction::Read, advances, len);
        bytes_at(&header.to_be_bytes(), HEADROOM - LEN)
    }

    #[inline(always)]
    fn write_frame(address: u32, advances: bool, buffer: &mut [u8]) -> &[u8] {
        let header = Self::FORMAT.encode(address, Direction::Write, advances, data(buffer).len());
        Self::FORMAT.frame(header, buffer)
    }
}

macro_rules! i2c {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B: $hal::i2c::I2c, A: Copy + Into<u8>, const LEN: usize, const INCREMENT: u32>
            crate::bus::framing::$flavor::Framing<B> for I2cFraming<A, LEN, INCREMENT>
        {
            type Error = B::Error;

            $($async)? fn read<T: Buffer>(self, bus: &mut B, address: u32) -> Result<T, B::Error> {
                let header = Self::read_header(address, true, size_of::<T>());
                let mut data = T::BLANK;
                bus.write_read(self.0.into(), &header, data.as_mut())$($await)*?;
                Ok(data)
            }

            fn write<T: Buffer>(self, bus: &mut B, address: u32, buffer: &mut T)
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                bus.write(self.0.into(), Self::write_frame(address, true, buffer.as_mut()))
            }

            $($async)? fn read_fifo(
                self,
                bus: &mut B,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                let header = Self::read_header(address, advances, data.len());
                bus.write_read(self.0.into(), &header, data)$($await)*
            }

            $($async)? fn write_fifo(self, bus: &mut B, address: u32, advances: bool, data: &[u8])
                -> Result<(), B::Error>
            {
                let mut buffer = [0; HEADROOM + FIFO_PIECE];
                for piece in data.chunks(FIFO_PIECE) {
                    copy(piece, &mut buffer[HEADROOM..]);
                    let used = buffer.get_mut(..HEADROOM + piece.len()).unwrap_or_default();
                    bus.write(self.0.into(), Self::write_frame(address, advances, used))$($await)*?;
                }
                Ok(())
            }

            #[inline]
            $($async)? fn command(
                self, bus: &mut B, code: u32, len: usize, input: &mut [u8], output: &mut [u8],
            ) -> Result<(), B::Error> {
                let frame = FrameFormat::plain(len).frame(code, input);
                if output.is_empty() {
                    bus.write(self.0.into(), frame)$($await)*
                } else {
                    bus.write_read(self.0.into(), frame, output)$($await)*
                }
            }
        }
    };
}

twins!(i2c);
