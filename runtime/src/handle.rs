//! Handles to one register or FIFO.

use core::marker::PhantomData;

use crate::bits::overlay;
use crate::error::{Error, OutOfRange};
use crate::layout::{Layout, Raw, Readable, Writable, used};
use crate::link::Port;
use crate::place::{ByteRule, Place};

/// The most further reads that emptying a queue takes. It ends the reading of causes that last and take turns.
const QUEUE_LENGTH: usize = 16;

/// What the closure of `modify` may return: nothing, or the result of a setter that can refuse.
pub trait Outcome {
    /// What `modify` then returns.
    type Value;

    /// `Err` stops the write.
    fn into_result(self) -> Result<Self::Value, OutOfRange>;
}

impl Outcome for () {
    type Value = ();

    #[inline]
    fn into_result(self) -> Result<(), OutOfRange> {
        Ok(())
    }
}

impl<T> Outcome for Result<T, OutOfRange> {
    type Value = T;

    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

macro_rules! handles {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framing::$flavor::Framing;
        use crate::link::$flavor::{Access, update_byte};

        /// A register whose value is an `R`.
        #[must_use = "a handle does nothing until it is read, written or modified"]
        pub struct Register<'a, B, F, R> {
            access: Access<'a, B, F>,
            place: Place<'static>,
            value: PhantomData<R>,
        }

        /// A FIFO. `READ` and `WRITE` say which way bytes can move.
        #[must_use = "a handle does nothing until it is read or written"]
        pub struct Fifo<'a, B, F, const READ: bool, const WRITE: bool> {
            port: &'a mut Port<B, F>,
            address: u32,
            advance: bool,
        }

        impl<'a, B, F> Access<'a, B, F> {
            /// The register at `place`.
            #[inline(always)]
            pub fn register<R>(self, place: Place<'static>) -> Register<'a, B, F, R> {
                Register { access: self, place, value: PhantomData }
            }

            /// The FIFO at `address`.
            #[inline]
            pub fn fifo<const READ: bool, const WRITE: bool>(self, address: u32, advance: bool) -> Fifo<'a, B, F, READ, WRITE> {
                Fifo { port: self.port, address, advance }
            }
        }

        impl<B, F: Framing<B>, R: Layout> Register<'_, B, F, R> {
            /// Reads the register. The value includes events that the driver's own reads have cleared.
            #[inline(always)]
            pub $($async)? fn read(&mut self) -> Result<R, Error<F::Error>>
            where
                R: Readable,
            {
                let mut bytes = R::Raw::ZERO.to_bytes();
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                self.access.load::<R, false>(&self.place, used::<R>(&mut bytes))$($await)*?;
                Ok(R::from_raw(R::Raw::from_bytes(bytes)))
            }

            /// Writes the whole register. Bits with side effects do nothing unless a setter set them.
            #[inline(always)]
            pub $($async)? fn write(&mut self, value: R) -> Result<(), Error<F::Error>>
            where
                R: Writable,
            {
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                self.store(value)$($await)*
            }

            /// Reads the register, lets `change` edit it, and writes it back.
            ///
            /// If `change` returns an error, nothing is written. Events are kept for the next `read`.
            #[inline(always)]
            pub $($async)? fn modify<O: Outcome>(&mut self, change: impl FnOnce(&mut R) -> O) -> Result<O::Value, Error<F::Error>>
            where
                R: Readable + Writable,
            {
                let mut value = self.peek()$($await)*?;
                let outcome = change(&mut value).into_result()?;
                self.store(value)$($await)*?;
                Ok(outcome)
            }

            /// Reads the register for the driver's own use.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn peek(&mut self) -> Result<R, Error<F::Error>> {
                let mut bytes = R::Raw::ZERO.to_bytes();
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                self.access.load::<R, true>(&self.place, used::<R>(&mut bytes))$($await)*?;
                Ok(R::from_raw(R::Raw::from_bytes(bytes)))
            }

            /// Reads on after `value` until its queues and recurring flags are empty or repeat, so that they show only
            /// what lasts. Gives the last read, and the one before it.
            #[doc(hidden)]
            pub $($async)? fn settle(&mut self, value: R) -> Result<[R; 2], Error<F::Error>> {
                let bytes = |value: R| value.raw().to_bytes();
                let mut now = value;
                let mut before = value;
                for _ in 0..QUEUE_LENGTH {
                    if self.place.repeats(bytes(now).as_ref(), &[]) {
                        break;
                    }
                    before = now;
                    now = self.peek()$($await)*?;
                    if self.place.repeats(bytes(now).as_ref(), bytes(before).as_ref()) {
                        break;
                    }
                }
                Ok([now, before])
            }

            /// Keeps the flags in `value` that a write clears, and clears them.
            #[doc(hidden)]
            pub $($async)? fn acknowledge(&mut self, value: R) -> Result<(), Error<F::Error>> {
                let read = value.raw().to_bytes();
                let mut bytes = read;
                self.place.disarm(bytes.as_mut());
                if !self.place.acknowledge(read.as_ref(), bytes.as_mut(), self.access.kept) {
                    return Ok(());
                }
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                self.access.store::<R>(&self.place, used::<R>(&mut bytes))$($await)*
            }

            /// Sets the bits of `mask` to `bits`, and reads first only if others must be preserved.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn update(&mut self, mask: R::Raw, bits: R::Raw) -> Result<(), Error<F::Error>> {
                let (mut mask_bytes, mut old) = (mask.to_bytes(), R::Raw::ZERO.to_bytes());
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                if self.place.needs_read(used::<R>(&mut mask_bytes)) {
                    self.access.load::<R, true>(&self.place, used::<R>(&mut old))$($await)*?;
                } else {
                    self.place.fill_idle(old.as_mut());
                }
                self.store_over(old, mask, bits)$($await)*
            }

            /// Like `update`, for one byte that has bits to preserve, no page and no events.
            #[doc(hidden)]
            #[inline(always)]
            pub fn update_byte(self, mask: u8, bits: u8) -> awaitable!([$($async)?] Result<(), F::Error>) {
                let ByteRule { echo, idle, .. } = self.place.rule(0);
                update_byte(self.access.port, self.place.address, echo & !mask, idle & !echo & !mask | bits)
            }

            /// Like `update`, where the register has just been read as `old`.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn update_from(&mut self, old: R, mask: R::Raw, bits: R::Raw) -> Result<(), Error<F::Error>> {
                when!([$($async)?] R::PAGED, self.access.select(&self.place))?;
                self.store_over(old.raw().to_bytes(), mask, bits)$($await)*
            }

            #[inline(always)]
            $($async)? fn store_over(&mut self, mut bytes: <R::Raw as Raw>::Bytes, mask: R::Raw, bits: R::Raw)
                -> Result<(), Error<F::Error>>
            {
                self.place.disarm(bytes.as_mut());
                overlay(bytes.as_mut(), mask.to_bytes().as_ref(), bits.to_bytes().as_ref());
                self.access.store::<R>(&self.place, used::<R>(&mut bytes))$($await)*
            }

            #[inline(always)]
            $($async)? fn store(&mut self, value: R) -> Result<(), Error<F::Error>> {
                let mut bytes = value.raw().to_bytes();
                self.place.disarm(bytes.as_mut());
                for (byte, armed) in bytes.as_mut().iter_mut().zip(value.armed().to_bytes().as_ref()) {
                    *byte ^= armed;
                }
                self.access.store::<R>(&self.place, used::<R>(&mut bytes))$($await)*
            }
        }

        impl<B, F: Framing<B>, const WRITE: bool> Fifo<'_, B, F, true, WRITE> {
            /// Fills `data` in one transfer. An empty buffer makes none.
            #[inline]
            pub $($async)? fn read(&mut self, data: &mut [u8]) -> Result<(), Error<F::Error>> {
                if data.is_empty() {
                    return Ok(());
                }
                let Port { bus, framing } = self.port;
                framing.read(bus, self.address, self.advance, data)$($await)*.map_err(Error::Bus)
            }
        }

        impl<B, F: Framing<B>, const READ: bool> Fifo<'_, B, F, READ, true> {
            /// Writes `data` in one transfer. An empty buffer makes none.
            #[inline]
            pub $($async)? fn write(&mut self, data: &[u8]) -> Result<(), Error<F::Error>> {
                if data.is_empty() {
                    return Ok(());
                }
                let Port { bus, framing } = self.port;
                framing.write(bus, self.address, self.advance, data)$($await)*.map_err(Error::Bus)
            }
        }
    };
}

twins!(handles);
