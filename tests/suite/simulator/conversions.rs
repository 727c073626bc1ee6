//! Conversions that the simulated BQ76920 and DS3231 end by themselves.

use regsmith::units::{Current, Duration, Resistance, Temperature};
use regsmith_devices::{bq76920, ds3231};

#[test]
fn coulomb_counter_gives_one_reading_or_one_every_250_ms() {
    let board = bq76920::Board::builder().shunt(Resistance::from_milliohms(10)).build();
    let current = Current::from_milliamps(-844);
    let mut chip = bq76920::simulator();
    bq76920::simulate::current(&chip, board, current).unwrap();
    chip.reset();

    let mut monitor = bq76920::Bq76920::new(chip.clone(), board);
    assert_eq!(monitor.measure_current(&mut chip), Ok(current));
    assert_eq!(chip.now(), Duration::from_millis(250));
    chip.advance(Duration::from_secs(1));
    assert_eq!(chip.get("CC_READY"), Ok(0));

    monitor.start().unwrap();
    chip.advance(Duration::from_millis(250));
    assert_eq!(chip.get("CC_READY"), Ok(1));
}

#[test]
fn forced_temperature_conversion_may_take_over_a_second() {
    let temperature = Temperature::from_millicelsius(-3_250);
    let mut chip = ds3231::simulator();
    ds3231::simulate::temperature(&chip, temperature).unwrap();
    chip.reset();

    let mut clock = ds3231::Ds3231::new(chip.clone());
    assert_eq!(clock.measure_temperature(&mut chip), Ok(temperature));
    assert_eq!((chip.now(), chip.get("BSY")), (Duration::from_millis(1010), Ok(0)));
}
