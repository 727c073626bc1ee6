//! The ADXL345, by its table 1 and the text on DATA_FORMAT.

use embedded_hal_mock::eh1::i2c::Transaction;
use regsmith::units::{self, Frequency};
use regsmith_devices::adxl345::*;

use super::expecting;
use crate::simulator::writes;

#[test]
fn three_axes_come_from_one_burst_scaled_by_range_and_resolution() {
    // Each format, and the counts that it has for 1 g.
    let formats = [(0x00, 256), (0x01, 128), (0x03, 32), (0x0B, 256), (0x04, 16384), (0x0F, 2048)];
    for (format, g) in formats {
        let counts = [g / 2, -g, g / 4].map(i16::to_le_bytes);
        let all = [&[format], counts.as_flattened()].concat();
        let read = Transaction::write_read(0x53, vec![0x31], all);
        let axes =
            expecting(&[read], |bus| Adxl345::new(bus, Address::Gnd).acceleration()).unwrap();
        assert_eq!(
            [axes.acceleration_x, axes.acceleration_y, axes.acceleration_z],
            [500, -1000, 250].map(units::Acceleration::from_milli_g),
        );
    }
}

#[test]
fn rates_as_printed_choose_their_codes() {
    let chip = simulator(Address::Gnd);
    let mut sensor = Adxl345::new(chip.clone(), Address::Gnd);
    for (millihertz, code) in [(100, 0), (3_130, 5), (100_000, 10), (3_200_000, 15)] {
        sensor.set_data_rate(Frequency::from_millihertz(millihertz)).unwrap();
        assert_eq!(chip.get("Rate"), Ok(code));
    }
}

#[test]
fn interrupt_is_enabled_after_it_is_set_up() {
    let chip = simulator(Address::Gnd);
    let config = Config::builder()
        .watermark_interrupt_enabled(true)
        .watermark_interrupt_pin(InterruptPin::Int2)
        .fifo_samples(16);
    Adxl345::new(chip.clone(), Address::Gnd).apply(&config.build()).unwrap();
    assert_eq!(writes(&chip), [(0x2F, 0x02), (0x38, 0x10), (0x2E, 0x02)]);
}

#[test]
fn each_result_comes_a_period_after_the_last() {
    let mut chip = simulator(Address::Gnd);
    let mut sensor = Adxl345::new(chip.clone(), Address::Gnd);
    sensor.set_data_rate(Frequency::from_hertz(25)).unwrap();
    sensor.start().unwrap();
    for millis in [40, 80] {
        sensor.next_acceleration(&mut chip).unwrap();
        assert_eq!((chip.now().as_millis(), chip.get("INT_SOURCE.Overrun")), (millis, Ok(0)));
    }

    chip.advance(units::Duration::from_millis(80));
    assert_eq!(chip.get("INT_SOURCE.Overrun"), Ok(1));
}

#[test]
fn simulated_acceleration_stays_when_the_range_changes() {
    let mut chip = simulator(Address::Gnd);
    let gravity = units::Acceleration::from_milli_g(1000);
    simulate::acceleration_z(&chip, gravity).unwrap();

    let mut sensor = Adxl345::new(chip.clone(), Address::Gnd);
    sensor.set_range(units::Acceleration::from_milli_g(8000)).unwrap();
    sensor.start().unwrap();
    assert_eq!(sensor.next_acceleration(&mut chip).unwrap().acceleration_z, gravity);
    assert_eq!(chip.peek("DATAZ"), Ok(64));
}
