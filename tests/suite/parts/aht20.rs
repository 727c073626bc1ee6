//! The AHT20, by its datasheet and by a reply that the crate `aht20-driver` has in its tests.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::units::{Duration, Ratio, Temperature};
use regsmith_devices::aht20::*;

use crate::frames::on_both;

const REPLY: [u8; 7] = [0x1C, 0x65, 0xB4, 0x25, 0xCD, 0x26, 0xC6];

fn status(byte: u8) -> I2c {
    I2c::read(0x38, vec![byte])
}

fn trigger() -> I2c {
    I2c::write(0x38, vec![0xAC, 0x33, 0x00])
}

/// 0x65B42 is 39.7280 %, and 0x5CD26 is 22.5170 °C.
#[test]
fn measurement_is_a_trigger_80_ms_a_poll_and_seven_bytes() {
    on_both!(i2c: [trigger(), status(0x9C), status(0x1C), I2c::read(0x38, REPLY.to_vec())],
        Aht20 / Aht20Async(), |sensor, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(80), Delay::delay_ms(2)]);
        let sample = run(sensor.measure(&mut delay)).unwrap();
        assert_eq!(sample.humidity, Ratio::from_ppm(397280));
        assert_eq!(sample.temperature, Temperature::from_millicelsius(22_517));
        delay.done();
    });
}

#[test]
fn reply_that_is_damaged_or_busy_gives_no_value() {
    on_both!(i2c: [
        I2c::read(0x38, vec![0x1C, 0x65, 0xB4, 0x25, 0xCD, 0x27, 0xC6]),
        I2c::read(0x38, vec![0x9C, 0x65, 0xB4, 0x25, 0xCD, 0x26, 0x2A]),
    ], Aht20 / Aht20Async(), |sensor, run| {
        assert_eq!(run(sensor.sample()), Err(Error::Checksum));
        assert_eq!(run(sensor.sample()), Err(Error::NoValue));
    });
}

#[test]
fn calibrated_chip_gets_no_write_at_the_start() {
    on_both!(i2c: [status(0x1C)], Aht20 / Aht20Async(), |sensor, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(100), Delay::delay_ms(10)]);
        run(sensor.start(&mut delay)).unwrap();
        delay.done();
    });
}

fn initialization() -> Vec<I2c> {
    let mut all = Vec::new();
    for register in [0x1B, 0x1C, 0x1E] {
        all.push(I2c::write(0x38, vec![register, 0, 0]));
        all.push(I2c::read(0x38, vec![0x0C, 0x12, register]));
        all.push(I2c::write(0x38, vec![0xB0 | register, 0x12, register]));
    }
    all
}

#[test]
fn chip_that_lacks_either_bit_of_18_is_initialized() {
    for first in [0x0C, 0x14] {
        let expected = [vec![status(first)], initialization(), vec![status(0x1C), status(0x1C)]];
        on_both!(i2c: expected.concat(), Aht20 / Aht20Async(), |sensor, run| {
            run(sensor.start(&mut NoopDelay)).unwrap();
        });
    }
}

#[test]
fn chip_that_stays_uncalibrated_is_an_error() {
    let last_try = vec![status(0x10), I2c::write(0x38, vec![0xBE, 0x08, 0x00]), status(0x10)];
    let expected = [vec![status(0x00)], initialization(), last_try].concat();
    on_both!(i2c: expected, Aht20 / Aht20Async(), |sensor, run| {
        assert_eq!(run(sensor.start(&mut NoopDelay)), Err(Error::Unexpected));
    });
}

#[test]
fn codes_follow_the_formulas_of_section_8() {
    for code in (0..1 << 20).step_by(97).chain([(1 << 20) - 1]) {
        let data = Data::from_bits(code << 20 | code);
        let share = code as f64 / f64::from(1 << 20);
        assert!((f64::from(data.humidity().ppm()) - share * 1e6).abs() <= 0.5);
        let celsius = share * 200.0 - 50.0;
        assert!((f64::from(data.temperature().millicelsius()) - celsius * 1e3).abs() <= 0.5);
    }
}

#[test]
fn simulated_chip_is_busy_for_80_ms_and_one_that_stalls_times_out() {
    let mut chip = simulator();
    let mut sensor = Aht20::new(chip.clone());
    simulate::temperature(&chip, Temperature::from_celsius(-7)).unwrap();
    sensor.start(&mut chip).unwrap();

    let before = chip.now();
    assert_eq!(sensor.measure(&mut chip).unwrap().temperature, Temperature::from_celsius(-7));
    assert_eq!(chip.now() - before, Duration::from_millis(80));

    chip.set_stalled(true);
    assert_eq!(sensor.measure(&mut chip), Err(Error::Timeout));
}

#[test]
fn chip_that_has_not_been_started_gives_no_value() {
    let mut chip = simulator();
    assert_eq!(Aht20::new(chip.clone()).measure(&mut chip), Err(Error::NoValue));
}
