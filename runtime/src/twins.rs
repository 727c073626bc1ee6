//! Blocking and async code from one source.

/// Expands a template twice, into the modules `blocking` and `asynch`.
///
/// The template gets the module's name, the HAL crate, `async` and `.await`; the last two are empty
/// for the blocking twin.
macro_rules! twins {
    ($template:ident) => {
        pub mod blocking {
            use super::*;
            $template!(blocking, embedded_hal, [], []);
        }
        // Firmware executors are single-threaded, so no `Send` bound is wanted on the futures.
        #[allow(async_fn_in_trait)]
        pub mod asynch {
            use super::*;
            $template!(asynch, embedded_hal_async, [async], [.await]);
        }
    };
}
