//! The bytes with which a driver counts and takes what waits in a FIFO.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith::Error;
use regsmith::embedded_hal::i2c::ErrorKind;
use regsmith::units::Acceleration;
use regsmith_tests::motion::{DataRecord, Kind, MarksRecord, Motion, MotionAsync, TraceRecord};

use crate::frames::on_both;

fn read(address: u8, reply: &[u8]) -> I2c {
    I2c::write_read(0x38, vec![address], reply.to_vec())
}

#[test]
fn whole_records_that_wait_come_in_one_transfer() {
    on_both!(i2c: [
        read(0x72, &[11]),
        read(0x74, &[0xFF, 0xFE, 0x12, 0x34, 0x00, 0x05, 0x00, 0x01]),
    ], Motion / MotionAsync(), |sensor, run| {
        let mut records = [DataRecord::default(); 8];
        assert_eq!(run(sensor.data().read_records(&mut records)), Ok(2));
        assert_eq!((records[0].x(), records[0].y()), (Acceleration::from_milli_g(-2), 0x1234));
        assert_eq!((records[1].x(), records[1].y()), (Acceleration::from_milli_g(5), 1));
        assert_eq!(records[2], DataRecord::default());
    });
}

#[test]
fn no_more_are_taken_than_fit_and_none_from_an_empty_fifo() {
    on_both!(i2c: [
        read(0x72, &[40]),
        read(0x74, &[0; 12]),
        read(0x72, &[3]),
        read(0x72, &[40]),
    ], Motion / MotionAsync(), |sensor, run| {
        let mut records = [DataRecord::default(); 8];
        assert_eq!(run(sensor.data().read_records(&mut records[5..])), Ok(3));
        assert_eq!(run(sensor.data().read_records(&mut records)), Ok(0));
        assert_eq!(run(sensor.data().read_records(&mut records[..0])), Ok(0));
    });
}

#[test]
fn count_that_no_chip_could_give_reads_nothing() {
    on_both!(i2c: [read(0x10, &[1]), read(0x73, &[9]), read(0x73, &[8])], Motion / MotionAsync(), |sensor, run| {
        let taken = run(sensor.marks().read_records(&mut [MarksRecord::default(); 2]));
        assert_eq!(taken, Err(Error::Unexpected));
        assert_eq!(run(sensor.marks().available()), Ok(8));
    });
}

#[test]
fn records_that_need_a_transfer_each_get_one() {
    on_both!(i2c: [
        read(0x10, &[1]),
        read(0x73, &[2]),
        read(0x75, &[0xFF, 0xFF, 0x40]),
        read(0x75, &[0x02, 0x01, 0x80]),
        read(0x10, &[0]),
    ], Motion / MotionAsync(), |sensor, run| {
        let mut records = [MarksRecord::default(); 4];
        assert_eq!(run(sensor.marks().read_records(&mut records)), Ok(2));
        assert_eq!((records[0].kind(), records[0].size()), (Ok(Kind::Fall), -1));
        assert_eq!((records[1].kind(), records[1].size()), (Ok(Kind::Turn), 0x0102));

        assert_eq!(run(sensor.marks().read_records(&mut records)), Err(Error::Precondition));
    });
}

/// 21 records of 12 bytes are the most in 256.
#[test]
fn array_takes_one_transfer_and_a_long_slice_several() {
    on_both!(i2c: [
        read(0x76, &[1; 30 * 12]),
        read(0x76, &[2; 21 * 12]),
        read(0x76, &[3; 9 * 12]),
    ], Motion / MotionAsync(), |sensor, run| {
        let mut records = [TraceRecord::default(); 30];
        assert_eq!(run(sensor.trace().read_records(&mut records)), Ok(30));
        assert_eq!(run(sensor.trace().read_records(&mut records[..])), Ok(30));
        assert_eq!((records[20].last(), records[21].first()), (0x0202, 0x0303));
    });
}

#[test]
fn no_transfer_ends_within_a_record() {
    let mut mock = Mock::new(&[read(0x76, &[0; 24]), read(0x76, &[0; 12])]);
    let mut sensor = Motion::new(mock.clone()).with_transfer_limit(32);
    assert_eq!(sensor.trace().read_records(&mut [TraceRecord::default(); 3]), Ok(3));

    let mut cramped = sensor.with_transfer_limit(11);
    let taken = cramped.trace().read_records(&mut [TraceRecord::default(); 1]);
    assert_eq!(taken, Err(Error::OutOfRange));
    mock.done();
}

#[test]
fn steps_go_around_a_read_also_if_it_fails_and_not_if_nothing_waits() {
    on_both!(i2c: [
        read(0x24, &[0]),
        read(0x24, &[2]),
        read(0x25, &[0]),
        I2c::write(0x38, vec![0x25, 1]),
        read(0x26, &[7, 8]).with_error(ErrorKind::Bus),
        read(0x25, &[1]),
        I2c::write(0x38, vec![0x25, 0]),
    ], Motion / MotionAsync(), |sensor, run| {
        let mut inbox = sensor.port_inbox(1).unwrap();
        assert_eq!(run(inbox.read_available(&mut [0; 8], &mut NoopDelay)), Ok(0));
        let taken = run(inbox.read_available(&mut [0; 8], &mut NoopDelay));
        assert_eq!(taken, Err(Error::Bus(ErrorKind::Bus)));
    });
}

#[test]
fn measurement_takes_its_record_after_all_else() {
    on_both!(i2c: [
        read(0x10, &[0b11]),
        read(0x10, &[0b11]),
        read(0x73, &[5]),
        read(0x75, &[0x00, 0x40, 0x00]),
    ], Motion / MotionAsync(), |sensor, run| {
        assert_eq!(run(sensor.tap()), Ok(Acceleration::from_milli_g(2000)));
    });
}

#[test]
fn sample_comes_from_one_record_and_has_no_value_without_one() {
    on_both!(i2c: [
        read(0x72, &[8]),
        read(0x74, &[0x00, 0x07, 0x00, 0x09]),
        read(0x72, &[0]),
    ], Motion / MotionAsync(), |sensor, run| {
        let reading = run(sensor.reading()).unwrap();
        assert_eq!((reading.forward, reading.turns), (Acceleration::from_milli_g(7), 9));
        assert_eq!(run(sensor.reading()), Err(Error::NoValue));
    });
}
