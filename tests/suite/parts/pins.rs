//! The parts without a bus, against the pin tables of their datasheets.

use std::cell::RefCell;
use std::io;

use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use regsmith::embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use regsmith::units::{Current, Voltage};
use regsmith::{ChargeState, Error, Health, Reading, Status};
use regsmith_devices::bq24120::Bq24120;
use regsmith_devices::bq24123::Bq24123;
use regsmith_devices::bq24125::Bq24125;
use regsmith_devices::bq24253::{Bq24253, InputCurrentLimitMode};

/// An open-drain output, or `None` where the board does not wire it.
type Output = Option<State>;
const ON: Output = Some(Low);
const OFF: Output = Some(High);
const UNWIRED: Output = None;

const PIN_ERROR: Error = Error::Pin(ErrorKind::Other);

fn failing(transaction: Transaction) -> Transaction {
    transaction.with_error(MockError::Io(io::ErrorKind::Other))
}

/// Runs `call` on pins that must each see exactly their transactions.
fn on_pins<const N: usize, T>(
    expected: [&[Transaction]; N],
    call: impl FnOnce([Mock; N]) -> T,
) -> T {
    let mut pins = expected.map(Mock::new);
    let result = call(pins.clone());
    pins.iter_mut().for_each(Mock::done);
    result
}

/// The status of a driver that has only the wired ones of these outputs.
macro_rules! status {
    ($driver:expr) => {
        $driver.status().unwrap()
    };
    ($driver:expr, $with:ident($output:expr) $(, $rest:ident($outputs:expr))*) => {
        match $output {
            Some(level) => {
                on_pins([&[Transaction::get(level)]],
                    |[pin]| status!($driver.$with(pin) $(, $rest($outputs))*))
            }
            None => status!($driver $(, $rest($outputs))*),
        }
    };
}

#[test]
fn bq2412x_status_follows_table_1_however_it_is_wired() {
    use ChargeState::{Charging, Full, NoInput, NotCharging, Undefined, Unknown};
    // STAT1 and STAT2, then the state with PG on or unwired, and with PG off.
    let table = [
        (ON, OFF, Charging, NoInput),
        (OFF, ON, Full, NoInput),
        (OFF, OFF, NotCharging, NoInput),
        (ON, ON, Undefined, Undefined),
        (ON, UNWIRED, Charging, NoInput),
        (OFF, UNWIRED, NotCharging, NoInput),
        (UNWIRED, ON, Full, NoInput),
        (UNWIRED, OFF, Unknown, NoInput),
        (UNWIRED, UNWIRED, Unknown, NoInput),
    ];
    for (stat1, stat2, powered, unpowered) in table {
        for (pg, state) in [(ON, powered), (UNWIRED, powered), (OFF, unpowered)] {
            // Every fault turns both pins off, so only a lit pin vouches for the battery.
            let health =
                if matches!(state, Charging | Full) { Health::Good } else { Health::Unknown };
            let found = [
                status!(Bq24120::new(), with_stat1(stat1), with_stat2(stat2), with_pg(pg)),
                status!(Bq24123::new(), with_stat1(stat1), with_stat2(stat2), with_pg(pg)),
                status!(Bq24125::new(), with_stat1(stat1), with_stat2(stat2), with_pg(pg)),
            ];
            assert_eq!(
                found,
                [Status::new(state, health); 3],
                "STAT1 {stat1:?}, STAT2 {stat2:?}, PG {pg:?}"
            );
        }
    }
}

#[test]
fn bq24253_status_follows_chg_and_pg_however_it_is_wired() {
    use ChargeState::{Charging, NoInput, NotCharging, Unknown};
    for (chg, powered) in [(ON, Charging), (OFF, NotCharging), (UNWIRED, Unknown)] {
        for (pg, state) in [(ON, powered), (UNWIRED, powered), (OFF, NoInput)] {
            let found = status!(Bq24253::new(), with_chg(chg), with_pg(pg));
            assert_eq!(found, Status::new(state, Health::Unknown), "CHG {chg:?}, PG {pg:?}");
        }
    }
}

#[test]
fn status_pin_that_fails_is_an_error_and_no_state() {
    let broken: &[Transaction] = &[failing(Transaction::get(Low))];
    let found = [
        on_pins([broken], |[pin]| Bq24120::new().with_stat1(pin).status()),
        on_pins([broken], |[pin]| Bq24123::new().with_stat2(pin).status()),
        on_pins([broken], |[pin]| Bq24125::new().with_pg(pin).status()),
        on_pins([broken], |[pin]| Bq24253::new().with_chg(pin).status()),
    ];
    assert_eq!(found, [Err(PIN_ERROR); 4]);
}

#[test]
fn low_ce_enables_charging() {
    macro_rules! check {
        ($($driver:ident),*) => {$(
            for (enabled, level) in [(true, Low), (false, High)] {
                on_pins([&[Transaction::set(level), Transaction::get_state(level)]], |[ce]| {
                    let mut charger = $driver::new().with_ce(ce);
                    charger.set_charging_enabled(enabled).unwrap();
                    assert_eq!(charger.charging_enabled(), Ok(enabled));
                });
            }
        )*};
    }
    check!(Bq24120, Bq24123, Bq24125, Bq24253);
}

#[test]
fn ce_that_fails_is_an_error() {
    on_pins([&[failing(Transaction::set(High)), failing(Transaction::get_state(Low))]], |[ce]| {
        let mut charger = Bq24120::new().with_ce(ce);
        assert_eq!(charger.set_charging_enabled(false), Err(PIN_ERROR));
        assert_eq!(charger.charging_enabled(), Err(PIN_ERROR));
    });
}

#[test]
fn cells_goes_high_only_for_the_full_voltage_of_two_cells() {
    let table = [
        (4_200_000, Low, 4200),
        (4_200_001, Low, 4200),
        (8_399_999, Low, 4200),
        (8_400_000, High, 8400),
    ];
    for (request, level, step) in table {
        on_pins([&[Transaction::set(level), Transaction::get_state(level)]], |[cells]| {
            let mut charger = Bq24123::new().with_cells(cells);
            let step = Voltage::from_millivolts(step);
            assert_eq!(charger.set_charge_voltage(Voltage::from_microvolts(request)), Ok(step));
            assert_eq!(charger.charge_voltage(), Ok(step));
        });
    }
}

#[test]
fn request_out_of_range_moves_no_pin() {
    on_pins([&[], &[], &[]], |[cells, en2, en1]| {
        let mut charger = Bq24123::new().with_cells(cells);
        for request in [-4_200_000, 0, 4_199_999, 8_400_001] {
            assert_eq!(
                charger.set_charge_voltage(Voltage::from_microvolts(request)),
                Err(Error::OutOfRange)
            );
        }
        let mut charger = Bq24253::new().with_en2(en2).with_en1(en1);
        for request in [-100_000, 0, 99_999, 500_001, 2_000_000] {
            assert_eq!(
                charger.set_input_current_limit(Current::from_microamps(request)),
                Err(Error::OutOfRange)
            );
        }
    });
}

type Limit = Reading<Current, InputCurrentLimitMode>;

/// Table 1 of the bq2425x: EN2 and EN1, and the limit that they select.
const LIMITS: [([State; 2], Limit); 4] = [
    ([Low, Low], Reading::Value(Current::from_milliamps(500))),
    ([Low, High], Reading::Mode(InputCurrentLimitMode::External)),
    ([High, Low], Reading::Value(Current::from_milliamps(100))),
    ([High, High], Reading::Mode(InputCurrentLimitMode::HighImpedance)),
];

fn set_limit(en2: impl OutputPin, en1: impl OutputPin, limit: Limit) -> Result<(), Error> {
    let mut charger = Bq24253::new().with_en2(en2).with_en1(en1);
    match limit {
        Reading::Value(current) => {
            charger.set_input_current_limit(current).map(|step| assert_eq!(step, current))
        }
        Reading::Mode(mode) => charger.set_input_current_limit_mode(mode),
    }
}

#[test]
fn en2_and_en1_follow_table_1() {
    for (levels, limit) in LIMITS {
        let [en2, en1] =
            levels.map(|level| [Transaction::set(level), Transaction::get_state(level)]);
        on_pins([&en2, &en1], |[mut en2, mut en1]| {
            set_limit(&mut en2, &mut en1, limit).unwrap();
            assert_eq!(Bq24253::new().with_en2(en2).with_en1(en1).input_current_limit(), Ok(limit));
        });
    }
}

#[test]
fn input_limit_between_the_usb_steps_rounds_down() {
    let step = on_pins([&[Transaction::set(High)], &[Transaction::set(Low)]], |[en2, en1]| {
        Bq24253::new()
            .with_en2(en2)
            .with_en1(en1)
            .set_input_current_limit(Current::from_microamps(499_999))
    });
    assert_eq!(step, Ok(Current::from_milliamps(100)));
}

/// One of two pins that log their levels together. Separate mocks cannot show which moved first.
struct Logged<'a> {
    index: usize,
    log: &'a RefCell<Vec<[State; 2]>>,
}

impl Logged<'_> {
    fn drive(&self, level: State) {
        let mut levels = *self.log.borrow().last().unwrap();
        levels[self.index] = level;
        self.log.borrow_mut().push(levels);
    }
}

impl ErrorType for Logged<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Logged<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.drive(Low);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.drive(High);
        Ok(())
    }
}

#[test]
fn input_limit_never_overshoots_between_two_pin_changes() {
    for (from, _) in LIMITS {
        for (to, limit) in LIMITS {
            let log = RefCell::new(vec![from]);
            set_limit(Logged { index: 0, log: &log }, Logged { index: 1, log: &log }, limit)
                .unwrap();
            let log = log.into_inner();
            assert_eq!(log.last(), Some(&to));
            // A change of both pins can always go by way of 100 mA or high impedance, which are
            // safe whatever limit the resistor sets.
            assert!(
                log.iter().all(|levels| [from, to].contains(levels) || levels[0] == High),
                "{log:?}"
            );
        }
    }
}

#[test]
fn second_pin_stays_put_when_the_first_fails() {
    // From high impedance, lowering EN2 alone would hand the limit to the resistor.
    let result = on_pins([&[], &[failing(Transaction::set(Low))]], |[en2, en1]| {
        set_limit(en2, en1, Reading::Value(Current::from_milliamps(500)))
    });
    assert_eq!(result, Err(PIN_ERROR));
}
