//! The calls that a sequence is made of, and each driver's way to make them.

use std::pin::Pin;

use proptest::prelude::*;
use regsmith::Error;
use regsmith::sim::{BusError, Chip};
use regsmith::units::{Current, Voltage};
use regsmith_devices::{bq21061, bq21088, bq24250, bq24251, bq25121a, bq25798};

use super::sheets::{self, Sheet};

/// The settings of a `Config`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request {
    pub limits: [Option<i32>; 4],
    pub charging: Option<bool>,
}

/// Limits and events are given by their positions in the sheet.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    Set(usize, i32),
    Enable(bool),
    Get,
    Status,
    Modify(bool),
    Action,
    Reset,
    Apply(Request),
    Verify(Request),
    /// The chip raises an event.
    Raise(usize),
    /// Firmware reads the register of an event.
    Collect(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Done,
    Applied(i32),
    Verified(bool),
    Register(u8),
    Shown(String),
}

pub type Outcome = Result<Answer, Error<BusError>>;

pub fn any_call(sheet: &Sheet) -> impl Strategy<Value = Call> + use<> {
    // A little beyond each end of the range, and as often on a round number as not.
    let request = |at: usize| {
        let (low, high) = sheet.limits[at].range.clone().into_inner();
        let margin = (high - low) / 20;
        (low - margin..high + margin, any::<bool>())
            .prop_map(|(micro, round)| micro - i32::from(round) * (micro % 2_500))
    };
    let wanted = || {
        let limits = [0, 1, 2, 3].map(|at| proptest::option::of(request(at)));
        (limits, any::<Option<bool>>()).prop_map(|(limits, charging)| Request { limits, charging })
    };
    prop_oneof![
        5 => ([0, 1, 2, 3].map(request), 0..4_usize)
            .prop_map(|(requests, at)| Call::Set(at, requests[at])),
        1 => any::<bool>().prop_map(Call::Enable),
        2 => any::<bool>().prop_map(Call::Modify),
        4 => prop::sample::select(&[Call::Get, Call::Status, Call::Status, Call::Action, Call::Reset][..]),
        3 => wanted().prop_map(Call::Apply),
        1 => wanted().prop_map(Call::Verify),
        5 => (0..4_usize).prop_map(Call::Raise),
        2 => (0..4_usize).prop_map(Call::Collect),
    ]
}

/// Either twin of any driver. The futures of a blocking one are ready at once.
pub trait Driver {
    fn call<'a>(
        &'a mut self,
        chip: &'a Chip,
        call: Call,
    ) -> Pin<Box<dyn Future<Output = Outcome> + 'a>>;
}

pub struct Subject {
    pub sheet: &'static Sheet,
    pub chip: fn() -> Chip,
    pub blocking: fn(Chip) -> Box<dyn Driver>,
    pub asynch: fn(Chip) -> Box<dyn Driver>,
}

macro_rules! subject {
    ($name:ident, $sheet:ident, $module:ident::{$blocking:ident, $asynch:ident}, $($rest:tt)*) => {
        pub const $name: Subject = Subject {
            sheet: &sheets::$sheet,
            chip: $module::simulator,
            blocking: |chip| Box::new($module::$blocking::new(chip)),
            asynch: |chip| Box::new($module::$asynch::new(chip)),
        };
        driver!($module::$blocking, [], $sheet, $($rest)*);
        driver!($module::$asynch, [.await], $sheet, $($rest)*);
    };
}

macro_rules! driver {
    (
        $module:ident::$driver:ident, [$($await:tt)*], $sheet:ident,
        fourth: $fourth:ident $set_fourth:ident, modify: $modified:ident.$set_bit:ident,
        action: $action:ident($($delay:ident)?),
            events: [$first:ident, $second:ident, $third:ident, $last:ident]
    ) => {
        impl Driver for $module::$driver<Chip> {
            fn call<'a>(
                &'a mut self,
                chip: &'a Chip,
                call: Call,
            ) -> Pin<Box<dyn Future<Output = Outcome> + 'a>> {
                let volts = Voltage::from_microvolts;
                let amps = Current::from_microamps;
                let config = move |Request { limits: [voltage, current, input, fourth], charging }| {
                    let config = $module::Config::builder();
                    let config = voltage.map_or(config,
                        |micro| config.charge_voltage(volts(micro)));
                    let config = current.map_or(config, |micro| config.charge_current(amps(micro)));
                    let config = input.map_or(config,
                        |micro| config.input_current_limit(amps(micro)));
                    let config = fourth.map_or(config, |micro| config.$fourth(amps(micro)));
                    charging.map_or(config, |on| config.charging_enabled(on)).try_build()
                };
                Box::pin(async move {
                    let done = |()| Answer::Done;
                    let applied = |step: Current| Answer::Applied(step.microamps());
                    match call {
                        Call::Set(0, micro) => {
                            Ok(Answer::Applied(self.set_charge_voltage(volts(micro))$($await)*?.microvolts()))
                        }
                        Call::Set(1, micro) =>
                            self.set_charge_current(amps(micro))$($await)*.map(applied),
                        Call::Set(2, micro) =>
                            self.set_input_current_limit(amps(micro))$($await)*.map(applied),
                        Call::Set(_, micro) => self.$set_fourth(amps(micro))$($await)*.map(applied),
                        Call::Enable(on) => self.set_charging_enabled(on)$($await)*.map(done),
                        Call::Get => Ok(shown((self.charge_current()$($await)*?, self.$fourth()$($await)*?))),
                        Call::Status => self.status()$($await)*.map(shown),
                        Call::Modify(bit) => self.$modified()
                            .modify(|value| value.$set_bit(bit))$($await)*.map(done),
                        Call::Action => self.$action($(&mut chip.$delay())?)$($await)*.map(shown),
                        Call::Reset => self.software_reset()$($await)*.map(done),
                        Call::Apply(wanted) => self.apply(&config(wanted)?)$($await)*.map(done),
                        Call::Verify(wanted) =>
                            self.verify(&config(wanted)?)$($await)*.map(Answer::Verified),
                        Call::Raise(at) => {
                            let sheets::Event(field, _, code) = sheets::$sheet.events[at];
                            Ok(chip.set(field, code).map(done).unwrap())
                        }
                        Call::Collect(0) =>
                            Ok(Answer::Register(self.$first().read()$($await)*?.bits())),
                        Call::Collect(1) =>
                            Ok(Answer::Register(self.$second().read()$($await)*?.bits())),
                        Call::Collect(2) =>
                            Ok(Answer::Register(self.$third().read()$($await)*?.bits())),
                        Call::Collect(_) =>
                            Ok(Answer::Register(self.$last().read()$($await)*?.bits())),
                    }
                })
            }
        }
    };
}

fn shown(value: impl std::fmt::Debug) -> Answer {
    Answer::Shown(format!("{value:?}"))
}

subject!(BQ21088, BQ21088, bq21088::{Bq21088, Bq21088Async},
    fourth: battery_overcurrent_limit set_battery_overcurrent_limit, modify: ic_ctrl.set_ts_en,
    action: disable_watchdog(), events: [stat1, stat1, flag0, flag0]);
subject!(BQ21061, BQ21061, bq21061::{Bq21061, Bq21061Async},
    fourth: precharge_current set_precharge_current, modify: icctrl0.set_global_int_mask,
    action: disable_watchdog(), events: [flag3, flag3, flag3, flag1]);
subject!(BQ25121A, BQ25121A, bq25121a::{Bq25121a, Bq25121aAsync},
    fourth: termination_current set_termination_current, modify: faults.set_bat_ocp_m,
    action: measure_battery(clone), events: [status_ship, faults, faults, faults]);
subject!(BQ24250, BQ2425X, bq24250::{Bq24250, Bq24250Async},
    fourth: termination_current set_termination_current, modify: reg5.set_low_chg,
    action: disable_watchdog(), events: [reg1, reg1, reg1, reg5]);
subject!(BQ24251, BQ2425X, bq24251::{Bq24251, Bq24251Async},
    fourth: termination_current set_termination_current, modify: reg5.set_low_chg,
    action: disable_watchdog(), events: [reg1, reg1, reg1, reg5]);
subject!(BQ25798, BQ25798, bq25798::{Bq25798, Bq25798Async},
    fourth: termination_current set_termination_current, modify: reg0e_timer_control.set_tmr2x_en,
    action: disable_watchdog(),
    events: [reg22_charger_flag_0, reg22_charger_flag_0, reg24_charger_flag_2, reg26_fault_flag_0]);
