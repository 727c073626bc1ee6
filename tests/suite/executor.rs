//! Runs futures by hand, so that a test chooses where to drop one.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Drops `future` when it is pending for the `nth` time, counted from 0. Gives its output if it
/// ends before.
pub fn drop_at<T>(nth: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    (0..=nth).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    drop_at(1_000, future).expect("the future ends")
}
