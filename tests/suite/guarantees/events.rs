//! How events that the driver's own reads have cleared reach the caller.

use std::collections::HashSet;

use regsmith::Error;
use regsmith::sim::Moment;
use regsmith_devices::bq21061::{self, Bq21061, Bq21061Async};
use regsmith_devices::bq21088::{self, Bq21088};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_tests::clash;
use regsmith_tests::sensor::{self, Address, Sensor};

use crate::executor::{block_on, drop_at};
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
fn take_events_gives_the_kept_and_the_fresh_ones_once() {
    use bq21088::Event;
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    chip.raise("WAKE1_FLAG").unwrap();
    charger.status().unwrap();
    chip.raise("TS_FAULT").unwrap();

    let events = charger.take_events().unwrap();
    assert!(
        events.contains(Event::Wake1Flag)
            && !events.contains(Event::Wake2Flag)
            && !events.is_empty()
    );
    assert_eq!(events.iter().collect::<Vec<_>>(), [Event::Wake1Flag, Event::TsFault]);
    assert_eq!(format!("{events}; {events:?}"), "WAKE1_FLAG, TS_FAULT; {Wake1Flag, TsFault}");
    assert_eq!(charger.take_events().unwrap().to_string(), "none");
    assert!(!charger.stat1().read().unwrap().wake1_flag());
}

#[test]
fn every_flag_of_the_datasheet_is_an_event_of_its_own() {
    // Addresses and bits of the BQ21061's FLAG0 to FLAG3.
    let flags = [(3, 0x7F), (4, 0xBF), (5, 0x01), (6, 0x77)];
    let chip = bq21061::simulator();
    let mut charger = Bq21061::new(chip.clone());
    let mut seen = HashSet::new();
    for (address, bit) in
        flags.into_iter().flat_map(|(at, bits)| (0..8).map(move |bit| (at, bits & 1 << bit)))
    {
        chip.poke(address, bit).unwrap();
        let events: Vec<_> = charger.take_events().unwrap().into_iter().collect();
        assert_eq!(events.len(), bit.count_ones() as usize);
        for event in events {
            assert!(seen.insert(event));
            chip.raise(&event.to_string()).unwrap();
            assert_eq!(chip.peek(address), Ok(bit));
            chip.poke(address, 0).unwrap();
        }
    }
    assert_eq!(seen.len(), 21);
}

#[test]
fn take_events_empties_a_queue_and_ends_while_its_causes_last() {
    let chip = bq24250::simulator();
    let mut charger = Bq24250::new(chip.clone());
    chip.set("FAULT", "InputUvlo").unwrap();
    chip.set("FAULT", 12).unwrap();
    chip.hold("FAULT", "NoBattery").unwrap();
    chip.set("LOOP_STATUS", "Vindpm").unwrap();
    let all = "FAULT=InputUvlo, FAULT=NoBattery, FAULT=12, LOOP_STATUS=Vindpm";
    assert_eq!(charger.take_events().unwrap().to_string(), all);
    assert_eq!(charger.take_events().unwrap().to_string(), "FAULT=NoBattery");
    chip.hold("FAULT", "IsetShort").unwrap();
    assert_eq!(charger.take_events().unwrap().to_string(), "FAULT=NoBattery, FAULT=IsetShort");
}

#[test]
fn take_events_loses_nothing_to_a_failed_transfer_or_a_dropped_future() {
    let flags = ["VIN_PGOOD_FLAG", "TS_HOT_FLAG", "TS_OPEN_FLAG", "WD_FAULT_FLAG"];
    for (nth, fails) in (0..4).flat_map(|nth| [(nth, true), (nth, false)]) {
        let chip = bq21061::simulator();
        let mut charger = Bq21061Async::new(chip.clone());
        flags.iter().for_each(|flag| chip.raise(flag).unwrap());
        if fails {
            chip.fail_transfer(nth, Moment::Before);
            assert!(block_on(charger.take_events()).is_err());
        } else {
            chip.suspend(Some(Moment::Before));
            assert!(drop_at(nth, charger.take_events()).is_none());
        }
        assert_eq!(block_on(charger.take_events()).unwrap().to_string(), flags.join(", "));
    }
}

#[test]
fn take_events_clears_just_the_written_flags_that_it_gives_and_leaves_counts() {
    let chip = sensor::simulator(Address::Gnd);
    let mut sensor = Sensor::new(chip.clone(), Address::Gnd);
    chip.poke("IRQ", 0b1010_0100).unwrap();
    chip.raise("CH_CTRL[1].CLIPPED").unwrap();
    chip.set("SAMPLES", 3).unwrap();
    assert_eq!(sensor.take_events().unwrap().to_string(), "SHOCK, AWAKE, CLIPPED[1]");
    // SHOCK clears with a 1 and AWAKE with a 0. TILT and IDLE get the bits that do nothing.
    assert_eq!(writes(&chip), [(0x01, 0b1010_1000)]);
    assert!(sensor.take_events().unwrap().is_empty());
    assert_eq!(writes(&chip), []);
    assert_eq!(sensor.dropped().read().unwrap().samples(), 3);
}

#[test]
fn one_drivers_status_takes_the_events_that_another_would_have_got() {
    let chip = bq21088::simulator();
    let [mut polling, mut other] = [(); 2].map(|()| Bq21088::new(chip.clone()));
    chip.raise("WAKE1_FLAG").unwrap();
    polling.status().unwrap();
    assert_eq!(
        [other.take_events().unwrap().is_empty(), polling.take_events().unwrap().is_empty()],
        [true, false]
    );
}

#[test]
fn new_names_give_way_to_a_descriptions_own() {
    let chip = clash::simulator();
    let mut driver = clash::Clash::new(chip.clone());
    chip.poke("EVENT", 0b111).unwrap();
    let _: clash::Event = driver.event().read().unwrap();
    chip.poke("TAKE_EVENTS", 1).unwrap();
    assert_eq!(
        driver.take_events_().unwrap(),
        [clash::ChipEvent::TakeEventsDone].into_iter().collect()
    );
    assert_eq!(driver.maintain_(&clash::Config::builder().maintain(true).build()), Ok(true));
    assert_eq!(driver.maintain(), Ok(true));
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
