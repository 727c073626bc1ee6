//! The INA226, by the example of section 6.5.1.

use embedded_hal_mock::eh1::i2c::Transaction;
use regsmith::Error;
use regsmith::units::{Current, Duration, Power, Resistance, Voltage};
use regsmith_devices::ina226::*;

use super::expecting;
use crate::executor::block_on;

const fn board(microohms: i64, microamps: i32) -> BoardBuilder {
    Board::builder()
        .shunt(Resistance::from_microohms(microohms))
        .current_step(Current::from_microamps(microamps))
}

const EXAMPLE: Board = board(2_000, 1_000).build();

#[test]
fn example_calibrates_to_2560_and_reads_in_units() {
    let read = |register, value: u16| {
        Transaction::write_read(0x40, vec![register], value.to_be_bytes().to_vec())
    };
    let all = [
        Transaction::write(0x40, vec![0x05, 0x0A, 0x00]),
        read(1, 0x1F40),
        read(2, 0x2570),
        read(3, 0x12B8),
        read(4, 0x2710),
        read(5, 0x0A00),
    ];
    let sample = Sample {
        shunt_voltage: Voltage::from_millivolts(20),
        bus_voltage: Voltage::from_millivolts(11_980),
        current: Current::from_amps(10),
        power: Power::from_milliwatts(119_800),
    };
    expecting(&all, |bus| {
        let mut monitor = Ina226::new(bus, Address::GndGnd, EXAMPLE);
        assert_eq!((monitor.calibrate(), monitor.sample()), (Ok(()), Ok(sample)));
    });
    expecting(&all, |bus| {
        let mut monitor = Ina226Async::new(bus, Address::GndGnd, EXAMPLE);
        assert_eq!(block_on(monitor.calibrate()), Ok(()));
        assert_eq!(block_on(monitor.sample()), Ok(sample));
    });
}

/// 100 mΩ and 20 mA want 2.56, and get 3. For 500 mA, equation 3 then gives 20000 × 3 / 2048.
#[test]
fn current_is_scaled_by_the_calibration_that_was_written() {
    let chip = simulator(Address::GndGnd);
    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, board(100_000, 20_000).build());
    monitor.calibrate().unwrap();
    chip.poke("CURRENT", 29).unwrap();
    assert_eq!(chip.peek("CALIBRATION"), Ok(3));
    assert_eq!(monitor.current(), Ok(Current::from_microamps(494_933)));
}

#[test]
fn board_that_the_chip_cannot_be_calibrated_for_is_refused() {
    let message = |board: BoardBuilder| board.try_build().unwrap_err().message();
    assert_eq!(message(board(10, 1_000)), "shunt must be 50 µΩ to 10 Ω");
    assert_eq!(message(board(100, 1)), "these values put `calibrate` out of range");
    assert_eq!(message(Board::builder()), "shunt must be given");
}

#[test]
fn alert_limit_rounds_to_the_early_side_and_changes_while_no_alert_is_on() {
    let chip = simulator(Address::GndGnd);
    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
    let held = || (chip.peek("MASK_ENABLE").unwrap(), chip.peek("ALERT_LIMIT").unwrap());
    monitor.set_overcurrent_alert(Current::from_milliamps(10_001)).unwrap();
    assert_eq!(held(), (0x8000, 8000));
    monitor.set_shunt_undervoltage_alert(Voltage::from_microvolts(-80_001)).unwrap();
    assert_eq!(held(), (0x4000, 0x8300));
    monitor.set_overpower_alert(Power::from_milliwatts(119_820)).unwrap();
    assert_eq!(held(), (0x0800, 0x12B8));
    chip.take_log();
    assert_eq!(monitor.set_overcurrent_alert(Current::from_amps(41)), Err(Error::OutOfRange));
    assert_eq!(chip.take_log(), []);
}

#[test]
fn measure_puts_the_mode_back_also_after_a_time_out() {
    let chip = simulator(Address::GndGnd);
    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
    chip.set_stalled(true);
    assert_eq!(monitor.measure(&mut chip.clone()), Err(Error::Timeout));
    assert_eq!(chip.peek("CONFIGURATION"), Ok(0x4127));
}

/// 16 averages of twice 1.1 ms, which may be 10 % longer, are 38.72 ms.
#[test]
fn measure_takes_the_time_of_its_averages() {
    let mut chip = simulator(Address::GndGnd);
    simulate::current(&chip, EXAMPLE, Current::from_milliamps(-1500)).unwrap();
    chip.poke("CONFIGURATION", 0x4527).unwrap();

    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
    monitor.calibrate().unwrap();
    assert_eq!(monitor.measure(&mut chip).unwrap().current.milliamps(), -1500);
    assert_eq!((chip.peek("CURRENT"), chip.now()), (Ok(0xFA24), Duration::from_millis(39)));
}

#[test]
fn current_and_power_have_no_value_once_a_reset_has_cleared_the_calibration() {
    let chip = simulator(Address::GndGnd);
    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
    monitor.calibrate().unwrap();
    simulate::shunt_voltage(&chip, EXAMPLE, Voltage::from_millivolts(6)).unwrap();
    simulate::current(&chip, EXAMPLE, Current::from_amps(3)).unwrap();

    chip.reset();
    chip.advance(Duration::from_millis(3));
    assert_eq!(chip.peek("CURRENT"), Ok(0));
    assert_eq!(monitor.shunt_voltage(), Ok(Voltage::from_millivolts(6)));
    assert_eq!(monitor.current(), Err(Error::NoValue));
    assert_eq!(monitor.power(), Err(Error::NoValue));
    assert_eq!(monitor.measure(&mut chip.clone()), Err(Error::NoValue));

    monitor.calibrate().unwrap();
    chip.advance(Duration::from_millis(3));
    assert_eq!(monitor.current(), Ok(Current::from_amps(3)));
}

#[test]
fn reset_at_any_point_of_a_reading_never_gives_zero_amps() {
    for nth in 0..2 {
        let chip = simulator(Address::GndGnd);
        let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
        monitor.calibrate().unwrap();
        chip.poke("CURRENT", 3000).unwrap();
        chip.reset_at_transfer(nth, regsmith::sim::Moment::Before);
        assert_eq!(monitor.current(), Err(Error::NoValue));
    }
}

#[test]
fn shunt_at_either_end_of_its_range_is_told() {
    use ShuntRange::{AboveRange, BelowRange, InRange};

    let chip = simulator(Address::GndGnd);
    let mut monitor = Ina226::new(chip.clone(), Address::GndGnd, EXAMPLE);
    let cases = [(0x7FFF, AboveRange), (0x7FFE, InRange), (0x8001, InRange), (0x8000, BelowRange)];
    for (code, expected) in cases {
        chip.poke("SHUNT_VOLTAGE", code).unwrap();
        assert_eq!(monitor.shunt_range(), Ok(expected));
    }
}
