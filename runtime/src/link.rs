//! A driver's state, and the transfers that everything else is made of.

use crate::bits::copy;
use crate::error::Error;
use crate::layout::{Layout, Raw, used};
use crate::needs::{ALL, Needs, Set};
use crate::place::{ByteOrder, Place};

/// A bus and the way to speak over it.
#[derive(Debug)]
pub struct Port<B, F> {
    pub(crate) bus: B,
    pub(crate) framing: F,
}

/// All that a driver holds: its bus, and `KEPT` bytes for undelivered events, latches and notes.
#[derive(Debug)]
pub struct Link<B, F, const KEPT: usize> {
    port: Port<B, F>,
    pub(crate) kept: [u8; KEPT],
}

impl<B, F, const KEPT: usize> Link<B, F, KEPT> {
    /// A link with no events kept.
    #[inline]
    pub const fn new(bus: B, framing: F) -> Self {
        Self { port: Port { bus, framing }, kept: [0; KEPT] }
    }

    /// Gives the bus back.
    #[inline]
    pub fn release(self) -> B {
        self.port.bus
    }

    /// Lends the link to blocking code.
    #[inline(always)]
    pub fn blocking(&mut self) -> blocking::Access<'_, B, F> {
        blocking::Access { port: &mut self.port, kept: &mut self.kept }
    }

    /// Lends the link to async code.
    #[inline(always)]
    pub fn asynch(&mut self) -> asynch::Access<'_, B, F> {
        asynch::Access { port: &mut self.port, kept: &mut self.kept }
    }
}

/// The bytes of a burst, which are taken register by register.
pub struct Burst<'a, const N: usize> {
    bytes: [u8; N],
    taken: usize,
    kept: &'a mut [u8],
    /// Whether the caller sees the registers. If not, their events are kept.
    deliver: bool,
}

impl<const N: usize> Burst<'_, N> {
    /// The next register.
    #[inline]
    pub fn take<L: Layout>(&mut self, place: &Place<'_>) -> L {
        let mut bytes = L::Raw::ZERO.to_bytes();
        let value = used::<L>(&mut bytes);
        copy(self.bytes.get(self.taken..).unwrap_or_default(), value);
        self.taken += L::LEN;
        place.order.swap(value);
        place.observe(value, false, self.kept);
        if self.deliver {
            place.deliver(value, self.kept);
        } else {
            place.keep(value, self.kept);
        }
        L::from_raw(L::Raw::from_bytes(bytes))
    }
}

macro_rules! link {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framing::$flavor::Framing;

        /// The masked write that every plain one-byte register shares.
        #[inline(never)]
        pub(crate) $($async)? fn update_byte<B, F: Framing<B>>(
            port: &mut Port<B, F>,
            address: u32,
            keep: u8,
            set: u8,
        ) -> Result<(), F::Error> {
            let old = port.framing.read_byte(&mut port.bus, address)$($await)*?;
            port.framing.write_byte(&mut port.bus, address, old & keep | set)$($await)*
        }

        /// A link, lent for one call.
        pub struct Access<'a, B, F> {
            pub(crate) port: &'a mut Port<B, F>,
            pub(crate) kept: &'a mut [u8],
        }

        impl<'a, B, F: Framing<B>> Access<'a, B, F> {
            /// Turns to the register's page. The page is not remembered, since a reset may change it.
            #[inline]
            pub(crate) $($async)? fn select(&mut self, place: &Place<'_>) -> Result<(), Error<F::Error>> {
                let Some(page) = place.page else { return Ok(()) };
                let (mut bytes, mask) = ([0; 8], page.field.placed::<8>(u64::MAX));
                let bytes = bytes.get_mut(..page.len).unwrap_or_default();
                if page.register.needs_read(mask.get(..page.len).unwrap_or_default()) {
                    self.load::<Set<ALL>, true>(page.register, bytes)$($await)*?;
                } else {
                    page.register.fill_idle(bytes);
                }
                page.register.disarm(bytes);
                page.field.set(bytes, page.code.into());
                self.store::<Set<ALL>>(page.register, bytes)$($await)*
            }

            /// Reads a register on the current page. If that is for the driver's `OWN` use, its events
            /// are kept; if not, the kept ones are handed over.
            #[inline(always)]
            pub(crate) $($async)? fn load<N: Needs, const OWN: bool>(&mut self, place: &Place<'_>, bytes: &mut [u8])
                -> Result<(), Error<F::Error>>
            {
                if N::EVENTS && OWN {
                    place.check_room(self.kept)?;
                }
                let Port { bus, framing } = self.port;
                if N::WIDTH {
                    when!([$($async)?] N::WIDTH, framing.read(bus, place.address, true, bytes)).map_err(Error::Bus)?;
                    place.order.swap(bytes);
                } else if let [byte, ..] = bytes {
                    *byte = framing.read_byte(bus, place.address)$($await)*.map_err(Error::Bus)?;
                }
                if N::LATCHES {
                    place.observe(bytes, false, self.kept);
                }
                if N::EVENTS && OWN {
                    place.keep(bytes, self.kept);
                } else if N::EVENTS {
                    place.deliver(bytes, self.kept);
                }
                Ok(())
            }

            /// Writes a register on the current page, and may leave `bytes` in wire order.
            #[inline(always)]
            pub(crate) $($async)? fn store<N: Needs>(&mut self, place: &Place<'_>, bytes: &mut [u8])
                -> Result<(), Error<F::Error>>
            {
                let Port { bus, framing } = self.port;
                if N::WIDTH {
                    place.order.swap(bytes);
                    when!([$($async)?] N::WIDTH, framing.write(bus, place.address, true, bytes)).map_err(Error::Bus)?;
                } else if let [byte, ..] = bytes {
                    framing.write_byte(bus, place.address, *byte)$($await)*.map_err(Error::Bus)?;
                }
                if N::LATCHES {
                    if N::WIDTH {
                        place.order.swap(bytes);
                    }
                    place.observe(bytes, true, self.kept);
                }
                Ok(())
            }

            /// Reads neighbouring registers in one transfer.
            #[inline]
            pub $($async)? fn burst<const N: usize>(
                mut self,
                places: &[&Place<'_>],
                deliver: bool,
            ) -> Result<Burst<'a, N>, Error<F::Error>> {
                if !deliver {
                    places.iter().try_for_each(|place| place.check_room(self.kept))?;
                }
                let mut bytes = [0; N];
                if let Some(first) = places.first() {
                    self.select(first)$($await)*?;
                    let Port { bus, framing } = self.port;
                    framing.read(bus, first.address, true, &mut bytes)$($await)*.map_err(Error::Bus)?;
                }
                Ok(Burst { bytes, taken: 0, kept: self.kept, deliver })
            }

            /// Runs the command with a code of `len` bytes.
            #[inline]
            pub $($async)? fn command<I: Layout, O: Layout>(
                self,
                code: u32,
                len: usize,
                input: I,
                [input_order, output_order]: [ByteOrder; 2],
            ) -> Result<O, Error<F::Error>> {
                let (mut sent, mut received) = (input.raw().to_bytes(), O::Raw::ZERO.to_bytes());
                let (input, output) = (used::<I>(&mut sent), used::<O>(&mut received));
                input_order.swap(input);
                let Port { bus, framing } = self.port;
                framing.command(bus, code, len, input, output)$($await)*.map_err(Error::Bus)?;
                output_order.swap(output);
                Ok(O::from_raw(O::Raw::from_bytes(received)))
            }
        }
    };
}

twins!(link);
