//! Generated measurements against exact fractions, on seeded codes, calibrations and boards. The
//! drivers are built with overflow checks, so a wrapped value would be a panic.

mod by_hand;
mod jumps;
mod random;
mod requires;

use num_rational::BigRational as Exact;
use num_traits::{Signed, ToPrimitive};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::Error;

fn whole(number: impl Into<i128>) -> Exact {
    Exact::from_integer(number.into().into())
}

struct Random(TestRng);

impl Random {
    fn new() -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[13; 32]))
    }

    /// As often at or near an end, or near zero, as anywhere else.
    fn within(&mut self, low: i64, high: i64) -> i64 {
        let any = (self.0.next_u64() % (high - low + 1) as u64) as i64;
        let small = any >> (self.0.next_u32() % 40);
        let near = [low + any, low + any, low + small, high - small, small, -small];
        near[self.0.next_u32() as usize % near.len()].clamp(low, high)
    }

    /// A code of so many bits.
    fn code(&mut self, bits: u32) -> u64 {
        (self.within(-(1 << (bits - 1)), (1 << (bits - 1)) - 1) & ((1 << bits) - 1)) as u64
    }
}

/// The errors that a reference page can state.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Stated {
    Nearest,
    OneUnit,
    OneUnitOrBillionth,
}

/// Holds a raw result against the exact one, in a type of `bits` bits. Gives whether the driver
/// has declined a value that exists and fits, which only the widest error allows.
#[track_caller]
fn declined<E: std::fmt::Debug>(
    got: Result<impl Into<i128>, Error<E>>,
    exact: Option<Exact>,
    bits: u32,
    stated: Stated,
) -> bool {
    let shown = exact.as_ref().and_then(Exact::to_f64);
    match (got.map(whole), exact) {
        (Err(Error::NoValue), exact) => {
            let fits = exact.is_some_and(|exact| exact.abs() < whole((1_i128 << (bits - 1)) - 4));
            assert!(!fits || stated == Stated::OneUnitOrBillionth, "no value for {shown:?}");
            fits
        }
        (Ok(got), Some(exact)) => {
            let most = match stated {
                Stated::Nearest => whole(1) / whole(2),
                Stated::OneUnit => whole(1),
                Stated::OneUnitOrBillionth => whole(1).max(exact.abs() / whole(1_000_000_000)),
            };
            assert!((&got - exact).abs() <= most, "{got} for {shown:?}");
            false
        }
        (got, _) => panic!("{got:?} for {shown:?}"),
    }
}
