//! What a driver works out from its board.

use crate::real::Real;

/// The factors that a `Board` has worked out when it was built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Derived<const WHOLE: usize, const REAL: usize> {
    /// Codes, and numbers in fixed point.
    pub whole: [i64; WHOLE],
    /// Those that range too widely for that.
    pub real: [Real; REAL],
}

impl<const WHOLE: usize, const REAL: usize> Derived<WHOLE, REAL> {
    /// Before they are worked out.
    pub const BLANK: Self = Self { whole: [0; WHOLE], real: [Real::ZERO; REAL] };
}

/// Finds the count that a request rounds to, by halving. It tries the getter's own arithmetic, so
/// the two agree, and it needs no division. Values rise with their counts.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    request: i64,
    rounds_up: bool,
    low: i64,
    high: i64,
    /// The answer is one of these, and no count between them has been tried.
    below: i64,
    above: i64,
    /// Whether any count has just the value of the request.
    is_met: bool,
}

impl Search {
    /// Among the counts from `low` to `high`.
    #[must_use]
    pub const fn new(request: i64, low: i64, high: i64, rounds_up: bool) -> Self {
        let below = low.wrapping_sub(1);
        Self { request, rounds_up, low, high, below, above: high.wrapping_add(1), is_met: false }
    }

    /// The count to try, until the search is over.
    #[must_use]
    pub const fn next_count(&self) -> Option<i64> {
        let middle = self.below.wrapping_add(self.above) >> 1;
        if middle == self.below { None } else { Some(middle) }
    }

    /// Takes the value of a count. `None` is one that is too far from zero to hold.
    pub const fn take(&mut self, count: i64, value: Option<i64>) {
        let is_above = match value {
            Some(value) if value == self.request => {
                self.is_met = true;
                self.rounds_up
            }
            Some(value) => value > self.request,
            None => count > 0,
        };
        if is_above { self.above = count } else { self.below = count }
    }

    /// `None` if the request is outside the values.
    #[must_use]
    pub const fn found(&self) -> Option<i64> {
        if !self.is_met && (self.below < self.low || self.above > self.high) {
            return None;
        }
        Some(if self.rounds_up { self.above } else { self.below })
    }
}

/// The value in an `Option`, or else a return with `None` or with what follows. A `const fn`
/// cannot use `?`.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_some {
    ($option:expr) => {
        $crate::__const_some!($option, ::core::option::Option::None)
    };
    ($option:expr, $otherwise:expr) => {
        match $option {
            ::core::option::Option::Some(value) => value,
            ::core::option::Option::None => return $otherwise,
        }
    };
}
