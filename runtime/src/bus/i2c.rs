//! Register access over I²C.
//!
//! A transfer is one `write`, `read` or `write_read`. Every HAL gives those the same starts and
//! stops, which is not so for other transactions.

use embedded_hal::i2c::ErrorKind;

use super::codec::{Direction, FrameFormat, HEADROOM, block_of};
use super::command::Command;
use super::framing::{Sealed, fails_with};
use super::limit::{LONGEST_WRITE, TransferLimit};
use crate::bits::copy;
use crate::raw::{Buffer, bytes_at};

/// Where a chip is on the bus.
pub trait ChipAddress: Copy {
    /// The I²C address under which it has a register or a command.
    fn of(self, address: u32) -> u8;

    /// That of the adapter through which it is reached.
    #[inline(always)]
    fn limit(self) -> TransferLimit {
        TransferLimit::NONE
    }
}

impl ChipAddress for u8 {
    #[inline(always)]
    fn of(self, _: u32) -> u8 {
        self
    }
}

/// An I²C address that takes no RAM.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<const ADDRESS: u8>;

impl<const ADDRESS: u8> ChipAddress for Fixed<ADDRESS> {
    #[inline(always)]
    fn of(self, _: u32) -> u8 {
        ADDRESS
    }
}

/// A chip at the address `A`, with some blocks at others.
#[derive(Clone, Copy, Debug)]
pub struct Several<A>(pub A);

impl<A: ChipAddress> ChipAddress for Several<A> {
    #[inline(always)]
    fn of(self, address: u32) -> u8 {
        match block_of(address) {
            0 => self.0.of(address),
            own => own,
        }
    }
}

/// A chip at the address `A`, behind an adapter that may have a limit.
#[derive(Clone, Copy, Debug)]
pub struct Limited<A> {
    chip: A,
    /// What firmware has said of the adapter.
    pub limit: TransferLimit,
}

impl<A> Limited<A> {
    /// With no limit yet.
    pub const fn new(chip: A) -> Self {
        Self { chip, limit: TransferLimit::NONE }
    }
}

impl<A: ChipAddress> ChipAddress for Limited<A> {
    #[inline(always)]
    fn of(self, address: u32) -> u8 {
        self.chip.of(address)
    }

    #[inline(always)]
    fn limit(self) -> TransferLimit {
        self.limit
    }
}

/// Whether an error is a missing acknowledge, of the address or of a later byte.
#[inline(always)]
pub fn is_unacknowledged(error: &impl embedded_hal::i2c::Error) -> bool {
    matches!(error.kind(), ErrorKind::NoAcknowledge(_))
}

/// I²C with `LEN`-byte register addresses. `BARE` if some register has none. It holds the chip's
/// address.
#[derive(Clone, Copy, Debug)]
pub struct I2cFraming<A, const LEN: usize, const INCREMENT: u32, const BARE: bool = false>(pub A);

impl<A: Copy, const LEN: usize, const INCREMENT: u32, const BARE: bool> Sealed
    for I2cFraming<A, LEN, INCREMENT, BARE>
{
}

/// Chooses the kind of read by type. A branch on `BARE` would leave a state in every future.
pub struct HasBare<const BARE: bool>;

impl<A, const LEN: usize, const INCREMENT: u32, const BARE: bool>
    I2cFraming<A, LEN, INCREMENT, BARE>
{
    const FORMAT: FrameFormat =
        FrameFormat { increment_flag: INCREMENT, has_bare: BARE, ..FrameFormat::plain(LEN) };

    #[inline(always)]
    fn read_header(address: u32, advances: bool, len: usize) -> [u8; LEN] {
        let header = Self::FORMAT.encode(address, Direction::Read, advances, len);
        bytes_at(&header.to_be_bytes(), HEADROOM - LEN)
    }
}

macro_rules! i2c {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;

        /// One transfer that writes `sent` and reads `received`, of which one may be empty.
        #[inline(always)]
        pub $($async)? fn exchange<B: $hal::i2c::I2c>(
            bus: &mut B,
            chip: u8,
            sent: &[u8],
            received: &mut [u8],
        ) -> Result<(), B::Error> {
            match (sent.is_empty(), received.is_empty()) {
                (_, true) => bus.write(chip, sent)$($await)*,
                (true, false) => bus.read(chip, received)$($await)*,
                (false, false) => bus.write_read(chip, sent, received)$($await)*,
            }
        }

        /// The read of a register, after a header that is empty if the register is bare.
        pub trait RegisterRead {
            /// One transfer.
            fn read<B: $hal::i2c::I2c>(bus: &mut B, chip: u8, header: &[u8], data: &mut [u8])
                -> awaitable!([$($async)?] Result<(), B::Error>);
        }

        impl RegisterRead for HasBare<false> {
            #[inline(always)]
            fn read<B: $hal::i2c::I2c>(bus: &mut B, chip: u8, header: &[u8], data: &mut [u8])
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                bus.write_read(chip, header, data)
            }
        }

        impl RegisterRead for HasBare<true> {
            #[inline(always)]
            fn read<B: $hal::i2c::I2c>(bus: &mut B, chip: u8, header: &[u8], data: &mut [u8])
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                exchange(bus, chip, header, data)
            }
        }

        impl<B, A: ChipAddress, const LEN: usize, const INCREMENT: u32, const BARE: bool>
            crate::bus::framing::$flavor::Framing<B> for I2cFraming<A, LEN, INCREMENT, BARE>
        where
            B: $hal::i2c::I2c,
            HasBare<BARE>: RegisterRead,
        {
            fails_with!(B::Error);

            #[inline(always)]
            fn is_unacknowledged(error: &B::Error) -> bool {
                is_unacknowledged(error)
            }

            #[inline(always)]
            fn limit(self) -> TransferLimit {
                self.0.limit()
            }

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, B::Error>
            {
                let header = Self::read_header(address, true, size_of::<T>());
                let mut data = T::BLANK;
                HasBare::<BARE>::read(
                    &mut bus.inner,
                    bus.framing.0.of(address),
                    if Self::FORMAT.is_bare(address) { &[] } else { &header },
                    data.as_mut(),
                )$($await)*?;
                Ok(data)
            }

            fn write<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32, buffer: &mut T)
                -> awaitable!([$($async)?] Result<(), B::Error>)
            {
                let frame = Self::FORMAT.write(address, true, buffer.as_mut());
                bus.inner.write(bus.framing.0.of(address), frame)
            }

            $($async)? fn read_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                for piece in bus.framing.0.limit().fifo_pieces(advances, data) {
                    let header = Self::read_header(address, advances, piece.len());
                    bus.inner.write_read(bus.framing.0.of(address), &header, piece)$($await)*?;
                }
                Ok(())
            }

            $($async)? fn write_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &[u8],
            ) -> Result<(), B::Error> {
                let mut buffer = [0; HEADROOM + LONGEST_WRITE];
                for piece in data.chunks(bus.framing.0.limit().write_len(LEN)) {
                    copy(piece, &mut buffer[HEADROOM..]);
                    let used = buffer.get_mut(..HEADROOM + piece.len()).unwrap_or_default();
                    let frame = Self::FORMAT.write(address, advances, used);
                    bus.inner.write(bus.framing.0.of(address), frame)$($await)*?;
                }
                Ok(())
            }

            $($async)? fn read_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                data: &mut [u8],
            ) -> Result<(), B::Error> {
                bus.inner.write_read(bus.framing.0.of(command.code), command.frame(), data)$($await)*
            }

            $($async)? fn write_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                data: &[u8],
            ) -> Result<(), B::Error> {
                let chip = bus.framing.0.of(command.code);
                bus.inner.write(chip, command.followed_by(data).frame())$($await)*
            }

            #[inline]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                _: bool,
            ) -> Result<O, B::Error> {
                let chip = bus.framing.0.of(command.code);
                let mut output = O::BLANK;
                exchange(&mut bus.inner, chip, command.frame(), output.as_mut())$($await)*?;
                Ok(output)
            }
        }
    };
}

twins!(i2c);
