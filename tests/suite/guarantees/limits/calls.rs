//! The calls that a sequence is made of, and the macro that binds a sheet to its two drivers.

use std::pin::Pin;

use regsmith::Error;
use regsmith::sim::BusError;

use super::part::Request;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The setter of the request's one setting.
    Set,
    Apply,
    Maintain,
    Verify,
    Differences,
    Refusal,
}

/// A cell's highest voltage and current, in µV and µA.
#[derive(Clone, Copy, Debug)]
pub struct Cell(pub i32, pub i32);

#[derive(Clone, Debug)]
pub struct Call {
    pub method: Method,
    pub request: Request,
    /// The limits of the `CellGuard` that the call goes through, if any.
    pub guard: Option<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Done,
    /// `try_build` gave no `Config`.
    Unbuilt,
    Maintained(bool),
    Verified(bool),
    Differences(Vec<String>),
    Refusal(Option<(String, Error)>),
}

pub type Outcome = Result<Answer, Error<BusError>>;

/// Either twin of any driver. The futures of a blocking one are ready at once.
pub trait Driver {
    fn call<'a>(&'a mut self, call: &'a Call) -> Pin<Box<dyn Future<Output = Outcome> + 'a>>;
}

macro_rules! at_once {
    ($call:expr) => {
        $call
    };
}

macro_rules! awaited {
    ($call:expr) => {
        $call.await
    };
}

/// Makes a call through a `CellGuard`, which takes only a charger.
macro_rules! guarded {
    (none, $($unused:tt)*) => {
        Err(regsmith::Error::Unexpected)
    };
    ($charger:ident, $wait:ident, $driver:expr, $cell:expr, $call:expr, $config:expr) => {{
        let mut guard = regsmith::CellGuard::new($driver, UV($cell.0), UA($cell.1));
        let guard = &mut guard;
        if $call.method == Method::Maintain {
            return $wait!(regsmith::$charger::maintain(guard, $config)).map(Answer::Maintained);
        }
        match $call.request[..] {
            [("charge_voltage", Value::Number(number))] => {
                $wait!(regsmith::$charger::set_charge_voltage(guard, UV(number)))?;
            }
            [("charge_current", Value::Number(number))] => {
                $wait!(regsmith::$charger::set_charge_current(guard, UA(number)))?;
            }
            [("charging_enabled", value)] => {
                $wait!(regsmith::$charger::set_charging_enabled(guard, value == ON))?;
            }
            _ => unreachable!("a guard has no such setter"),
        }
        Ok(Answer::Done)
    }};
}

/// Defines `part()` in a module that has imported a part's items. Each row is
///
/// ```text
/// setting, setter(unit): Kind, (address, msb, lsb) = formula
///     [, only codes that a setter may choose]
///     [, else mode_setting, mode_setter { codes => mode, .. }];
/// ```
macro_rules! sheet {
    (
        $blocking:ident: $blocking_guard:ident, $asynch:ident: $asynch_guard:ident,
        ($($address:expr)?) $(on $board:ident)?, $facts:expr; $($rows:tt)*
    ) => {
        pub fn part() -> Part {
            let facts: Facts = $facts;
            Part {
                chip: || simulator($($address)?),
                drivers: [
                    |bus| Box::new($blocking::new(bus $(, $address)? $(, $board)?)),
                    |bus| Box::new($asynch::new(bus $(, $address)? $(, $board)?)),
                ],
                settings: settings(facts.is_little_endian),
                facts,
            }
        }

        fn builder() -> ConfigBuilder {
            Config::builder($($board)?)
        }

        sheet!(@settings $($rows)*);
        sheet!(@driver $blocking, $blocking_guard, at_once, $($rows)*);
        sheet!(@driver $asynch, $asynch_guard, awaited, $($rows)*);
    };

    (@settings $(
        $name:ident, $set:ident($unit:expr): $kind:ident, $field:tt = $formula:expr
        $(, only $offered:expr)?
        $(, else $name_mode:ident, $set_mode:ident { $($codes:pat => $mode:path),* })?;
    )*) => {
        fn settings(is_little_endian: bool) -> Vec<Setting> {
            vec![$(Setting {
                name: stringify!($name),
                kind: Kind::$kind,
                field: $field,
                is_little_endian,
                decode: |code, image| {
                    let formula: fn(i32, &Image) -> Option<i32> = $formula;
                    match (formula(code, image), code) {
                        (Some(number), _) => Value::Number(number),
                        $($((None, $codes) => Value::Mode(stringify!($mode)),)*)?
                        _ => Value::Undocumented(code),
                    }
                },
                is_offered: {
                    let rules: &[fn(i32, &Image) -> bool] = &[$($offered,)? |_, _| true];
                    rules[0]
                },
            }),*]
        }

        fn config(request: &Request) -> Option<Config> {
            let mut config = builder();
            for entry in request {
                config = match *entry {
                    $(
                        (stringify!($name), Value::Number(number)) => config.$name($unit(number)),
                        $($(
                            (stringify!($name), Value::Mode(stringify!($mode))) => {
                                config.$name_mode($mode)
                            }
                        )*)?
                    )*
                    _ => unreachable!("{entry:?}"),
                };
            }
            config.try_build().ok()
        }
    };

    (@driver $driver:ident, $guard:ident, $wait:ident, $(
        $name:ident, $set:ident($unit:expr): $kind:ident, $field:tt = $formula:expr
        $(, only $offered:expr)?
        $(, else $name_mode:ident, $set_mode:ident { $($codes:pat => $mode:path),* })?;
    )*) => {
        impl Driver for $driver<Bus> {
            fn call<'a>(
                &'a mut self,
                call: &'a Call,
            ) -> Pin<Box<dyn Future<Output = Outcome> + 'a>> {
                Box::pin(async move {
                    let config = match config(&call.request) {
                        Some(config) => config,
                        None if call.method == Method::Set => builder().build(),
                        None => return Ok(Answer::Unbuilt),
                    };
                    if let Some(_cell) = call.guard {
                        return guarded!($guard, $wait, self, _cell, call, &config);
                    }

                    match call.method {
                        Method::Set => match call.request[0] {
                            $(
                                (stringify!($name), Value::Number(number)) => {
                                    $wait!(self.$set($unit(number))).map(|_| Answer::Done)
                                }
                                $($(
                                    (stringify!($name), Value::Mode(stringify!($mode))) => {
                                        $wait!(self.$set_mode($mode)).map(|()| Answer::Done)
                                    }
                                )*)?
                            )*
                            entry => unreachable!("{entry:?}"),
                        },
                        Method::Apply => $wait!(self.apply(&config)).map(|()| Answer::Done),
                        Method::Maintain => $wait!(self.maintain(&config)).map(Answer::Maintained),
                        Method::Verify => $wait!(self.verify(&config)).map(Answer::Verified),
                        Method::Differences => {
                            let settings = $wait!(self.differences(&config))?;
                            Ok(Answer::Differences(settings.map(|name| name.to_string()).collect()))
                        }
                        Method::Refusal => {
                            let refusal = $wait!(self.refusal(&config))?;
                            let named = refusal.map(|why| (why.setting.to_string(), why.reason));
                            Ok(Answer::Refusal(named))
                        }
                    }
                })
            }
        }
    };
}

pub(super) use {at_once, awaited, guarded, sheet};
