//! Register access over a bus that the user supplies.

use super::codec::data;
use super::command::Command;
use super::framing::{Sealed, fails_with};
use crate::raw::Buffer;

/// The framing of a driver made by `with_transport`.
#[derive(Clone, Copy, Debug)]
pub struct OverTransport;

impl Sealed for OverTransport {}

macro_rules! transport {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;

        /// Any way to reach a chip's registers: a UART, a frame that regsmith cannot make, a test
        /// double.
        ///
        /// Addresses are the description's, with no flags set. In a block with an `i2c_address`,
        /// that is their top byte. For `address: none`, bit 31 is set. Bytes are in wire order,
        /// with no checksums among them.
        pub trait Transport {
            /// What a failed transfer gives. The driver returns it in
            /// [`Error::Bus`](crate::Error::Bus).
            type Error;

            /// Fills `data` from the register at `address`, or from a burst that starts there.
            $($async)? fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), Self::Error>;

            /// Writes `data` to the register at `address`.
            $($async)? fn write(&mut self, address: u32, data: &[u8]) -> Result<(), Self::Error>;

            /// Fills `data` from a FIFO whose address does not advance. By default, a read.
            $($async)? fn read_fifo(
                &mut self,
                address: u32,
                data: &mut [u8],
            ) -> Result<(), Self::Error> {
                self.read(address, data)$($await)*
            }

            /// Writes `data` to a FIFO whose address does not advance. By default, a write.
            $($async)? fn write_fifo(
                &mut self,
                address: u32,
                data: &[u8],
            ) -> Result<(), Self::Error> {
                self.write(address, data)$($await)*
            }

            /// Runs a command; either payload may be empty.
            ///
            /// By default it writes `input` to `code`, then reads `output` from there. It skips the
            /// write if there is only an output, and the read if there is none.
            $($async)? fn command(
                &mut self,
                code: u32,
                input: &[u8],
                output: &mut [u8],
            ) -> Result<(), Self::Error> {
                if !input.is_empty() || output.is_empty() {
                    self.write(code, input)$($await)*?;
                }
                if !output.is_empty() {
                    self.read(code, output)$($await)*?;
                }
                Ok(())
            }

            /// Fills `output` for a command that has a `wait`. The driver has sent it through
            /// `command`, with an empty output, and has waited. A command that has only an output and
            /// no address comes here too. By default, a read from `code`.
            $($async)? fn command_output(
                &mut self,
                code: u32,
                output: &mut [u8],
            ) -> Result<(), Self::Error> {
                self.read(code, output)$($await)*
            }
        }

        impl<T: Transport> Transport for &mut T {
            type Error = T::Error;

            $($async)? fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), T::Error> {
                T::read(self, address, data)$($await)*
            }

            $($async)? fn write(&mut self, address: u32, data: &[u8]) -> Result<(), T::Error> {
                T::write(self, address, data)$($await)*
            }

            $($async)? fn read_fifo(
                &mut self,
                address: u32,
                data: &mut [u8],
            ) -> Result<(), T::Error> {
                T::read_fifo(self, address, data)$($await)*
            }

            $($async)? fn write_fifo(&mut self, address: u32, data: &[u8]) -> Result<(), T::Error> {
                T::write_fifo(self, address, data)$($await)*
            }

            $($async)? fn command(
                &mut self,
                code: u32,
                input: &[u8],
                output: &mut [u8],
            ) -> Result<(), T::Error> {
                T::command(self, code, input, output)$($await)*
            }

            $($async)? fn command_output(
                &mut self,
                code: u32,
                output: &mut [u8],
            ) -> Result<(), T::Error> {
                T::command_output(self, code, output)$($await)*
            }
        }

        impl<T: Transport> crate::bus::framing::$flavor::Framing<T> for OverTransport {
            fails_with!(T::Error);

            $($async)? fn read<D: Buffer>(bus: &mut FramedBus<T, Self>, address: u32)
                -> Result<D, T::Error>
            {
                let mut data = D::BLANK;
                bus.inner.read(address, data.as_mut())$($await)*?;
                Ok(data)
            }

            #[inline]
            fn write<D: Buffer>(bus: &mut FramedBus<T, Self>, address: u32, buffer: &mut D)
                -> awaitable!([$($async)?] Result<(), T::Error>)
            {
                bus.inner.write(address, data(D::as_ref(buffer)))
            }

            #[inline]
            $($async)? fn read_fifo(
                bus: &mut FramedBus<T, Self>,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), T::Error> {
                if advances {
                    bus.inner.read(address, data)$($await)*
                } else {
                    bus.inner.read_fifo(address, data)$($await)*
                }
            }

            #[inline]
            $($async)? fn write_fifo(
                bus: &mut FramedBus<T, Self>,
                address: u32,
                advances: bool,
                data: &[u8],
            ) -> Result<(), T::Error> {
                if advances {
                    bus.inner.write(address, data)$($await)*
                } else {
                    bus.inner.write_fifo(address, data)$($await)*
                }
            }

            $($async)? fn read_memory<I: Buffer>(
                bus: &mut FramedBus<T, Self>,
                command: Command<I>,
                data: &mut [u8],
            ) -> Result<(), T::Error> {
                bus.inner.command(command.code, command.input(), data)$($await)*
            }

            $($async)? fn write_memory<I: Buffer>(
                bus: &mut FramedBus<T, Self>,
                command: Command<I>,
                data: &[u8],
            ) -> Result<(), T::Error> {
                bus.inner.command(command.code, command.followed_by(data).input(), &mut [])$($await)*
            }

            #[inline]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<T, Self>,
                command: Command<I>,
                _: bool,
            ) -> Result<O, T::Error> {
                let mut output = O::BLANK;
                if command.code_len == 0 && command.input().is_empty() && size_of::<O>() > 0 {
                    bus.inner.command_output(command.code, output.as_mut())$($await)*?;
                } else {
                    bus.inner.command(command.code, command.input(), output.as_mut())$($await)*?;
                }
                Ok(output)
            }
        }
    };
}

twins!(transport);
