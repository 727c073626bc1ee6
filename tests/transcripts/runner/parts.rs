//! A module and a test for each part, which `calls/tables.rs` writes.

// One template serves all methods and parts, and not each of them needs all of it.
#![allow(
    unused_mut,
    unused_variables,
    unreachable_code,
    clippy::match_single_binding,
    clippy::never_loop
)]

use std::mem;
use std::pin::{Pin, pin};

use regsmith::OutOfRange;

use crate::driver::{Arguments, Methods, Pair, Part, by_name, value_of};
use crate::executor::drop_at;
use crate::values::{Bits, Bytes, Parse, Show, Words, layout, names, quantity, record};

/// It is compiled once for each type of result, where `drop_at` would be once for each method. A
/// future is pending only on a wire that hangs.
fn finish<T>(future: Pin<&mut dyn Future<Output = T>>) -> Option<T> {
    drop_at(0, future)
}

/// A closure for `modify`, which puts `new` in the place of what was read, and gives that.
fn replace<R>(new: R) -> impl FnOnce(&mut R) -> Result<R, OutOfRange> {
    |value| Ok(mem::replace(value, new))
}

include!(concat!(env!("OUT_DIR"), "/methods.rs"));
