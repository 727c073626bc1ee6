//! The one interface between a driver and any bus.

use super::command::Command;
use super::limit::TransferLimit;
use crate::error::Error;
use crate::raw::Buffer;

/// Keeps `Framing` to this crate, so that it can grow.
pub trait Sealed: Copy {}

/// The errors of a framing that checks nothing, and so fails only with its bus.
macro_rules! fails_with {
    ($error:ty) => {
        type Error = $error;
        type Failure = $error;

        #[inline(always)]
        fn error(failure: $error) -> crate::Error<$error> {
            crate::Error::Bus(failure)
        }
    };
}

/// The errors of a framing that checks what it gets. The compiler lets no part with one have a
/// FIFO or a memory, whose length it could not know.
macro_rules! checks_frames {
    ($error:ty, [$($async:tt)?]) => {
        type Error = $error;
        type Failure = Error<$error>;

        #[inline(always)]
        fn error(failure: Error<$error>) -> Error<$error> {
            failure
        }

        $($async)? fn read_fifo(_: &mut FramedBus<B, Self>, _: u32, _: bool, _: &mut [u8])
            -> Result<(), Self::Failure>
        {
            Err(Error::OutOfRange)
        }

        $($async)? fn write_fifo(_: &mut FramedBus<B, Self>, _: u32, _: bool, _: &[u8])
            -> Result<(), Self::Failure>
        {
            Err(Error::OutOfRange)
        }

        $($async)? fn read_memory<I: Buffer>(_: &mut FramedBus<B, Self>, _: Command<I>, _: &mut [u8])
            -> Result<(), Self::Failure>
        {
            Err(Error::OutOfRange)
        }

        $($async)? fn write_memory<I: Buffer>(_: &mut FramedBus<B, Self>, _: Command<I>, _: &[u8])
            -> Result<(), Self::Failure>
        {
            Err(Error::OutOfRange)
        }
    };
}

pub(super) use {checks_frames, fails_with};

macro_rules! framing {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;

        /// How a driver speaks over the bus `B`. It is a driver's second type parameter, which its
        /// constructor chooses. For a bus of your own, implement the transport trait.
        pub trait Framing<B>: Sealed {
            /// The bus's error.
            type Error;

            /// How a transfer fails. Where that is the bus's error, it fits a CPU register.
            #[doc(hidden)]
            type Failure;

            #[doc(hidden)]
            fn error(failure: Self::Failure) -> Error<Self::Error>;

            /// Whether the chip has not acknowledged. Only I²C can tell.
            #[doc(hidden)]
            #[inline(always)]
            fn is_unacknowledged(_: &Self::Failure) -> bool {
                false
            }

            /// What data of any length is split by. Only I²C has one.
            #[doc(hidden)]
            #[inline(always)]
            fn limit(self) -> TransferLimit {
                TransferLimit::NONE
            }

            /// The most bytes of data that one write of a memory carries after its header.
            #[doc(hidden)]
            #[inline(always)]
            fn write_len(self, header_len: usize) -> usize {
                self.limit().write_len(header_len)
            }

            #[doc(hidden)]
            $($async)? fn read<T: Buffer>(bus: &mut FramedBus<B, Self>, address: u32)
                -> Result<T, Self::Failure>;

            /// The data in `buffer` comes after room for a header.
            #[doc(hidden)]
            $($async)? fn write<T: Buffer>(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                buffer: &mut T,
            ) -> Result<(), Self::Failure>;

            #[doc(hidden)]
            $($async)? fn read_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &mut [u8],
            ) -> Result<(), Self::Failure>;

            #[doc(hidden)]
            $($async)? fn write_fifo(
                bus: &mut FramedBus<B, Self>,
                address: u32,
                advances: bool,
                data: &[u8],
            ) -> Result<(), Self::Failure>;

            /// Sends a command whose input is an address, and fills `data`.
            #[doc(hidden)]
            $($async)? fn read_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                data: &mut [u8],
            ) -> Result<(), Self::Failure>;

            /// Sends such a command and `data`, in one transfer.
            #[doc(hidden)]
            $($async)? fn write_memory<I: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                data: &[u8],
            ) -> Result<(), Self::Failure>;

            /// `is_block` if the first byte of the output says how many of the others count.
            #[doc(hidden)]
            $($async)? fn command<I: Buffer, O: Buffer>(
                bus: &mut FramedBus<B, Self>,
                command: Command<I>,
                is_block: bool,
            ) -> Result<O, Self::Failure>;
        }
    };
}

twins!(framing);
