//! The SHT31, by its datasheet and by a real chip's reply.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::units::{Ratio, Temperature};
use regsmith_devices::sht31::*;

use super::expecting;
use crate::frames::on_both;

/// From the capture of an SHT31 that sigrok's contributors have put in the public domain.
const REAL_REPLY: [u8; 6] = [0x67, 0xA2, 0xE4, 0x48, 0x7F, 0xE9];

#[test]
fn measurement_is_a_command_15_ms_and_a_bare_read() {
    on_both!(i2c: [I2c::write(0x45, vec![0x24, 0x00]), I2c::read(0x45, REAL_REPLY.to_vec())],
        Sht31 / Sht31Async(Address::High), |sensor, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(15)]);
        let sample = run(sensor.measure(&mut delay)).unwrap();
        assert_eq!(sample.temperature, Temperature::from_millicelsius(25_844));
        assert_eq!(sample.humidity, Ratio::from_ppm(283_192));
        delay.done();
    });
}

#[test]
fn checksum_of_beef_is_92() {
    on_both!(i2c: [I2c::write_read(0x44, vec![0xF3, 0x2D], vec![0xBE, 0xEF, 0x92])],
        Sht31 / Sht31Async(Address::Low), |sensor, run| {
        assert_eq!(run(sensor.status().read()).unwrap().bits(), 0xBEEF);
    });
}

#[test]
fn every_code_follows_the_formulas_of_section_4_13() {
    for code in 0..=u16::MAX {
        let output = FetchDataOutput::from_bits(u32::from(code) << 16 | u32::from(!code));
        let celsius = -45.0 + 175.0 * f64::from(code) / 65535.0;
        assert_eq!(f64::from(output.temperature().millicelsius()), (celsius * 1e3).round());
        assert_eq!(f64::from(output.humidity().ppm()), (f64::from(!code) / 65535.0 * 1e6).round());
    }
}

#[test]
fn commands_have_the_codes_of_tables_8_to_18() {
    macro_rules! sends {
        ($($code:literal: $method:ident),*) => {$(
            let write = I2c::write(0x44, u16::to_be_bytes($code).to_vec());
            let send = |bus| Sht31::new(bus, Address::Low).$method(&mut NoopDelay);
            expecting(&[write], send).unwrap();
        )*};
    }
    sends!(
        0x2032: periodic_0_5_mps_high, 0x2024: periodic_0_5_mps_medium,
        0x202F: periodic_0_5_mps_low, 0x2130: periodic_1_mps_high,
        0x2126: periodic_1_mps_medium, 0x212D: periodic_1_mps_low,
        0x2236: periodic_2_mps_high, 0x2220: periodic_2_mps_medium,
        0x222B: periodic_2_mps_low, 0x2334: periodic_4_mps_high,
        0x2322: periodic_4_mps_medium, 0x2329: periodic_4_mps_low,
        0x2737: periodic_10_mps_high, 0x2721: periodic_10_mps_medium,
        0x272A: periodic_10_mps_low, 0x2B32: periodic_art,
        0x3093: stop_periodic, 0x30A2: soft_reset,
        0x306D: heater_enable, 0x3066: heater_disable, 0x3041: clear_status
    );
    let at_once =
        |code: u16| I2c::write_read(0x44, code.to_be_bytes().to_vec(), REAL_REPLY.to_vec());
    let apart = |low| [I2c::write(0x44, vec![0x24, low]), I2c::read(0x44, REAL_REPLY.to_vec())];
    let all = [&[0x2C06, 0x2C0D, 0x2C10, 0xE000].map(at_once)[..], &apart(0x0B), &apart(0x16)];
    let mut delay = CheckedDelay::new(&[Delay::delay_ms(6), Delay::delay_ms(4)]);
    expecting(&all.concat(), |bus| {
        let mut sensor = Sht31::new(bus, Address::Low);
        sensor.measure_high_stretched().unwrap();
        sensor.measure_medium_stretched().unwrap();
        sensor.measure_low_stretched().unwrap();
        sensor.fetch_data().unwrap();
        sensor.measure_medium(&mut delay).unwrap();
        sensor.measure_low(&mut delay).unwrap();
    });
    delay.done();
}

#[test]
fn status_has_the_bits_of_table_17() {
    bits! {
        StatusRegister: [15: alert_pending, 13: heater, 11: rh_alert, 10: t_alert,
            4: reset_detected, 1: command_failed, 0: checksum_failed];
    }
}

#[test]
fn every_command_gives_the_simulated_reading() {
    use regsmith::embedded_hal::i2c::I2c;

    let mut chip = simulator(Address::Low);
    simulate::temperature(&chip, Temperature::from_celsius(25)).unwrap();
    for code in [0x2400, 0x240B, 0x2416, 0x2C06, 0x2C0D, 0x2C10, 0xE000_u16] {
        let mut reply = [0; 6];
        chip.write(0x44, &code.to_be_bytes()).unwrap();
        chip.advance(regsmith::units::Duration::from_millis(15));
        chip.read(0x44, &mut reply).unwrap();
        assert_eq!(reply[..2], [0x66, 0x66], "{code:04X}");
    }
}

#[test]
fn simulated_status_follows_the_commands() {
    let mut chip = simulator(Address::Low);
    let mut sensor = Sht31::new(chip.clone(), Address::Low);
    sensor.heater_enable(&mut chip).unwrap();
    assert_eq!(chip.peek("STATUS"), Ok(0xA010));
    sensor.clear_status(&mut chip).unwrap();
    assert_eq!(chip.peek("STATUS"), Ok(0x2000));
    sensor.heater_disable(&mut chip).unwrap();
    assert_eq!(chip.peek("STATUS"), Ok(0));
}
