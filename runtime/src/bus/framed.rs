//! A driver's bus, and the transfers of bytes that everything else is made of.

use crate::error::Error;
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
                map(self.framing.read(&mut self.inner, address), |read| read.map_err(Error::Bus))
            }

            /// Writes a register of one byte.
            #[inline(always)]
            pub fn write(&mut self, address: u32, byte: u8)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(self.write_byte(address, byte), |written| written.map_err(Error::Bus))
            }

            /// Writes a burst, whose bytes have room before them for an address.
            #[inline(always)]
            pub fn write_burst<T: Buffer>(&mut self, address: u32, frame: &mut T)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                let write = self.framing.write(&mut self.inner, address, frame);
                map(write, |written| written.map_err(Error::Bus))
            }

            /// Reads a register of one byte, and writes `keep` of it back with `set`.
            #[inline(always)]
            pub fn update(&mut self, address: u32, keep: u8, set: u8)
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                map(self.update_byte(address, keep, set), |written| written.map_err(Error::Bus))
            }

            // All such registers share these two bodies. The bus's own error fits a CPU register.

            $($async)? fn write_byte(&mut self, address: u32, byte: u8) -> Result<(), F::Error> {
                self.framing.write(&mut self.inner, address, &mut [0, 0, 0, 0, byte])$($await)*
            }

            $($async)? fn update_byte(&mut self, address: u32, keep: u8, set: u8)
                -> Result<(), F::Error>
            {
                let Byte(old) = self.framing.read(&mut self.inner, address)$($await)*?;
                let mut buffer = [0, 0, 0, 0, old & keep | set];
                self.framing.write(&mut self.inner, address, &mut buffer)$($await)*
            }
        }
    };
}

twins!(bus);
