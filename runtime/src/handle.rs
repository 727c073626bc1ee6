//! Handles to one register.

use crate::config::target::Target;
use crate::error::{Error, OutOfRange};
use crate::layout::{Layout, Readable, Writable, to_frame};
use crate::location::Location;
use crate::raw::{Raw, Update, bytes_at, word};
use crate::seen::Purpose;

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

/// The bits to write for a value: side-effect bits do nothing, unless a setter has armed them.
#[inline(always)]
pub fn to_write<R: Layout>(value: R) -> R::Raw {
    R::WRITE_BACK.map_or(value.raw(), |rule| rule.over(value.raw())).xor(value.armed())
}

macro_rules! handles {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framing::$flavor::Framing;
        use crate::call::$flavor::map;
        use crate::paging::$flavor::Pages;
        use crate::bus::framed::$flavor::FramedBus;

        /// A register whose value is an `R`.
        #[must_use = "a handle does nothing until it is read, written or modified"]
        pub struct Register<'a, B, F, R> {
            bus: &'a mut FramedBus<B, F>,
            memory: &'a mut [u8],
            location: Location<R>,
        }

        impl<B, F: Framing<B>> FramedBus<B, F> {
            /// The register at `location`.
            #[inline(always)]
            pub fn register<'a, R>(&'a mut self, location: Location<R>, memory: &'a mut [u8])
                -> Register<'a, B, F, R>
            {
                Register { bus: self, memory, location }
            }
        }

        impl<B, F: Framing<B>, R: Layout> Register<'_, B, F, R> {
            /// Reads the register. The value includes events that the driver's own reads have
            /// cleared.
            #[inline(always)]
            pub fn read(&mut self) -> awaitable!([$($async)?] Result<R, Error<F::Error>>)
            where
                R: Readable,
            {
                let Location { page, address, .. } = self.location;
                let take = self.location.taker(|| Purpose::CallerRead);
                <R::Pages as Pages>::read(page, address, self.bus, self.memory, take)
            }

            /// Writes the whole register. Bits with side effects do nothing unless a setter set
            /// them.
            #[inline(always)]
            pub $($async)? fn write(&mut self, value: R) -> Result<(), Error<F::Error>>
            where
                R: Writable,
            {
                self.select()$($await)*?;
                self.write_here(to_write(value))$($await)*
            }

            /// Reads the register, lets `change` edit it, and writes it back.
            ///
            /// If `change` returns an error, nothing is written. Events are kept for the next
            /// `read`.
            #[inline(always)]
            pub $($async)? fn modify<O: Outcome>(&mut self, change: impl FnOnce(&mut R) -> O)
                -> Result<O::Value, Error<F::Error>>
            where
                R: Readable + Writable,
            {
                let mut value = self.again().with_room()?.peek()$($await)*?;
                let outcome = change(&mut value).into_result()?;
                self.write_here(to_write(value))$($await)*?;
                Ok(outcome)
            }

            /// Turns to the register's page.
            #[doc(hidden)]
            #[inline(always)]
            pub fn select(&mut self) -> awaitable!([$($async)?] Result<(), Error<F::Error>>) {
                <R::Pages as Pages>::select(self.location.page, self.bus, self.memory)
            }

            /// Goes before `peek`, if the register keeps a count.
            #[doc(hidden)]
            #[inline(always)]
            pub fn with_room(self) -> Result<Self, Error<F::Error>> {
                self.location.check_room(self.memory)?;
                Ok(self)
            }

            /// Reads the register for the driver's own use.
            #[doc(hidden)]
            #[inline(always)]
            pub fn peek(self) -> awaitable!([$($async)?] Result<R, Error<F::Error>>) {
                let Location { page, address, .. } = self.location;
                let take = self.location.taker(|| Purpose::OwnRead);
                <R::Pages as Pages>::read(page, address, self.bus, self.memory, take)
            }

            /// Like `peek`, and then `decode`.
            #[doc(hidden)]
            #[inline(always)]
            pub fn get<T, D: Fn(R) -> Result<T, Error<F::Error>>>(self, decode: D)
                -> awaitable!([$($async)?] Result<T, Error<F::Error>>)
            {
                map(self.peek(), #[inline(always)] move |value| decode(value?))
            }

            /// Like `peek`, for a slot of `L` bytes.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn peek_bytes<const L: usize>(self)
                -> Result<[u8; L], Error<F::Error>>
            {
                let value = self.with_room()?.peek()$($await)*?;
                Ok(bytes_at(value.raw().to_bytes().as_ref(), 0))
            }

            /// The driver's copy, for a slot of `L` bytes of which `target` asks for some bits.
            #[doc(hidden)]
            #[inline(always)]
            pub fn recall_bytes<const L: usize>(self, target: &Target<L>)
                -> Result<[u8; L], Error<F::Error>>
            {
                let Update(keep, set) = target.update();
                let held = self.location.recall(Update(word(keep), word(set)), self.memory);
                Ok(bytes_at(held.unwrap_or(Ok(R::Raw::ZERO))?.to_bytes().as_ref(), 0))
            }

            /// Like `write`, from a slot of `L` bytes.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn write_bytes<const L: usize>(&mut self, slot: [u8; L])
                -> Result<(), Error<F::Error>>
            {
                self.select()$($await)*?;
                self.write_here(to_write(R::from_raw(word(slot))))$($await)*
            }

            /// Makes a masked write, and reads first only if it keeps any bits.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn update(mut self, keep: R::Raw, set: R::Raw)
                -> Result<(), Error<F::Error>>
            {
                self.select()$($await)*?;
                self.update_here(Update(keep, set))$($await)*
            }

            /// Makes a masked write, where the register has just been read as `old`.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn update_from(&mut self, old: R, keep: R::Raw, set: R::Raw)
                -> Result<(), Error<F::Error>>
            {
                self.select()$($await)*?;
                self.write_here(Update(keep, set).over(old.raw()))$($await)*
            }

            /// Writes `value` back, so that those of `flags` that it has set are cleared.
            #[doc(hidden)]
            pub $($async)? fn clear(&mut self, value: R, flags: R::Raw)
                -> Result<(), Error<F::Error>>
            {
                self.select()$($await)*?;
                self.write_here(to_write(value).xor(value.raw().and(flags)))$($await)*
            }

            #[inline(always)]
            fn again(&mut self) -> Register<'_, B, F, R> {
                self.bus.register(self.location, self.memory)
            }

            /// Like `update`, on the present page.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn update_here(
                &mut self,
                update: Update<R::Raw>,
            ) -> Result<(), Error<F::Error>> {
                let mut old = R::Raw::ZERO;
                if let Some(copy) = self.location.recall(update, self.memory) {
                    old = copy?;
                } else if update.0.any() {
                    old = self.read_here()$($await)*?.raw();
                }
                self.write_here(update.over(old))$($await)*
            }

            /// Like `peek`, on the present page.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn read_here(&mut self) -> Result<R, Error<F::Error>> {
                self.location.check_room(self.memory)?;
                let wire: R::Wire =
                    <R::Pages as Pages>::fetch(self.bus, self.location.address)$($await)*?;
                Ok(self.location.take(wire.as_ref(), 0, Purpose::OwnRead, self.memory))
            }

            /// Writes these very bits, on the present page.
            #[doc(hidden)]
            #[inline(always)]
            pub $($async)? fn write_here(&mut self, raw: R::Raw) -> Result<(), Error<F::Error>> {
                let mut buffer = to_frame::<R>(raw);
                self.location.writing(raw, self.memory);
                <R::Pages as Pages>::send(self.bus, self.location.address, &mut buffer)$($await)*
                    .map_err(F::error)?;
                self.location.written(raw, self.memory);
                Ok(())
            }
        }
    };
}

twins!(handles);
