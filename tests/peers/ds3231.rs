//! The crate `ds323x`.

use ds323x::{DateTimeAccess, Ds323x, NaiveDate};
use regsmith_devices::ds3231::{Ds3231, Time, simulate, simulator};
use regsmith_devices::units::Temperature;

use crate::assert_near;

/// A Thursday, which is day 5 of a week that starts on Sunday.
const LEAP_DAY: Time =
    Time { year: 2024, month: 2, day: 29, weekday: 5, hour: 23, minute: 7, second: 41 };

#[test]
fn each_reads_the_time_that_the_other_has_set() {
    let leap_day = NaiveDate::from_ymd_opt(2024, 2, 29).unwrap().and_hms_opt(23, 7, 41).unwrap();

    let chip = simulator();
    Ds323x::new_ds3231(chip.clone()).set_datetime(&leap_day).unwrap();
    assert_eq!(Ds3231::new(chip).time(), Ok(LEAP_DAY));

    for set in [Ds3231::set_time, Ds3231::set_time_12_hour] {
        let chip = simulator();
        set(&mut Ds3231::new(chip.clone()), LEAP_DAY).unwrap();
        assert_eq!(Ds323x::new_ds3231(chip).datetime().unwrap(), leap_day);
    }
}

#[test]
fn temperatures_agree_on_both_sides_of_zero() {
    for millicelsius in [31_750, -250, -18_500] {
        let chip = simulator();
        let temperature = Temperature::from_millicelsius(millicelsius);
        simulate::temperature(&chip, temperature).unwrap();

        assert_eq!(Ds3231::new(chip.clone()).temperature(), Ok(temperature));
        let theirs = Ds323x::new_ds3231(chip).temperature().unwrap();
        assert_near(theirs, f64::from(millicelsius) / 1e3, 0.0);
    }
}

#[test]
fn both_see_that_the_clock_has_stood_still_until_it_clears_the_flag() {
    let chip = simulator();
    let mut theirs = Ds323x::new_ds3231(chip.clone());
    let mut ours = Ds3231::new(chip);
    assert_eq!((theirs.has_been_stopped().unwrap(), ours.oscillator_stopped()), (true, Ok(true)));

    theirs.clear_has_been_stopped_flag().unwrap();
    assert_eq!((theirs.has_been_stopped().unwrap(), ours.oscillator_stopped()), (false, Ok(false)));
}
