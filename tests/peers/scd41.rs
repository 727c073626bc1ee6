//! The crate `scd4x`.

use regsmith_devices::scd41::*;
use regsmith_devices::units::{Duration, Length, Pressure, Ratio, Temperature};
use scd4x::Scd4x;

use crate::assert_near;

#[test]
fn periodic_measurement_gives_our_reading() {
    let mut chip = simulator();
    simulate::co2(&chip, Concentration::from_ppm(1234)).unwrap();
    simulate::temperature(&chip, Temperature::from_celsius(19)).unwrap();
    simulate::humidity(&chip, Ratio::from_percent(57)).unwrap();

    let mut theirs = Scd4x::new(chip.clone(), chip.clone());
    theirs.wake_up();
    theirs.stop_periodic_measurement().unwrap();
    theirs.start_periodic_measurement().unwrap();
    assert!(!theirs.data_ready_status().unwrap());
    chip.advance(Duration::from_secs(5));
    assert!(theirs.data_ready_status().unwrap());
    let reading = theirs.measurement().unwrap();

    let sample = Scd41::new(chip.clone()).next_sample(&mut chip).unwrap();
    assert_eq!((i64::from(reading.co2), sample.co2.ppm()), (1234, 1234));
    assert_near(reading.temperature, f64::from(sample.temperature.millicelsius()) / 1e3, 0.003);
    assert_near(reading.humidity, f64::from(sample.humidity.ppm()) / 1e4, 0.002);
}

#[test]
fn both_read_the_same_settings() {
    let mut chip = simulator();
    chip.respond("GET_SERIAL_NUMBER", &[1, 2, 3, 4, 5, 6]).unwrap();
    let mut theirs = Scd4x::new(chip.clone(), chip.clone());
    let mut ours = Scd41::new(chip.clone());

    let offset = ours.get_temperature_offset(&mut chip).unwrap().offset();
    assert_near(
        theirs.temperature_offset().unwrap(),
        f64::from(offset.millicelsius()) / 1e3,
        0.001,
    );
    assert_eq!(
        theirs.serial_number().unwrap(),
        ours.get_serial_number(&mut chip).unwrap().number()
    );
    assert_eq!(theirs.automatic_self_calibration_target().unwrap(), 400);
    assert!(theirs.automatic_self_calibration().unwrap());
}

#[test]
fn both_send_the_same_commands() {
    let mut chip = simulator();
    let mut theirs = Scd4x::new(chip.clone(), chip.clone());
    theirs.set_ambient_pressure(987).unwrap();
    theirs.set_altitude(1950).unwrap();
    theirs.persist_settings().unwrap();
    theirs.reinit().unwrap();
    theirs.measure_single_shot_rht().unwrap();
    theirs.power_down().unwrap();
    theirs.wake_up();
    let their_log = chip.take_log();

    let mut ours = Scd41::new(chip.clone());
    let mut input = SetSensorAltitudeInput::default();
    input.set_altitude(Length::from_meters(1950)).unwrap();
    ours.compensate_pressure(Pressure::from_pascals(98_700), &mut chip).unwrap();
    ours.set_sensor_altitude(input, &mut chip).unwrap();
    ours.persist_settings(&mut chip).unwrap();
    ours.reinit(&mut chip).unwrap();
    ours.measure_single_shot_rht_only(&mut chip).unwrap();
    ours.power_down(&mut chip).unwrap();
    ours.wake_up(&mut chip).unwrap();
    assert_eq!(chip.take_log(), their_log);
}
