//! The transfers that reach a register behind a window.

use crate::bits::copy;
use crate::bus::codec::{HEADROOM, Window, data};
use crate::error::Error;
use crate::raw::Buffer;

/// It stands in the place of a register's pages. Its parameters are the members of a [`Window`].
pub struct Through<
    const SELECT: u32,
    const IS_BIG_ENDIAN: bool,
    const POLLS: u32,
    const DATA: u32,
    const SIZE: usize,
    const SEAL: u32,
    const OVERHEAD: u8,
>;

/// Two bytes after room for a header.
#[inline(always)]
const fn pair([first, second]: [u8; 2]) -> [u8; HEADROOM + 2] {
    let mut frame = [0; HEADROOM + 2];
    frame[HEADROOM] = first;
    frame[HEADROOM + 1] = second;
    frame
}

macro_rules! through {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::framing::$flavor::Framing;

        /// Fills `wire` from an address. Registers of all sizes share this body.
        $($async)? fn read<B, F: Framing<B>, const SIZE: usize>(
            bus: &mut FramedBus<B, F>,
            window: Window,
            address: u32,
            wire: &mut [u8],
        ) -> Result<(), Error<F::Error>> {
            let selection = window.selection(address);
            bus.write_burst(window.select, &mut pair(selection))$($await)*?;

            let mut polls = 1..window.polls;
            while window.polls > 0 && bus.read::<[u8; 2]>(window.select)$($await)*? != selection {
                polls.next().ok_or(Error::Timeout)?;
            }

            // A read of the seal can make the chip go on to the next block, so it comes last.
            let buffer: [u8; SIZE] = bus.read(window.data)$($await)*?;
            let seal = bus.read(window.seal)$($await)*?;
            let sealed = window.sealed(selection, &buffer, seal).ok_or(Error::Checksum)?;
            copy(sealed.get(..wire.len()).ok_or(Error::Unexpected)?, wire);
            Ok(())
        }

        impl<
            const SELECT: u32,
            const IS_BIG_ENDIAN: bool,
            const POLLS: u32,
            const DATA: u32,
            const SIZE: usize,
            const SEAL: u32,
            const OVERHEAD: u8,
        > crate::paging::$flavor::Pages
            for Through<SELECT, IS_BIG_ENDIAN, POLLS, DATA, SIZE, SEAL, OVERHEAD>
        {
            #[inline(always)]
            fn select<B, F: Framing<B>>(_: Option<u32>, _: &mut FramedBus<B, F>, _: &mut [u8])
                -> awaitable!([$($async)?] Result<(), Error<F::Error>>)
            {
                at_once!([$($async)?] Ok(()))
            }

            $($async)? fn fetch<B, F: Framing<B>, W: Buffer>(bus: &mut FramedBus<B, F>, address: u32)
                -> Result<W, Error<F::Error>>
            {
                let mut wire = W::BLANK;
                read::<B, F, SIZE>(bus, Self::WINDOW, address, wire.as_mut())$($await)*?;
                Ok(wire)
            }

            // The chip takes nothing before the seal, so a failure leaves the register as it was.
            $($async)? fn send<B, F: Framing<B>, T: Buffer>(
                bus: &mut FramedBus<B, F>,
                address: u32,
                frame: &mut T,
            ) -> Result<(), F::Failure> {
                let selection = Self::WINDOW.selection(address);
                let seal = Self::WINDOW.seal_of(selection, data(T::as_ref(frame)));
                F::write(bus, SELECT, &mut pair(selection))$($await)*?;
                F::write(bus, DATA, frame)$($await)*?;
                F::write(bus, SEAL, &mut pair(seal))$($await)*
            }
        }
    };
}

impl<
    const SELECT: u32,
    const IS_BIG_ENDIAN: bool,
    const POLLS: u32,
    const DATA: u32,
    const SIZE: usize,
    const SEAL: u32,
    const OVERHEAD: u8,
> Through<SELECT, IS_BIG_ENDIAN, POLLS, DATA, SIZE, SEAL, OVERHEAD>
{
    const WINDOW: Window = Window {
        select: SELECT,
        is_big_endian: IS_BIG_ENDIAN,
        polls: POLLS,
        data: DATA,
        size: SIZE,
        seal: SEAL,
        overhead: OVERHEAD,
    };
}

twins!(through);
