//! Measurements that have a value only while a condition holds.

use regsmith::Error::NoValue;
use regsmith::sim::Chip;
use regsmith::units::{Current, Resistance, Temperature};
use regsmith_tests::frozen_requires::*;

use crate::executor::block_on;
use crate::simulator::{read, writes};

/// 40 °C, without and with the fault bit.
const GOOD: u64 = 0x0A00;
const FAULTY: u64 = 0x0A01;

fn board(probes: u8) -> Board {
    Board::builder().probes(probes).shunt(Resistance::from_milliohms(10)).build()
}

fn holding(data: u64) -> (Chip, FrozenRequires<Chip>) {
    let chip = simulator();
    chip.poke("DATA", data).unwrap();
    (chip.clone(), FrozenRequires::new(chip, board(2)))
}

#[test]
fn value_and_condition_come_from_one_read() {
    for (data, expected) in [(GOOD, Ok(Temperature::from_celsius(40))), (FAULTY, Err(NoValue))] {
        let (chip, mut sensor) = holding(data);
        assert_eq!(sensor.temperature(), expected);
        assert_eq!(chip.take_log(), [read(0, &(data as u16).to_be_bytes())]);
        assert_eq!(block_on(FrozenRequiresAsync::new(chip, board(2)).temperature()), expected);
    }
}

#[test]
fn all_that_uses_the_measurement_requires_the_same() {
    let (chip, mut sensor) = holding(GOOD);
    assert_eq!(sensor.margin(), Ok(Temperature::from_celsius(60)));
    assert_eq!(sensor.fetch(), Ok(Temperature::from_celsius(40)));
    assert_eq!(sensor.both().unwrap().second_probe, 160);
    sensor.arm().unwrap();
    assert_eq!(writes(&chip), [(2, 10)]);

    let (chip, mut sensor) = holding(FAULTY);
    assert_eq!([sensor.margin(), sensor.fetch()], [Err(NoValue), Err(NoValue)]);
    assert_eq!(sensor.both(), Err(NoValue));
    assert!(sensor.arm().is_err());
    assert_eq!(writes(&chip), []);
}

#[test]
fn measurement_of_the_same_field_is_not_bound() {
    assert_eq!(holding(FAULTY).1.second_probe(), Ok(160));
}

#[test]
fn condition_can_test_the_board() {
    let (chip, _) = holding(GOOD);
    let results =
        [1, 2, 4].map(|probes| FrozenRequires::new(chip.clone(), board(probes)).second_probe());
    assert_eq!(results, [Err(NoValue), Ok(160), Ok(160)]);
}

#[test]
fn each_element_of_an_array_has_its_own_condition() {
    let (chip, mut sensor) = holding(GOOD);
    chip.poke("CHANNEL[0]", 0x05).unwrap();
    chip.poke("CHANNEL[1]", 0x85).unwrap();
    assert_eq!(sensor.current(0), Err(NoValue));
    assert_eq!(sensor.current(1), Ok(Current::from_milliamps(500)));
}

#[test]
fn condition_on_an_output_runs_its_command_once() {
    let (chip, mut sensor) = holding(GOOD);
    for (output, expected) in [(0x07, Ok(7)), (0x47, Err(NoValue)), (0x87, Ok(7))] {
        chip.respond("SAMPLE", &[output]).unwrap();
        assert_eq!(sensor.count(), expected);
        assert_eq!(chip.take_log().len(), 1);
    }
}

#[test]
fn simulated_reading_leaves_the_condition_as_it_is() {
    let (chip, _) = holding(FAULTY);
    simulate::temperature(&chip, board(2), Temperature::from_celsius(1)).unwrap();
    assert_eq!(chip.peek("DATA"), Ok(0x0041));
}
