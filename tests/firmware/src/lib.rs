//! What the images share: an executor, and stand-ins for hardware that the optimiser cannot see
//! into.
#![no_std]

pub mod linear;
mod opaque;

/// Made-up chips, which are only linked.
pub mod made_up {
    include!(concat!(env!("OUT_DIR"), "/made_up.rs"));
}

use core::hint::black_box;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

pub use opaque::Opaque;

/// Keeps a function in the image, for arguments that are known only at run time.
pub fn link<Owner, Values, Outcome>(function: fn(&mut Owner, Values) -> Outcome) {
    black_box(function);
}

/// The smallest executor. Like a real one, it polls a future whose state the optimiser cannot
/// follow.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) =
            black_box(future.as_mut()).poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
}

/// Stops, with no panic to link.
pub fn halt() -> ! {
    loop {
        black_box(());
    }
}

/// The handler of the images that are linked and never run.
#[cfg(not(feature = "sim"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}
