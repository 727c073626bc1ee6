//! The exact bytes on each bus, in each byte order.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as Spi};
use regsmith::Error;
use regsmith::units::{Acceleration, Pressure, Temperature, Voltage};
use regsmith_tests::barometer::{self, Barometer};
use regsmith_tests::gauge::Gauge;
use regsmith_tests::sensor::{self, Address, AngularRate, Sensor, SensorAsync};

use super::{Memory, on_i2c};
use crate::frames::duplex;

/// One SPI transaction: these writes, then this read.
fn frame(writes: &[&[u8]], read: &[u8]) -> Vec<Spi<u8>> {
    let writes = writes.iter().map(|bytes| Spi::write_vec(bytes.to_vec()));
    let read = (!read.is_empty()).then(|| Spi::read_vec(read.to_vec()));
    [Spi::transaction_start()]
        .into_iter()
        .chain(writes)
        .chain(read)
        .chain([Spi::transaction_end()])
        .collect()
}

#[test]
fn little_endian_register_sends_its_low_byte_first() {
    let mut limit = sensor::Limit::default();
    limit.set_level(0x3E8).unwrap();
    on_i2c!(bus => Sensor::new(bus, Address::Vdd), [I2c::write(0x19, vec![0x82, 0xA0, 0x0F])],
        |chip| {
        chip.limit().write(limit).unwrap();
    });
}

#[test]
fn increment_flag_is_set_only_when_several_bytes_move() {
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write_read(0x18, vec![0x00], vec![0x80]),
        I2c::write_read(0x18, vec![0xA8], vec![0xF0, 0xFF]),
    ], |chip| {
        assert_eq!(chip.acceleration_x(), Ok(Acceleration::from_micro_g(-3900)));
    });
}

#[test]
fn sixteen_bit_address_sends_both_bytes_and_big_endian_data_starts_high() {
    on_i2c!(bus => Gauge::new(bus), [
        I2c::write_read(0x55, vec![0x01, 0x00], vec![0xAB, 0xC0]),
        I2c::write_read(0x55, vec![0x00, 0x11], vec![0x62, 0xF3, 0x50]),
        I2c::write_read(0x55, vec![0x00, 0x11], vec![0x00, 0x00, 0x40]),
    ], |chip| {
        assert_eq!(chip.id().read().unwrap().part(), 0xABC);
        assert_eq!(chip.pressure(), Ok(Pressure::from_millipascals(101_325_250)));
        assert_eq!(chip.pressure_register().read().unwrap().p_code(), 4);
    });
}

#[test]
fn paged_register_turns_the_page_first_and_keeps_its_neighbours() {
    on_i2c!(bus => Gauge::new(bus), [
        I2c::write_read(0x55, vec![0x00, 0x7F], vec![0xA1]),
        I2c::write(0x55, vec![0x00, 0x7F, 0x91]),
        I2c::write_read(0x55, vec![0x00, 0x10], vec![0xF0]),
        I2c::write(0x55, vec![0x00, 0x10, 0xF2]),
        I2c::write_read(0x55, vec![0x00, 0x7F], vec![0x91]),
        I2c::write(0x55, vec![0x00, 0x7F, 0xA1]),
        I2c::write_read(0x55, vec![0x00, 0x10], vec![0x07]),
    ], |chip| {
        assert_eq!(chip.set_gain(5), Ok(4));
        assert_eq!(chip.trim().read().unwrap().step(), 7);
    });
}

#[test]
fn write_only_register_is_never_read_and_keeps_its_reset_bits() {
    on_i2c!(bus => Gauge::new(bus), [I2c::write(0x55, vec![0x00, 0x12, 0x53])], |chip| {
        chip.set_kick(Voltage::from_millivolts(300)).unwrap();
    });
}

#[test]
fn array_index_chooses_the_address_and_a_wrong_one_sends_nothing() {
    on_i2c!(bus => Sensor::new(bus, Address::Gnd),
        [I2c::write_read(0x18, vec![0x9D], vec![0xFE, 0xFF])], |chip| {
        assert_eq!(chip.ch_tap(1, 2).unwrap().read().unwrap().weight(), -2);
        assert!(matches!(chip.ch_tap(2, 0), Err(Error::OutOfRange)));
        assert!(matches!(chip.ch_tap(0, 3), Err(Error::OutOfRange)));
    });
}

#[test]
fn commands_send_their_code_and_payload_and_read_after_a_repeated_start() {
    let mut input = sensor::SelfTestInput::default();
    input.set_axis(sensor::Axis::Z);
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write(0x18, vec![0xB9]),
        I2c::write_read(0x18, vec![0xC0, 0x02], vec![0x12, 0x34]),
    ], |chip| {
        chip.sleep().unwrap();
        assert_eq!(chip.self_test(input).unwrap().response(), 0x1234);
    });
    on_i2c!(bus => Gauge::new(bus),
        [I2c::write_read(0x55, vec![0x44, 0x02, 0x00], b"1.2".to_vec())], |chip| {
        assert_eq!(&chip.version().unwrap().text(), b"1.2");
    });
}

#[test]
fn fifo_moves_any_length_without_the_increment_flag() {
    let mut data = [0; 3];
    let long: Vec<u8> = (0..200).collect();
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write_read(0x18, vec![0x3E], vec![1, 2, 3]),
        I2c::write(0x18, vec![0x3E, 4, 5]),
        I2c::write(0x18, [&[0x3E], &long[..68]].concat()),
        I2c::write(0x18, [&[0x3E], &long[..128]].concat()),
        I2c::write(0x18, [&[0x3E], &long[128..]].concat()),
    ], |chip| {
        chip.data().read(&mut data).unwrap();
        chip.data().write(&[4, 5]).unwrap();
        chip.data().write(&long[..68]).unwrap();
        chip.data().write(&long).unwrap();
        chip.data().read(&mut []).unwrap();
    });
    assert_eq!(data, [1, 2, 3]);
}

#[test]
fn split_value_is_read_in_one_transfer() {
    on_i2c!(bus => Sensor::new(bus, Address::Gnd),
        [I2c::write_read(0x18, vec![0xB0], vec![0xE7, 0x80])], |chip| {
        assert_eq!(chip.temperature(), Ok(Temperature::from_millicelsius(-24_500)));
    });
}

fn spi_expectations() -> SpiMock<u8> {
    let frames = [
        frame(&[&[0xEC], &[0]], &[0x9C, 0xFF]),
        duplex(&[0x80, 0, 0], &[0, 0, 0x40]),
        frame(&[&[0x00], &[0x4E]], &[]),
        frame(&[&[0x44], &[0x78, 0x56, 0x34, 0x12]], &[]),
        frame(&[&[0xB9]], &[]),
    ];
    SpiMock::new(&frames.concat())
}

#[test]
fn spi_sets_its_flags_and_clocks_the_dummy_byte() {
    let mut chip = Sensor::new_spi(spi_expectations());
    assert_eq!(chip.angular_rate(), Ok(AngularRate::from_milli_dps(-875)));
    chip.set_offset(-2).unwrap();
    chip.counter().write(sensor::Counter::from_bits(0x1234_5678)).unwrap();
    chip.sleep().unwrap();
    chip.release().done();
}

#[test]
fn async_spi_puts_the_same_bytes_on_the_wire() {
    let calls = async {
        let mut chip = SensorAsync::new_spi(spi_expectations());
        assert_eq!(chip.angular_rate().await.unwrap().to_string(), "-875 mdps");
        chip.set_offset(-2).await.unwrap();
        chip.counter().write(sensor::Counter::from_bits(0x1234_5678)).await.unwrap();
        chip.sleep().await.unwrap();
        chip.release().done();
    };
    assert_eq!(pin!(calls).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(()));
}

#[test]
fn spi_write_flag_goes_in_a_wide_address() {
    let frames = [frame(&[&[0x01, 0x00]], &[0x12, 0x30]), frame(&[&[0x80, 0x12], &[0x5F]], &[])];
    let mut chip = Gauge::new_spi(SpiMock::new(&frames.concat()));
    assert_eq!(chip.id().read().unwrap().part(), 0x123);
    chip.set_kick(Voltage::from_millivolts(1500)).unwrap();
    chip.release().done();
}

#[test]
fn spi_flags_replace_their_bits_and_i2c_keeps_them() {
    let frames = [duplex(&[0xF4, 0], &[0, 0]), frame(&[&[0x74], &[0x01]], &[])];
    let mut chip = Barometer::new_spi(SpiMock::new(&frames.concat()));
    chip.set_gain(2).unwrap();
    chip.release().done();
    on_i2c!(bus => Barometer::new(bus),
        [I2c::write_read(0x76, vec![0xF4], vec![0]), I2c::write(0x76, vec![0xF4, 1])], |chip| {
        chip.set_gain(2).unwrap();
    });
    let simulated = barometer::simulator();
    Barometer::new_spi(simulated.clone()).set_gain(2).unwrap();
    assert_eq!(simulated.peek("CTRL"), Ok(1));
}

#[test]
fn joined_value_has_the_sign_of_its_top_field_and_a_placeholder_is_no_mode() {
    let mut chip =
        Barometer::with_transport(Memory::with(&[(0xF4, &[2]), (0xF5, &[0xFF]), (0xF6, &[0xFE])]));
    assert_eq!(chip.offset(), Ok(-2));
    assert_eq!(chip.gain(), Err(Error::UnknownCode(regsmith::UnknownCode(2))));
}

#[test]
fn transport_gets_plain_addresses_and_wire_order() {
    let mut memory = Memory::default();
    let mut chip = Sensor::with_transport(&mut memory);
    chip.limit().modify(|limit| limit.set_level(0x3E8)).unwrap();
    chip.sleep().unwrap();
    assert_eq!(memory.writes, [(0x02, vec![0xA0, 0x0F]), (0xB9, vec![])]);
}

#[test]
fn config_of_one_wide_register_keeps_its_reserved_bits() {
    use regsmith_tests::dac::{Config, Dac};
    let level = regsmith::units::Voltage::from_millivolts(0xABC);
    let config = Config::builder().output_voltage(level).build();
    on_i2c!(bus => Dac::new(bus), [
        I2c::write_read(0x60, vec![0x08], vec![0x12, 0x35]),
        I2c::write(0x60, vec![0x08, 0xAB, 0xC5]),
    ], |chip| chip.apply(&config).unwrap());
}
