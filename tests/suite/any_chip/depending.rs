//! Steps that run only sometimes, and those with pins, bytes, whole registers and other actions.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Level};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as Spi};
use regsmith::Error;
use regsmith::embedded_hal::i2c::ErrorKind;
use regsmith::units::{Charge, Frequency, Power, Ratio, Temperature, Voltage};
use regsmith_tests::bridge::{Bridge, BridgeVoltage};
use regsmith_tests::chopper::Chopper;
use regsmith_tests::courier::{Courier, CourierAsync, Distance, Input, Outcome};
use regsmith_tests::fuel::Fuel;
use regsmith_tests::precise::Precise;

use super::on_i2c;
use crate::executor::block_on;

const CAPACITY: Charge = Charge::from_milliamp_hours(3_000);

fn read(address: u8, reply: &[u8]) -> I2c {
    I2c::write_read(0x28, vec![address], reply.to_vec())
}

fn write(bytes: &[u8]) -> I2c {
    I2c::write(0x28, bytes.to_vec())
}

fn spi(frames: impl IntoIterator<Item = Vec<Spi<u8>>>) -> SpiMock<u8> {
    let mut all = Vec::new();
    for frame in frames {
        all.push(Spi::transaction_start());
        all.extend(frame);
        all.push(Spi::transaction_end());
    }
    SpiMock::new(&all)
}

fn pulse() -> Pin {
    Pin::new(&[Level::set(State::High), Level::set(State::Low)])
}

#[test]
fn start_up_is_left_out_unless_the_chip_has_been_reset() {
    let read = |address, reply: [u8; 2]| I2c::write_read(0x36, vec![address], reply.to_vec());
    let write = |bytes: [u8; 3]| I2c::write(0x36, bytes.to_vec());
    on_i2c!(bus => Fuel::new(bus), [read(0x00, [0x80, 0x00])], |chip| {
        assert_eq!(chip.start(CAPACITY, true, &mut NoopDelay), Ok(()));
    });

    on_i2c!(bus => Fuel::new(bus), [
        read(0x00, [0x82, 0x00]),
        read(0x3D, [0x01, 0x00]),
        read(0x3D, [0x00, 0x00]),
        read(0xBA, [0x0C, 0x87]),
        write([0x60, 0x90, 0x00]),
        write([0xBA, 0x00, 0x00]),
        write([0x60, 0x00, 0x00]),
        write([0x18, 0x70, 0x17]),
        write([0xDB, 0x00, 0x84]),
        read(0xDB, [0x00, 0x04]),
        write([0xBA, 0x0C, 0x87]),
        read(0x00, [0x82, 0x00]),
        write([0x00, 0x80, 0x00]),
    ], |chip| assert_eq!(chip.start(CAPACITY, true, &mut NoopDelay), Ok(())));
}

#[test]
fn argument_of_a_step_that_may_run_is_refused_before_any_transfer() {
    on_i2c!(bus => Fuel::new(bus), [], |chip| {
        let too_much = Charge::from_milliamp_hours(40_000);
        assert_eq!(chip.start(too_much, false, &mut NoopDelay), Err(Error::OutOfRange));
    });
    // The action that it runs would get 22 mW for a field of up to 20 mW.
    on_i2c!(bus => Courier::new(bus), [], |chip| {
        assert_eq!(chip.boost(Power::from_milliwatts(11)), Err(Error::OutOfRange));
    });
}

#[test]
fn argument_is_held_only_to_the_steps_that_the_other_arguments_choose() {
    let power = Power::from_milliwatts(500);
    on_i2c!(bus => Courier::new(bus), [write(&[0xE1]), write(&[3, 50])], |chip| {
        assert_eq!(chip.reach(Distance::Near, power), Err(Error::OutOfRange));
        assert_eq!(chip.reach(Distance::Far, power), Ok(()));
    });
}

#[test]
fn whole_register_is_written_with_no_read_and_the_copy_follows() {
    let frame = |bytes: [u8; 5]| vec![Spi::transfer_in_place(bytes.to_vec(), vec![0; 5])];
    let mut chip = Chopper::new(spi([
        frame([0xEC, 0x00, 0x01, 0x00, 0xC3]),
        frame([0x90, 0x00, 0x06, 0x1F, 0x0A]),
        frame([0x90, 0x00, 0x06, 0x10, 0x0A]),
    ]));
    assert_eq!(chip.start(), Ok(()));
    assert_eq!(chip.set_run_current(16), Ok(()));
    chip.release().done();
}

#[test]
fn kept_command_feeds_the_formulas_of_the_one_that_it_stands_for() {
    let reply = I2c::read(0x44, vec![0x66, 0x66, 0x93, 0x00, 0x00, 0x81]);
    on_i2c!(bus => Precise::new(bus), [I2c::write(0x44, vec![0xE0]), reply], |chip| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(2)]);
        let climate = chip.measure_low(&mut delay).unwrap();
        assert_eq!(climate.temperature, Temperature::from_celsius(25));
        assert_eq!(climate.humidity, Ratio::from_percent(0));
        delay.done();
    });
}

/// What `Bridge` reads for its result: the highest count, at a gain of 128.
fn full_scale() -> [Vec<Spi<u8>>; 2] {
    [
        vec![Spi::write_vec(vec![0x10]), Spi::read_vec(vec![0x7F, 0xFF, 0xFF])],
        vec![Spi::transfer_in_place(vec![0x20, 0], vec![0, 0x0E])],
    ]
}

#[test]
fn bridge_is_set_up_at_shifted_addresses_and_by_a_plain_value() {
    let mut chip = Bridge::new(spi([
        vec![Spi::transfer_in_place(vec![0x20, 0], vec![0, 0])],
        vec![Spi::write_vec(vec![0x40]), Spi::write_vec(vec![0x0E])],
        vec![Spi::transfer_in_place(vec![0x24, 0], vec![0, 0])],
        vec![Spi::write_vec(vec![0x44]), Spi::write_vec(vec![0x40])],
    ]));
    assert_eq!(chip.amplify_fully(), Ok(()));
    assert!(chip.set_data_rate(Frequency::from_hertz(90)).is_ok());
    chip.release().done();
}

#[test]
fn ready_pin_is_polled_and_one_that_never_comes_is_a_timeout() {
    let start = || vec![Spi::write_vec(vec![0x08])];
    let [count, gain] = full_scale();
    let mut chip = Bridge::new(spi([start(), count, gain, start()]));

    let mut ready = Pin::new(&[Level::get(State::High), Level::get(State::Low)]);
    let result = chip.convert(&mut ready, &mut NoopDelay);
    assert_eq!(result, Ok(BridgeVoltage::from_nv(15_999_998)));
    ready.done();

    let mut stuck = Pin::new(&vec![Level::get(State::High); 4]);
    assert_eq!(chip.convert(&mut stuck, &mut NoopDelay), Err(Error::Timeout));
    stuck.done();
    chip.release().done();
}

#[test]
fn wait_follows_from_the_data_rate_and_is_rounded_up() {
    let rate = vec![Spi::transfer_in_place(vec![0x24, 0], vec![0, 0x20])];
    let [count, gain] = full_scale();
    let mut chip = Bridge::new(spi([vec![Spi::write_vec(vec![0x08])], rate, count, gain]));

    // A period of 45 Hz is 22,222.2 µs.
    let mut delay = CheckedDelay::new(&[Delay::delay_us(22_323)]);
    assert!(chip.convert_unwired(&mut delay).is_ok());
    delay.done();
    chip.release().done();
}

#[test]
fn kept_reading_decides_later_steps_though_the_chip_has_changed() {
    for (status, result) in [(0x20, Ok(())), (0x10, Err(Error::Unexpected))] {
        let mut expected = vec![write(&[0xA0, 1, 2, 3]), read(0, &[0x00]), read(0, &[status])];
        expected.push(write(&[0, 0x30]));
        if result.is_err() {
            expected.push(write(&[0xE1]));
        }

        let mut chip = CourierAsync::new(embedded_hal_mock::eh1::i2c::Mock::new(&expected));
        let mut ce = pulse();
        assert_eq!(block_on(chip.send(&[1, 2, 3], &mut ce, &mut NoopDelay)), result);
        ce.done();
        chip.release().done();
    }
}

#[test]
fn pin_goes_back_after_a_failure() {
    let fault = read(0, &[0]).with_error(ErrorKind::Bus);
    on_i2c!(bus => Courier::new(bus), [write(&[0xA0, 7]), fault], |chip| {
        let mut ce = pulse();
        assert_eq!(chip.send(&[7], &mut ce, &mut NoopDelay), Err(Error::Bus(ErrorKind::Bus)));
        ce.done();
    });
}

#[test]
fn bytes_of_a_wrong_length_are_refused_before_any_write() {
    on_i2c!(bus => Courier::new(bus), [], |chip| {
        let mut ce = Pin::new(&[]);
        for payload in [&[][..], &[0; 33]] {
            assert_eq!(chip.send(payload, &mut ce, &mut NoopDelay), Err(Error::OutOfRange));
        }
        assert_eq!(chip.introduce(&[1, 2], b""), Err(Error::OutOfRange));
        assert_eq!(chip.introduce(&[1, 2, 3], b"too long!"), Err(Error::OutOfRange));
        ce.done();
    });
}

#[test]
fn bytes_go_out_in_their_own_order_to_fields_and_blocks() {
    on_i2c!(bus => Courier::new(bus), [
        write(&[4, 0xA1, 0xA2, 0xA3, 1]),
        write(&[0xE4, 2, b'h', b'i']),
        write(&[0xE5, 0xA1, 0xA2, 0xA3]),
    ], |chip| assert_eq!(chip.introduce(&[0xA1, 0xA2, 0xA3], b"hi"), Ok(())));
}

#[test]
fn condition_runs_its_command_with_the_wait_in_each_round() {
    let output = |byte| I2c::read(0x28, vec![byte]);
    on_i2c!(bus => Courier::new(bus), [
        write(&[0xE2]), output(0),
        write(&[0xE3]), output(0), write(&[0xE3]), output(2),
    ], |chip| {
        let mut delay = CheckedDelay::new(&[320, 1, 5, 1].map(Delay::delay_ms));
        assert_eq!(chip.test(&mut delay), Err(Error::Unexpected));
        assert_eq!(chip.finish(&mut delay), Ok(()));
        delay.done();
    });
}

#[test]
fn expect_tests_the_reading_that_is_returned() {
    on_i2c!(bus => Courier::new(bus), [read(8, &[0xFF, 0xFF]), read(8, &[0x01, 0xF4])], |chip| {
        assert_eq!(chip.checked(), Err(Error::Unexpected));
        assert_eq!(chip.checked(), Ok(Temperature::from_celsius(25)));
    });
}

#[test]
fn setting_shares_the_write_of_the_fields_beside_it() {
    on_i2c!(bus => Courier::new(bus), [read(1, &[0x00]), write(&[1, 0x91])], |chip| {
        assert_eq!(chip.convert(Input::A1, Voltage::from_volts(3)), Ok(()));
    });
}

#[test]
fn term_may_have_the_name_of_a_unit() {
    on_i2c!(bus => Courier::new(bus), [read(1, &[0x20]), write(&[10, 252])], |chip| {
        assert_eq!(chip.seal(), Ok(()));
    });
}

#[test]
fn row_holds_under_any_of_its_conditions() {
    on_i2c!(bus => Courier::new(bus), [read(1, &[0x30]), read(1, &[0x01]), read(1, &[0x20])], |chip| {
        let outcomes = [(); 3].map(|()| chip.outcome().unwrap());
        assert_eq!(outcomes, [Outcome::Wide, Outcome::Wide, Outcome::Narrow]);
    });
}
