//! Sets a DS3231 to a time that is known only at run time, and reads it.

use ds323x::{DateTimeAccess, Ds323x, NaiveDateTime};
use regsmith_devices::ds3231::{Ds3231, Time};

use crate::Bus;

pub fn ours(bus: Bus<'_>, time: Option<&Time>) -> Option<Time> {
    let mut clock = Ds3231::new(bus);
    clock.set_time(*time?).ok()?;
    clock.time().ok()
}

pub fn theirs(bus: Bus<'_>, time: Option<&NaiveDateTime>) -> Option<NaiveDateTime> {
    let mut clock = Ds323x::new_ds3231(bus);
    clock.set_datetime(time?).ok()?;
    clock.datetime().ok()
}
