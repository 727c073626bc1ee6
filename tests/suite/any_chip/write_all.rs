//! Split values of which every change writes all the registers, in order.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::units::Voltage;
use regsmith_tests::synth::{Config, Synth, SynthAsync, simulator};

use super::on_i2c;
use crate::executor::block_on;
use crate::simulator::writes;

fn read(address: u8, byte: u8) -> I2c {
    I2c::write_read(0x48, vec![address], vec![byte])
}

fn write(address: u8, byte: u8) -> I2c {
    I2c::write(0x48, vec![address, byte])
}

#[test]
fn setter_writes_every_byte_high_first() {
    on_i2c!(bus => Synth::new(bus), [write(6, 0xE4), write(7, 0xC0), write(8, 0x00)], |chip| {
        chip.set_word(0xE4C000).unwrap();
    });
    on_i2c!(bus => SynthAsync::new(bus), [write(6, 0xE4), write(7, 0xC0), write(8, 0x00)], |chip| {
        block_on(chip.set_word(0xE4C000)).unwrap();
    });
}

#[test]
fn config_writes_the_byte_that_latches_though_it_stays_the_same() {
    const CONFIG: Config = Config::builder().word(0xE4C000).build();
    on_i2c!(bus => Synth::new(bus), [
        read(6, 0xD9), read(7, 0x00), read(8, 0x00), write(6, 0xE4), write(7, 0xC0), write(8, 0x00),
        read(6, 0xE4), read(7, 0xC0), read(8, 0x00),
    ], |chip| assert_eq!(chip.maintain(&CONFIG), Ok(true)));
    on_i2c!(bus => SynthAsync::new(bus), [write(6, 0xE4), write(7, 0xC0), write(8, 0x00)], |chip| {
        block_on(chip.apply(&CONFIG)).unwrap();
    });
}

#[test]
fn order_is_the_same_up_and_down_and_keeps_a_neighbour() {
    let chip = simulator();
    chip.raise("ON").unwrap();
    let mut synth = Synth::new(chip.clone());
    for (millivolts, high, low) in [(0x2FF, 0x82, 0xFF), (0x1FF, 0x81, 0xFF), (0x100, 0x81, 0x00)] {
        let level = Voltage::from_millivolts(millivolts);
        synth.apply(&Config::builder().level(level).build()).unwrap();
        assert_eq!(writes(&chip), [(0x11, low), (0x10, high)]);
        synth.set_level(level).unwrap();
        assert_eq!(writes(&chip), [(0x11, low), (0x10, high)]);
    }
}

#[test]
fn gate_goes_on_with_the_last_byte() {
    let chip = simulator();
    let config = Config::builder().level(Voltage::from_millivolts(0x123)).output_enabled(true);
    Synth::new(chip.clone()).apply(&config.build()).unwrap();
    assert_eq!(writes(&chip), [(0x11, 0x23), (0x10, 0x81)]);
}

#[test]
fn write_only_value_goes_in_its_order_and_not_that_of_its_addresses() {
    on_i2c!(bus => Synth::new(bus), [
        write(0x21, 0x12), write(0x20, 0x34), write(0x21, 0x12), write(0x20, 0x00),
    ], |chip| {
        chip.set_phase(0x1234).unwrap();
        chip.apply(&Config::builder().phase(0x1200).build()).unwrap();
    });
}

#[test]
fn value_that_a_config_cannot_name_keeps_its_order_in_its_setter() {
    on_i2c!(bus => Synth::new(bus), [read(0x30, 0x80), write(0x30, 0x83), write(0x31, 0x00)], |chip| {
        chip.set_trim(0x300).unwrap();
    });
}
