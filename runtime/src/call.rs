//! One call on the bus, with a conversion before or after it, for both flavours of driver.
//!
//! An `async fn` would keep its request in its state and convert it there, so no constant would
//! fold, and each would add a state machine. These convert first, and add none.

/// For the blocking driver, where a call has its result at once.
pub mod blocking {
    use crate::error::{Encoded, Error};

    /// Passes the result of `call` through `map`.
    #[inline(always)]
    pub fn map<T, U>(call: T, mut map: impl FnMut(T) -> U) -> U {
        map(call)
    }

    /// Writes a code and gives its step, unless the request was out of range.
    #[inline(always)]
    pub fn set<C, T, E>(
        encoded: Encoded<C, T>,
        write: impl FnOnce(C) -> Result<(), Error<E>>,
    ) -> Result<T, Error<E>> {
        let (code, step) = encoded?;
        write(code)?;
        Ok(step)
    }
}

/// For the async driver, where a call is a future.
pub mod asynch {
    use core::pin::Pin;
    use core::task::{Context, Poll};

    use crate::error::{Encoded, Error};

    /// Passes the result of `call` through `map`.
    #[inline(always)]
    pub fn map<W: Future, U>(call: W, map: impl FnMut(W::Output) -> U) -> impl Future<Output = U> {
        Map { call, map }
    }

    /// Writes a code and gives its step, unless the request was out of range.
    #[inline(always)]
    pub fn set<C, T: Copy, E, W: Future<Output = Result<(), Error<E>>>>(
        encoded: Encoded<C, T>,
        write: impl FnOnce(C) -> W,
    ) -> impl Future<Output = Result<T, Error<E>>> {
        match encoded {
            Ok((code, step)) => Set::Writing { write: write(code), step },
            Err(_) => Set::Refused,
        }
    }

    pin_project_lite::pin_project! {
        struct Map<W, M> {
            #[pin]
            call: W,
            map: M,
        }
    }

    impl<W: Future, U, M: FnMut(W::Output) -> U> Future for Map<W, M> {
        type Output = U;

        #[inline(always)]
        fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<U> {
            let this = self.project();
            this.call.poll(context).map(this.map)
        }
    }

    pin_project_lite::pin_project! {
        #[project = Setting]
        enum Set<W, T> {
            Writing { #[pin] write: W, step: T },
            Refused,
        }
    }

    impl<E, W: Future<Output = Result<(), Error<E>>>, T: Copy> Future for Set<W, T> {
        type Output = Result<T, Error<E>>;

        fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
            match self.project() {
                Setting::Writing { write, step } => write.poll(context).map_ok(|()| *step),
                Setting::Refused => Poll::Ready(Err(Error::OutOfRange)),
            }
        }
    }
}
