//! The passing of time within a call, and where a user can stop one.

use std::sync::atomic::Ordering;
use std::time::Duration;

use super::answer::Error;
use super::run::Run;

/// A wait that has no more than this left is not cut short, since the chip may need it.
const SHORT: Duration = Duration::from_secs(1);

/// How often a longer one looks whether it is to stop.
const SLICE: Duration = Duration::from_millis(100);

impl<W> Run<'_, '_, W> {
    /// Fails if the call is to stop.
    pub(super) fn go_on(&self) -> Result<(), Error> {
        if self.driver.stop.is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(Error::Timeout);
        }
        Ok(())
    }

    pub(super) fn wait(&mut self, mut time: Duration) -> Result<(), Error> {
        self.observer.waits(time);
        while self.driver.stop.is_some() && time > SHORT {
            self.go_on()?;
            self.delay(SLICE);
            time -= SLICE;
        }
        self.delay(time);
        Ok(())
    }

    fn delay(&mut self, time: Duration) {
        let delay = &mut self.driver.delay;
        match u32::try_from(time.as_nanos()) {
            Ok(nanos) => delay.delay_ns(nanos),
            Err(_) if time.subsec_nanos().is_multiple_of(1_000_000) => {
                delay.delay_ms(time.as_millis() as u32);
            }
            Err(_) => delay.delay_us(time.as_nanos().div_ceil(1_000) as u32),
        }
    }
}
