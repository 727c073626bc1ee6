//! Register access in frames of one word, over SPI and I²C.
//!
//! On SPI, each frame is a transaction of its own, so chip select rises after it. It is one
//! `transfer_in_place`: the reply comes while the word goes out, and no bit is left to the HAL.

use super::codec::{Packing, data};
use super::command::Command;
use super::framing::{Sealed, checks_frames};
use super::i2c::ChipAddress;
use crate::error::{Error, require};
use crate::raw::Buffer;

/// What a description says of such frames.
pub trait PackedFrames: Copy {
    /// Where each thing is in the word.
    const PACKING: Packing;

    /// The register that the next frame asks for, to fetch the reply to one for `address`. The
    /// answer to that is never seen, so its read must have no effect.
    #[must_use]
    #[inline(always)]
    fn follower(address: u32) -> u32 {
        address
    }
}

/// SPI with the frames `D`. It holds the status of the last reply whose parity was right.
#[derive(Clone, Copy, Debug)]
pub struct PackedSpi<D>(pub Option<u8>, pub D);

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

        /// Sends a word, and gives the one that came meanwhile unless its parity is wrong.
        $($async)? fn clock<B: $hal::spi::SpiDevice, D: PackedFrames>(
            bus: &mut FramedBus<B, PackedSpi<D>>,
            word: u64,
        ) -> Result<Option<u64>, Error<B::Error>> {
            let mut buffer = [0; 8];
            let wire = D::PACKING.to_wire(word, &mut buffer);
            bus.inner.transfer_in_place(wire)$($await)*.map_err(Error::Bus)?;
            let reply = D::PACKING.word_of(wire);
            if let Some(reply) = reply.filter(|_| D::PACKING.status != 0) {
                bus.framing.0 = Some(D::PACKING.status_of(reply));
            }
            Ok(reply)
        }

        impl<B: $hal::spi::SpiDevice, D: PackedFrames> Framing<B> for PackedSpi<D> {
            checks_frames!(B::Error, [$($async)?]);
            no_commands!([$($async)?]);

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, Self::Failure>
            {
                let mut reply = clock(bus, D::PACKING.read(address))$($await)*?;
                if D::PACKING.replies_next {
                    reply = clock(bus, D::PACKING.read(D::follower(address)))$($await)*?;
                }
                let reply = reply.filter(|reply| D::PACKING.answers(*reply, address));
                let mut data = T::BLANK;
                D::PACKING.unpack(reply.ok_or(Error::Checksum)?, data.as_mut());
                Ok(data)
            }

            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure> {
                let accepts = |reply: Option<u64>| reply.is_some_and(|it| D::PACKING.accepts(it));
                let (first, last) = D::PACKING.write(address, data(T::as_ref(buffer)));
                if let Some(first) = first {
                    clock(bus, first)$($await)*?;
                }
                let reply = clock(bus, last)$($await)*?;
                if D::PACKING.fault_flag == 0 {
                    return Ok(());
                }
                // Each reply says whether the chip took the frame before it.
                require(first.is_none() || accepts(reply), Error::Checksum)?;
                let reply = clock(bus, D::PACKING.read(D::follower(address)))$($await)*?;
                require(accepts(reply), Error::Checksum)
            }
        }

        impl<B: $hal::i2c::I2c, A: ChipAddress, D: PackedFrames> Framing<B> for PackedI2c<A, D> {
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
                let (_, word) = D::PACKING.write(address, data(T::as_ref(buffer)));
                let mut buffer = [0; 8];
                let wire = D::PACKING.to_wire(word, &mut buffer);
                bus.inner.write(bus.framing.0.of(address), wire)$($await)*.map_err(Error::Bus)
            }
        }
    };
}

twins!(packed);
