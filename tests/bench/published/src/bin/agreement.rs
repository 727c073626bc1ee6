//! Runs both sides of each job on the same registers, and fails unless their results agree.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, heprintln};
use ds323x::{Datelike, NaiveDate};
use published::{Bank, aht20, at24c256, bme280, ds3231, ina226, scd41, sht31};
use regsmith_devices::ds3231::Time;

#[cortex_m_rt::entry]
fn main() -> ! {
    (0..=u8::MAX).for_each(|seed| {
        sensor(seed);
        monitor(seed);
        clock(seed);
        hygrometer(seed);
        bare_hygrometer(seed);
        gas_sensor(seed);
        eeprom(seed);
    });
    flash::exit(debug::EXIT_SUCCESS)
}

fn bank(stride: u8, contents: &[(usize, &[u8])]) -> Bank {
    let mut bank = Bank { stride, ..Bank::BLANK };
    for (at, bytes) in contents {
        bank.bytes[*at..][..bytes.len()].copy_from_slice(bytes);
    }
    bank
}

fn near(ours: f64, theirs: impl Into<f64>, tolerance: f64) {
    let theirs = theirs.into();
    if (ours - theirs).abs() > tolerance {
        heprintln!("regsmith gives {}, and the published driver {}", ours, theirs);
        flash::exit(debug::EXIT_FAILURE);
    }
}

/// The tolerances are those of the published driver's `f32`.
fn sensor(seed: u8) {
    let words = [27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000];
    let calibration = words.map(|word: i32| (word as u16).to_le_bytes());
    let raw = [0x65, seed, 0xC0, 0x7E, !seed, 0x00, 0x7E, seed];
    let contents: [(usize, &[u8]); 5] = [
        (0x88, calibration.as_flattened()),
        (0xA1, &[75]),
        (0xD0, &[0x60]),
        (0xE1, &[0x6A, 0x01, 0x00, 0x14, 0x25, 0x03, 0x1E]),
        (0xF7, &raw),
    ];
    let ours = bme280::ours(bank(1, &contents).bus(), ()).unwrap();
    let [celsius, pascals, percent] = bme280::theirs(bank(1, &contents).bus(), ()).unwrap();
    near(f64::from(ours.temperature.millicelsius()) / 1e3, celsius, 0.001);
    near(ours.pressure.micropascals() as f64 / 1e6, pascals, 0.1);
    near(f64::from(ours.humidity.ppm()) / 1e4, percent, 0.001);
}

fn monitor(seed: u8) {
    let contents: [(usize, &[u8]); 1] = [(4, &[seed >> 1, 0x70, !seed, 0xB8, seed, 0x10])];
    let mut banks = [bank(2, &contents), bank(2, &contents)];
    let (voltage, current, power) = ina226::ours(banks[0].bus(), ()).unwrap();
    let [millivolts, amps, watts] = ina226::theirs(banks[1].bus(), ()).unwrap();
    near(f64::from(voltage.microvolts()) / 1e3, millivolts, 1e-9);
    near(f64::from(current.microamps()) / 1e6, amps, 1e-9);
    near(power.nanowatts() as f64 / 1e9, watts, 1e-9);
    assert!(banks[0].bytes == banks[1].bytes);
}

fn clock(seed: u8) {
    let [month, day, hour, minute] = [seed % 12 + 1, seed % 28 + 1, seed % 24, seed % 60];
    let year = 2000 + u16::from(seed % 100);
    let second = 59 - minute;
    let theirs = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
        .and_then(|date| date.and_hms_opt(hour.into(), minute.into(), second.into()))
        .unwrap();
    let weekday = theirs.weekday().number_from_sunday() as u8;
    let ours = Time { year, month, day, weekday, hour, minute, second };
    let mut banks = [bank(1, &[]), bank(1, &[])];
    assert!(ds3231::ours(banks[0].bus(), Some(&ours)) == Some(ours));
    assert!(ds3231::theirs(banks[1].bus(), Some(&theirs)) == Some(theirs));
    assert!(banks[0].bytes == banks[1].bytes);
}

fn crc(bytes: &[u8]) -> u8 {
    let shift = |crc: u8, _| if crc < 0x80 { crc << 1 } else { crc << 1 ^ 0x31 };
    bytes.iter().fold(0xFF, |crc, byte| (0..8).fold(crc ^ byte, shift))
}

fn checked_word(word: [u8; 2]) -> [u8; 3] {
    [word[0], word[1], crc(&word)]
}

/// The bank starts with a status at 0. It takes the trigger for a register and two bytes, and reads
/// on after those.
fn bare_hygrometer(seed: u8) {
    let data = [0x1C, seed, 0x7F, !seed, seed, 0x80];
    let contents: [(usize, &[u8]); 4] =
        [(0, &[0x1C]), (0xAE, &[0x1C]), (0xAF, &data), (0xB5, &[crc(&data)])];
    let ours = aht20::ours(bank(1, &contents).bus(), ()).unwrap();
    let [celsius, percent] = aht20::theirs(bank(1, &contents).bus(), ()).unwrap();
    near(f64::from(ours.temperature.millicelsius()) / 1e3, celsius, 0.001);
    near(f64::from(ours.humidity.ppm()) / 1e4, percent, 0.001);
}

/// Each reply lies just after what the bank takes its command for.
fn gas_sensor(seed: u8) {
    let reply = [[seed >> 1, seed | 1], [seed, !seed], [!seed, 0x7F]].map(checked_word);
    let contents: [(usize, &[u8]); 2] = [(0xE5, &[0x80, 0x06, 0x04]), (0xED, reply.as_flattened())];
    let ours = scd41::ours(bank(1, &contents).bus(), ()).unwrap();
    let theirs = scd41::theirs(bank(1, &contents).bus(), ()).unwrap();
    assert!(ours.co2.ppm() == theirs.co2.into());
    near(f64::from(ours.temperature.millicelsius()) / 1e3, theirs.temperature, 0.004);
    near(f64::from(ours.humidity.ppm()) / 1e4, theirs.humidity, 0.002);
}

/// The bank takes an address's high byte for a register, and all that follows for data. So it ends
/// with the low byte and the data of the last page that was written.
fn eeprom(seed: u8) {
    let written: [u8; 100] = core::array::from_fn(|at| at as u8 ^ seed);
    let offset = u32::from(seed) * 129;
    let mut banks = [bank(1, &[]), bank(1, &[])];
    let mut read = [[0; 8]; 2];
    let ours = at24c256::ours(banks[0].bus(), (offset, &written, &mut read[0]));
    let theirs = at24c256::theirs(banks[1].bus(), (offset, &written, &mut read[1]));
    assert!(ours.is_some() == (offset + 100 <= 32768) && ours == theirs);
    assert!(banks[0].bytes == banks[1].bytes && read[0] == read[1]);
}

/// The published driver takes the temperature's code for signed, so it is right only up to 42.5 °C.
fn hygrometer(seed: u8) {
    let mut reply = [[seed >> 1, !seed], [seed, 0x7F]].map(checked_word);
    // The bank takes the command for a register and a byte, and reads on after that.
    let chip = |reply: &[[u8; 3]; 2]| bank(1, &[(0x25, reply.as_flattened())]);
    let ours = sht31::ours(chip(&reply).bus(), ()).unwrap();
    let [celsius, percent] = sht31::theirs(chip(&reply).bus(), ()).unwrap();
    near(f64::from(ours.temperature.millicelsius()) / 1e3, celsius, 0.001);
    near(f64::from(ours.humidity.ppm()) / 1e4, percent, 0.001);
    reply[usize::from(seed % 2)][0] ^= 1;
    assert!(sht31::ours(chip(&reply).bus(), ()).is_none());
    assert!(sht31::theirs(chip(&reply).bus(), ()).is_none());
}
