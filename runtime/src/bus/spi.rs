//! Register access over SPI. Each access is one transaction, so chip select stays low throughout.

use super::codec::{Direction, FrameFormat, HEADROOM, data};
use super::command::Command;
use super::duplex::{Frame, LONGEST_HEADER};
use super::framing::{Sealed, fails_with};
use super::select::ChipSelect;
use crate::raw::Buffer;

/// As many dummy bytes as a description can ask for.
const DUMMIES: &[u8] = &[0; 16];

/// What a description says of frames that are an address and then data.
pub trait SpiFrames: Copy + core::fmt::Debug {
    /// What goes before the data.
    const FORMAT: FrameFormat;
    /// `Option<u8>` if the chip sends a status, and else `()`, which takes no RAM.
    type Status: KeptStatus;
}

/// Room for the status of the last frame.
pub trait KeptStatus: Copy + core::fmt::Debug {
    /// Before any frame.
    const NONE: Self;
    /// Takes that of a new frame.
    fn keep(&mut self, status: u8);
}

impl KeptStatus for () {
    const NONE: Self = ();

    #[inline(always)]
    fn keep(&mut self, _: u8) {}
}

impl KeptStatus for Option<u8> {
    const NONE: Self = None;

    #[inline(always)]
    fn keep(&mut self, status: u8) {
        *self = Some(status);
    }
}

/// SPI with the frames `D`.
#[derive(Clone, Copy, Debug)]
pub struct SpiFraming<D: SpiFrames> {
    /// That of the last frame which had one, and did not fail.
    pub status: D::Status,
    select: ChipSelect,
}

impl<D: SpiFrames> Sealed for SpiFraming<D> {}

impl<D: SpiFrames> SpiFraming<D> {
    /// Before any frame.
    pub const NEW: Self = Self { status: KeptStatus::NONE, select: ChipSelect::HIGH };
}

macro_rules! spi {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::duplex::$flavor::clock;
        use crate::bus::framed::$flavor::FramedBus;

        /// One frame that writes `header` and `data`, and then reads `output`.
        #[inline]
        pub(crate) $($async)? fn transfer<B: $hal::spi::SpiDevice, D: SpiFrames>(
            bus: &mut FramedBus<B, SpiFraming<D>>,
            header: &[u8],
            data: &[u8],
            output: &mut [u8],
        ) -> Result<(), B::Error> {
            let frame = Frame { header, data, output, has_status: D::FORMAT.has_status };
            if let Some(status) = clock(&mut bus.inner, &mut bus.framing.select, frame)$($await)*? {
                bus.framing.status.keep(status);
            }
            Ok(())
        }

        impl<B: $hal::spi::SpiDevice, D: SpiFrames> crate::bus::framing::$flavor::Framing<B>
            for SpiFraming<D>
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
            $($async)? fn read_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                let mut buffer = [0; HEADROOM];
                let header = D::FORMAT.request(address, advances, data.len(), &mut buffer);
                let dummies = DUMMIES.get(..D::FORMAT.of(address).dummy_bytes).unwrap_or_default();
                transfer(bus, header, dummies, data)$($await)*
            }

            #[inline]
            $($async)? fn write_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &[u8],
            ) -> Result<(), B::Error> {
                let mut buffer = [0; HEADROOM];
                let header = D::FORMAT.encode(address, Direction::Write, advances, data.len());
                let header = D::FORMAT.of(address).frame(header, &mut buffer);
                transfer(bus, header, data, &mut [])$($await)*
            }

            $($async)? fn read_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                let sent = command.frame();
                let (header, dummies) = sent.split_at_checked(LONGEST_HEADER).unwrap_or((sent, &[]));
                transfer(bus, header, dummies, data)$($await)*
            }

            $($async)? fn write_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                data: &[u8],
            ) -> Result<(), B::Error> {
                transfer(bus, command.frame(), data, &mut [])$($await)*
            }

            #[inline]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                _: bool,
            ) -> Result<O, B::Error> {
                let mut buffer = [0; HEADROOM];
                let code = FrameFormat::plain(command.code_len).frame(command.code, &mut buffer);
                let mut output = O::BLANK;
                transfer(bus, code, command.input(), output.as_mut())$($await)*?;
                Ok(output)
            }
        }
    };
}

twins!(spi);
