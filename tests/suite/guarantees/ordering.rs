//! Particular changes whose order could harm a cell, and the kinds of limit that the built-in parts
//! lack.

use regsmith::sim::{Chip, Transfer};
use regsmith::units::{Current, Power, Ratio};
use regsmith::{Error, OutOfRange};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088};
use regsmith_devices::bq24250::{self, Bq24250, IinIlimitMode};
use regsmith_tests::frozen12;
use regsmith_tests::pack::{self, Config, Mode, Pack};

use super::{milliamps, millivolts};
use crate::simulator::writes;

/// The writes to a chip with big-endian words.
fn words(chip: &Chip) -> Vec<(u32, u16)> {
    let word = |transfer| match transfer {
        Transfer::Write { address, data } => {
            Some((address, u16::from_be_bytes(data.try_into().unwrap())))
        }
        _ => None,
    };
    chip.take_log().into_iter().filter_map(word).collect()
}

#[test]
fn current_falls_before_the_voltage_rises() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    let config = |volts, amps| {
        bq21088::Config::builder().charge_voltage(millivolts(volts)).charge_current(milliamps(amps))
    };
    charger.apply(&config(4100, 1000).build()).unwrap();
    assert_eq!(writes(&chip), [(0x03, 60), (0x04, 127)]);
    charger.apply(&config(4350, 100).charging_enabled(true).build()).unwrap();
    assert_eq!(writes(&chip), [(0x04, 37), (0x03, 85)]);
}

#[test]
fn range_narrows_before_a_code_that_only_the_narrow_range_has() {
    let chip = bq21061::simulator();
    let mut charger = Bq21061::new(chip.clone());
    charger.set_charge_current(milliamps(500)).unwrap();
    chip.take_log();
    charger.set_charge_current(Current::from_microamps(251_250)).unwrap();
    assert_eq!(writes(&chip), [(0x14, 0x02), (0x13, 201)]);

    // 255 steps of 2.5 mA would read as the 500 mA that is asked for.
    chip.poke(0x13, 255).unwrap();
    charger.set_charge_current(milliamps(500)).unwrap();
    assert_eq!(writes(&chip), [(0x13, 200), (0x14, 0x81)]);
}

#[test]
fn change_between_two_modes_comes_between_what_tightens_and_what_loosens() {
    let chip = bq24250::simulator();
    chip.set("IIN_ILIMIT", "External").unwrap();
    let config = bq24250::Config::builder().input_current_limit_mode(IinIlimitMode::NoLimit);
    let config =
        config.charge_voltage(millivolts(4300)).input_overvoltage(millivolts(6000)).build();
    Bq24250::new(chip.clone()).apply(&config).unwrap();
    assert_eq!(
        writes(&chip).iter().map(|(address, _)| *address).collect::<Vec<_>>(),
        [0x06, 0x01, 0x02]
    );
}

#[test]
fn word_registers_tighten_first_and_a_mode_counts_as_what_it_acts_as() {
    let chip = pack::simulator();
    let mut pack = Pack::new(chip.clone());
    let config = Config::builder().charge_current(milliamps(1024)).charge_voltage(millivolts(4000));
    pack.apply(&config.trickle_current_mode(pack::LevelMode::Off).build()).unwrap();
    assert_eq!(words(&chip), [(0x02, 1000), (0x09, 0), (0x01, 32 << 5)]);
    let config = Config::builder().charge_current(milliamps(32));
    pack.apply(&config.trickle_current_mode(pack::LevelMode::Unlimited).build()).unwrap();
    assert_eq!(words(&chip), [(0x01, 1 << 5), (0x09, 3)]);
}

#[test]
fn split_minimum_never_dips() {
    let chip = pack::simulator();
    let mut pack = Pack::new(chip.clone());
    pack.set_cutoff(millivolts(0x10 * 50)).unwrap();
    assert_eq!(words(&chip), [(0x07, 1), (0x08, 0)]);
    pack.set_cutoff(millivolts(0x0F * 50)).unwrap();
    assert_eq!(words(&chip), [(0x08, 15), (0x07, 0)]);
}

#[test]
fn write_only_limit_goes_between_what_tightens_and_what_loosens() {
    let chip = pack::simulator();
    let mut pack = Pack::new(chip.clone());
    let config = Config::builder().charge_current(milliamps(64)).heater_power(Power::from_watts(0));
    pack.apply(&config.trickle_current(milliamps(10)).build()).unwrap();
    assert_eq!(words(&chip), [(0x09, 1), (0x05, 0), (0x01, 2 << 5)]);
    // With two of them no order is certain, and the change is still made.
    pack.apply(&config.fan_duty(Ratio::from_percent(10)).build()).unwrap();
    assert_eq!(words(&chip), [(0x05, 0), (0x06, 2)]);
}

#[test]
fn gate_or_mode_that_a_change_needs_is_passed_through() {
    let chip = pack::simulator();
    chip.raise("CTRL.ON").unwrap();
    let mut pack = Pack::new(chip.clone());
    assert_eq!(pack.apply(&Config::builder().cells(2).build()), Err(Error::Precondition));
    pack.apply(
        &Config::builder().cells(2).charge_voltage(millivolts(8400)).charging_enabled(true).build(),
    )
    .unwrap();
    assert_eq!(words(&chip), [(0x02, 2100), (0x04, 0x0000), (0x04, 0x0200), (0x04, 0x8200)]);
    pack.apply(&Config::builder().fast_clock(true).mode(Mode::Boost).build()).unwrap();
    assert_eq!(words(&chip), [(0x04, 0x8220), (0x04, 0x8221), (0x04, 0x8211)]);
}

#[test]
fn bit_that_states_the_sense_resistor_is_never_written() {
    for (shunt, step, code) in [(0, 1056, 33), (1, 1024, 16)] {
        let chip = pack::simulator();
        chip.set("SHUNT", shunt).unwrap();
        let mut pack = Pack::new(chip.clone());
        assert_eq!(pack.set_charge_current(milliamps(1056)), Ok(milliamps(step)));
        assert_eq!(words(&chip), [(0x01, code << 5)]);
        assert_eq!(pack.set_charge_current(milliamps(5000)).is_ok(), shunt == 1);
        assert_eq!(pack.set_input_current_limit(milliamps(300)), Ok(milliamps(300 - shunt * 100)));
        assert_eq!(chip.get("SHUNT"), Ok(shunt as u64));
    }
}

#[test]
fn register_value_keeps_a_fixed_selector_too() {
    let mut input = frozen12::Input::from_bits(0x80);
    assert_eq!((input.set_limit(milliamps(300)), input.bits()), (Ok(milliamps(200)), 0x81));
    let mut input = frozen12::Input::from_bits(0x00);
    assert_eq!((input.set_limit(milliamps(2000)), input.bits()), (Err(OutOfRange), 0x00));
}

#[test]
fn switch_that_stays_on_is_not_written_off_where_a_config_names_its_whole_register() {
    use regsmith::units::Frequency;
    use regsmith_devices::ds3231::{Config, Ds3231, simulator};

    let config = Config::builder()
        .oscillator_on_battery_enabled(true)
        .square_wave_on_battery_enabled(false)
        .square_wave_frequency(Frequency::from_microhertz(1_000_000))
        .square_wave_enabled(true)
        .alarm1_interrupt_enabled(false)
        .alarm2_interrupt_enabled(false)
        .output_32khz_enabled(false)
        .build();
    let chip = simulator();
    Ds3231::new(chip.clone()).apply(&config).unwrap();

    // Bit 7 of CONTROL would stop the clock on its battery.
    let control = writes(&chip).into_iter().filter(|(address, _)| *address == 0x0E);
    assert_eq!(Vec::from_iter(control), [(0x0E, 0x00)]);
}
