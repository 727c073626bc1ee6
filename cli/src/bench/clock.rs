//! The time of a real chip or a simulated one, and work that repeats.

use std::str::FromStr;
use std::thread;
use std::time::{Duration, Instant};

use regsmith::embedded_hal::delay::DelayNs;
use regsmith::sim::Chip;
use regsmith_codegen::formula::{Kind, Units};
use regsmith_codegen::settings::{Assignment, BareNumber};

use super::interrupt;

#[derive(Clone)]
pub enum Clock {
    Real(Instant),
    /// With the time that it had when the command started. A driver's waits take no real time.
    Simulated(Chip, Duration),
}

impl Clock {
    /// Since the command started.
    pub fn now(&self) -> Duration {
        match self {
            Self::Real(start) => start.elapsed(),
            Self::Simulated(chip, start) => chip.now() - *start,
        }
    }

    /// Sleeps for the rest of a period that began at `start`, on the simulator too. False if Ctrl-C
    /// has come.
    pub fn rest(&self, start: Duration, period: Duration) -> bool {
        const SLICE: Duration = Duration::from_millis(50);
        loop {
            let left = period.saturating_sub(self.now() - start);
            if interrupt::has_come() || left.is_zero() {
                return !interrupt::has_come();
            }

            thread::sleep(left.min(SLICE));
            if let Self::Simulated(chip, _) = self {
                chip.advance(left.min(SLICE));
            }
        }
    }
}

impl DelayNs for Clock {
    fn delay_ns(&mut self, nanos: u32) {
        let time = Duration::from_nanos(nanos.into());
        match self {
            Self::Real(_) => thread::sleep(time),
            Self::Simulated(chip, _) => chip.advance(time),
        }
    }
}

/// The time from one reading to the next.
#[derive(Clone, Copy, Debug)]
pub struct Period(pub Duration);

impl FromStr for Period {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let given = Assignment::argument("", text);
        let seconds = given.quantity(&Kind::TIME, &Units::default(), BareNumber::InBaseUnits);
        match seconds.ok().and_then(|seconds| Kind::TIME.to_raw(seconds)) {
            Some(nanos @ 1..) => Ok(Self(Duration::from_nanos(nanos.unsigned_abs()))),
            _ => Err("give a time above zero, such as 1s, 250ms or 5min"),
        }
    }
}
