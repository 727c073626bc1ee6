//! The parts with measurements, by the examples of their datasheets.

use firmware::block_on;
use regsmith_devices::units::{Acceleration, Current, Power, Resistance, Temperature, Voltage};
use regsmith_devices::{adxl345, bme280, bq25798, ds3231, ina226};

pub fn all() {
    // Through pointers, so that the parts do not share one large stack frame.
    core::hint::black_box([adxl345, bme280, bq25798, ds3231, ina226])
        .iter()
        .for_each(|part| part());
}

fn adxl345() {
    let chip = adxl345::simulator(adxl345::Address::Gnd);
    chip.poke("DATAZ", 0xFF00).unwrap();
    let axes = adxl345::Adxl345::new_spi(chip).acceleration().unwrap();
    assert_eq!(axes.acceleration_z, Acceleration::from_milli_g(-1000));
}

fn bme280() {
    let mut chip = bme280::simulator(bme280::Address::Gnd);
    let mut sensor = bme280::Bme280Async::new(chip.clone(), bme280::Address::Gnd);
    block_on(sensor.start(&mut chip)).unwrap();
    for (field, code) in [("ut", 519_888), ("up", 415_148), ("uh", 32_257)] {
        chip.set(field, code).unwrap();
    }
    let sample = block_on(sensor.measure(&mut chip)).unwrap();
    assert_eq!(sample.temperature.millicelsius() / 10, 2508);
    assert_eq!((sample.pressure.micropascals() + 50_000) / 100_000, 1_006_533);
    assert_eq!((sample.humidity.ppm() + 50) / 100, 6327);
}

fn bq25798() {
    let chip = bq25798::simulator();
    chip.poke(0x41, 0x62).unwrap();
    let mut charger = bq25798::Bq25798::new(chip.clone());
    assert_eq!(charger.die_temperature(), Ok(Temperature::from_celsius(49)));
    charger.set_charge_voltage(Voltage::from_millivolts(4109)).unwrap();
    assert_eq!(chip.peek(0x01), Ok(410));
}

fn ds3231() {
    let chip = ds3231::simulator();
    let mut clock = ds3231::Ds3231::new(chip.clone());
    let time = ds3231::Time {
        year: 2018,
        month: 8,
        day: 13,
        weekday: 2,
        hour: 23,
        minute: 59,
        second: 58,
    };
    clock.set_time_12_hour(time).unwrap();
    assert_eq!((chip.peek(0x02), clock.time()), (Ok(0x71), Ok(time)));
}

fn ina226() {
    const BOARD: ina226::Board = ina226::Board::builder()
        .shunt(Resistance::from_milliohms(2))
        .current_step(Current::from_milliamps(1))
        .build();
    let chip = ina226::simulator(ina226::Address::GndGnd);
    let mut monitor = ina226::Ina226::new(chip.clone(), ina226::Address::GndGnd, BOARD);
    monitor.calibrate().unwrap();
    chip.poke(3, 0x12B8).unwrap();
    assert_eq!((chip.peek(5), monitor.power()), (Ok(2560), Ok(Power::from_milliwatts(119_800))));
}
