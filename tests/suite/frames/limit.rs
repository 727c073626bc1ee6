//! Data of any length, through an adapter that moves only so many bytes at a time.

use embedded_hal_mock::eh1::i2c::{Mock, Transaction as I2c};
use regsmith_tests::sensor::{Address, Sensor, SensorAsync};

use crate::executor::block_on;

#[test]
fn fifo_goes_in_pieces_that_fit_the_adapter() {
    let bytes: Vec<u8> = (0..40).collect();
    let expected = [
        I2c::write(0x18, [&[0x3E], &bytes[..31]].concat()),
        I2c::write(0x18, [&[0x3E], &bytes[31..]].concat()),
        I2c::write_read(0x18, vec![0x3E], bytes[..32].to_vec()),
        I2c::write_read(0x18, vec![0x3E], bytes[32..].to_vec()),
    ];
    let mut mock = Mock::new(&[expected.clone(), expected].concat());

    let mut read = [0; 40];
    let mut sensor = Sensor::new(mock.clone(), Address::Gnd).with_transfer_limit(32);
    sensor.data().write(&bytes).unwrap();
    sensor.data().read(&mut read).unwrap();
    assert_eq!(read[..], bytes);

    let mut read = [0; 40];
    let mut sensor = SensorAsync::new(mock.clone(), Address::Gnd).with_transfer_limit(32);
    block_on(sensor.data().write(&bytes)).unwrap();
    block_on(sensor.data().read(&mut read)).unwrap();
    assert_eq!(read[..], bytes);
    mock.done();
}

#[test]
fn limit_of_nothing_still_moves_a_byte_at_a_time() {
    let mut mock = Mock::new(&[
        I2c::write(0x18, vec![0x3E, 1]),
        I2c::write(0x18, vec![0x3E, 2]),
        I2c::write_read(0x18, vec![0x3E], vec![3]),
    ]);
    let mut sensor = Sensor::new(mock.clone(), Address::Gnd).with_transfer_limit(0);
    sensor.data().write(&[1, 2]).unwrap();
    sensor.data().read(&mut [0]).unwrap();
    mock.done();
}
