//! The exact bytes of each kind of frame, from the blocking and from the async driver.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as Spi};
use regsmith::units::{Charge, Current, Ratio, Voltage};
use regsmith::{Error, Transport};
use regsmith_tests::battery::{Battery, BatteryAsync};
use regsmith_tests::codec::{Codec, CodecAsync, PowerRegister};
use regsmith_tests::companion::{Companion, CompanionAsync};
use regsmith_tests::encoder::{Encoder, EncoderAsync};
use regsmith_tests::plain_sniffer::PlainSniffer;
use regsmith_tests::prompt_encoder::{PromptEncoder, PromptEncoderAsync};
use regsmith_tests::quiet_sniffer::{self, QuietSniffer, QuietSnifferAsync};
use regsmith_tests::sniffer::{CompensateInput, Sniffer, SnifferAsync};
use regsmith_tests::stepper::{Stepper, StepperAsync};
use regsmith_tests::wary_encoder::{WaryEncoder, WaryEncoderAsync};

use super::words;

/// A block read of `len` bytes, after whose end the line is high.
fn padded(bytes: &[u8], len: usize) -> Vec<u8> {
    bytes.iter().copied().chain([0xFF].repeat(len - bytes.len())).collect()
}

/// The read is the example of TI's SLUA475.
#[test]
fn packet_error_code_covers_both_addresses_and_ends_the_transfer() {
    on_both!(i2c: [
        I2c::write_read(0x0B, vec![0x0E], vec![0x8C, 0x86, 0xD8]),
        I2c::write(0x0B, vec![0x01, 0x90, 0x01, 0x9E]),
        I2c::write(0x0B, vec![0x30, 0xB9]),
    ], Battery / BatteryAsync(), |battery, run| {
        assert_eq!(run(battery.charge().read()).unwrap().value(), 0x868C);
        run(battery.set_alarm(Charge::from_milliamp_hours(400))).unwrap();
        run(battery.seal()).unwrap();
    });
}

#[test]
fn block_has_as_many_bytes_as_its_count_says() {
    on_both!(i2c: [
        I2c::write_read(0x0B, vec![0x21], padded(&[3, b'B', b'Q', b'4', 0xE9], 22)),
        I2c::write(0x0B, vec![0x44, 2, 0x06, 0x00, 0x12]),
        I2c::write_read(0x0B, vec![0x2F, 1, 0xAA], padded(&[2, 1, 2, 0xCA], 6)),
    ], Battery / BatteryAsync(), |battery, run| {
        assert_eq!(run(battery.device_name()).unwrap().text(), Some("BQ4"));
        run(battery.write_data(&[0x06, 0x00])).unwrap();
        assert_eq!(*run(battery.challenge(&[0xAA])).unwrap(), [1, 2]);
        assert_eq!(run(battery.write_data(&[0; 35])), Err(Error::OutOfRange));
    });
}

#[test]
fn block_with_fields_serves_formulas_and_actions() {
    on_both!(i2c: [
        I2c::write_read(0x0B, vec![0x71], vec![4, 0x10, 0x0E, 0x06, 0x0E, 0x64]),
        I2c::write(0x0B, vec![0x72, 3, 0x01, 0xEA, 0x07, 0xB7]),
        I2c::write(0x0B, vec![0x30, 0xB9]),
    ], Battery / BatteryAsync(), |battery, run| {
        assert_eq!(run(battery.imbalance()), Ok(Voltage::from_millivolts(10)));
        run(battery.new_year(2026)).unwrap();
    });
}

#[test]
fn command_that_waits_is_a_write_the_wait_and_a_bare_read() {
    on_both!(i2c: [
        I2c::write(0x58, vec![0x20, 0x08]),
        I2c::read(0x58, vec![0xBE, 0xEF, 0x92]),
    ], Sniffer / SnifferAsync(), |sniffer, run| {
        let mut delay = CheckedDelay::new(&[Delay::delay_ms(12)]);
        assert_eq!(run(sniffer.level(&mut delay)), Ok(Ratio::from_ppm(0xBEEF)));
        delay.done();
    });
}

#[test]
fn each_word_that_is_sent_has_its_checksum() {
    on_both!(i2c: [
        I2c::write(0x58, vec![0x20, 0x61, 0x80, 0x00, 0xA2, 0x66, 0x66, 0x93]),
        I2c::write(0x58, vec![0x10, 0x01, 0x2C, 0x8E]),
    ], Sniffer / SnifferAsync(), |sniffer, run| {
        run(sniffer.compensate(CompensateInput::from_bits(0x8000_6666), &mut NoopDelay)).unwrap();
        run(sniffer.set_flow(0x2C)).unwrap();
    });
}

#[test]
fn formula_runs_a_command_with_its_default_input_or_with_that_of_a_step() {
    on_both!(i2c: [
        I2c::write(0x58, vec![0x26, 0x0F, 0x80, 0x00, 0xA2]),
        I2c::read(0x58, vec![0xBE, 0xEF, 0x92]),
        I2c::write(0x58, vec![0x36, 0x2F, 0x01, 0x2C, 0x8E]),
        I2c::read(0x58, vec![0x80, 0x10, 0xE1]),
    ], Sniffer / SnifferAsync(), |sniffer, run| {
        assert_eq!(run(sniffer.raw_signal(&mut NoopDelay)), Ok(0xBEEF));
        let correction = run(sniffer.recalibrate(Ratio::from_ppm(300), &mut NoopDelay));
        assert_eq!(correction, Ok(Ratio::from_ppm(16)));
    });
}

#[test]
fn chip_that_checks_only_its_replies_gets_no_checksum() {
    on_both!(i2c: [
        I2c::write(0x39, vec![0x10, 0x09, 0x00]),
        I2c::write(0x39, vec![0x20, 0x08]),
        I2c::read(0x39, vec![0x01, 0x2C, 0x8E]),
    ], QuietSniffer / QuietSnifferAsync(quiet_sniffer::Address::High), |sniffer, run| {
        assert_eq!(run(sniffer.warm_level(&mut NoopDelay)), Ok(Ratio::from_ppm(300)));
    });
}

#[test]
fn chip_select_rises_during_the_wait_of_a_command() {
    let alone = |operation| [Spi::transaction_start(), operation, Spi::transaction_end()];
    let expected = [Spi::write_vec(vec![0x20, 0x08]), Spi::read_vec(vec![0x01, 0x2C])].map(alone);
    let mut mock = SpiMock::new(expected.as_flattened());
    assert_eq!(PlainSniffer::new_spi(mock.clone()).level(&mut NoopDelay), Ok(Ratio::from_ppm(300)));
    mock.done();
}

/// Notes each call, and reads as ones.
struct Notes(Vec<String>);

impl Transport for Notes {
    type Error = ();

    fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), ()> {
        data.fill(1);
        self.0.push(format!("read {address:X}, {}", data.len()));
        Ok(())
    }

    fn write(&mut self, address: u32, data: &[u8]) -> Result<(), ()> {
        self.0.push(format!("write {address:X}, {data:X?}"));
        Ok(())
    }
}

#[test]
fn transport_gets_addresses_and_data_with_no_frame_around_them() {
    let mut notes = Notes(Vec::new());
    Sniffer::with_transport(&mut notes).level(&mut NoopDelay).unwrap();
    Codec::with_transport(&mut notes).set_dacs(3).unwrap();
    Companion::with_transport(&mut notes).cell_voltage().unwrap();
    assert_eq!(*Battery::with_transport(&mut notes).device_name().unwrap(), [1]);
    let expected =
        ["write 2008, []", "read 2008, 2", "write 1A, [1, 80]", "read 36000009, 2", "read 21, 21"];
    assert_eq!(notes.0, expected);
}

#[test]
fn nine_bits_of_data_share_a_byte_with_the_address() {
    on_both!(i2c: [
        I2c::write(0x1A, vec![0x35, 0x80]),
        I2c::write(0x1A, vec![0x35, 0xF8]),
        I2c::write(0x1A, vec![0x35, 0xFD]),
    ], Codec / CodecAsync(), |codec, run| {
        run(codec.set_dacs(3)).unwrap();
        run(codec.set_outputs(15)).unwrap();
        // The bits above the ninth do not reach the address, and the trigger is idle.
        run(codec.power().write(PowerRegister::from_bits(0xFFFF))).unwrap();
    });
    let mut mock = SpiMock::new(&words(2, &[(0x3580, 0)]));
    Codec::new_spi(mock.clone()).set_dacs(3).unwrap();
    mock.done();
}

/// The last write is the example in section 23.1 of the TMC2130's datasheet.
#[test]
fn forty_bit_writes_keep_the_fields_that_cannot_be_read() {
    on_both!(spi: words(5, &[(0x90_0000_000A, 0), (0x90_0000_1F0A, 0), (0x90_0006_1F0A, 0)]),
        Stepper / StepperAsync(), |stepper, run| {
        run(stepper.set_hold(10)).unwrap();
        run(stepper.set_run(31)).unwrap();
        run(stepper.set_hold_delay(6)).unwrap();
    });
}

#[test]
fn reply_comes_in_the_next_frame_after_a_status() {
    on_both!(spi: words(5, &[(0x6F_0000_0000, 0x01_1234_5678), (0x6F_0000_0000, 0x08_8000_0155)]),
        Stepper / StepperAsync(), |stepper, run| {
        assert_eq!(stepper.frame_status(), None);
        assert_eq!(run(stepper.load()), Ok(0x155));
        let status = stepper.frame_status().unwrap();
        assert!(status.standstill() && !status.reset_flag());
    });
}

#[test]
fn register_that_a_read_clears_is_not_asked_for_twice() {
    on_both!(spi: words(5, &[(0x01_0000_0000, 0), (0x00_0000_0000, 0x00_0000_0002)]),
        Stepper / StepperAsync(), |stepper, run| {
        assert!(run(stepper.gstat().read()).unwrap().drv_err());
    });
}

#[test]
fn write_takes_two_frames_where_address_and_data_share_bits() {
    on_both!(spi: words(2, &[
        // The first reply is to some earlier frame, so its parity does not count.
        (0xFFFF, 0x0001), (0xFFFF, 0x9234),
        (0x4016, 0), (0x4016, 0x0030), (0x8016, 0), (0x8037, 0),
    ]), Encoder / EncoderAsync(), |encoder, run| {
        assert_eq!(run(encoder.angle()), Ok(0x1234));
        run(encoder.set_zero(7)).unwrap();
    });
}

#[test]
fn fault_bit_is_asked_for_after_a_write() {
    let frames =
        |last| words(2, &[(0x4016, 0), (0xC000, 0), (0x8016, 0), (0x8007, 0), (0xC000, last)]);
    on_both!(spi: frames(0), WaryEncoder / WaryEncoderAsync(), |encoder, run| {
        assert_eq!(run(encoder.set_zero(7)), Ok(()));
    });
    on_both!(spi: frames(0xC000), WaryEncoder / WaryEncoderAsync(), |encoder, run| {
        assert_eq!(run(encoder.set_zero(7)), Err(Error::Checksum));
    });
}

#[test]
fn reply_can_come_in_the_same_frame_with_odd_parity() {
    on_both!(spi: words(2, &[(0x2C00, 0x0130), (0xAC37, 0)]),
        PromptEncoder / PromptEncoderAsync(), |encoder, run| {
        run(encoder.set_zero(7)).unwrap();
    });
}

#[test]
fn each_block_is_reached_at_its_own_i2c_address() {
    on_both!(i2c: [
        I2c::write(0x69, vec![0xBD, 0x0C]),
        I2c::write(0x69, vec![0xB9, 0x14]),
        I2c::write_read(0x66, vec![0xB9], vec![0x23]),
        I2c::write_read(0x36, vec![0x09], vec![0x10, 0xA4]),
        I2c::write(0x36, vec![0xFE]),
        I2c::write(0x36, vec![0x40, 7]),
    ], Companion / CompanionAsync(), |chip, run| {
        run(chip.set_current(Current::from_amps(1))).unwrap();
        assert_eq!(run(chip.id().read()).unwrap().id(), 0x23);
        assert_eq!(run(chip.cell_voltage()), Ok(Voltage::from_millivolts(4200)));
        run(chip.gauge_restart()).unwrap();
        run(chip.gauge_history().write(&[7])).unwrap();
    });
}

#[test]
fn config_tells_registers_of_one_address_apart_by_their_block() {
    let config = regsmith_tests::companion::Config::builder()
        .charger_masked(false)
        .alert_level(Voltage::from_millivolts(100))
        .build();
    on_both!(i2c: [
        I2c::write_read(0x66, vec![0x23], vec![0x07]),
        I2c::write_read(0x36, vec![0x23], vec![0x09]),
        I2c::write(0x66, vec![0x23, 0x06]),
        I2c::write(0x36, vec![0x23, 0x05]),
    ], Companion / CompanionAsync(), |chip, run| {
        run(chip.apply(&config)).unwrap();
    });
}
