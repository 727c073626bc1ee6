//! A day in the life of each charger. The chips move as their datasheets say, and `status()` is
//! asked at every step.

use regsmith::ChargeState::{Charging, Fault, Full, NoInput, NotCharging};
use regsmith::Health::{
    ColdOrHot, Good, Hot, InputOvervoltage, InputUndervoltage, SafetyTimerExpired, Unknown,
};
use regsmith::embedded_hal::digital::PinState::{self, High, Low};
use regsmith::sim::{Chip, Pin};
use regsmith::{AsyncBatteryCharger, BatteryCharger, ChargeState, Health, Status};
use regsmith_devices::{
    bq21061, bq21088, bq24120, bq24123, bq24125, bq24250, bq24251, bq24253, bq25121a, bq25798,
};

use crate::executor::block_on;

/// What happens. Each ends the one before it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    PlugIn,
    Taper,
    Finish,
    Unplug,
    Overvoltage,
    Heat,
    Timeout,
    /// The user presses the button while the timer fault lasts.
    Press,
}

use Step::{Finish, Heat, Overvoltage, PlugIn, Press, Taper, Timeout, Unplug};

const DAY: [Step; 14] = [
    PlugIn,
    Taper,
    Finish,
    Unplug,
    Overvoltage,
    Heat,
    PlugIn,
    Timeout,
    Press,
    Unplug,
    PlugIn,
    Taper,
    Finish,
    Unplug,
];

/// Sets all of `fields` to 0 but for those that `codes` names.
fn show(chip: &Chip, fields: &[&str], codes: &[(&str, u8)]) {
    fields.iter().for_each(|field| chip.set(field, 0).unwrap());
    codes.iter().for_each(|(field, code)| chip.set(field, *code).unwrap());
}

/// Sections 7.3.8 and 7.5.1.1 to 7.5.1.3.
fn bq21088(chip: &Chip, step: Step) -> (ChargeState, Health) {
    let show =
        |codes| show(chip, &["VIN_PGOOD_STAT", "CHG_STAT", "VIN_OVP_STAT", "TS_STAT"], codes);
    const INPUT: (&str, u8) = ("VIN_PGOOD_STAT", 1);
    chip.let_go("VIN_OVP_FAULT_FLAG").unwrap();
    match step {
        PlugIn => show(&[INPUT, ("CHG_STAT", 1)]),
        Taper => show(&[INPUT, ("CHG_STAT", 2)]),
        Finish => show(&[INPUT, ("CHG_STAT", 3)]),
        Unplug => show(&[]),
        Overvoltage => {
            show(&[("VIN_OVP_STAT", 1)]);
            chip.hold("VIN_OVP_FAULT_FLAG", 1).unwrap();
        }
        Heat => show(&[INPUT, ("TS_STAT", 1), ("TS_FAULT", 1)]),
        Timeout => show(&[INPUT, ("SAFETY_TMR_FAULT_FLAG", 1)]),
        Press => chip.raise("WAKE1_FLAG").unwrap(),
    }
    expected(step, Good, ColdOrHot)
}

/// Table 7-3.
fn bq21061(chip: &Chip, step: Step) -> (ChargeState, Health) {
    let live =
        ["VIN_PGOOD_STAT", "CHRG_CV_STAT", "CHARGE_DONE_STAT", "VIN_OVP_FAULT_STAT", "TS_HOT_STAT"];
    let show = |codes| show(chip, &live, codes);
    const INPUT: (&str, u8) = ("VIN_PGOOD_STAT", 1);
    let input = chip.get("VIN_PGOOD_STAT");
    chip.let_go("VIN_OVP_FAULT_FLAG").unwrap();
    match step {
        PlugIn => show(&[INPUT]),
        Taper => show(&[INPUT, ("CHRG_CV_STAT", 1), ("CHRG_CV_FLAG", 1)]),
        Finish => show(&[INPUT, ("CHARGE_DONE_STAT", 1), ("CHARGE_DONE_FLAG", 1)]),
        Unplug => show(&[]),
        Overvoltage => {
            show(&[("VIN_OVP_FAULT_STAT", 1)]);
            chip.hold("VIN_OVP_FAULT_FLAG", 1).unwrap();
        }
        Heat => show(&[INPUT, ("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)]),
        Timeout => show(&[INPUT, ("SAFETY_TMR_FAULT_FLAG", 1)]),
        Press => chip.raise("MRWAKE1_TIMEOUT_FLAG").unwrap(),
    }
    if chip.get("VIN_PGOOD_STAT") != input {
        chip.raise("VIN_PGOOD_FLAG").unwrap();
    }
    expected(step, Good, Hot)
}

/// Tables 9-11 to 9-14. Without an input, firmware holds CD high to reach the chip.
fn bq25121a(chip: &Chip, step: Step) -> (ChargeState, Health) {
    let show = |codes| show(chip, &["STAT", "TIMER", "CD_STAT", "TS_FAULT"], codes);
    chip.let_go("VIN_OV").unwrap();
    match step {
        PlugIn | Taper => show(&[("STAT", 1)]),
        Finish => show(&[("STAT", 2)]),
        Unplug => show(&[("CD_STAT", 1), ("VIN_UV", 1)]),
        Overvoltage => {
            show(&[("STAT", 3)]);
            chip.hold("VIN_OV", 1).unwrap();
        }
        Heat => show(&[("STAT", 3), ("TS_FAULT", 1)]),
        Timeout => show(&[("STAT", 3), ("TIMER", 1)]),
        Press => chip.raise("WAKE1").unwrap(),
    }
    expected(step, Good, ColdOrHot)
}

/// Sections 9.3.14 and 9.6.1. It has no button.
fn bq2425x(chip: &Chip, step: Step) -> (ChargeState, Health) {
    let (stat, fault) = match step {
        PlugIn | Taper => (1, None),
        Finish => (2, None),
        Unplug => (3, Some(2)),
        Overvoltage => (3, Some(1)),
        Heat => (3, Some(4)),
        Timeout | Press => (3, Some(7)),
    };
    show(chip, &[], &[("STAT", stat), ("TS_STAT", (step == Heat).into())]);
    chip.let_go("FAULT").unwrap();
    if let Some(code) = fault {
        chip.hold("FAULT", code).unwrap();
    }
    expected(step, InputUndervoltage, Hot)
}

/// Sections 9.3.11 and 9.5.1.23 to 9.5.1.28. Its button raises nothing.
fn bq25798(chip: &Chip, step: Step) -> (ChargeState, Health) {
    let live = ["PG_STAT", "CHG_STAT", "VBUS_OVP_STAT", "TS_HOT_STAT", "CHG_TMR_STAT"];
    let show = |codes| show(chip, &live, codes);
    const INPUT: (&str, u8) = ("PG_STAT", 1);
    // The day starts after firmware has taken the chip out of its default mode.
    self::show(chip, &["WD_STAT", "WD_FLAG"], &[]);
    chip.set("VBAT_PRESENT_STAT", 1).unwrap();
    chip.set("VBUS_PRESENT_STAT", u8::from(step != Unplug)).unwrap();
    match step {
        PlugIn => show(&[INPUT, ("CHG_STAT", 3)]),
        Taper => show(&[INPUT, ("CHG_STAT", 4)]),
        Finish => show(&[INPUT, ("CHG_STAT", 7)]),
        Unplug => show(&[]),
        Overvoltage => show(&[("VBUS_OVP_STAT", 1), ("VBUS_OVP_FLAG", 1)]),
        Heat => show(&[INPUT, ("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)]),
        Timeout | Press => show(&[INPUT, ("CHG_TMR_STAT", 1)]),
    }
    expected(step, Good, Hot)
}

/// The chips differ in what they say of a missing input and of heat.
fn expected(step: Step, unplugged: Health, hot: Health) -> (ChargeState, Health) {
    match step {
        PlugIn | Taper => (Charging, Good),
        Finish => (Full, Good),
        Unplug => (NoInput, unplugged),
        Overvoltage => (Fault, InputOvervoltage),
        Heat => (Fault, hot),
        Timeout | Press => (Fault, SafetyTimerExpired),
    }
}

/// When firmware takes the events, among its three polls of each step.
const HABITS: [Option<usize>; 3] = [None, Some(0), Some(1)];

fn live<B: BatteryCharger, A: AsyncBatteryCharger>(
    simulator: fn() -> Chip,
    new_blocking: fn(Chip) -> B,
    new_async: fn(Chip) -> A,
    world: fn(&Chip, Step) -> (ChargeState, Health),
) {
    for habit in HABITS {
        let chips = [simulator(), simulator()];
        let mut blocking = new_blocking(chips[0].clone());
        let mut asynch = new_async(chips[1].clone());
        for (hour, step) in DAY.into_iter().enumerate() {
            let [(state, health), _] = chips.each_ref().map(|chip| world(chip, step));
            for poll in 0..3 {
                if habit == Some(poll) {
                    let taken = format!("{:?}", blocking.take_events().unwrap());
                    assert_eq!(taken, format!("{:?}", block_on(asynch.take_events()).unwrap()));
                }
                let answers = [blocking.status().unwrap(), block_on(asynch.status()).unwrap()];
                assert_eq!(
                    answers,
                    [Status::new(state, health); 2],
                    "{step:?} at {hour}, poll {poll}, {habit:?}"
                );
            }
        }
    }
}

#[test]
fn bq21088_tells_its_day() {
    live(bq21088::simulator, bq21088::Bq21088::new, bq21088::Bq21088Async::new, bq21088);
}

#[test]
fn bq21061_tells_its_day() {
    live(bq21061::simulator, bq21061::Bq21061::new, bq21061::Bq21061Async::new, bq21061);
}

#[test]
fn bq25121a_tells_its_day() {
    live(bq25121a::simulator, bq25121a::Bq25121a::new, bq25121a::Bq25121aAsync::new, bq25121a);
}

#[test]
fn bq25798_tells_its_day() {
    live(bq25798::simulator, bq25798::Bq25798::new, bq25798::Bq25798Async::new, bq25798);
}

#[test]
fn bq24250_and_bq24251_tell_their_day() {
    live(bq24250::simulator, bq24250::Bq24250::new, bq24250::Bq24250Async::new, bq2425x);
    live(bq24251::simulator, bq24251::Bq24251::new, bq24251::Bq24251Async::new, bq2425x);
}

/// An open-drain output that is on or off.
fn level(on: bool) -> PinState {
    if on { Low } else { High }
}

/// Its CHG pin is low during a charge, and PG while the input is neither missing nor too high.
#[test]
fn bq24253_tells_its_day_as_far_as_two_pins_can() {
    let [chg, pg] = [(); 2].map(|()| Pin::new(High));
    let mut charger = bq24253::Bq24253::new().with_chg(chg.clone()).with_pg(pg.clone());
    for step in DAY {
        chg.set(level(matches!(step, PlugIn | Taper)));
        pg.set(level(!matches!(step, Unplug | Overvoltage)));
        let state = match step {
            PlugIn | Taper => Charging,
            Unplug | Overvoltage => NoInput,
            Finish | Heat | Timeout | Press => NotCharging,
        };
        assert_eq!(charger.status(), Ok(Status::new(state, Unknown)), "{step:?}");
    }
}

/// Table 1: every fault turns both STAT pins off.
#[test]
fn bq2412x_tell_their_day_as_far_as_three_pins_can() {
    let [stat1, stat2, pg] = [(); 3].map(|()| Pin::new(High));
    macro_rules! wired {
        ($($driver:ty),*) => {
            [$(<$driver>::new().with_stat1(stat1.clone()).with_stat2(stat2.clone()).with_pg(pg.clone()).status()),*]
        };
    }
    for step in DAY {
        stat1.set(level(matches!(step, PlugIn | Taper)));
        stat2.set(level(step == Finish));
        pg.set(level(step != Unplug));
        let status = match step {
            PlugIn | Taper => Status::new(Charging, Good),
            Finish => Status::new(Full, Good),
            Unplug => Status::new(NoInput, Unknown),
            Overvoltage | Heat | Timeout | Press => Status::new(NotCharging, Unknown),
        };
        assert_eq!(
            wired!(bq24120::Bq24120, bq24123::Bq24123, bq24125::Bq24125),
            [Ok(status); 3],
            "{step:?}"
        );
    }
}
