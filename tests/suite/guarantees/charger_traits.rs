//! The `Charger` traits of `embedded-batteries`, blocking and async.

use std::time::Duration;

use regsmith::Error;
use regsmith::embedded_batteries::charger::{Charger, Error as _, ErrorKind};
use regsmith::embedded_batteries_async::charger::Charger as AsyncCharger;
use regsmith::sim::{BusError, Chip, Moment};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async};
use regsmith_devices::{bq21061, bq24250, bq24251, bq25121a, bq25798};

use crate::executor::{block_on, drop_at};
use crate::simulator::writes;

#[derive(Clone, Copy, Debug)]
enum Ask {
    Milliamps(u16),
    Millivolts(u16),
}

use Ask::{Milliamps, Millivolts};

type Answer = Result<u16, Error<BusError>>;

/// Runs `test` on a BQ21088 with charging off, through each of the two traits.
fn with_both(test: impl Fn(&Chip, &mut dyn FnMut(Ask) -> Answer)) {
    let chips = [(); 2].map(|()| bq21088::simulator());
    chips.iter().for_each(|chip| chip.raise("CHG_DIS").unwrap());
    let mut blocking = Bq21088::new(chips[0].clone());
    let mut asynch = Bq21088Async::new(chips[1].clone());
    test(&chips[0], &mut |ask| match ask {
        Milliamps(count) => blocking.charging_current(count),
        Millivolts(count) => blocking.charging_voltage(count),
    });
    test(&chips[1], &mut |ask| match ask {
        Milliamps(count) => block_on(asynch.charging_current(count)),
        Millivolts(count) => block_on(asynch.charging_voltage(count)),
    });
}

fn is_on(chip: &Chip) -> bool {
    chip.get("CHG_DIS") == Ok(0)
}

#[test]
fn limit_is_rounded_down_and_set_before_charging_starts() {
    with_both(|chip, ask| {
        assert_eq!([ask(Millivolts(4_105)), ask(Milliamps(129))], [Ok(4_100), Ok(120)]);
        assert_eq!(writes(chip), [(0x03, 60), (0x04, 0xA7), (0x04, 0x27)]);
    });
}

#[test]
fn charging_is_off_while_either_limit_is_zero() {
    let steps = [
        (Milliamps(100), true),
        (Milliamps(0), false),
        (Millivolts(4_200), false),
        (Milliamps(100), true),
        (Millivolts(0), false),
        (Milliamps(100), false),
        (Millivolts(4_200), true),
        (Millivolts(0), false),
        (Milliamps(0), false),
        (Millivolts(4_200), false),
        (Milliamps(100), true),
    ];
    with_both(|chip, ask| {
        for (at, (step @ (Milliamps(count) | Millivolts(count)), on)) in
            steps.into_iter().enumerate()
        {
            assert_eq!((ask(step), is_on(chip)), (Ok(count), on), "step {at}");
        }
    });
}

#[test]
fn voltage_that_cannot_be_met_holds_charging_off_until_one_can() {
    for (millivolts, answer) in
        [(3_450, Ok(0)), (4_700, Err(Error::OutOfRange)), (u16::MAX, Err(Error::OutOfRange))]
    {
        with_both(|chip, ask| {
            ask(Milliamps(100)).unwrap();
            assert_eq!((ask(Millivolts(millivolts)), is_on(chip)), (answer, false));
            assert_eq!((ask(Milliamps(500)), is_on(chip)), (Ok(500), false));
            assert_eq!((ask(Millivolts(3_600)), is_on(chip)), (Ok(3_600), true));
        });
    }
}

#[test]
fn limit_that_the_bus_has_lost_holds_charging_off() {
    with_both(|chip, ask| {
        chip.fail_transfer(1, Moment::Before);
        ask(Millivolts(3_600)).unwrap_err();
        assert_eq!((ask(Milliamps(500)), is_on(chip)), (Ok(500), false));
        assert_eq!((ask(Millivolts(3_600)), is_on(chip)), (Ok(3_600), true));
        chip.fail_transfer(1, Moment::Before);
        ask(Milliamps(100)).unwrap_err();
        assert_eq!((ask(Millivolts(3_600)), is_on(chip)), (Ok(3_600), false));
    });
}

#[test]
fn repeating_a_failed_voltage_does_not_start_a_charge() {
    with_both(|chip, ask| {
        chip.fail_transfer(0, Moment::Before);
        ask(Millivolts(3_600)).unwrap_err();
        assert_eq!((ask(Millivolts(3_600)), is_on(chip)), (Ok(3_600), false));
    });
}

#[test]
fn zero_outlasts_the_watchdog() {
    with_both(|chip, ask| {
        ask(Millivolts(0)).unwrap();
        chip.advance(Duration::from_secs(160));
        assert!(is_on(chip));
        chip.take_log();
        ask(Milliamps(1_000)).unwrap();
        assert_eq!(writes(chip), [(0x04, 0x85), (0x04, 0xFF)]);
    });
}

#[test]
fn current_below_the_lowest_step_is_off_and_above_the_highest_is_that_step() {
    fn check<C: Charger>(
        chip: Chip,
        driver: fn(Chip) -> C,
        disable: &str,
        too_low: u16,
        highest: u16,
    ) {
        let mut charger = driver(chip.clone());
        for request in [highest + 1, u16::MAX] {
            assert_eq!(
                (charger.charging_current(request).unwrap(), chip.get(disable)),
                (highest, Ok(0))
            );
            assert_eq!((charger.charging_current(too_low).unwrap(), chip.get(disable)), (0, Ok(1)));
        }
    }
    check(bq21061::simulator(), bq21061::Bq21061::new, "CHARGER_DISABLE", 1, 500);
    check(bq21088::simulator(), Bq21088::new, "CHG_DIS", 4, 1_000);
    check(bq24250::simulator(), bq24250::Bq24250::new, "CE", 400, 2_000);
    check(bq24251::simulator(), bq24251::Bq24251::new, "CE", 499, 2_000);
    check(bq25121a::simulator(), bq25121a::Bq25121a::new, "CE", 4, 300);

    // A precharge current of 1.25 mA rules the wide range out, and one of 77.5 mA the narrow one.
    for (precharge, too_low, highest) in [(0x01, 1, 318), (0x9F, 2, 500)] {
        let chip = bq21061::simulator();
        chip.poke("PCHRGCTRL", precharge).unwrap();
        check(chip, bq21061::Bq21061::new, "CHARGER_DISABLE", too_low, highest);
    }
}

#[test]
fn zero_that_failed_still_holds_charging_off() {
    with_both(|chip, ask| {
        chip.fail_transfer(0, Moment::Before);
        assert_eq!(ask(Millivolts(0)).map_err(|error| error.kind()), Err(ErrorKind::CommError));
        ask(Milliamps(100)).unwrap();
        assert!(!is_on(chip));
    });
}

#[test]
fn repeating_a_failed_call_ends_a_zero() {
    for nth in 0..4 {
        with_both(|chip, ask| {
            ask(Millivolts(0)).unwrap();
            chip.fail_transfer(nth, Moment::Before);
            assert_eq!(ask(Millivolts(4_200)), Err(Error::Bus(BusError::Injected)));
            assert_eq!(
                (ask(Millivolts(4_200)), is_on(chip)),
                (Ok(4_200), true),
                "after transfer {nth} failed"
            );
        });
    }
}

#[test]
fn repeating_a_dropped_call_ends_a_zero() {
    for nth in 0..4 {
        let chip = bq21088::simulator();
        let mut charger = Bq21088Async::new(chip.clone());
        block_on(charger.charging_voltage(0)).unwrap();
        chip.suspend(Some(Moment::Before));
        assert_eq!(drop_at(nth, charger.charging_voltage(4_200)), None);
        assert_eq!((block_on(charger.charging_voltage(4_200)), is_on(&chip)), (Ok(4_200), true));
    }
}

#[test]
fn zero_turns_every_charger_off() {
    fn check<C: Charger>(chip: Chip, driver: fn(Chip) -> C, disable: &str, current: u16) {
        let mut charger = driver(chip.clone());
        assert_eq!((charger.charging_current(0).unwrap(), chip.get(disable)), (0, Ok(1)));
        assert_eq!(
            (charger.charging_current(current).unwrap(), chip.get(disable)),
            (current, Ok(0))
        );
    }
    check(bq21061::simulator(), bq21061::Bq21061::new, "CHARGER_DISABLE", 400);
    check(bq24250::simulator(), bq24250::Bq24250::new, "CE", 2_000);
    check(bq24251::simulator(), bq24251::Bq24251::new, "CE", 500);
    check(bq25121a::simulator(), bq25121a::Bq25121a::new, "CE", 300);
}

#[test]
fn every_call_feeds_a_watchdog_that_other_writes_do_not() {
    // The BQ25798's runs out after 40 s. It then charges at 1 A, and is on again.
    let steps = [
        (Milliamps(200), Ok(200), 1),
        (Millivolts(4_100), Ok(4_100), 1),
        (Milliamps(0), Ok(0), 0),
        (Millivolts(0), Ok(0), 0),
        (Millivolts(8_400), Err(Error::OutOfRange), 0),
    ];
    for (ask, answer, enabled) in steps {
        for is_async in [false, true] {
            let chip = bq25798::simulator();
            let mut blocking = bq25798::Bq25798::new(chip.clone());
            let mut asynch = bq25798::Bq25798Async::new(chip.clone());
            blocking.set_charge_current(super::milliamps(200)).unwrap();
            for _ in 0..20 {
                let got = match (ask, is_async) {
                    (Milliamps(count), false) => blocking.charging_current(count),
                    (Millivolts(count), false) => blocking.charging_voltage(count),
                    (Milliamps(count), true) => block_on(asynch.charging_current(count)),
                    (Millivolts(count), true) => block_on(asynch.charging_voltage(count)),
                };
                chip.advance(Duration::from_secs(30));
                assert_eq!(got, answer);
                assert_eq!(
                    [chip.get("ICHG"), chip.get("EN_CHG")],
                    [Ok(20), Ok(enabled)],
                    "{ask:?}"
                );
            }
        }
    }
}
