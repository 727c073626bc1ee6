//! The MAX30102 against its datasheet.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::units::{Current, Temperature};
use regsmith_devices::max30102::{
    self, FifoDataRecord, FifoRedRecord, Max30102, Max30102Async, Mode, Photocurrent,
};

use crate::frames::on_both;

const RECORD: [u8; 6] = [0xC1, 0x23, 0x45, 0x03, 0xFF, 0xFF];

fn read(address: u8, reply: &[u8]) -> I2c {
    I2c::write_read(0x57, vec![address], reply.to_vec())
}

#[test]
fn pointers_count_round_the_ring_and_a_record_has_18_bits_of_each_light() {
    on_both!(i2c: [
        read(0x09, &[0x03]),
        read(0x04, &[0x02, 0x00, 0x1E]),
        read(0x07, &RECORD.repeat(4)),
    ], Max30102 / Max30102Async(), |sensor, run| {
        let mut records = [FifoDataRecord::default(); 32];
        assert_eq!(run(sensor.fifo_data().read_records(&mut records)), Ok(4));
        assert_eq!((records[3].red(), records[3].infrared()), (74_565, 262_143));
    });
}

#[test]
fn equal_pointers_are_a_full_fifo_once_it_has_lost_a_sample() {
    on_both!(i2c: [read(0x04, &[9, 0, 9]), read(0x04, &[9, 1, 9])], Max30102 / Max30102Async(), |sensor, run| {
        assert_eq!(run(sensor.fifo_data().available()), Ok(0));
        assert_eq!(run(sensor.fifo_data().available()), Ok(32));
    });
}

#[test]
fn records_of_another_mode_are_not_taken() {
    on_both!(i2c: [
        read(0x09, &[0x02]),
        read(0x09, &[0x02]),
        read(0x04, &[2, 0, 0]),
        read(0x07, &RECORD),
    ], Max30102 / Max30102Async(), |sensor, run| {
        let taken = run(sensor.fifo_data().read_records(&mut [FifoDataRecord::default(); 2]));
        assert_eq!(taken, Err(Error::Precondition));

        let mut records = [FifoRedRecord::default(); 4];
        assert_eq!(run(sensor.fifo_red().read_records(&mut records)), Ok(2));
        assert_eq!([records[0].red(), records[1].red()], [74_565, 262_143]);
    });
}

/// Table 5 gives 62.5 pA a count in the widest range.
#[test]
fn light_is_in_picoamps_of_the_present_range() {
    on_both!(i2c: [
        read(0x0A, &[0x60]),
        read(0x09, &[0x03]),
        read(0x04, &[1, 0, 0]),
        read(0x07, &[0x00, 0x00, 0x02, 0x02, 0x00, 0x00]),
    ], Max30102 / Max30102Async(), |sensor, run| {
        let light = run(sensor.light()).unwrap();
        assert_eq!(light.red, Photocurrent::from_milli_na(125));
        assert_eq!(light.infrared, Photocurrent::from_na(8192));
    });
}

/// The datasheet's example, and the rows of its table 8.
#[test]
fn fraction_is_added_below_zero_too_and_currents_have_their_codes() {
    on_both!(i2c: [
        read(0x1F, &[0x80, 0x08]),
        I2c::write(0x57, vec![0x0C, 0x3F]),
        I2c::write(0x57, vec![0x0D, 0xFF]),
    ], Max30102 / Max30102Async(), |sensor, run| {
        assert_eq!(run(sensor.temperature()), Ok(Temperature::from_millicelsius(-127_500)));
        run(sensor.set_red_current(Current::from_microamps(12_600))).unwrap();
        run(sensor.set_infrared_current(Current::from_milliamps(51))).unwrap();
    });
}

#[test]
fn simulated_fifo_moves_its_pointers_overflows_and_is_emptied_by_begin() {
    let mut chip = max30102::simulator();
    let mut sensor = Max30102::new(chip.clone());
    sensor.start(&mut NoopDelay).unwrap();
    sensor.begin(Mode::Spo2).unwrap();

    chip.push("FIFO_DATA", &RECORD.repeat(35)).unwrap();
    assert_eq!(chip.get("LOST").unwrap(), 3);
    assert_eq!(sensor.fifo_data().read_records(&mut [FifoDataRecord::default(); 30]), Ok(30));
    chip.push("FIFO_DATA", &RECORD.repeat(2)).unwrap();
    let pointers =
        ["FIFO_WR_PTR", "OVF_COUNTER", "FIFO_RD_PTR"].map(|name| chip.peek(name).unwrap());
    assert_eq!(pointers, [0x02, 0x00, 0x1E]);

    sensor.begin(Mode::Spo2).unwrap();
    assert_eq!(sensor.light(), Err(Error::NoValue));
    assert_eq!(sensor.measure_temperature(&mut chip), Ok(Temperature::from_celsius(25)));
}

#[test]
fn samples_of_one_mode_do_not_pass_for_those_of_the_next() {
    let chip = max30102::simulator();
    let mut sensor = Max30102::new(chip.clone());
    sensor.begin(Mode::Spo2).unwrap();
    chip.push("FIFO_DATA", &RECORD).unwrap();

    sensor.set_mode(Mode::HeartRate).unwrap();
    assert_eq!(sensor.fifo_red().available(), Ok(0));
}
