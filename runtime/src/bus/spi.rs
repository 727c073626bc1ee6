//! Register access over SPI. Each access is one transaction, so chip select stays low throughout.

use embedded_hal::spi::Operation::{Read, Write};

use super::codec::{Direction, FrameFormat, HEADROOM, data};
use super::command::Command;
use super::framing::{Sealed, fails_with};
use super::select::ChipSelect;
use crate::raw::Buffer;

/// SPI with `LEN`-byte register addresses, the flags set in them, and the dummy bytes of a read.
#[derive(Clone, Copy, Debug)]
pub struct SpiFraming<
    const LEN: usize,
    const READ: u32,
    const WRITE: u32,
    const INCREMENT: u32,
    const DUMMY: usize,
>(ChipSelect);

impl<const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32, const DUMMY: usize>
    Sealed for SpiFraming<LEN, READ, WRITE, INCREMENT, DUMMY>
{
}

impl<const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32, const DUMMY: usize>
    SpiFraming<LEN, READ, WRITE, INCREMENT, DUMMY>
{
    /// Before any frame.
    pub const NEW: Self = Self(ChipSelect::HIGH);

    const FORMAT: FrameFormat = FrameFormat {
        address_bytes: LEN,
        read_flag: READ,
        write_flag: WRITE,
        increment_flag: INCREMENT,
        dummy_bytes: DUMMY,
    };
}

macro_rules! spi {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::select::$flavor::transaction;

        /// Writes `header` and `data`, then reads `output`, with no empty operation.
        #[inline]
        $($async)? fn transfer<B: $hal::spi::SpiDevice>(
            bus: &mut B,
            select: &mut ChipSelect,
            format: FrameFormat,
            header: u32,
            data: &[u8],
            output: &mut [u8],
        ) -> Result<(), B::Error> {
            let mut buffer = [0; HEADROOM];
            let header = Write(format.frame(header, &mut buffer));
            match (data.is_empty(), output.is_empty()) {
                (true, true) => transaction(bus, select, &mut [header])$($await)*,
                (false, true) => transaction(bus, select, &mut [header, Write(data)])$($await)*,
                (true, false) => transaction(bus, select, &mut [header, Read(output)])$($await)*,
                (false, false) => {
                    transaction(bus, select, &mut [header, Write(data), Read(output)])$($await)*
                }
            }
        }

        impl<
            B, const LEN: usize, const READ: u32, const WRITE: u32, const INCREMENT: u32,
            const DUMMY: usize,
        > crate::bus::framing::$flavor::Framing<B>
            for SpiFraming<LEN, READ, WRITE, INCREMENT, DUMMY>
        where
            B: $hal::spi::SpiDevice,
        {
            fails_with!(B::Error);

            #[inline(always)]
            fn write_len(self, _: usize) -> usize {
                usize::MAX
            }

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, B::Error>
            {
                let mut data = T::BLANK;
                Self::read_fifo(bus, address, true, data.as_mut())$($await)*?;
                Ok(data)
            }

            #[inline]
            fn write<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32, buffer: &mut T)
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                Self::write_fifo(bus, address, true, data(T::as_ref(buffer)))
            }

            #[inline]
            fn read_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> awaitable!([$($async)?] Result<(), B::Error>) {
                let header = Self::FORMAT.encode(address, Direction::Read, advances, data.len());
                let select = &mut bus.framing.0;
                transfer(&mut bus.inner, select, Self::FORMAT, header, &[0; DUMMY], data)
            }

            #[inline]
            fn write_fifo(bus: &mut FramedBus<B, Self>, address: u32, advances: bool, data: &[u8])
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                let header = Self::FORMAT.encode(address, Direction::Write, advances, data.len());
                transfer(&mut bus.inner, &mut bus.framing.0, Self::FORMAT, header, data, &mut [])
            }

            $($async)? fn read_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                let operations = &mut [Write(command.frame()), Read(data)];
                transaction(&mut bus.inner, &mut bus.framing.0, operations)$($await)*
            }

            $($async)? fn write_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                data: &[u8],
            ) -> Result<(), B::Error> {
                let operations = &mut [Write(command.frame()), Write(data)];
                transaction(&mut bus.inner, &mut bus.framing.0, operations)$($await)*
            }

            #[inline]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                _: bool,
            ) -> Result<O, B::Error> {
                let mut output = O::BLANK;
                let FramedBus { inner, framing: Self(select) } = bus;
                if command.code_len == 0 {
                    transaction(inner, select, &mut [Read(output.as_mut())])$($await)*?;
                } else {
                    let format = FrameFormat::plain(command.code_len);
                    transfer(inner, select, format, command.code, command.input(), output.as_mut())
                        $($await)*?;
                }
                Ok(output)
            }
        }
    };
}

twins!(spi);
