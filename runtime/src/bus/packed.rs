//! Register access in frames of one word, over SPI and I²C.
//!
//! On SPI, each frame is a transaction of its own, so chip select rises after it. It is one
//! `transfer_in_place`: the reply comes while the word goes out, and no bit is left to the HAL.

use embedded_hal::spi::Operation::TransferInPlace;

use super::codec::{Packing, data};
use super::command::Command;
use super::framing::{Sealed, checks_frames};
use super::i2c::ChipAddress;
use super::select::ChipSelect;
use crate::error::{Error, require};
use crate::raw::Buffer;

/// What a description says of such frames.
pub trait PackedFrames: Copy {
    /// Where each thing is in the word.
    const PACKING: Packing;

    /// A register whose read has no effect, and whose echo has both a zero and a one. Its reply
    /// shows that MISO is not stuck.
    const WITNESS: Option<u32> = None;

    /// The register that the next frame asks for, to fetch the reply to one for `address`. The
    /// answer to that is never seen, so its read must have no effect.
    #[must_use]
    #[inline(always)]
    fn fetch_address(address: u32) -> u32 {
        address
    }
}

/// The same as a value, which the command line makes at run time.
pub trait Packed: Copy {
    /// As [`PackedFrames::PACKING`].
    fn packing(self) -> Packing;
    /// As [`PackedFrames::WITNESS`].
    fn witness(self) -> Option<u32>;
    /// As [`PackedFrames::fetch_address`].
    fn fetched_by(self, address: u32) -> u32;
}

impl<D: PackedFrames> Packed for D {
    #[inline(always)]
    fn packing(self) -> Packing {
        D::PACKING
    }

    #[inline(always)]
    fn witness(self) -> Option<u32> {
        D::WITNESS
    }

    #[inline(always)]
    fn fetched_by(self, address: u32) -> u32 {
        D::fetch_address(address)
    }
}

/// SPI with the frames `D`.
#[derive(Clone, Copy, Debug)]
pub struct PackedSpi<D> {
    /// That of the last reply whose parity was right.
    pub status: Option<u8>,
    /// Whether a write of two frames has not ended well, so that the chip may wait for data.
    is_mid_write: bool,
    select: ChipSelect,
    frames: D,
}

impl<D> PackedSpi<D> {
    /// Before any frame.
    pub const fn new(frames: D) -> Self {
        Self { status: None, is_mid_write: false, select: ChipSelect::HIGH, frames }
    }
}

impl<D: Copy> Sealed for PackedSpi<D> {}

/// I²C with the frames `D`, which only write. It holds the chip's address.
#[derive(Clone, Copy, Debug)]
pub struct PackedI2c<A, D>(pub A, pub D);

impl<A: Copy, D: Copy> Sealed for PackedI2c<A, D> {}

/// The compiler lets no part with such frames have a command.
macro_rules! no_commands {
    ([$($async:tt)?]) => {
        $($async)? fn command<I: Buffer, O: Buffer>(
            _: &mut FramedBus<B, Self>,
            _: Command<I>,
            _: bool,
        ) -> Result<O, Self::Failure> {
            Err(Error::OutOfRange)
        }
    };
}

macro_rules! packed {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::framing::$flavor::Framing;
        use crate::bus::select::$flavor::transaction;

        /// Sends a word, and gives the one that came meanwhile unless its parity is wrong.
        $($async)? fn clock<B: $hal::spi::SpiDevice, D: Packed>(
            bus: &mut FramedBus<B, PackedSpi<D>>,
            word: u64,
        ) -> Result<Option<u64>, Error<B::Error>> {
            let frames = bus.framing.frames;
            let mut buffer = [0; 8];
            let wire = frames.packing().to_wire(word, &mut buffer);
            transaction(&mut bus.inner, &mut bus.framing.select, &mut [TransferInPlace(wire)])
                $($await)*
                .map_err(Error::Bus)?;
            let reply = frames.packing().word_of(wire);
            if frames.packing().status != 0 && let Some(reply) = reply {
                bus.framing.status = Some(frames.packing().status_of(reply));
            }
            Ok(reply)
        }

        /// Spends a frame on a chip that may wait for data. Its parity is wrong, so that the chip
        /// drops it whatever it takes it for.
        #[inline(always)]
        $($async)? fn get_in_step<B: $hal::spi::SpiDevice, D: Packed>(
            bus: &mut FramedBus<B, PackedSpi<D>>,
            address: u32,
        ) -> Result<(), Error<B::Error>> {
            let frames = bus.framing.frames;
            if frames.packing().splits_writes() && bus.framing.is_mid_write {
                let request = frames.packing().read(frames.fetched_by(address));
                clock(bus, request ^ frames.packing().parity)$($await)*?;
                bus.framing.is_mid_write = false;
            }
            Ok(())
        }

        /// Fails unless the chip answers a read of `witness`. The last frame has asked for `asked`.
        #[inline(always)]
        $($async)? fn check_line<B: $hal::spi::SpiDevice, D: Packed>(
            bus: &mut FramedBus<B, PackedSpi<D>>,
            witness: u32,
            asked: u32,
        ) -> Result<(), Error<B::Error>> {
            let frames = bus.framing.frames;
            let request = frames.packing().read(witness);
            if asked != witness {
                clock(bus, request)$($await)*?;
            }
            let reply = clock(bus, request)$($await)*?;
            let answers = reply.is_some_and(|reply| frames.packing().answers(reply, witness));
            require(answers, Error::Checksum)
        }

        impl<B: $hal::spi::SpiDevice, D: Packed> Framing<B> for PackedSpi<D> {
            checks_frames!(B::Error, [$($async)?]);
            no_commands!([$($async)?]);

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, Self::Failure>
            {
                let frames = bus.framing.frames;
                get_in_step(bus, address)$($await)*?;
                let mut reply = clock(bus, frames.packing().read(address))$($await)*?;
                if frames.packing().replies_next {
                    let request = frames.packing().read(frames.fetched_by(address));
                    reply = clock(bus, request)$($await)*?;
                }
                let reply = reply.filter(|reply| frames.packing().answers(*reply, address));
                let reply = reply.ok_or(Error::Checksum)?;
                if let Some(witness) = frames.witness() && frames.packing().is_one_level(reply) {
                    check_line(bus, witness, frames.fetched_by(address))$($await)*?;
                }

                let mut data = T::BLANK;
                frames.packing().unpack(reply, data.as_mut());
                Ok(data)
            }

            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure> {
                let frames = bus.framing.frames;
                // Each reply says whether the chip took the frame before it.
                let check = |reply: Option<u64>| {
                    let is_taken = reply.is_some_and(|reply| frames.packing().accepts(reply));
                    require(frames.packing().fault_flag == 0 || is_taken, Error::Checksum)
                };
                match frames.packing().write(address, data(T::as_ref(buffer))) {
                    (None, only) => _ = clock(bus, only)$($await)*?,
                    (Some(first), last) => {
                        get_in_step(bus, address)$($await)*?;
                        bus.framing.is_mid_write = true;
                        clock(bus, first)$($await)*?;
                        check(clock(bus, last)$($await)*?)?;
                        bus.framing.is_mid_write = false;
                    }
                }
                if frames.packing().fault_flag == 0 {
                    return Ok(());
                }
                check(clock(bus, frames.packing().read(frames.fetched_by(address)))$($await)*?)
            }
        }

        impl<B: $hal::i2c::I2c, A: ChipAddress, D: Packed> Framing<B> for PackedI2c<A, D> {
            checks_frames!(B::Error, [$($async)?]);
            no_commands!([$($async)?]);

            // The compiler lets no register of such a part be read.
            $($async)? fn read<T: Buffer>(_: &mut FramedBus<B, Self>, _: u32)
                -> Result<T, Self::Failure>
            {
                Err(Error::OutOfRange)
            }

            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure> {
                let frames = bus.framing.1;
                let (_, word) = frames.packing().write(address, data(T::as_ref(buffer)));
                let mut buffer = [0; 8];
                let wire = frames.packing().to_wire(word, &mut buffer);
                bus.inner.write(bus.framing.0.of(address), wire)$($await)*.map_err(Error::Bus)
            }
        }
    };
}

twins!(packed);
