//! A simulated chip checks the frames that it gets, as the real one would.

use embedded_hal_mock::eh1::delay::NoopDelay;
use regsmith::Error;
use regsmith::embedded_hal::i2c::I2c;
use regsmith::embedded_hal::spi::SpiDevice;
use regsmith::sim::{BusError, Chip, Moment};
use regsmith::units::{Current, Duration, Ratio};
use regsmith_devices::{bq76920, drv8301};
use regsmith_tests::{
    battery, codec, companion, encoder, plain_sniffer, sniffer, stepper, wary_encoder,
};

use super::log;

/// The bytes are those of TI's E2E thread 752518.
#[test]
fn write_counts_only_with_its_checksum() {
    let mut chip = bq76920::simulator();
    for frame in [&[0x05, 0x40][..], &[0x05, 0x40, 0x25]] {
        assert_eq!(I2c::write(&mut chip, 0x08, frame), Err(BusError::BadFrame));
    }
    assert_eq!(chip.peek("SYS_CTRL2"), Ok(0));
    I2c::write(&mut chip, 0x08, &[0x05, 0x40, 0x24]).unwrap();
    let mut reply = [0; 2];
    chip.write_read(0x08, &[0x05], &mut reply).unwrap();
    assert_eq!(reply, [0x40, 0x85]);
}

#[test]
fn packet_error_code_follows_the_word_for_a_host_that_reads_on() {
    let mut chip = battery::simulator();
    chip.poke("CHARGE", 0x868C).unwrap();
    for expected in [&[0x8C, 0x86][..], &[0x8C, 0x86, 0xD8], &[0x8C, 0x86, 0xD8, 0xFF]] {
        let mut reply = vec![0; expected.len()];
        chip.write_read(0x0B, &[0x0E], &mut reply).unwrap();
        assert_eq!(reply, expected);
    }
}

#[test]
fn damaged_request_is_refused_and_changes_nothing() {
    for bit in 0..32 {
        let chip = battery::simulator();
        chip.damage_request(1, bit);
        assert_eq!(
            battery::Battery::new(chip.clone()).set_quiet(true),
            Err(Error::Bus(BusError::BadFrame))
        );
        assert_eq!(chip.peek("MODE"), Ok(0));
    }
}

#[test]
fn blocks_go_both_ways_at_any_length() {
    let chip = battery::simulator();
    let mut battery = battery::Battery::new(chip.clone());
    for len in 0..=34 {
        let bytes: Vec<u8> = (1..=len).collect();
        chip.respond("READ_DATA", &bytes).unwrap();
        assert_eq!(*battery.read_data().unwrap(), bytes);
        battery.write_data(&bytes).unwrap();
    }
    assert_eq!(log(&chip)[4..6], ["command 0x44: -> 02 01 02", "command 0x44: 02 01 02 ->"]);
    // On the bus, nothing tells this one from READ_DATA.
    chip.respond("READ_TYPE", &[0x50, 0x40]).unwrap();
    assert_eq!(battery.read_type().unwrap().kind(), 0x4050);
    assert!(chip.respond("READ_DATA", &[0; 35]).is_err());
    chip.respond("DEVICE_NAME", b"4S\0\0").unwrap();
    assert_eq!(battery.device_name().unwrap().text(), Some("4S"));
    chip.respond("DEVICE_NAME", &[0xFF]).unwrap();
    assert_eq!(battery.device_name().unwrap().text(), None);
}

#[test]
fn output_is_not_there_before_the_wait_is_over() {
    let mut chip = sniffer::simulator();
    sniffer::simulate::level(&chip, Ratio::from_ppm(412)).unwrap();
    let mut sniffer = sniffer::Sniffer::new(chip.clone());
    assert_eq!(sniffer.level(&mut NoopDelay), Err(Error::Bus(BusError::NotReady)));
    assert_eq!(chip.write_read(0x58, &[0x20, 0x08], &mut [0; 3]), Err(BusError::NotReady));
    assert_eq!(sniffer.level(&mut chip), Ok(Ratio::from_ppm(412)));
    assert_eq!(chip.now(), Duration::from_millis(12));

    let mut chip = plain_sniffer::simulator();
    chip.respond("SNIFF", &[0, 7]).unwrap();
    assert_eq!(
        plain_sniffer::PlainSniffer::new_spi(chip.clone()).level(&mut chip),
        Ok(Ratio::from_ppm(7))
    );
}

#[test]
fn frame_of_the_wrong_length_is_ignored_and_the_next_reply_says_so() {
    let mut chip = drv8301::simulator();
    SpiDevice::write(&mut chip, &[0x10, 0x01, 0x00]).unwrap();
    let mut frames = [[0x90, 0x00], [0x90, 0x00]];
    frames.iter_mut().for_each(|frame| chip.transfer_in_place(frame).unwrap());
    assert_eq!(frames, [[0x80, 0x00], [0x10, 0x00]]);
    assert_eq!(log(&chip)[0], "rejected: 10 01 00");

    let mut chip = codec::simulator();
    assert_eq!(I2c::write(&mut chip, 0x1A, &[0x1A, 0x01, 0xF8]), Err(BusError::BadFrame));
    assert_eq!(I2c::read(&mut chip, 0x1A, &mut [0; 2]), Err(BusError::BadFrame));
}

#[test]
fn write_with_a_wrong_parity_is_ignored_and_a_fault_bit_tells_the_driver() {
    for bit in 0..16 {
        let chip = encoder::simulator();
        chip.damage_request(3, bit);
        assert_eq!(encoder::Encoder::new(chip.clone()).set_zero(7), Ok(()));
        assert_eq!(chip.peek("ZERO"), Ok(0));
        for nth in [2, 3] {
            let chip = wary_encoder::simulator();
            chip.damage_request(nth, bit);
            assert_eq!(
                wary_encoder::WaryEncoder::new(chip.clone()).set_zero(7),
                Err(Error::Checksum)
            );
            assert_eq!(chip.peek("ZERO"), Ok(0));
        }
    }
}

#[test]
fn driver_gets_back_in_step_after_a_write_of_two_frames_broke_off() {
    let mishaps: [fn(&Chip); 4] = [
        // The chip drops the address, and takes the data for one.
        |chip| chip.damage_request(0, 5),
        |chip| chip.fail_transfer(0, Moment::After),
        |chip| chip.fail_transfer(1, Moment::Before),
        |chip| chip.fail_transfer(0, Moment::Before),
    ];
    for (mishap, is_retried) in mishaps.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let chip = wary_encoder::simulator();
        chip.poke("ANGLE", 0x55).unwrap();
        let mut encoder = wary_encoder::WaryEncoder::new(chip.clone());
        let value = wary_encoder::Zero::from_bits(0x16);
        mishap(&chip);
        assert!(encoder.zero_register().write(value).is_err());
        if is_retried {
            encoder.zero_register().write(value).unwrap();
        }
        assert_eq!(encoder.angle(), Ok(0x55));
        let writes = log(&chip).into_iter().filter(|it| it.starts_with("write"));
        assert!(writes.eq(is_retried.then_some("write 0x16: 00 16")));
    }
}

#[test]
fn flags_are_read_once_and_every_reply_brings_the_status() {
    let chip = stepper::simulator();
    let mut stepper = stepper::Stepper::new(chip.clone());
    chip.set_frame_status(0b0001);
    chip.raise("DRV_ERR").unwrap();
    assert!(stepper.take_events().unwrap().contains(stepper::Event::DrvErr));
    assert_eq!(log(&chip), ["read 0x01: 00 00 00 02", "read 0x00: 00 00 00 00"]);
    assert!(stepper.frame_status().unwrap().reset_flag());
}

#[test]
fn chip_answers_at_the_address_of_each_block_and_at_no_other() {
    let mut chip = companion::simulator();
    companion::Companion::new(chip.clone()).set_current(Current::from_amps(1)).unwrap();
    assert_eq!([chip.peek("CHG_CURRENT"), chip.peek("ID")], [Ok(0x14), Ok(0x23)]);
    assert_eq!(I2c::write(&mut chip, 0x68, &[0xB9, 0]), Err(BusError::Nack));
}
