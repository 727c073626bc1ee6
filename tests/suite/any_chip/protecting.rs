//! Flags whose clearing lets the chip go on, and events that stay pending.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::ChargeState;
use regsmith_tests::breaker::{Breaker, BreakerAsync, simulator};

use crate::frames::on_both;

const AT: u8 = 0x6B;

fn read(address: u8, byte: u8) -> I2c {
    I2c::write_read(AT, vec![address], vec![byte])
}

#[test]
fn take_events_reports_a_protecting_flag_and_leaves_it() {
    on_both!(i2c: [
        read(0, 0b1111),
        I2c::write(AT, vec![0, 0b0010]),
        read(4, 0),
        read(5, 1),
        read(0, 0b0010),
        read(4, 0),
        read(5, 0),
    ], Breaker / BreakerAsync(), |driver, run| {
        let events = run(driver.take_events()).unwrap();
        assert_eq!(events.to_string(), "HOT, DONE, SHORT, PLUG, HOT[1]");
        assert_eq!(run(driver.take_events()).unwrap().to_string(), "SHORT");
    });
}

#[test]
fn only_its_own_method_clears_a_protecting_flag() {
    let chip = simulator();
    let mut driver = Breaker::new(chip.clone());
    for (address, flags) in [(0, 0b1110), (4, 1), (5, 1)] {
        chip.poke(address, flags).unwrap();
    }

    driver.clear_state_hot_().unwrap();
    driver.clear_port_hot(1).unwrap();
    assert_eq!([0, 4, 5].map(|address| chip.peek(address).unwrap()), [0b0110, 1, 0]);
    assert_eq!(driver.take_events().unwrap().to_string(), "DONE, SHORT, HOT[0]");
    assert_eq!(driver.status().unwrap().state, ChargeState::Fault);

    driver.clear_short().unwrap();
    assert_eq!(driver.status().unwrap().state, ChargeState::NotCharging);
    assert_eq!(driver.take_events().unwrap().to_string(), "HOT[0]");
}

#[test]
fn peek_events_writes_nothing_and_keeps_only_what_its_read_has_cleared() {
    on_both!(i2c: [
        read(0, 0b0111),
        read(4, 1),
        read(5, 0),
        read(0, 0),
        read(4, 0),
        read(5, 0),
        read(0, 0),
        read(4, 0),
        read(5, 0),
    ], Breaker / BreakerAsync(), |driver, run| {
        assert_eq!(run(driver.peek_events()).unwrap().to_string(), "DONE, SHORT, PLUG, HOT[0]");
        assert_eq!(run(driver.peek_events()).unwrap().to_string(), "PLUG");
        assert_eq!(run(driver.take_events()).unwrap().to_string(), "PLUG");
    });
}
