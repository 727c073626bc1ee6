//! Handles to one FIFO.

use crate::error::Error;

macro_rules! fifos {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::framing::$flavor::Framing;

        /// A FIFO. `READ` and `WRITE` say which way bytes can move.
        #[must_use = "a handle does nothing until it is read or written"]
        pub struct Fifo<'a, B, F, const READ: bool, const WRITE: bool> {
            bus: &'a mut FramedBus<B, F>,
            address: u32,
            advances: bool,
        }

        impl<B, F: Framing<B>> FramedBus<B, F> {
            /// The FIFO at `address`.
            #[inline]
            pub fn fifo<const READ: bool, const WRITE: bool>(
                &mut self,
                address: u32,
                advances: bool,
            ) -> Fifo<'_, B, F, READ, WRITE> {
                Fifo { bus: self, address, advances }
            }
        }

        impl<B, F: Framing<B>, const WRITE: bool> Fifo<'_, B, F, true, WRITE> {
            /// Fills `data` in one transfer, or in pieces that fit the driver's transfer limit. An
            /// empty buffer makes none.
            #[inline]
            pub $($async)? fn read(&mut self, data: &mut [u8]) -> Result<(), Error<F::Error>> {
                if data.is_empty() {
                    return Ok(());
                }
                F::read_fifo(self.bus, self.address, self.advances, data)$($await)*
                    .map_err(F::error)
            }
        }

        impl<B, F: Framing<B>, const READ: bool> Fifo<'_, B, F, READ, true> {
            /// Writes `data` in one transfer, or over I²C in pieces of up to 128 bytes that fit
            /// the driver's transfer limit. An empty buffer makes none.
            #[inline]
            pub $($async)? fn write(&mut self, data: &[u8]) -> Result<(), Error<F::Error>> {
                if data.is_empty() {
                    return Ok(());
                }
                F::write_fifo(self.bus, self.address, self.advances, data)$($await)*
                    .map_err(F::error)
            }
        }
    };
}

twins!(fifos);
