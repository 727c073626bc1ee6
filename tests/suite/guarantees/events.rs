//! How events that the driver's own reads have cleared reach the caller.

use regsmith::{ChargeState, Error, Health};
use regsmith_devices::bq21088::{self, Bq21088};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_tests::sensor::{self, Address, Sensor};

use crate::simulator::writes;

#[test]
fn kept_codes_come_one_a_read_lowest_first_and_equal_ones_merge() {
    let chip = bq24250::simulator();
    let mut charger = Bq24250::new(chip.clone());
    for code in [7, 2, 7] {
        chip.set("FAULT", code).unwrap();
        charger.status().unwrap();
    }
    chip.set("FAULT", 5).unwrap();
    assert_eq!([(); 4].map(|()| charger.reg1().read().unwrap().bits() & 0x0F), [2, 5, 7, 0]);
}

#[test]
fn status_shows_a_flag_until_the_caller_reads_its_register() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    chip.raise("VIN_PGOOD_STAT").unwrap();
    chip.raise("SAFETY_TMR_FAULT_FLAG").unwrap();
    for _ in 0..2 {
        let status = charger.status().unwrap();
        assert_eq!((status.state, status.health), (ChargeState::Fault, Health::SafetyTimerExpired));
    }
    assert!(charger.stat1().read().unwrap().safety_tmr_fault_flag());
    assert_eq!(charger.status().unwrap().health, Health::Good);
}

#[test]
fn kept_count_blocks_a_read_that_would_lose_the_next_one() {
    let chip = sensor::simulator(Address::Gnd);
    let mut sensor = Sensor::new(chip.clone(), Address::Gnd);
    chip.set("SAMPLES", 3).unwrap();
    assert_eq!(sensor.armed(), Ok(false));
    chip.set("SAMPLES", 5).unwrap();
    assert_eq!(sensor.armed(), Err(Error::EventPending));
    assert_eq!([(); 3].map(|()| sensor.dropped().read().unwrap().samples()), [3, 5, 0]);
}

#[test]
fn clearing_one_flag_leaves_the_others_pending() {
    let chip = sensor::simulator(Address::Gnd);
    chip.poke("IRQ", 0b1011_1100).unwrap();
    Sensor::new(chip.clone(), Address::Gnd).irq().modify(|irq| irq.clear_shock()).unwrap();
    assert_eq!(writes(&chip), [(0x01, 0b1010_1100)]);
    assert_eq!(chip.peek("IRQ"), Ok(0b1001_1100));
}
