//! Falling, fractional, signed and interleaved scales, against a search through all their steps.

use regsmith::units::{Duration, Resistance, Temperature, Voltage};
use regsmith_tests::gauge::{FallingMode, Scales};

/// `steps` has each code that a request may choose and its raw value. `set` gives the code and the
/// value applied.
fn check(
    steps: &[(u8, i64)],
    up: bool,
    get: impl Fn(u8) -> i64,
    set: impl Fn(i64) -> Option<(u8, i64)>,
) {
    let values = || steps.iter().map(|(_, value)| *value);
    let range = values().min().unwrap()..=values().max().unwrap();
    for (code, value) in steps {
        assert_eq!(get(*code), *value, "code {code}");
        for request in [value - 40, value - 1, *value, value + 1, value + 40] {
            let step = if up {
                values().filter(|v| *v >= request).min()
            } else {
                values().filter(|v| *v <= request).max()
            };
            let applied = set(request);
            let expected = if range.contains(&request) { step } else { None };
            assert_eq!(applied.map(|(_, value)| value), expected, "request {request}");
            assert!(applied.is_none_or(|applied| steps.contains(&applied)));
        }
    }
}

/// Checks the field at `lsb`, whose type goes to a raw value with `raw` and comes back with
/// `quantity`.
macro_rules! scale {
    ($set:ident, $code:ident, $lsb:literal, $up:literal, $steps:expr, $get:expr, $quantity:expr,
        $raw:expr) => {
        check(
            &$steps.collect::<Vec<_>>(),
            $up,
            |code| $raw($get(Scales::from_bits(u64::from(code) << $lsb))),
            |request| {
                let mut register = Scales::default();
                register.$set($quantity(request)).ok().map(|step| (register.$code(), $raw(step)))
            },
        )
    };
}

fn volts(raw: i64) -> Voltage {
    Voltage::from_microvolts(raw as i32)
}

fn microvolts(value: Voltage) -> i64 {
    value.microvolts().into()
}

fn nearest(x: f64) -> i64 {
    (x + 0.5).floor() as i64
}

#[test]
fn falling_scale_with_a_gap_and_a_mode() {
    let value = |code: i64| {
        if code <= 20 { 3_000_000 - code * 50_000 } else { 1_500_000 - (code - 21) * 100_000 }
    };
    let steps = (0..31).map(|code| (code, value(code.into())));
    let get = |register: Scales| register.falling().value().unwrap();
    scale!(set_falling, falling_code, 0, false, steps, get, volts, microvolts);
    assert_eq!(Scales::from_bits(31).falling(), regsmith::Reading::Mode(FallingMode::Off));
}

#[test]
fn steps_that_are_no_whole_number_of_units() {
    let steps = (0..64).map(|code| (code, nearest(f64::from(code) * 1e6 / 3.0)));
    scale!(set_thirds, thirds_code, 5, false, steps, Scales::thirds, volts, microvolts);
}

#[test]
fn signed_scale_stops_at_its_minimum() {
    let steps = (-16..32_i8).map(|code| (code as u8 & 63, nearest(f64::from(code) * 62.5)));
    let quantity = |raw| Temperature::from_millicelsius(raw as i32);
    let raw = |t: Temperature| i64::from(t.millicelsius());
    scale!(set_offset, offset_code, 11, false, steps, Scales::offset, quantity, raw);
    assert_eq!(Scales::from_bits(32 << 11).offset(), Temperature::from_celsius(-2));
}

#[test]
fn times_on_a_line() {
    let steps = (0..64).map(|code| (code, 250_000_000 + i64::from(code) * 750_000_000));
    let quantity = |raw| Duration::from_nanos(raw as u64);
    let raw = |time: Duration| time.as_nanos() as i64;
    scale!(set_period, period_code, 17, false, steps, Scales::period, quantity, raw);
    assert!(Scales::default().set_period(Duration::MAX).is_err());
}

#[test]
fn protective_minimum_rounds_up_across_a_gap() {
    let value =
        |code: f64| if code < 10.0 { 2e6 + code * 7812.5 } else { 2.5e6 + (code - 10.0) * 3e4 };
    let steps = (0..32).map(|code| (code, nearest(value(code.into()))));
    scale!(set_floor, floor_code, 23, true, steps, Scales::floor, volts, microvolts);
}

#[test]
fn interleaved_ranges_offer_every_step() {
    let kiloohms = |code: i64| if code < 8 { 1 + 2 * code } else { (code - 7) * 3 };
    let steps = (0..16).map(|code| (code, kiloohms(code.into()) * 1_000_000_000));
    scale!(
        set_load,
        load_code,
        28,
        false,
        steps,
        Scales::load,
        Resistance::from_microohms,
        Resistance::microohms
    );
}
