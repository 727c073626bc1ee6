//! The BME280. The calibration and the results are those of Bosch's example and C driver.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::Transaction;
use regsmith::Error;
use regsmith::units::{Duration, Pressure, Ratio, Temperature};
use regsmith_devices::bme280::*;

use super::expecting;
use crate::executor::block_on;
use crate::simulator::writes;

fn read(register: u8, data: &[u8]) -> Transaction {
    Transaction::write_read(0x76, vec![register], data.to_vec())
}

fn write(register: u8, value: u8) -> Transaction {
    Transaction::write(0x76, vec![register, value])
}

fn calibration() -> [Transaction; 2] {
    let words = [27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000];
    let bytes = words.map(|word: i32| (word as u16).to_le_bytes());
    [
        read(0x88, &[bytes.as_flattened(), &[0, 75]].concat()),
        read(0xE1, &[0x6A, 0x01, 0x00, 0x14, 0x25, 0x03, 0x1E]),
    ]
}

/// 415148, 519888 and 32257.
const RAW: [u8; 8] = [0x65, 0x5A, 0xC0, 0x7E, 0xED, 0x00, 0x7E, 0x01];

fn is_the_example(sample: Sample) {
    assert_eq!(sample.temperature.millicelsius() / 10, 2508);
    assert_eq!((sample.pressure.micropascals() + 50_000) / 100_000, 1_006_533);
    assert_eq!((sample.humidity.ppm() + 50) / 100, 6327);
}

#[test]
fn measure_triggers_polls_and_reads_one_burst_and_the_calibration_only_once() {
    let conversion = [
        read(0xF2, &[0x01]),
        read(0xF4, &[0x24]),
        read(0xF3, &[0x00]),
        read(0xF4, &[0x24]),
        write(0xF4, 0x25),
        read(0xF3, &[0x08]),
        read(0xF3, &[0x00]),
    ];
    let data = [read(0xF7, &RAW)];
    let all = [&conversion[..], &calibration(), &data, &data].concat();
    expecting(&all, |bus| {
        let mut sensor = Bme280::new(bus, Address::Gnd);
        is_the_example(sensor.measure(&mut NoopDelay).unwrap());
        is_the_example(sensor.sample().unwrap());
    });
    expecting(&all, |bus| {
        let mut sensor = Bme280Async::new(bus, Address::Gnd);
        is_the_example(block_on(sensor.measure(&mut NoopDelay)).unwrap());
        is_the_example(block_on(sensor.sample()).unwrap());
    });
}

#[test]
fn calibration_that_failed_halfway_is_read_again() {
    let chip = simulator(Address::Gnd);
    chip.poke("temp", 0x7E_ED00).unwrap();
    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    chip.fail_transfer(1, regsmith::sim::Moment::After);
    assert!(matches!(sensor.temperature(), Err(Error::Bus(_))));
    assert_eq!(sensor.temperature(), Ok(Temperature::from_millicelsius(25_082)));
}

#[test]
fn humidity_oversampling_is_followed_by_a_write_of_ctrl_meas() {
    let chip = simulator(Address::Gnd);
    chip.poke("ctrl_meas", 0x24).unwrap();
    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    sensor.set_humidity_oversampling(Oversampling::X4).unwrap();
    assert_eq!(writes(&chip), [(0xF2, 3), (0xF4, 0x24)]);
    sensor.apply(&Config::builder().humidity_oversampling(Oversampling::X2).build()).unwrap();
    assert_eq!(writes(&chip), [(0xF2, 2), (0xF4, 0x24)]);
}

#[test]
fn simulated_readings_come_back_over_spi() {
    let chip = simulator(Address::Gnd);
    let mut sensor = Bme280::new_spi(chip.clone());
    sensor.start(&mut chip.clone()).unwrap();
    simulate::temperature(&chip, Temperature::from_celsius(-10)).unwrap();
    simulate::pressure(&chip, Pressure::from_pascals(90_000)).unwrap();
    simulate::humidity(&chip, Ratio::from_percent(40)).unwrap();
    let sample = sensor.measure(&mut chip.clone()).unwrap();
    assert_eq!(sample.temperature, Temperature::from_celsius(-10));
    assert!((sample.pressure.micropascals() - 90_000_000_000).abs() < 100_000);
    assert!((sample.humidity.ppm() - 400_000).abs() < 50);
    assert!(simulate::humidity(&chip, Ratio::from_percent(101)).is_err());
}

#[test]
fn measurement_that_never_ends_times_out() {
    let chip = simulator(Address::Gnd);
    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    assert_eq!(sensor.measure(&mut chip.clone()), Err(Error::Unexpected));
    sensor.start(&mut chip.clone()).unwrap();
    chip.set("measuring", 1).unwrap();
    let start = chip.now();
    assert_eq!(sensor.measure(&mut chip.clone()), Err(Error::Timeout));
    assert_eq!(chip.now() - start, Duration::from_millis(120));
}

#[test]
fn nothing_has_a_value_before_the_first_measurement() {
    let mut chip = simulator(Address::Gnd);
    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    sensor.start(&mut chip).unwrap();
    assert_eq!(sensor.temperature(), Err(Error::NoValue));
    assert_eq!(sensor.pressure(), Err(Error::NoValue));
    assert_eq!(sensor.humidity(), Err(Error::NoValue));
    assert_eq!(sensor.sample(), Err(Error::NoValue));
    is_the_example(sensor.measure(&mut chip).unwrap());
}

#[test]
fn skipped_quantity_has_no_value_and_nor_has_what_rests_on_it() {
    // ctrl_hum, ctrl_meas, and whether the temperature, the pressure and the humidity exist.
    let cases =
        [(0, 0x25, [true, true, false]), (1, 0x21, [true, false, true]), (1, 0x05, [false; 3])];
    for (ctrl_hum, ctrl_meas, expected) in cases {
        let chip = simulator(Address::Gnd);
        chip.poke("ctrl_hum", ctrl_hum).unwrap();
        chip.poke("ctrl_meas", ctrl_meas).unwrap();
        chip.advance(Duration::from_millis(10));

        let mut sensor = Bme280::new(chip, Address::Gnd);
        let exist =
            [sensor.temperature().is_ok(), sensor.pressure().is_ok(), sensor.humidity().is_ok()];
        assert_eq!(exist, expected);
    }
}

#[test]
fn simulated_readings_outlast_a_reset_in_any_order() {
    let mut chip = simulator(Address::Gnd);
    simulate::pressure(&chip, Pressure::from_pascals(95_000)).unwrap();
    simulate::temperature(&chip, Temperature::from_celsius(3)).unwrap();

    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    sensor.start(&mut chip).unwrap();
    let sample = sensor.measure(&mut chip).unwrap();
    assert_eq!(sample.temperature, Temperature::from_celsius(3));
    assert!((sample.pressure.micropascals() - 95_000_000_000).abs() < 100_000);
}

/// The example of section 9.1: X1 and X4 with no humidity take 11.5 ms.
#[test]
fn forced_mode_ends_after_the_time_of_its_oversampling() {
    let chip = simulator(Address::Gnd);
    let mut sensor = Bme280::new(chip.clone(), Address::Gnd);
    chip.poke("ctrl_meas", 0x2C).unwrap();
    sensor.set_mode(Mode::Forced).unwrap();

    chip.advance(Duration::from_micros(11_499));
    assert_eq!((chip.get("measuring"), sensor.mode()), (Ok(1), Ok(Mode::Forced)));
    chip.advance(Duration::from_micros(1));
    assert_eq!((chip.get("measuring"), sensor.mode()), (Ok(0), Ok(Mode::Sleep)));
}
