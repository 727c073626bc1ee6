//! The DRV8301, by sections 7.5 and 7.6 of its datasheet.

use regsmith::Error;
use regsmith::units::{Current, Resistance, Voltage};
use regsmith_devices::drv8301::*;

use crate::frames::{on_both, words};

#[test]
fn setter_reads_in_two_frames_writes_in_one_and_asks_whether_that_was_taken() {
    let frames = [(0x9000, 0x8000), (0x9000, 0x1409), (0x1189, 0x1409), (0x9000, 0x0000)];
    on_both!(spi: words(2, &frames), Drv8301 / Drv8301Async(), |driver, run| {
        let step = run(driver.set_overcurrent_threshold(Voltage::from_millivolts(130)));
        assert_eq!(step, Ok(Voltage::from_millivolts(123)));
    });
}

#[test]
fn overcurrent_that_the_state_reads_is_kept_as_an_event() {
    let reads = |first| [(0x8000, 0), (0x8800, first)];
    let frames = [reads(0x0420), [(0x8800, 0), (0x8800, 0x0801)], reads(0x0400)];
    on_both!(spi: words(2, frames.as_flattened()), Drv8301 / Drv8301Async(), |driver, run| {
        assert_eq!(run(driver.fault()), Ok(Fault::Shutdown));
        assert!(run(driver.take_events()).unwrap().iter().eq([Event::FethaOc]));
    });
}

#[test]
fn chip_that_is_off_gives_no_setting() {
    for level in [0x0000, 0xFFFF] {
        on_both!(spi: words(2, &[(0x9800, level); 2]), Drv8301 / Drv8301Async(), |driver, run| {
            assert_eq!(run(driver.amplifier_gain()), Err(Error::Checksum));
        });
    }
}

/// STATUS1 is at address 0, so with no fault its reply is all zeros. STATUS2 echoes a one.
#[test]
fn status_of_all_zeros_counts_only_if_the_chip_then_answers() {
    let frames = |last| words(2, &[(0x8000, 0), (0x8800, 0), (0x8800, last)]);
    on_both!(spi: frames(0x0801), Drv8301 / Drv8301Async(), |driver, run| {
        assert_eq!(run(driver.take_events()).unwrap().iter().count(), 0);
    });
    on_both!(spi: frames(0), Drv8301 / Drv8301Async(), |driver, run| {
        assert_eq!(run(driver.take_events()).unwrap_err(), Error::Checksum);
    });
    on_both!(spi: frames(0), Drv8301 / Drv8301Async(), |driver, run| {
        assert_eq!(run(driver.status1().read()), Err(Error::Checksum));
    });
}

#[test]
fn thresholds_are_those_of_table_13() {
    let table = "0.060 0.068 0.076 0.086 0.097 0.109 0.123 0.138 0.155 0.175 0.197 0.222 0.250 \
                 0.282 0.317 0.358 0.403 0.454 0.511 0.576 0.648 0.730 0.822 0.926 1.043 1.175 \
                 1.324 1.491 1.679 1.892 2.131 2.400";
    for (code, volts) in (0..).zip(table.split(' ')) {
        let millivolts = volts.replace('.', "").parse().unwrap();
        assert_eq!(
            Control1::from_bits(code << 6).oc_adj_set(),
            Voltage::from_millivolts(millivolts)
        );
    }
}

#[test]
fn settings_have_the_codes_of_tables_11_and_12() {
    let chip = simulator();
    let config = Config::builder()
        .overcurrent_threshold(Voltage::from_millivolts(403))
        .overcurrent_mode(OcpMode::LatchedShutdown)
        .pwm_mode(PwmMode::ThreeInputs)
        .gate_current(Current::from_milliamps(500))
        .current_limit_mode(OcToff::OffTime)
        .amplifier2_shorted(true)
        .amplifier_gain(40)
        .warnings(OctwMode::Overtemperature)
        .build();
    assert_eq!(Drv8301::new(chip.clone()).maintain(&config), Ok(true));
    assert_eq!([chip.peek(2), chip.peek(3)], [Ok(0b100_0001_1010), Ok(0b110_1001)]);
}

#[test]
fn status_has_the_bits_of_tables_9_and_10() {
    bits! {
        Status1: [10: fault, 9: gvdd_uv, 8: pvdd_uv, 7: otsd, 6: otw, 5: fetha_oc, 4: fetla_oc,
            3: fethb_oc, 2: fetlb_oc, 1: fethc_oc, 0: fetlc_oc];
        Status2: [7: gvdd_ov];
    }
}

#[test]
fn example_of_section_8_2_2_2_trips_at_26_17_amps() {
    let current = equations::overcurrent::current(
        Voltage::from_millivolts(123),
        Resistance::from_microohms(4_700),
    );
    assert_eq!(current.unwrap().milliamps(), 26_170);
}
