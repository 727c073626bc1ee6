//! The driver's copies of write-only registers, through failures and resets.

use std::mem::size_of;

use embedded_hal_mock::eh1::delay::NoopDelay;
use proptest::prelude::*;
use regsmith::Error;
use regsmith::sim::{BusError, Moment};
use regsmith::units::Voltage;
use regsmith_tests::codec::{self, Codec, CodecAsync, Config, PowerRegister};
use regsmith_tests::sniffer::{self, Sniffer};
use regsmith_tests::stepper::{self, Stepper};

use super::log;
use crate::executor::{block_on, drop_at};

const FAILED: Error<BusError> = Error::Bus(BusError::Injected);

#[test]
fn only_a_register_that_needs_a_copy_takes_ram() {
    // Four registers with their doubts, and a byte of events. TPOWERDOWN has no copy.
    assert_eq!(size_of::<Stepper<(), regsmith::OverTransport>>(), 4 * 4 * 2 + 1);
}

#[test]
fn each_element_has_a_copy_that_starts_at_reset_and_keeps_no_trigger() {
    let chip = stepper::simulator();
    let mut stepper = Stepper::with_transport(chip.clone());
    stepper.set_coil_gain(1, 7).unwrap();
    stepper.kick(1).unwrap();
    stepper.set_coil_offset(0, 8).unwrap();
    stepper.set_coil_offset(1, 9).unwrap();
    let expected =
        ["0x21: 00 00 01 07", "0x21: 00 01 01 07", "0x20: 00 00 08 02", "0x21: 00 00 09 07"];
    assert_eq!(log(&chip), expected.map(|it| format!("write {it}")));
}

#[test]
fn action_keeps_what_another_has_written() {
    let chip = stepper::simulator();
    let mut stepper = Stepper::new(chip.clone());
    stepper.cool_from_5().unwrap();
    stepper.cool_to_2().unwrap();
    assert_eq!(log(&chip), ["write 0x6D: 00 00 00 05", "write 0x6D: 00 00 02 05"]);
}

#[test]
fn write_of_the_whole_register_renews_its_copy() {
    let chip = codec::simulator();
    let mut codec = Codec::new(chip.clone());
    codec.power().write(PowerRegister::from_bits(0x079)).unwrap();
    codec.set_dacs(2).unwrap();
    assert_eq!(chip.peek("POWER"), Ok(0x179));
}

#[test]
fn failed_write_blocks_its_neighbours_until_it_is_made_again() {
    for moment in [Moment::Before, Moment::After] {
        let chip = codec::simulator();
        let mut codec = Codec::new(chip.clone());
        chip.fail_transfer(0, moment);
        assert_eq!(codec.set_dacs(3), Err(FAILED));
        chip.take_log();
        assert_eq!(codec.set_outputs(1), Err(Error::InDoubt));
        assert_eq!(
            codec.apply(&Config::builder().outputs(1).left_enabled(true).build()),
            Err(Error::InDoubt)
        );
        assert_eq!(chip.take_log(), []);

        codec.apply(&Config::builder().right_enabled(true).build()).unwrap();
        codec.set_dacs(2).unwrap();
        codec.set_outputs(1).unwrap();
        assert_eq!(chip.peek("POWER"), Ok(0x108));
    }
}

#[test]
fn doubt_stops_neither_the_gate_going_off_nor_a_reset() {
    let chip = codec::simulator();
    let mut codec = Codec::new(chip.clone());
    let turn_off: [fn(&mut Codec<_>) -> _; 2] = [
        |codec| codec.set_left_enabled(false),
        |codec| codec.apply(&Config::builder().left_enabled(false).build()),
    ];
    for turn_off in turn_off {
        codec.set_left_level(Voltage::from_millivolts(10)).unwrap();
        codec.set_left_enabled(true).unwrap();
        chip.fail_transfer(0, Moment::After);
        assert_eq!(codec.set_left_level(Voltage::from_millivolts(90)), Err(FAILED));
        assert_eq!(codec.set_left_enabled(true), Err(Error::InDoubt));
        assert_eq!(turn_off(&mut codec), Ok(()));
        assert_eq!(chip.peek("LEFT"), Ok(0x001));
    }
    chip.fail_transfer(0, Moment::After);
    assert_eq!(codec.set_dacs(3), Err(FAILED));
    codec.clear().unwrap();
    codec.set_outputs(1).unwrap();
    assert_eq!(chip.peek("POWER"), Ok(0x008));
}

#[test]
fn dropped_write_is_in_doubt_too() {
    let chip = codec::simulator();
    let mut codec = CodecAsync::new(chip.clone());
    chip.suspend(Some(Moment::After));
    assert_eq!(drop_at(0, codec.set_dacs(3)), None);
    assert_eq!(block_on(codec.set_outputs(1)), Err(Error::InDoubt));
    block_on(codec.apply(&Config::builder().dacs(1).outputs(1).build())).unwrap();
    assert_eq!(chip.peek("POWER"), Ok(0x088));
}

#[test]
fn reset_by_a_write_resets_the_copies() {
    let chip = stepper::simulator();
    let mut stepper = Stepper::new(chip.clone());
    stepper.set_hold(10).unwrap();
    stepper.set_reversed(true).unwrap();
    stepper.set_run(1).unwrap();
    assert_eq!(chip.peek("IHOLD_IRUN"), Ok(0x010A));
    stepper.restart().unwrap();
    stepper.set_run(31).unwrap();
    assert_eq!(chip.peek("IHOLD_IRUN"), Ok(0x1F00));
}

#[test]
fn reset_by_a_command_resets_the_copies_and_a_failed_one_leaves_them_in_doubt() {
    let chip = sniffer::simulator();
    let mut sniffer = Sniffer::new(chip.clone());
    sniffer.set_heat(9).unwrap();
    chip.fail_transfer(0, Moment::After);
    assert_eq!(sniffer.restart(&mut NoopDelay), Err(FAILED));
    assert_eq!(sniffer.set_flow(2), Err(Error::InDoubt));
    sniffer.restart(&mut NoopDelay).unwrap();
    sniffer.set_flow(2).unwrap();
    assert_eq!(chip.peek("TUNING"), Ok(0x0102));
}

#[test]
fn maintain_writes_again_what_a_brown_out_may_have_taken() {
    let chip = codec::simulator();
    let mut codec = Codec::new(chip.clone());
    let config = Config::builder().dacs(3).build();
    codec.set_outputs(15).unwrap();
    codec.apply(&config).unwrap();
    chip.reset();
    assert_eq!(codec.verify(&config), Ok(false));
    assert_eq!(codec.maintain(&config), Ok(true));
    assert_eq!(chip.peek("POWER"), Ok(0x1F8));
}

#[test]
fn gate_goes_on_last_and_no_write_on_the_way_invents_a_code() {
    let chip = codec::simulator();
    let mut codec = Codec::new(chip.clone());
    let level = Voltage::from_millivolts(50);
    codec.set_right_enabled(true).unwrap();
    codec
        .apply(&Config::builder().left_level(level).right_level(level).left_enabled(true).build())
        .unwrap();
    codec
        .apply(
            &Config::builder()
                .left_level(Voltage::from_millivolts(70))
                .left_enabled(false)
                .dacs(1)
                .build(),
        )
        .unwrap();
    let expected = ["03: 00 80", "03: 00 85", "02: 00 85", "02: 00 07", "1A: 00 80"];
    assert_eq!(log(&chip), expected.map(|it| format!("write 0x{it}")));
}

proptest! {
    /// Guarantee 3, whatever has failed before.
    #[test]
    fn setter_that_succeeds_leaves_its_neighbour_as_the_chip_had_it(
        calls in prop::collection::vec((0..5_u8, 0..4_u8, 0..4_u8), 1..30),
    ) {
        let chip = codec::simulator();
        let mut codec = Codec::new(chip.clone());
        for (call, code, fault) in calls {
            [Moment::Before, Moment::After].get(usize::from(fault)).into_iter()
                .for_each(|moment| chip.fail_transfer(0, *moment));
            let held = || ["DACS", "OUTPUTS"].map(|field| chip.get(field).unwrap());
            let [dacs, outputs] = held();
            let config = Config::builder().dacs(code);
            let (result, expected) = match call {
                0 => (codec.set_dacs(code), [code.into(), outputs]),
                1 => (codec.set_outputs(code), [dacs, code.into()]),
                2 => (codec.apply(&config.build()), [code.into(), outputs]),
                3 => (codec.apply(&config.outputs(1).build()), [code.into(), 1]),
                _ => (codec.restart(), [0, 0]),
            };
            if result.is_ok() {
                prop_assert_eq!(held(), expected);
            }
            chip.clear_faults();
        }
    }
}
