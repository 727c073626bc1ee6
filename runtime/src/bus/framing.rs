//! The one interface between a driver and any bus.

use crate::raw::Buffer;

/// Keeps `Framing` to this crate, so that it can grow.
pub trait Sealed: Copy {}

macro_rules! framing {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        /// How a driver speaks over the bus `B`. It is a driver's second type parameter, which its
        /// constructor chooses. For a bus of your own, implement the transport trait.
        pub trait Framing<B>: Sealed {
            /// The bus's error.
            type Error;

            #[doc(hidden)]
            $($async)? fn read<T: Buffer>(
                self,
                bus: &mut B,
                address: u32,
            ) -> Result<T, Self::Error>;

            /// The data in `buffer` comes after room for a header.
            #[doc(hidden)]
            $($async)? fn write<T: Buffer>(self, bus: &mut B, address: u32, buffer: &mut T)
                -> Result<(), Self::Error>;

            #[doc(hidden)]
            $($async)? fn read_fifo(
                self,
                bus: &mut B,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), Self::Error>;

            #[doc(hidden)]
            $($async)? fn write_fifo(self, bus: &mut B, address: u32, advances: bool, data: &[u8])
                -> Result<(), Self::Error>;

            /// The code has `len` bytes, and `input` has room for them before its data.
            #[doc(hidden)]
            $($async)? fn command(
                self, bus: &mut B, code: u32, len: usize, input: &mut [u8], output: &mut [u8],
            ) -> Result<(), Self::Error>;
        }
    };
}

twins!(framing);
