//! Blocking and async code from one source.

/// The return type of a twin's plain `fn` that hands on another's call: `$value`, or a future of
/// it.
///
/// An `async fn` in its place would add a state machine.
macro_rules! awaitable {
    ([] $value:ty) => { $value };
    ([async] $value:ty) => { impl Future<Output = $value> };
}

/// `$value`, or a future that is ready with it.
macro_rules! at_once {
    ([] $value:expr) => {
        $value
    };
    ([async] $value:expr) => {
        core::future::poll_fn(|_| core::task::Poll::Ready($value))
    };
}

/// Expands a template twice, into the modules `blocking` and `asynch`.
///
/// The template gets the module's name, the HAL crate, `async` and `.await`; the last two are empty
/// for the blocking twin.
macro_rules! twins {
    ($template:ident) => {
        /// The blocking twin.
        pub mod blocking {
            use super::*;
            $template!(blocking, embedded_hal, [], []);
        }
        /// The async twin.
        // Firmware executors are single-threaded, so no `Send` bound is wanted on the futures.
        #[allow(async_fn_in_trait)]
        pub mod asynch {
            use super::*;
            $template!(asynch, embedded_hal_async, [async], [.await]);
        }
    };
}
