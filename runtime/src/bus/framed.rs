//! A driver's bus, and the transfers of bytes that everything else is made of.

use super::command::Command;
use crate::error::Error;
use crate::layout::{Layout, from_wire};
use crate::raw::{Buffer, Byte};

macro_rules! bus {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framing::$flavor::Framing;
        use crate::call::$flavor::map;

        /// A bus, and the way to speak over it.
        #[derive(Debug)]
        pub struct FramedBus<B, F> {
            /// The bus.
            pub inner: B,
            /// The way to speak over it.
            pub framing: F,
        }

        impl<B, F> FramedBus<B, F> {
            /// Puts the two together.
            pub const fn new(inner: B, framing: F) -> Self {
                Self { inner, framing }
            }
        }

        impl<B, F: Framing<B>> FramedBus<B, F> {
            /// Reads a register or a burst, in wire order.
            #[inline(always)]
            pub fn read<T: Buffer>(&mut self, address: u32)
                -> awaitable!([$($async)?] Result<T, Error<F::Error>>)
            {
                map(F::read(self, address), |read| read.map_err(F::error))
            }

            /// Writes a register of one byte.
            #[inline(always)]
            pub fn write(&mut self, address: u32, byte: u8)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(self.write_byte(address, byte), |written| written.map_err(F::error))
            }

            /// Writes a burst, whose bytes have room before them for an address.
            #[inline(always)]
            pub fn write_burst<T: Buffer>(&mut self, address: u32, frame: &mut T)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(F::write(self, address, frame), |written| written.map_err(F::error))
            }

            /// Reads a register of one byte, and writes `keep` of it back with `set`.
            #[inline(always)]
            pub fn update(&mut self, address: u32, keep: u8, set: u8)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(self.update_byte(address, keep, set), |written| written.map_err(F::error))
            }

            /// Runs a command, and gives its output.
            #[inline(always)]
            pub fn command<I: Buffer, O: Layout>(&mut self, command: Command<I>)
                -> awaitable!([$($async)?] Result<O, Error<F::Error>>)
            {
                map(F::command::<I, O::Wire>(self, command, false), |wire| {
                    wire.map(|wire| from_wire(wire.as_ref())).map_err(F::error)
                })
            }

            /// Sends a command that the chip need not acknowledge.
            #[inline]
            pub fn unacknowledged_command<I: Buffer>(&mut self, command: Command<I>)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(F::command::<I, [u8; 0]>(self, command, false), |sent| match sent {
                    Err(failure) if !F::is_unacknowledged(&failure) => Err(F::error(failure)),
                    _ => Ok(()),
                })
            }

            /// Runs a command whose output is a count, and up to `N` less one bytes after it.
            #[inline]
            pub fn block_command<I: Buffer, const N: usize>(&mut self, command: Command<I>)
                -> awaitable!([$($async)?] Result<[u8; N], Error<F::Error>>)
            {
                map(F::command(self, command, true), |wire| wire.map_err(F::error))
            }

            /// Reads a memory, with a command whose input is an address.
            #[inline]
            pub fn read_memory<I: Buffer>(&mut self, command: Command<I>, data: &mut [u8])
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(F::read_memory(self, command, data), |read| read.map_err(F::error))
            }

            /// Writes one in the same way.
            #[inline]
            pub fn write_memory<I: Buffer>(&mut self, command: Command<I>, data: &[u8])
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(F::write_memory(self, command, data), |written| written.map_err(F::error))
            }

            // All registers of one byte share these two bodies.

            $($async)? fn write_byte(&mut self, address: u32, byte: u8) -> Result<(), F::Failure> {
                F::write(self, address, &mut [0, 0, 0, 0, byte])$($await)*
            }

            $($async)? fn update_byte(&mut self, address: u32, keep: u8, set: u8)
                -> Result<(), F::Failure>
            {
                let Byte(old) = F::read(self, address)$($await)*?;
                let mut buffer = [0, 0, 0, 0, old & keep | set];
                F::write(self, address, &mut buffer)$($await)*
            }
        }
    };
}

twins!(bus);
