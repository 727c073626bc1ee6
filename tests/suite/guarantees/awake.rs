//! `awake`, which raises the pin that the bus needs on battery power and always puts it back.

use std::time::Duration;

use regsmith::Error;
use regsmith::embedded_hal::digital::ErrorKind;
use regsmith::embedded_hal::digital::PinState::{self, High, Low};
use regsmith::sim::{BusError, Chip, Moment, Pin};
use regsmith::units::Voltage;
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq25121a::{self, Bq25121a, Bq25121aAsync};

use super::millivolts;
use crate::executor::{block_on, drop_at};

type Answer = Result<Voltage, Error<BusError>>;

fn assert_awake(chip: &Chip, pin: &Pin) {
    assert_eq!((pin.get(), chip.now()), (High, Duration::from_millis(1)));
}

fn blocking(chip: &Chip, pin: &Pin) -> Answer {
    Bq25121a::new(chip.clone()).awake(&mut pin.clone(), &mut chip.clone(), |charger, _| {
        assert_awake(chip, pin);
        charger.set_charge_voltage(millivolts(4100))
    })
}

async fn asynch(chip: &Chip, pin: &Pin) -> Answer {
    let work = async |charger: &mut Bq25121aAsync<Chip>, _: &mut Chip| {
        assert_awake(chip, pin);
        charger.set_charge_voltage(millivolts(4100)).await
    };
    Bq25121aAsync::new(chip.clone()).awake(&mut pin.clone(), &mut chip.clone(), work).await
}

/// Runs both twins from `level`, and checks their answer and the levels that they drive.
fn check(level: PinState, prepare: impl Fn(&Chip, &Pin), answer: Answer, driven: &[PinState]) {
    for twin in [blocking, |chip: &Chip, pin: &Pin| block_on(asynch(chip, pin))] {
        let chip = bq25121a::simulator();
        let pin = Pin::new(level);
        prepare(&chip, &pin);
        assert_eq!((twin(&chip, &pin), &*pin.take_log()), (answer, driven));
        assert_eq!(chip.take_log().is_empty(), level == Low && !driven.contains(&High));
    }
}

#[test]
fn pin_is_high_for_the_work_and_low_again_after() {
    check(Low, |_, _| (), Ok(millivolts(4100)), &[High, Low]);
}

#[test]
fn pin_that_was_high_is_left_alone() {
    check(High, |_, _| (), Ok(millivolts(4100)), &[]);
}

#[test]
fn pin_goes_back_after_a_bus_fault() {
    for nth in 0..2 {
        check(
            Low,
            |chip, _| chip.fail_transfer(nth, Moment::Before),
            Err(Error::Bus(BusError::Injected)),
            &[High, Low],
        );
    }
}

#[test]
fn work_is_not_done_if_the_pin_cannot_be_read_or_raised() {
    check(Low, |_, pin| pin.fail_call(0), Err(Error::Pin(ErrorKind::Other)), &[]);
    check(Low, |_, pin| pin.fail_call(1), Err(Error::Pin(ErrorKind::Other)), &[Low]);
}

#[test]
fn pin_that_stays_high_is_reported_before_a_bus_fault() {
    let both_fail = |chip: &Chip, pin: &Pin| {
        chip.fail_transfer(0, Moment::Before);
        pin.fail_call(2);
    };
    check(Low, both_fail, Err(Error::Pin(ErrorKind::Other)), &[High]);
}

#[test]
fn pin_goes_back_wherever_the_future_is_dropped() {
    // It waits, reads and writes.
    for nth in 0..3 {
        let chip = bq25121a::simulator();
        let pin = Pin::new(Low);
        chip.suspend(Some(Moment::Before));
        assert_eq!(drop_at(nth, asynch(&chip, &pin)), None);
        assert_eq!(pin.take_log(), [High, Low]);
    }
}

#[test]
fn bq21061_wakes_the_same_way() {
    let chip = bq21061::simulator();
    let pin = Pin::new(Low);
    let voltage =
        Bq21061::new(chip.clone()).awake(&mut pin.clone(), &mut chip.clone(), |charger, _| {
            assert_awake(&chip, &pin);
            charger.charge_voltage()
        });
    assert_eq!((voltage, pin.get()), (Ok(millivolts(4200)), Low));
}
