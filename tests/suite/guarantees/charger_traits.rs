//! The `Charger` traits of `embedded-batteries`, blocking and async.

use regsmith::Error;
use regsmith::embedded_batteries::charger::{Charger, Error as _, ErrorKind};
use regsmith::embedded_batteries_async::charger::Charger as AsyncCharger;
use regsmith::sim::{BusError, Chip, Moment};
use regsmith_devices::bq21088::{self, Bq21088, Bq21088Async};
use regsmith_devices::{bq21061, bq24250, bq24251, bq25121a};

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
    let (mut blocking, mut asynch) = (Bq21088::new(chips[0].clone()), Bq21088Async::new(chips[1].clone()));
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
        for (at, (step @ (Milliamps(count) | Millivolts(count)), on)) in steps.into_iter().enumerate() {
            assert_eq!((ask(step), is_on(chip)), (Ok(count), on), "step {at}");
        }
    });
}

#[test]
fn refused_limit_does_not_end_a_zero() {
    with_both(|chip, ask| {
        ask(Millivolts(0)).unwrap();
        assert_eq!([ask(Millivolts(u16::MAX)), ask(Milliamps(1))], [Err(Error::OutOfRange); 2]);
        ask(Milliamps(100)).unwrap();
        assert!(!is_on(chip));
    });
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
            assert_eq!((ask(Millivolts(4_200)), is_on(chip)), (Ok(4_200), true), "after transfer {nth} failed");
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
        assert_eq!((charger.charging_current(current).unwrap(), chip.get(disable)), (current, Ok(0)));
    }
    check(bq21061::simulator(), bq21061::Bq21061::new, "CHARGER_DISABLE", 400);
    check(bq24250::simulator(), bq24250::Bq24250::new, "CE", 2_000);
    check(bq24251::simulator(), bq24251::Bq24251::new, "CE", 500);
    check(bq25121a::simulator(), bq25121a::Bq25121a::new, "CE", 300);
}
