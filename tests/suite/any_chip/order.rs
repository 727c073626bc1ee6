//! The order of a `Config`'s writes, for kinds of setting that the built-in parts lack.

use regsmith::Error;
use regsmith::sim::{Chip, Transfer};
use regsmith::units::{Current, Resistance, Voltage};
use regsmith_tests::supply::{Config, ConfigBuilder, Setting, Supply, simulator};

use crate::simulator::writes;

fn millivolts(count: i32) -> Voltage {
    Voltage::from_millivolts(count)
}

fn milliamps(count: i32) -> Current {
    Current::from_milliamps(count)
}

fn supply() -> (Chip, Supply<Chip>) {
    let chip = simulator();
    (chip.clone(), Supply::new(chip))
}

#[test]
fn switch_goes_on_after_the_limits_and_off_before_them_with_no_gate_declared() {
    for (level, code) in [(3000, 10), (7000, 30)] {
        let config = Config::builder().fan_voltage(millivolts(level));

        let (chip, mut driver) = supply();
        driver.apply(&config.fan_enabled(true).build()).unwrap();
        assert_eq!(writes(&chip), [(0x02, code), (0x00, 0x04)]);

        let (chip, mut driver) = supply();
        chip.raise("SWITCH.FAN").unwrap();
        driver.apply(&config.fan_enabled(false).build()).unwrap();
        assert_eq!(writes(&chip), [(0x00, 0x00), (0x02, code)]);
    }
}

#[test]
fn stating_the_fitted_resistor_raises_neither_the_code_nor_the_value_of_a_limit() {
    let (chip, mut driver) = supply();
    driver.set_shunt(Resistance::from_milliohms(20)).unwrap();
    assert_eq!(writes(&chip), [(0x06, 0)]);
    assert_eq!(driver.input_limit(), Ok(milliamps(500)));

    // 21 steps of 25 mA are 525 mA, and the step of 50 mA below that is 500 mA.
    chip.poke(0x04, 21).unwrap();
    driver.set_shunt(Resistance::from_milliohms(10)).unwrap();
    assert_eq!(writes(&chip), [(0x04, 10), (0x06, 1)]);
}

#[test]
fn request_in_the_gap_between_two_ranges_rounds_down() {
    let (chip, mut driver) = supply();
    assert_eq!(driver.set_trickle(milliamps(19)), Ok(milliamps(17)));
    assert_eq!(writes(&chip), [(0x0A, 0), (0x08, 15)]);

    let (chip, mut driver) = supply();
    driver.apply(&Config::builder().trickle(milliamps(19)).build()).unwrap();
    assert_eq!(writes(&chip), [(0x0A, 0), (0x08, 15)]);
    assert_eq!(driver.set_trickle(milliamps(96)), Err(Error::OutOfRange));
}

#[test]
fn split_value_with_no_safe_order_is_one_burst() {
    let burst = Transfer::Write { address: 0x10, data: vec![0, 40] };
    let (chip, mut driver) = supply();
    assert_eq!(driver.set_heating(milliamps(400)), Ok(milliamps(400)));
    let is_write = |transfer: &Transfer| matches!(transfer, Transfer::Write { .. });
    assert_eq!(Vec::from_iter(chip.take_log().into_iter().filter(is_write)), [burst]);
    assert_eq!(driver.heating(), Ok(milliamps(400)));
}

#[test]
fn split_value_with_no_safe_order_and_no_burst_is_refused_and_named() {
    let (chip, mut driver) = supply();
    let config = Config::builder().cooling(milliamps(400)).build();
    assert_eq!(driver.apply(&config), Err(Error::NoSafeOrder));
    let refusal = driver.refusal(&config).unwrap().unwrap();
    assert_eq!((refusal.setting, refusal.reason), (Setting::Cooling, Error::NoSafeOrder));
    assert_eq!(writes(&chip), []);
}

/// Applies each value from each state of two registers. `value` gives what they hold, and nothing
/// on the way may be above both ends. Gives how many changes were refused.
fn never_overshoots(
    [high, low]: [(u32, u8); 2],
    value: fn(u8, u8) -> i32,
    ask: fn(ConfigBuilder, i32) -> ConfigBuilder,
) -> usize {
    let states = || (0..high.1).flat_map(move |high| (0..low.1).map(move |low| (high, low)));
    let mut refused = 0;
    for (start, end) in states().flat_map(|start| states().map(move |end| (start, end))) {
        let (chip, mut driver) = supply();
        let scale = if high.0 == 0x0A { 2 } else { 1 };
        chip.poke(high.0, (start.0 * scale).into()).unwrap();
        chip.poke(low.0, start.1.into()).unwrap();
        let [old, new] = [value(start.0, start.1), value(end.0, end.1)];
        if driver.apply(&ask(Config::builder(), new).build()) == Err(Error::NoSafeOrder) {
            assert_eq!(writes(&chip), []);
            refused += 1;
            continue;
        }

        let mut now = start;
        for (address, byte) in writes(&chip) {
            now = if address == high.0 { (byte / scale, now.1) } else { (now.0, byte) };
            assert!(value(now.0, now.1) <= old.max(new), "{start:?} to {end:?} passes {now:?}");
        }
        assert_eq!(value(now.0, now.1), new);
    }
    refused
}

#[test]
fn search_orders_ranges_that_run_opposite_ways() {
    let value = |flip, code| {
        if flip == 0 { 5000 + 1000 * i32::from(code) } else { 16_500 - 1000 * i32::from(code) }
    };
    let ask = |config: ConfigBuilder, level| config.boost(millivolts(level));
    let refused = never_overshoots([(0x0A, 2), (0x0C, 8)], value, ask);

    // A change is refused only if either order of its two writes overshoots.
    let mut stuck = 0;
    for (rising, falling) in (0..8).flat_map(|rising| (0..8).map(move |falling| (rising, falling)))
    {
        let highest = value(0, rising).max(value(1, falling));
        stuck += 2 * usize::from(value(1, rising) > highest && value(0, falling) > highest);
    }
    assert_eq!(refused, stuck);
}

#[test]
fn signed_split_value_never_overshoots() {
    let value = |high, low| (i32::from(high) ^ 2) * 4 - 8 + i32::from(low);
    let ask = |config: ConfigBuilder, level| config.bias(millivolts(level));
    assert_eq!(never_overshoots([(0x18, 4), (0x1A, 4)], value, ask), 0);
}
