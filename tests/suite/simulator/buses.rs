//! I²C, SPI and transport framing, FIFOs and commands.

use std::time::Duration;

use regsmith::embedded_hal::delay::DelayNs;
use regsmith::embedded_hal::i2c::{self, Error as _, I2c};
use regsmith::embedded_hal::spi::{self, SpiDevice};
use regsmith::sim::{BusError, Transfer};
use regsmith::{Framing, Register};
use regsmith_devices::bq21088;
use regsmith_tests::banked;
use regsmith_tests::sensor::{Address, Axis, Limit, SelfTestInput, Sensor};

use super::{BANKED, CHARGER, SENSOR, read, receive, send, sensor, write};

#[test]
fn wrong_address_is_not_acknowledged() {
    let mut chip = sensor::simulator(Address::Vdd);
    let error = I2c::write(&mut chip, 0x18, &[0x00, 0xFF]).unwrap_err();
    assert_eq!(error.kind(), i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address));
    assert_eq!(receive(&chip, 0x19, &[0x00]), [0x00]);
}

#[test]
fn part_without_spi_refuses_it() {
    assert_eq!(SpiDevice::write(&mut bq21088::simulator(), &[0x04, 0x27]), Err(BusError::NoSpi));
}

#[test]
fn pointer_stays_where_no_auto_increment_is_declared() {
    let chip = bq21088::simulator();
    assert_eq!(receive(&chip, CHARGER, &[0x03]), [0x46, 0x46]);
    send(&chip, CHARGER, &[0x03, 0x10, 0x20]);
    assert_eq!([chip.peek(0x03), chip.peek(0x04)], [Ok(0x20), Ok(0x05)]);
}

#[test]
fn pointer_advances_only_with_the_increment_flag() {
    let chip = sensor();
    chip.poke("READY", 0x01).unwrap();
    chip.poke("OUT_X", 0x1230).unwrap();
    chip.poke("OUT_Y", 0x4560).unwrap();
    assert_eq!(receive(&chip, SENSOR, &[0x28]), [0x30, 0x30]);
    assert_eq!(receive(&chip, SENSOR, &[0xA7]), [0x01, 0x30, 0x12, 0x60, 0x45]);
    assert_eq!(chip.peek("READY"), Ok(0));
}

#[test]
fn big_endian_register_at_a_16_bit_address_moves_whole_or_not_at_all() {
    let chip = banked::simulator();
    send(&chip, BANKED, &[0x01, 0x00, 0xEE]);
    assert_eq!(receive(&chip, BANKED, &[0x01, 0x00]), [0x12, 0x34]);
    send(&chip, BANKED, &[0x01, 0x00, 0xAB, 0xCD]);
    assert_eq!(chip.peek("PERIOD"), Ok(0xABCD));
}

#[test]
fn register_wider_than_64_bits_is_reached_as_bytes() {
    let chip = banked::simulator();
    let serial = *b"0123456789AB";
    chip.poke_bytes("SERIAL", &serial).unwrap();
    assert_eq!(receive(&chip, BANKED, &[0x02, 0x00]), serial);
    assert_eq!(chip.peek_bytes(0x200), Ok(serial.to_vec()));
}

#[test]
fn neighbouring_i2c_reads_act_as_one() {
    use i2c::Operation::{Read, Write};
    let mut chip = sensor();
    let mut low = [0];
    let mut high = [0];
    send(&chip, SENSOR, &[0x82, 0xA0, 0x0F]);
    I2c::transaction(&mut chip, SENSOR, &mut [Write(&[0x82]), Read(&mut low), Read(&mut high)])
        .unwrap();
    assert_eq!([low, high], [[0xA0], [0x0F]]);
    assert_eq!(chip.take_log(), [write(0x02, &[0xA0, 0x0F]), read(0x02, &[0xA0, 0x0F])]);
}

#[test]
fn two_i2c_writes_in_a_row_are_refused() {
    use i2c::Operation::Write;
    let mut chip = sensor();
    let result = I2c::transaction(&mut chip, SENSOR, &mut [Write(&[0x82]), Write(&[0xA0, 0x0F])]);
    assert_eq!(result, Err(BusError::SplitWrite));
    assert_eq!(chip.take_log(), [Transfer::Failed]);
}

#[test]
fn pointer_lasts_from_one_i2c_transaction_to_the_next() {
    let mut chip = bq21088::simulator();
    let mut byte = [0];
    send(&chip, CHARGER, &[0x03]);
    send(&chip, CHARGER, &[]);
    I2c::read(&mut chip, CHARGER, &mut byte).unwrap();
    assert_eq!(byte, [0x46]);
}

#[test]
fn spi_read_has_its_flag_and_a_dummy_byte_however_it_is_cut_up() {
    let mut chip = sensor();
    SpiDevice::write(&mut chip, &[0x42, 0xA0, 0x0F]).unwrap();

    let mut frame = [0xC2, 0, 0, 0];
    chip.transfer_in_place(&mut frame).unwrap();
    assert_eq!(frame[2..], [0xA0, 0x0F]);

    let mut longer = [0; 4];
    chip.transfer(&mut longer, &[0xC2]).unwrap();
    assert_eq!(longer[2..], [0xA0, 0x0F]);

    let mut data = [0; 2];
    let mut operations = [
        spi::Operation::Write(&[0xC2, 0]),
        spi::Operation::DelayNs(7),
        spi::Operation::Read(&mut data),
    ];
    SpiDevice::transaction(&mut chip, &mut operations).unwrap();
    assert_eq!((data, chip.now()), ([0xA0, 0x0F], Duration::from_nanos(7)));
}

#[test]
fn fifo_takes_and_gives_any_number_of_bytes() {
    let chip = sensor();
    chip.push("DATA", &[1, 2, 3]).unwrap();
    send(&chip, SENSOR, &[0x3E, 9, 8]);
    assert_eq!(receive(&chip, SENSOR, &[0x3E]), [1, 2]);
    assert_eq!(receive(&chip, SENSOR, &[0x3E]), [3, 0xFF]);
    assert_eq!([chip.take("DATA"), chip.take("DATA")], [Ok(vec![9, 8]), Ok(vec![])]);
}

#[test]
fn i2c_command_answers_with_or_without_a_stop_before_the_read() {
    let mut chip = sensor();
    let mut later = [0; 2];
    chip.respond("SELF_TEST", &[0x12, 0x34]).unwrap();
    assert_eq!(receive(&chip, SENSOR, &[0xC0, 2]), [0x12, 0x34]);
    send(&chip, SENSOR, &[0xC0, 2]);
    I2c::read(&mut chip, SENSOR, &mut later).unwrap();
    assert_eq!(later, [0x12, 0x34]);
}

#[test]
fn log_is_the_same_over_i2c_spi_and_a_transport() {
    fn exercise<B, F: Framing<B, Error = BusError>>(mut sensor: Sensor<B, F>) {
        let mut limit: Register<'_, B, F, Limit> = sensor.limit();
        limit.modify(|limit| limit.set_level(0x3E8)).unwrap();
        sensor.data().write(&[7; 100]).unwrap();
        sensor.sleep().unwrap();
        let mut input = SelfTestInput::from_bits(0);
        input.set_axis(Axis::Z);
        assert_eq!(sensor.self_test(input).unwrap().response(), 0x1234);
    }
    let chips = [(); 3].map(|()| sensor());
    chips.iter().for_each(|chip| chip.respond("SELF_TEST", &[0x12, 0x34]).unwrap());
    exercise(Sensor::new(chips[0].clone(), Address::Gnd));
    exercise(Sensor::new_spi(chips[1].clone()));
    exercise(Sensor::with_transport(chips[2].clone()));
    let expected = [
        read(0x02, &[0, 0]),
        write(0x02, &[0xA0, 0x0F]),
        write(0x3E, &[7; 100]),
        Transfer::Command { code: 0xB9, input: vec![], output: vec![] },
        Transfer::Command { code: 0xC0, input: vec![2], output: vec![0x12, 0x34] },
    ];
    chips.iter().for_each(|chip| assert_eq!(chip.take_log(), expected));
}

#[test]
fn delay_advances_the_clock() {
    let mut chip = sensor();
    chip.delay_ms(5_000);
    chip.delay_us(3);
    assert_eq!(chip.now(), Duration::from_micros(5_000_003));
}

#[test]
fn transfers_print_in_hexadecimal() {
    let command = Transfer::Command { code: 0xC0, input: vec![2], output: vec![0x12, 0xAB] };
    let printed =
        [write(4, &[0x27]), read(0x100, &[1, 2]), command].map(|transfer| transfer.to_string());
    assert_eq!(printed, ["write 0x04: 27", "read 0x100: 01 02", "command 0xC0: 02 -> 12 AB"]);
}
