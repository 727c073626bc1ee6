//! What comes before each access: turning to a page, or in most parts nothing. A window takes the
//! place of pages, and makes the transfers too.

use crate::error::Error;
use crate::raw::Buffer;

/// The pages of a part that has none.
pub struct Unpaged;

macro_rules! select {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framing::$flavor::Framing;
        use crate::bus::framed::$flavor::FramedBus;
        use crate::call::$flavor::map;

        /// Generated code implements it for the register that turns a part's pages.
        pub trait Pages {
            /// Turns to a page. It is not remembered, since a reset may change it.
            fn select<B, F: Framing<B>>(
                page: Option<u32>,
                bus: &mut FramedBus<B, F>,
                memory: &mut [u8],
            ) -> awaitable!([$($async)?] Result<(), Error<F::Error>>);

            /// Reads a register, on the present page.
            #[inline(always)]
            fn fetch<B, F: Framing<B>, W: Buffer>(bus: &mut FramedBus<B, F>, address: u32)
                -> awaitable!([$($async)?] Result<W, Error<F::Error>>)
            {
                bus.read(address)
            }

            /// Writes one, whose bytes have room before them for an address.
            #[inline(always)]
            fn send<B, F: Framing<B>, T: Buffer>(bus: &mut FramedBus<B, F>, address: u32, frame: &mut T)
                -> awaitable!([$($async)?] Result<(), F::Failure>)
            {
                F::write(bus, address, frame)
            }

            /// Turns to a page, reads from `address`, and passes that to `take` with the memory.
            $($async)? fn read<B, F: Framing<B>, W: Buffer, R>(
                page: Option<u32>, address: u32, bus: &mut FramedBus<B, F>, memory: &mut [u8],
                take: impl Fn(W, &mut [u8]) -> R,
            ) -> Result<R, Error<F::Error>> {
                Self::select(page, bus, memory)$($await)*?;
                Ok(take(Self::fetch(bus, address)$($await)*?, memory))
            }
        }

        impl Pages for Unpaged {
            #[inline(always)]
            fn select<B, F: Framing<B>>(_: Option<u32>, _: &mut FramedBus<B, F>, _: &mut [u8])
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                at_once!([$($async)?] Ok(()))
            }

            #[inline(always)]
            fn read<B, F: Framing<B>, W: Buffer, R>(
                _: Option<u32>, address: u32, bus: &mut FramedBus<B, F>, memory: &mut [u8],
                take: impl Fn(W, &mut [u8]) -> R,
            ) -> awaitable!([$($async)?] Result<R, Error<F::Error>>) {
                map(bus.read(address), #[inline(always)] move |wire| Ok(take(wire?, memory)))
            }
        }
    };
}

twins!(select);
