//! The DS3231, by table 2 of its datasheet and the tests of the `ds323x` crate.

use embedded_hal_mock::eh1::i2c::Transaction;
use regsmith::Error;
use regsmith::units::Temperature;
use regsmith_devices::ds3231::*;

use super::expecting;
use crate::executor::block_on;

const TIME: Time =
    Time { year: 2018, month: 8, day: 13, weekday: 2, hour: 23, minute: 59, second: 58 };

fn bytes(hour: u8) -> Vec<u8> {
    vec![0x58, 0x59, hour, 0x02, 0x13, 0x08, 0x18]
}

fn written(hour: u8) -> [Transaction; 1] {
    [Transaction::write(0x68, [vec![0], bytes(hour)].concat())]
}

fn time_from(bytes: Vec<u8>) -> Result<Time, Error<regsmith::embedded_hal::i2c::ErrorKind>> {
    expecting(&[Transaction::write_read(0x68, vec![0], bytes)], |bus| Ds3231::new(bus).time())
}

#[test]
fn time_moves_in_one_transfer_in_either_form() {
    for (byte, hour) in [(0x23, 23), (0x52, 0), (0x72, 12), (0x41, 1), (0x71, 23)] {
        assert_eq!(time_from(bytes(byte)), Ok(Time { hour, ..TIME }));
    }
    expecting(&written(0x23), |bus| Ds3231::new(bus).set_time(TIME).unwrap());
    expecting(&written(0x23), |bus| block_on(Ds3231Async::new(bus).set_time(TIME)).unwrap());
    for (byte, hour) in [(0x52, 0), (0x72, 12), (0x71, 23)] {
        let time = Time { hour, ..TIME };
        expecting(&written(byte), |bus| Ds3231::new(bus).set_time_12_hour(time).unwrap());
    }
}

#[test]
fn bytes_that_are_no_time_are_an_error() {
    for hour in [0x1A, 0x24, 0x40, 0x53] {
        assert_eq!(time_from(bytes(hour)), Err(Error::NoValue), "{hour:#x}");
    }
    assert_eq!(time_from(vec![0xFF; 7]), Err(Error::NoValue));
    assert_eq!(time_from(vec![0x00; 7]), Err(Error::NoValue));
}

#[test]
fn clock_that_was_set_without_a_weekday_gives_its_time() {
    let time = Time { weekday: 0, ..TIME };
    assert_eq!(time_from(vec![0x58, 0x59, 0x23, 0x00, 0x13, 0x08, 0x18]), Ok(time));

    let chip = simulator();
    assert_eq!(Ds3231::new(chip.clone()).set_time(time), Err(Error::OutOfRange));
    assert_eq!(crate::simulator::writes(&chip).len(), 0);
}

#[test]
fn board_says_which_century_the_bit_stands_for() {
    const SHARED: Board = Board::builder().century_bit_in_2000s(1).build();
    let bytes = |hour, month| vec![0x58, 0x59, hour, 0x02, 0x13, month, 0x18];
    assert_eq!(time_from(bytes(0x23, 0x88)), Ok(Time { year: 2118, ..TIME }));

    for (year, month) in [(2018, 0x88), (2118, 0x08)] {
        let time = Time { year, ..TIME };
        let write = |hour| Transaction::write(0x68, [vec![0], bytes(hour, month)].concat());
        let read = Transaction::write_read(0x68, vec![0], bytes(0x23, month));
        let wire = [read, write(0x23), write(0x71)];
        expecting(&wire, |bus| {
            let mut clock = Ds3231::new(bus).with_board(SHARED);
            assert_eq!(clock.time(), Ok(time));
            clock.set_time(time).unwrap();
            clock.set_time_12_hour(time).unwrap();
        });
        expecting(&wire[..2], |bus| {
            let mut clock = Ds3231Async::new(bus).with_board(SHARED);
            assert_eq!(block_on(clock.time()), Ok(time));
            block_on(clock.set_time(time)).unwrap();
        });
    }
}

#[test]
fn century_bit_is_set_from_2100_without_a_board() {
    let write = Transaction::write(0x68, vec![0, 0x58, 0x59, 0x23, 0x02, 0x13, 0x88, 0x18]);
    expecting(&[write], |bus| Ds3231::new(bus).set_time(Time { year: 2118, ..TIME }).unwrap());
}

#[test]
fn day_that_the_month_lacks_is_refused() {
    let mut clock = Ds3231::new(simulator());
    let lengths = [(2024, 2, 29), (2023, 2, 28), (2100, 2, 28), (2199, 4, 30), (2000, 12, 31)];
    for (year, month, day) in lengths {
        let last = Time { year, month, day, ..TIME };
        assert_eq!(clock.set_time(last), Ok(()));
        assert_eq!(clock.set_time(Time { day: day + 1, ..last }), Err(Error::OutOfRange));
        assert_eq!(clock.time(), Ok(last));
    }
}

#[test]
fn alarm_takes_the_form_of_the_clock_and_its_flag_clears_alone() {
    let chip = simulator();
    let mut clock = Ds3231::new(chip.clone());
    let alarm = || [7, 8, 9, 10].map(|address| chip.peek(address).unwrap());
    clock.set_alarm1(Alarm1Rate::EveryDay, 0, 21, 30, 5).unwrap();
    assert_eq!(alarm(), [0x05, 0x30, 0x21, 0x81]);
    clock.set_time_12_hour(TIME).unwrap();
    clock.set_alarm1(Alarm1Rate::EveryWeek, 3, 21, 30, 5).unwrap();
    assert_eq!(alarm(), [0x05, 0x30, 0x69, 0x43]);
    chip.poke("STATUS", 0x8B).unwrap();
    clock.clear_alarm1().unwrap();
    assert_eq!(chip.peek("STATUS"), Ok(0x8A));
}

#[test]
fn temperature_joins_two_registers() {
    for (bytes, millicelsius) in [([0x19, 0x40], 25_250), ([0xE6, 0xC0], -25_250)] {
        let read = Transaction::write_read(0x68, vec![0x11], bytes.to_vec());
        let temperature = expecting(&[read], |bus| Ds3231::new(bus).temperature());
        assert_eq!(temperature, Ok(Temperature::from_millicelsius(millicelsius)));
    }
}
