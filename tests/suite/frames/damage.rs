//! One flipped bit in a reply that has a check is an error, and nothing is written after it.

use std::fmt::Debug;

use regsmith::Error;
use regsmith::sim::{BusError, Chip, Transfer};
use regsmith::units::{Current, Resistance, Voltage};
use regsmith_devices::{bq76920, drv8301, sht31};
use regsmith_tests::{battery, encoder, prompt_encoder, quiet_sniffer};

use super::words;
use crate::executor::block_on;

const BOARD: bq76920::Board =
    bq76920::Board::builder().shunt(Resistance::from_milliohms(5)).build();

/// Flips each of `bits` in the reply of the `nth` transfer of `call`, on a fresh chip each time.
#[track_caller]
fn every_flip_is_caught<T: Debug>(
    fresh: impl Fn() -> Chip,
    nth: usize,
    bits: impl IntoIterator<Item = usize>,
    call: impl Fn(Chip) -> Result<T, Error<BusError>>,
) {
    call(fresh()).unwrap();
    for bit in bits {
        let chip = fresh();
        chip.damage_reply(nth, bit);
        assert_eq!(call(chip.clone()).unwrap_err(), Error::Checksum, "bit {bit}");
        let log = chip.take_log();
        assert!(!log.iter().any(|it| matches!(it, Transfer::Write { .. })), "bit {bit}: {log:?}");
    }
}

#[test]
fn checksum_after_each_word() {
    use sht31::{Address, Sht31, Sht31Async};
    let fresh = || {
        let chip = sht31::simulator(Address::Low);
        chip.respond("MEASURE_HIGH", &[0x67, 0xA2, 0x48, 0x7F]).unwrap();
        chip
    };
    // The temperature is not given if only the humidity is damaged.
    every_flip_is_caught(fresh, 1, 0..48, |mut chip| {
        Sht31::new(chip.clone(), Address::Low).temperature(&mut chip)
    });
    every_flip_is_caught(fresh, 1, 0..48, |mut chip| {
        block_on(Sht31Async::new(chip.clone(), Address::Low).measure(&mut chip))
    });
    every_flip_is_caught(fresh, 0, 0..24, |chip| Sht31::new(chip, Address::Low).heater_enabled());
}

#[test]
fn checksum_after_each_byte() {
    use bq76920::{Bq76920, Bq76920Async, Config, simulator};
    every_flip_is_caught(simulator, 0, 0..16, |chip| Bq76920::new(chip, BOARD).disable_charging());
    every_flip_is_caught(simulator, 0, 0..32, |chip| Bq76920::new(chip, BOARD).current());
    let config = Config::builder(BOARD).overcurrent(Current::from_amps(5)).build();
    for nth in 0..2 {
        every_flip_is_caught(simulator, nth, 0..16, |chip| {
            block_on(Bq76920Async::new(chip, BOARD).apply(&config))
        });
        every_flip_is_caught(simulator, nth, 0..16, |chip| {
            Bq76920::new(chip, BOARD).set_overvoltage_trip(Voltage::from_millivolts(4200))
        });
    }
}

#[test]
fn damaged_calibration_is_not_kept() {
    let chip = bq76920::simulator();
    chip.poke("VC[0]", 0x1F10).unwrap();
    let mut monitor = bq76920::Bq76920::new(chip.clone(), BOARD);
    chip.damage_reply(1, 0);
    assert_eq!(monitor.cell_voltage(0), Err(Error::Checksum));
    assert_eq!(monitor.cell_voltage(0), Ok(Voltage::from_microvolts(3_051_760)));
}

#[test]
fn checksum_at_the_end() {
    use battery::{Battery, BatteryAsync, simulator};
    every_flip_is_caught(simulator, 0, 0..24, |chip| Battery::new(chip).set_quiet(true));
    every_flip_is_caught(simulator, 0, 0..48, |chip| block_on(BatteryAsync::new(chip).imbalance()));
    let named = || {
        let chip = simulator();
        chip.respond("DEVICE_NAME", b"Pack 4S").unwrap();
        chip
    };
    every_flip_is_caught(named, 0, 0..72, |chip| Battery::new(chip).device_name());

    use quiet_sniffer::{Address, QuietSniffer};
    every_flip_is_caught(
        || quiet_sniffer::simulator(Address::Low),
        1,
        0..24,
        |mut chip| QuietSniffer::new(chip.clone(), Address::Low).level(&mut chip),
    );
}

#[test]
fn parity() {
    every_flip_is_caught(encoder::simulator, 1, 0..16, |chip| {
        encoder::Encoder::new(chip).set_zero(1)
    });
    every_flip_is_caught(prompt_encoder::simulator, 0, 0..16, |chip| {
        block_on(prompt_encoder::PromptEncoderAsync::new(chip).set_zero(1))
    });
}

/// Its data has no check.
#[test]
fn fault_bit_and_echoed_address() {
    every_flip_is_caught(drv8301::simulator, 1, 0..5, |chip| {
        drv8301::Drv8301::new(chip).reset_faults()
    });
}

#[test]
fn block_of_another_length_than_its_fields_is_unexpected() {
    let chip = battery::simulator();
    chip.respond("CELLS", &[1, 2, 3]).unwrap();
    assert_eq!(battery::Battery::new(chip).imbalance(), Err(Error::Unexpected));
}

#[test]
fn count_beyond_the_block_is_an_error_with_no_checksum_too() {
    let chip = battery::simulator();
    chip.damage_reply(0, 0);
    assert_eq!(battery::Battery::with_transport(chip).device_name(), Err(Error::Unexpected));
}

/// Only the echo of `MIDDLE` has both a zero and a one.
#[test]
fn line_that_is_stuck_at_either_level_is_no_reply() {
    use regsmith_tests::echoer::{Echoer, EchoerAsync};
    let frames = |request, level, last| {
        words(2, &[(request, level), (request, level), (0x3000, level), (0x3000, last)])
    };
    on_both!(spi: frames(0x1000, 0, 0), Echoer / EchoerAsync(), |chip, run| {
        assert_eq!(run(chip.first().read()), Err(Error::Checksum));
    });
    on_both!(spi: frames(0xF000, 0xFFFF, 0xFFFF), Echoer / EchoerAsync(), |chip, run| {
        assert_eq!(run(chip.last().read()), Err(Error::Checksum));
    });
    on_both!(spi: frames(0xF000, 0xFFFF, 0x2005), Echoer / EchoerAsync(), |chip, run| {
        assert_eq!(run(chip.last().read()).unwrap().value(), 0xFFF);
    });
}
