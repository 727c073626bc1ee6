//! Register access over I²C, with checksums.

use super::codec::{Crc, FrameFormat, HEADROOM};
use super::command::Command;
use super::framing::{Sealed, checks_frames};
use super::i2c::ChipAddress;
use crate::error::{Error, require};
use crate::raw::Buffer;

/// What a description says of such frames.
pub trait CheckedFrames: Copy {
    /// What goes before the data.
    const FORMAT: FrameFormat;
    /// What goes among it.
    const CRC: Crc;
}

/// I²C with the frames `D`. It holds the chip's address.
#[derive(Clone, Copy, Debug)]
pub struct CheckedI2c<A, D>(pub A, pub D);

impl<A: Copy, D: Copy> Sealed for CheckedI2c<A, D> {}

/// The data of a reply, if its checksums hold. `sent` is what the same transfer has written.
#[inline(always)]
fn verified<D: CheckedFrames, T: Buffer, E>(
    chip: u8,
    sent: &[u8],
    wire: &[u8],
    is_block: bool,
) -> Result<T, Error<E>> {
    let mut data = T::BLANK;
    require(D::CRC.check_reply(chip, sent, wire, is_block, data.as_mut()), Error::Checksum)?;
    Ok(data)
}

macro_rules! checked {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::i2c::$flavor::exchange;

        /// One transfer that writes `sent`, and reads a `T` with its checksums.
        #[inline]
        $($async)? fn transfer<B: $hal::i2c::I2c, D: CheckedFrames, T: Buffer>(
            bus: &mut B,
            chip: u8,
            sent: &[u8],
            is_block: bool,
        ) -> Result<T, Error<B::Error>> {
            let mut buffer = T::Twice::default();
            let len = if size_of::<T>() == 0 { 0 } else { D::CRC.wire_len(size_of::<T>()) };
            let wire = buffer.as_mut().get_mut(..len).unwrap_or_default();
            exchange(bus, chip, sent, wire)$($await)*.map_err(Error::Bus)?;
            if len == 0 { Ok(T::BLANK) } else { verified::<D, T, _>(chip, sent, wire, is_block) }
        }

        impl<B: $hal::i2c::I2c, A: ChipAddress, D: CheckedFrames>
            crate::bus::framing::$flavor::Framing<B> for CheckedI2c<A, D>
        {
            checks_frames!(B::Error, [$($async)?]);

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, Self::Failure>
            {
                let chip = bus.framing.0.of(address);
                let mut buffer = [0; HEADROOM];
                let sent = D::FORMAT.request(address, true, size_of::<T>(), &mut buffer);
                transfer::<B, D, T>(&mut bus.inner, chip, sent, false)$($await)*
            }

            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure> {
                let chip = bus.framing.0.of(address);
                let frame = D::FORMAT.write(address, true, buffer.as_mut());
                let mut wire = T::Twice::default();
                let sent = D::CRC.write(chip, frame, D::FORMAT.address_bytes, true, wire.as_mut());
                bus.inner.write(chip, sent)$($await)*.map_err(Error::Bus)
            }

            #[inline]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                is_block: bool,
            ) -> Result<O, Self::Failure> {
                let Command { code, code_len, .. } = command;
                let chip = bus.framing.0.of(code);
                let is_last = size_of::<O>() == 0;
                let mut wire = I::Twice::default();
                let sent = D::CRC.write(chip, command.frame(), code_len, is_last, wire.as_mut());
                transfer::<B, D, O>(&mut bus.inner, chip, sent, is_block)$($await)*
            }
        }
    };
}

twins!(checked);
