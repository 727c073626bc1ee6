//! Blocking and async code from one source.

/// The return type of a twin's plain `fn` that hands on another's call: `$value`, or a future of it.
///
/// Unlike an `async fn`, it works out that call's arguments where constants are still in sight.
macro_rules! awaitable {
    ([] $value:ty) => { $value };
    ([async] $value:ty) => { impl Future<Output = $value> };
}

/// Makes a fallible call, and awaits it in the async twin, if a constant `$condition` holds.
///
/// A plain `if` would not keep the call out of an async image: a future can resume at any `.await`.
macro_rules! when {
    ([] $condition:expr, $call:expr) => {
        if $condition { $call } else { Ok(()) }
    };
    ([async] $condition:expr, $call:expr) => {
        if $condition {
            let mut call = core::pin::pin!($call);
            core::future::poll_fn(|task| if $condition { call.as_mut().poll(task) } else { core::task::Poll::Pending })
                .await
        } else {
            Ok(())
        }
    };
}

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
