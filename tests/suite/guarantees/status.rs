//! When a state that a flag announces ends, and when it does not.

use regsmith::ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
use regsmith::sim::Chip;
use regsmith::units::Duration;
use regsmith::{BatteryCharger, Error, Health, Status};
use regsmith_devices::bq21061::{self, Bq21061};
use regsmith_devices::bq21088::{self, Bq21088};
use regsmith_devices::bq24250::{self, Bq24250};
use regsmith_devices::bq24251::{self, Bq24251};
use regsmith_devices::bq25121a::{self, Bq25121a};
use regsmith_devices::bq25798::{self, Bq25798};
use regsmith_tests::frozen10::{self, Address, Frozen10};

use super::{milliamps, millivolts};
use crate::simulator::writes;

const EXPIRED: Status = Status::new(Fault, Health::SafetyTimerExpired);
const CHARGING: Status = Status::new(Charging, Health::Good);

/// A BQ21061 whose timer has run out, and whose flag from the plugging in has never been read.
fn expired() -> (Chip, Bq21061<Chip>) {
    let chip = bq21061::simulator();
    for field in ["VIN_PGOOD_STAT", "VIN_PGOOD_FLAG", "SAFETY_TMR_FAULT_FLAG"] {
        chip.raise(field).unwrap();
    }
    (chip.clone(), Bq21061::new(chip))
}

#[test]
fn reading_the_flag_for_the_button_does_not_end_a_timer_fault() {
    let (_, mut charger) = expired();
    assert!(charger.flag3().read().unwrap().safety_tmr_fault_flag());
    assert_eq!([charger.status(), charger.status()], [Ok(EXPIRED); 2]);
}

#[test]
fn replug_between_two_polls_ends_a_timer_fault() {
    for takes_events in [false, true] {
        let (chip, mut charger) = expired();
        assert_eq!(charger.status(), Ok(EXPIRED));
        chip.raise("VIN_PGOOD_FLAG").unwrap();
        if takes_events {
            assert!(charger.take_events().unwrap().contains(bq21061::Event::SafetyTmrFaultFlag));
        }
        assert_eq!(charger.status(), Ok(CHARGING));
    }
}

#[test]
fn cycling_the_switch_in_any_way_ends_a_timer_fault() {
    let cycles: [fn(&mut Bq21061<Chip>); 4] = [
        |charger| charger.restart_charging().unwrap(),
        |charger| {
            for on in [false, true] {
                charger.set_charging_enabled(on).unwrap();
            }
        },
        |charger| {
            for bits in [0x41, 0x40] {
                charger.icctrl2().write(bq21061::Icctrl2::from_bits(bits)).unwrap();
            }
        },
        |charger| {
            for on in [false, true] {
                charger.apply(&bq21061::Config::builder().charging_enabled(on).build()).unwrap();
            }
        },
    ];
    for cycle in cycles {
        let (_, mut charger) = expired();
        assert_eq!(charger.status(), Ok(EXPIRED));
        charger.set_charging_enabled(true).unwrap();
        charger.set_system_voltage(millivolts(4600)).unwrap();
        assert_eq!(charger.status(), Ok(EXPIRED));
        cycle(&mut charger);
        assert_eq!(charger.status(), Ok(CHARGING));
    }
}

#[test]
fn restart_ends_a_timer_fault_whose_flag_is_still_in_the_chip() {
    let (_, mut charger) = expired();
    charger.restart_charging().unwrap();
    assert_eq!(charger.status(), Ok(CHARGING));
    assert!(charger.take_events().unwrap().contains(bq21061::Event::SafetyTmrFaultFlag));

    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    chip.raise("VIN_PGOOD_STAT").unwrap();
    chip.raise("SAFETY_TMR_FAULT_FLAG").unwrap();
    charger.restart_charging().unwrap();
    chip.set("CHG_STAT", "DoneOrDisabled").unwrap();
    assert_eq!(charger.status(), Ok(Status::new(Full, Health::Good)));

    chip.raise("SAFETY_TMR_FAULT_FLAG").unwrap();
    assert_eq!(charger.status(), Ok(EXPIRED));
}

#[test]
fn setters_end_a_watchdog_report_once_every_limit_that_they_had_set_is_back() {
    fn check(chip: &Chip, mut charger: impl BatteryCharger) {
        charger.set_charge_voltage(millivolts(3600)).unwrap();
        charger.set_charge_current(milliamps(500)).unwrap();
        chip.advance(Duration::from_secs(60));
        assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);

        charger.set_charge_current(milliamps(500)).unwrap();
        assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);
        charger.set_charge_voltage(millivolts(3600)).unwrap();
        assert_eq!([(); 2].map(|()| charger.status().unwrap().health), [Health::Good; 2]);
    }
    let chip = bq21061::simulator();
    check(&chip, Bq21061::new(chip.clone()));
    let chip = bq24251::simulator();
    check(&chip, Bq24251::new(chip.clone()));
}

#[test]
fn second_expiry_loses_a_limit_that_was_back() {
    let chip = bq21061::simulator();
    let mut charger = Bq21061::new(chip.clone());
    for _ in 0..2 {
        charger.set_charge_voltage(millivolts(3600)).unwrap();
        assert_eq!(charger.status().unwrap().health, Health::Good);
        chip.advance(Duration::from_secs(60));
        assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);
    }
}

#[test]
fn setter_of_a_limit_that_the_watchdog_keeps_ends_no_report() {
    let chip = bq25798::simulator();
    chip.raise("VBAT_PRESENT_STAT").unwrap();
    let mut charger = Bq25798::new(chip.clone());
    charger.apply(&bq25798::Config::builder().charge_current(milliamps(200)).build()).unwrap();
    chip.advance(Duration::from_secs(41));
    assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);

    charger.set_input_current_limit(milliamps(500)).unwrap();
    assert_eq!(charger.charge_current(), Ok(milliamps(1000)));
    assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);
}

#[test]
fn setter_ends_the_report_that_a_chip_powers_up_with() {
    let chip = bq25798::simulator();
    for field in ["VBAT_PRESENT_STAT", "TS_WARM_STAT", "WD_FLAG"] {
        chip.raise(field).unwrap();
    }
    let mut charger = Bq25798::new(chip.clone());
    charger.set_charge_current(milliamps(200)).unwrap();
    assert_eq!(charger.status().unwrap().health, Health::Warm);

    chip.advance(Duration::from_secs(41));
    assert_eq!(charger.status().unwrap().health, Health::WatchdogExpired);
}

#[test]
fn causes_that_all_last_give_the_gravest_every_time() {
    let cases: [(&[&str], Health); 3] = [
        (&["Timer", "BatteryOvp"], Health::BatteryOvervoltage),
        (&["ThermalShutdown", "NoBattery"], Health::ThermalShutdown),
        (&["IsetShort", "InputOvp", "Timer"], Health::InputOvervoltage),
    ];
    for (causes, gravest) in cases {
        let chip = bq24251::simulator();
        let mut charger = Bq24251::new(chip.clone());
        chip.set("STAT", "Fault").unwrap();
        chip.set("FAULT", "Sleep").unwrap();
        for cause in causes {
            chip.hold("FAULT", *cause).unwrap();
        }
        for _ in 0..6 {
            assert_eq!(charger.status(), Ok(Status::new(Fault, gravest)));
            // This moves the queue on.
            charger.reg1().read().unwrap();
        }
    }
}

#[test]
fn restart_cycles_the_switch_only_if_it_is_on() {
    let chip = bq24250::simulator();
    let mut charger = Bq24250::new(chip.clone());
    charger.restart_charging().unwrap();
    assert_eq!(writes(&chip), [(0x01, 0x0E), (0x01, 0x0C)]);
    chip.raise("CE").unwrap();
    assert_eq!((charger.restart_charging(), writes(&chip)), (Err(Error::Unexpected), vec![]));
}

#[test]
fn timer_fault_that_ended_before_the_first_poll_is_only_an_event() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    chip.raise("SAFETY_TMR_FAULT_FLAG").unwrap();
    assert_eq!(charger.status(), Ok(Status::new(NoInput, Health::Good)));
    assert!(charger.take_events().unwrap().contains(bq21088::Event::SafetyTmrFaultFlag));
}

#[test]
fn overcurrent_is_reported_once_whether_or_not_its_event_is_taken() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    for takes_events in [true, false] {
        chip.raise("BAT_OCP_FAULT").unwrap();
        if takes_events {
            assert!(!charger.take_events().unwrap().is_empty());
        }
        assert_eq!(
            [(); 2].map(|()| charger.status().unwrap().health),
            [Health::BatteryOvercurrent, Health::Good]
        );
    }
}

#[test]
fn overvoltage_that_has_passed_does_not_hide_a_cool_cell() {
    let chip = bq25121a::simulator();
    let mut charger = Bq25121a::new(chip.clone());
    chip.set("STAT", "Fault").unwrap();
    chip.set("TS_FAULT", "Cool").unwrap();
    chip.hold("VIN_OV", 1).unwrap();
    assert_eq!(charger.status(), Ok(Status::new(Fault, Health::InputOvervoltage)));
    chip.let_go("VIN_OV").unwrap();
    assert_eq!(charger.status(), Ok(Status::new(Charging, Health::Cool)));
    assert!(charger.take_events().unwrap().contains(bq25121a::Event::VinOv));
}

#[test]
fn cause_that_ends_during_the_call_explains_a_fault_that_nothing_else_does() {
    let chip = bq25121a::simulator();
    let mut charger = Bq25121a::new(chip.clone());
    chip.set("STAT", "Fault").unwrap();
    chip.raise("VIN_OV").unwrap();
    assert_eq!(
        [(); 2].map(|()| charger.status().unwrap().health),
        [Health::InputOvervoltage, Health::OtherFault]
    );
}

#[test]
fn chip_that_answers_with_cd_low_has_an_input() {
    let chip = bq25121a::simulator();
    let mut charger = Bq25121a::new(chip.clone());
    chip.raise("VIN_UV").unwrap();
    let states = [1, 0, 1].map(|level| {
        chip.set("CD_STAT", level).unwrap();
        charger.status().unwrap().state
    });
    assert_eq!(states, [NoInput, NotCharging, NotCharging]);
}

#[test]
fn live_fault_is_found_behind_old_ones_which_stay_events() {
    let chip = bq24250::simulator();
    let mut charger = Bq24250::new(chip.clone());
    chip.set("STAT", "Fault").unwrap();
    for old in ["InputUvlo", "Sleep", "InputUvlo"] {
        chip.set("FAULT", old).unwrap();
    }
    chip.hold("FAULT", "BatteryOvp").unwrap();
    assert_eq!(charger.status(), Ok(Status::new(Fault, Health::BatteryOvervoltage)));
    assert_eq!(
        charger.take_events().unwrap().to_string(),
        "FAULT=InputUvlo, FAULT=Sleep, FAULT=BatteryOvp"
    );
}

#[test]
fn flag_that_a_description_does_not_list_counts_until_its_register_is_read() {
    let chip = frozen10::simulator(Address::Gnd);
    let mut charger = Frozen10::new(chip.clone(), Address::Gnd);
    chip.raise("OVP").unwrap();
    assert_eq!([(); 2].map(|()| charger.status().unwrap().health), [Health::InputOvervoltage; 2]);
    assert!(charger.status_register().read().unwrap().ovp());
    assert_eq!(charger.status().unwrap().health, Health::Unknown);
}

#[test]
fn driver_tells_when_the_chip_overrides_a_setting() {
    // Section 7.3.6: PMID, which resets to 4.5 V, is to be 200 mV or more above the charge voltage.
    let mut charger = Bq21061::new(bq21061::simulator());
    for system in (4400..=4900).step_by(100) {
        charger.set_system_voltage(millivolts(system)).unwrap();
        for charge in (4150..=4600).step_by(10) {
            charger.set_charge_voltage(millivolts(charge)).unwrap();
            assert_eq!(
                charger.charge_voltage_overridden(),
                Ok(system - charge < 200),
                "{system} over {charge}"
            );
        }
    }
    let mut charger = Bq24250::new(bq24250::simulator());
    assert_eq!(
        [charger.termination_current_overridden(), charger.charge_current_overridden()],
        [Ok(true), Ok(false)]
    );
    charger.set_charge_current(super::milliamps(500)).unwrap();
    charger.set_low_charge_current_enabled(true).unwrap();
    assert_eq!(
        [charger.termination_current_overridden(), charger.charge_current_overridden()],
        [Ok(false), Ok(true)]
    );
}
