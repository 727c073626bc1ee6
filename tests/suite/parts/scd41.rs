//! The SCD41, by the examples of its datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use regsmith::units::{Duration, Length, Pressure, Ratio, Temperature};
use regsmith::{Error, Reading};
use regsmith_devices::scd41::*;

use super::expecting;
use crate::frames::on_both;

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data);

fn send(bytes: &[u8]) -> I2c {
    I2c::write(0x62, bytes.to_vec())
}

fn ask(code: u16, reply: &[u8]) -> [I2c; 2] {
    [send(&code.to_be_bytes()), I2c::read(0x62, reply.to_vec())]
}

#[test]
fn start_goes_on_after_a_wake_up_that_is_not_acknowledged() {
    on_both!(i2c: [send(&[0x36, 0xF6]).with_error(NACK), send(&[0x3F, 0x86]), send(&[0x21, 0xB1])],
        Scd41 / Scd41Async(), |sensor, run| {
        let mut delay = CheckedDelay::new(&[30, 30, 500].map(Delay::delay_ms));
        run(sensor.start(&mut delay)).unwrap();
        delay.done();
    });
}

#[test]
fn start_fails_where_there_is_no_chip() {
    on_both!(i2c: [send(&[0x36, 0xF6]).with_error(NACK), send(&[0x3F, 0x86]).with_error(NACK)],
        Scd41 / Scd41Async(), |sensor, run| {
        assert_eq!(run(sensor.start(&mut NoopDelay)), Err(Error::Bus(NACK)));
    });
}

/// 0x6667 is 25.003 °C, and 0x5EB9 is 37.0016 %.
#[test]
fn sample_is_read_once_the_low_11_bits_are_not_0() {
    on_both!(i2c: [
        ask(0xE4B8, &[0x80, 0x00, 0xA2]),
        ask(0xE4B8, &[0x80, 0x06, 0x04]),
        ask(0xEC05, &[0x01, 0xF4, 0x33, 0x66, 0x67, 0xA2, 0x5E, 0xB9, 0x3C]),
    ].concat(), Scd41 / Scd41Async(), |sensor, run| {
        let mut delay = CheckedDelay::new(&[1, 250, 1, 1].map(Delay::delay_ms));
        let sample = run(sensor.next_sample(&mut delay)).unwrap();
        assert_eq!(sample.co2.to_string(), "500 ppm");
        assert_eq!(sample.temperature, Temperature::from_millicelsius(25_003));
        assert_eq!(sample.humidity, Ratio::from_ppm(370_016));
        delay.done();
    });
}

#[test]
fn settings_are_sent_as_in_the_examples() {
    let expected = [
        send(&[0x24, 0x1D, 0x07, 0xE6, 0x48]),
        send(&[0x24, 0x27, 0x07, 0x9E, 0x09]),
        send(&[0xE0, 0x00, 0x03, 0xDB, 0x42]),
        send(&[0x24, 0x16, 0x00, 0x01, 0xB0]),
        send(&[0x24, 0x3A, 0x01, 0xB3, 0x99]),
        send(&[0x24, 0x45, 0x00, 0x4C, 0xC1]),
        send(&[0x24, 0x4E, 0x00, 0x9C, 0xC5]),
    ];
    expecting(&expected, |bus| {
        let (mut sensor, delay) = (Scd41::new(bus), &mut NoopDelay);
        let hours = |count: u64| Duration::from_secs(3600 * count);

        let mut input = SetTemperatureOffsetInput::default();
        input.set_offset(Temperature::from_millicelsius(5_400)).unwrap();
        sensor.set_temperature_offset(input, delay).unwrap();

        let mut input = SetSensorAltitudeInput::default();
        assert!(input.set_altitude(Length::from_meters(3_001)).is_err());
        input.set_altitude(Length::from_meters(1_950)).unwrap();
        sensor.set_sensor_altitude(input, delay).unwrap();

        let too_thin = sensor.compensate_pressure(Pressure::from_pascals(69_999), delay);
        assert_eq!(too_thin, Err(Error::OutOfRange));
        sensor.compensate_pressure(Pressure::from_pascals(98_700), delay).unwrap();

        let mut input = SetAutomaticSelfCalibrationEnabledInput::default();
        input.set_enabled(true);
        sensor.set_automatic_self_calibration_enabled(input, delay).unwrap();

        let mut input = SetAutomaticSelfCalibrationTargetInput::default();
        input.set_target(Concentration::from_ppm(435)).unwrap();
        sensor.set_automatic_self_calibration_target(input, delay).unwrap();

        let mut input = SetAutomaticSelfCalibrationInitialPeriodInput::default();
        input.set_period(hours(76)).unwrap();
        sensor.set_automatic_self_calibration_initial_period(input, delay).unwrap();

        let mut input = SetAutomaticSelfCalibrationStandardPeriodInput::default();
        input.set_period(hours(156)).unwrap();
        sensor.set_automatic_self_calibration_standard_period(input, delay).unwrap();
    });
}

/// The offset 0x0912 is 6.2005 °C.
#[test]
fn replies_mean_what_the_examples_say() {
    let expected = [
        ask(0x2318, &[0x09, 0x12, 0x63]),
        ask(0x2322, &[0x04, 0x4C, 0x42]),
        ask(0xE000, &[0x03, 0xDB, 0x42]),
        ask(0x2313, &[0x00, 0x00, 0x81]),
        ask(0x233F, &[0x01, 0xA4, 0x4D]),
        ask(0x2340, &[0x00, 0x4C, 0xC1]),
        ask(0x234B, &[0x00, 0x9C, 0xC5]),
        ask(0x3682, &[0xF8, 0x96, 0x31, 0x9F, 0x07, 0xC2, 0x3B, 0xBE, 0x89]),
        ask(0x3639, &[0x00, 0x00, 0x81]),
        ask(0x202F, &[0x14, 0x40, 0x51]),
        ask(0x202F, &[0x54, 0x41, 0xE9]),
    ];
    expecting(expected.as_flattened(), |bus| -> Result<(), Error<ErrorKind>> {
        let (mut sensor, delay) = (Scd41::new(bus), &mut NoopDelay);
        assert_eq!(sensor.get_temperature_offset(delay)?.offset().millicelsius(), 6_201);
        assert_eq!(sensor.get_sensor_altitude(delay)?.altitude()?, Length::from_meters(1_100));
        assert_eq!(sensor.get_ambient_pressure(delay)?.pressure()?, Pressure::from_pascals(98_700));
        assert!(!sensor.get_automatic_self_calibration_enabled(delay)?.enabled());
        assert_eq!(sensor.get_automatic_self_calibration_target(delay)?.target().ppm(), 420);

        let initial = sensor.get_automatic_self_calibration_initial_period(delay)?.period();
        let standard = sensor.get_automatic_self_calibration_standard_period(delay)?.period();
        assert_eq!([initial, standard].map(|period| period.as_secs() / 3600), [76, 156]);

        assert_eq!(sensor.get_serial_number(delay)?.number(), 273_325_796_834_238);
        assert_eq!(sensor.perform_self_test(delay)?.malfunction(), 0);
        assert_eq!(sensor.get_sensor_variant(delay)?.variant()?, Variant::Scd41);
        assert_eq!(sensor.get_sensor_variant(delay)?.variant()?, Variant::Scd43);
        Ok(())
    })
    .unwrap();
}

#[test]
fn forced_recalibration_gives_its_correction_or_says_that_it_failed() {
    let request = send(&[0x36, 0x2F, 0x01, 0xE0, 0xB4]);
    let replies = [vec![0x7F, 0xCE, 0x7B], vec![0xFF, 0xFF, 0xAC]];
    let expected = replies.map(|reply| [request.clone(), I2c::read(0x62, reply)]);
    expecting(expected.as_flattened(), |bus| {
        let mut sensor = Scd41::new(bus);
        let mut input = PerformForcedRecalibrationInput::default();
        input.set_target(Concentration::from_ppm(480)).unwrap();

        let mut correction =
            || sensor.perform_forced_recalibration(input, &mut NoopDelay).unwrap().correction();
        assert_eq!(correction(), Reading::Value(Concentration::from_ppm(-50)));
        assert_eq!(correction().value(), None);
    });
}

#[test]
fn other_commands_have_the_codes_and_the_times_of_table_9() {
    let codes: [u16; 7] = [0x21AC, 0x3615, 0x3632, 0x3646, 0x219D, 0x2196, 0x36E0];
    expecting(&codes.map(|code| send(&code.to_be_bytes())), |bus| {
        let mut sensor = Scd41::new(bus);
        // The simulator's clock adds the waits up, in whatever unit they come.
        let mut clock = simulator();
        sensor.start_low_power_periodic_measurement().unwrap();
        let calls = [
            Scd41::persist_settings,
            Scd41::perform_factory_reset,
            Scd41::reinit,
            Scd41::measure_single_shot,
            Scd41::measure_single_shot_rht_only,
            Scd41::power_down,
        ];
        for (call, millis) in calls.into_iter().zip([800, 1_200, 30, 5_000, 50, 1]) {
            let before = clock.now();
            call(&mut sensor, &mut clock).unwrap();
            assert_eq!(clock.now() - before, Duration::from_millis(millis));
        }
    });
}

#[test]
fn simulated_chip_has_a_sample_every_5_s_until_it_is_stopped() {
    let mut chip = simulator();
    let mut sensor = Scd41::new(chip.clone());
    simulate::co2(&chip, Concentration::from_ppm(812)).unwrap();
    sensor.start(&mut chip).unwrap();

    let started = chip.now();
    for round in 1..=3 {
        assert_eq!(sensor.next_sample(&mut chip).unwrap().co2.ppm(), 812);
        assert_eq!((chip.now() - started).as_secs(), 5 * round);
    }

    sensor.stop_periodic_measurement(&mut chip).unwrap();
    assert_eq!(sensor.next_sample(&mut chip), Err(Error::Timeout));
}
