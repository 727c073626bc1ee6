//! Async waits on a simulated chip's outputs, and how they move its clock.

use embassy_futures::block_on;
use embassy_futures::join::join;
use embassy_futures::select::{Either, select};
use regsmith::embedded_hal_async::delay::DelayNs;
use regsmith::embedded_hal_async::digital::Wait;
use regsmith::sim::{Chip, Interrupt, WaitError};
use regsmith::units::Duration;
use regsmith_devices::{adxl345, bq21061};
use regsmith_tests::frozen_pins::simulator;

use super::{BQ21061, byte};

/// A chip that ticks for 10 µs at the end of each second.
fn beacon() -> (Chip, Interrupt) {
    let chip = simulator();
    chip.set("BEACON", 1).unwrap();
    let tick = chip.interrupt("TICK").unwrap();
    (chip, tick)
}

#[test]
fn a_wait_ends_at_the_moment_of_its_edge_or_level() {
    let (chip, mut tick) = beacon();
    block_on(tick.wait_for_falling_edge()).unwrap();
    assert_eq!(chip.now().as_micros(), 1_000_010);
    block_on(tick.wait_for_low()).unwrap();
    assert_eq!(chip.now().as_micros(), 1_000_010);
    block_on(tick.wait_for_high()).unwrap();
    assert_eq!(chip.now().as_micros(), 2_000_000);
    block_on(tick.wait_for_rising_edge()).unwrap();
    assert_eq!(chip.now().as_micros(), 3_000_000);
    block_on(tick.wait_for_any_edge()).unwrap();
    assert_eq!(chip.now().as_micros(), 3_000_010);
}

#[test]
fn a_wait_runs_on_to_the_watchdog_and_to_what_a_test_has_put_off() {
    let chip = bq21061::simulator();
    let mut int = chip.interrupt("INT").unwrap();
    byte(&chip, BQ21061, 0x00);
    chip.set_after("TS_HOT_FLAG", 1, Duration::from_secs(3600)).unwrap();

    for seconds in [25, 3600] {
        block_on(int.wait_for_falling_edge()).unwrap();
        assert_eq!(chip.now(), Duration::from_secs(seconds));
    }
}

#[test]
fn the_earlier_of_a_delay_and_an_edge_wins_in_either_order() {
    for (millis, end) in [(400, 400), (9000, 1000)] {
        let (mut chip, mut tick) = beacon();
        let first = block_on(select(tick.wait_for_high(), chip.delay_ms(millis)));
        assert_eq!((first.is_first(), chip.now().as_millis()), (end == 1000, end));

        let (mut chip, mut tick) = beacon();
        let first = block_on(select(chip.delay_ms(millis), tick.wait_for_high()));
        assert_eq!((first.is_second(), chip.now().as_millis()), (end == 1000, end));
    }
}

#[test]
fn a_wait_sees_a_pulse_that_passes_within_a_blocking_delay() {
    let (chip, mut tick) = beacon();
    let blocking = async { chip.advance(Duration::from_millis(1500)) };
    let (seen, ()) = block_on(join(tick.wait_for_rising_edge(), blocking));
    assert_eq!((seen, chip.now().as_millis()), (Ok(()), 1500));
}

#[test]
fn another_task_can_cause_the_edge() {
    let mut chip = simulator();
    let mut irq = chip.interrupt("IRQ").unwrap();
    let (seen, ()) = block_on(join(irq.wait_for_low(), async {
        chip.delay_ms(70).await;
        chip.raise("FLAGS.LOST").unwrap();
    }));
    assert_eq!((seen, chip.now().as_millis()), (Ok(()), 70));
}

#[test]
fn a_wait_for_what_cannot_come_is_an_error() {
    let mut spare = simulator().interrupt("SPARE").unwrap();
    assert_eq!(block_on(spare.wait_for_any_edge()), Err(WaitError::Never));

    // It converts for ever, and its interrupt is not enabled.
    let chip = adxl345::simulator(adxl345::Address::Gnd);
    chip.set("Measure", 1).unwrap();
    assert_eq!(block_on(chip.interrupt("INT1").unwrap().wait_for_high()), Err(WaitError::Never));

    let (chip, mut tick) = beacon();
    chip.set_stalled(true);
    assert_eq!(block_on(tick.wait_for_high()), Err(WaitError::Never));
}

#[test]
fn a_wait_gives_up_on_a_chip_or_a_task_that_is_busy_for_ever() {
    let chip = simulator();
    chip.set("BLINK", 1).unwrap();
    let mut irq = chip.interrupt("IRQ").unwrap().with_patience(50);
    assert_eq!(block_on(irq.wait_for_low()), Err(WaitError::GaveUp));
    assert_eq!(chip.now().as_millis(), 50);

    let mut chip = simulator();
    let mut irq = chip.interrupt("IRQ").unwrap();
    let heartbeat = async {
        loop {
            chip.delay_ms(1).await;
        }
    };
    let Either::First(waited) = block_on(select(irq.wait_for_low(), heartbeat));
    assert_eq!(waited, Err(WaitError::GaveUp));
}

#[test]
fn a_loop_on_the_level_of_a_pulse_ends() {
    let chip = simulator();
    let mut tick = chip.interrupt("TICK").unwrap();
    chip.raise("FLAGS.SENT").unwrap();

    let waits: Vec<_> = (0..5).map(|_| block_on(tick.wait_for_high())).collect();
    assert_eq!(waits, [Ok(()), Ok(()), Ok(()), Ok(()), Err(WaitError::Never)]);
}

#[test]
fn a_dropped_delay_no_longer_counts() {
    let (mut chip, mut tick) = beacon();
    block_on(select(tick.wait_for_high(), chip.delay_ms(4000)));
    chip.set("BEACON", 0).unwrap();

    assert_eq!(block_on(tick.wait_for_rising_edge()), Err(WaitError::Never));
    assert_eq!(chip.now().as_micros(), 1_000_010);
}

#[test]
fn a_pins_fault_reaches_a_wait() {
    let (chip, mut tick) = beacon();
    chip.pin("TICK").unwrap().fail_call(0);
    assert_eq!(block_on(tick.wait_for_high()), Err(WaitError::Injected));
}
