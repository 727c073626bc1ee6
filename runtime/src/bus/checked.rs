//! Register access over I²C, with checksums.

use super::codec::{Crc, FrameFormat, HEADROOM};
use super::command::Command;
use super::framing::{Sealed, checks_frames};
use super::i2c::{ChipAddress, is_unacknowledged};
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

        /// One transfer that writes `sent`, and reads a `T`, with its checksums if `is_guarded`.
        #[inline]
        $($async)? fn transfer<B: $hal::i2c::I2c, D: CheckedFrames, T: Buffer>(
            bus: &mut B,
            chip: u8,
            sent: &[u8],
            is_guarded: bool,
            is_block: bool,
        ) -> Result<T, Error<B::Error>> {
            let has_checksums = is_guarded && size_of::<T>() > 0;
            let mut buffer = T::Twice::default();
            let mut data = T::BLANK;
            let wire = if has_checksums {
                buffer.as_mut().get_mut(..D::CRC.wire_len(size_of::<T>())).unwrap_or_default()
            } else {
                data.as_mut()
            };
            exchange(bus, chip, sent, wire)$($await)*.map_err(Error::Bus)?;
            if has_checksums { verified::<D, T, _>(chip, sent, wire, is_block) } else { Ok(data) }
        }

        impl<B: $hal::i2c::I2c, A: ChipAddress, D: CheckedFrames>
            crate::bus::framing::$flavor::Framing<B> for CheckedI2c<A, D>
        {
            checks_frames!(B::Error, [$($async)?]);

            #[inline(always)]
            fn is_unacknowledged(failure: &Self::Failure) -> bool {
                matches!(failure, Error::Bus(error) if is_unacknowledged(error))
            }

            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, Self::Failure>
            {
                let chip = bus.framing.0.of(address);
                let mut buffer = [0; HEADROOM];
                let sent = D::FORMAT.request(address, true, size_of::<T>(), &mut buffer);
                let is_guarded = D::CRC.guards_register(address);
                transfer::<B, D, T>(&mut bus.inner, chip, sent, is_guarded, false)$($await)*
            }

            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure> {
                let chip = bus.framing.0.of(address);
                let mut sent = D::FORMAT.write(address, true, buffer.as_mut());
                let mut wire = T::Twice::default();
                if D::CRC.guards_register(address) {
                    let header_len = D::FORMAT.of(address).address_bytes;
                    sent = D::CRC.write(chip, sent, header_len, true, wire.as_mut());
                }
                bus.inner.write(chip, sent)$($await)*.map_err(Error::Bus)
            }

            // Out of line, a `Command` is moved with `memcpy`, and its length is not constant.
            #[inline(always)]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                mut command: Command<I>,
                is_block: bool,
            ) -> Result<O, Self::Failure> {
                let Command { code, code_len, .. } = command;
                let chip = bus.framing.0.of(code);
                let is_last = size_of::<O>() == 0;
                let mut wire = I::Twice::default();
                let mut sent = command.frame();
                let is_guarded = D::CRC.guards_command(code);
                if is_guarded {
                    sent = D::CRC.write(chip, sent, code_len, is_last, wire.as_mut());
                }
                transfer::<B, D, O>(&mut bus.inner, chip, sent, is_guarded, is_block)$($await)*
            }
        }
    };
}

twins!(checked);
