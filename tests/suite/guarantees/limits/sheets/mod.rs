//! Every limit of each part with a gate, and some switches, by its datasheet's formulas. None of
//! the numbers come from the descriptions.

pub mod adxl345;
pub mod bq21061;
pub mod bq21088;
pub mod bq2425x;
pub mod bq25121a;
pub mod bq25798;
pub mod divided;

use std::pin::Pin;

use regsmith::sim::Transfer;
use regsmith::units::{Current, Duration, Ratio, Temperature, Voltage};

use super::bus::Bus;
use super::calls::{Answer, Call, Driver, Method, Outcome, at_once, awaited, guarded, sheet};
use super::part::{CHARGER, Facts, Kind, ON, Part, Reload, Request, Setting, Value, asked};
use crate::guarantees::sequences::sheets::{self as main_limits, Image, Sheet, code, steps};

const MODE: i32 = i32::MIN;
const MILLI: i32 = 1_000;
const PERCENT: i32 = 10_000;
const MINUTE: i32 = 60;

const UV: fn(i32) -> Voltage = Voltage::from_microvolts;
const UA: fn(i32) -> Current = Current::from_microamps;
const PPM: fn(i32) -> Ratio = Ratio::from_ppm;
const MC: fn(i32) -> Temperature = Temperature::from_millicelsius;
const S: fn(i32) -> Duration = |seconds| Duration::from_secs(seconds as u64);
const SWITCH: fn(i32) -> bool = |number| number == 1;

fn table(unit: i32, values: &[i32], code: i32) -> Option<i32> {
    values.get(code as usize).filter(|value| **value != MODE).map(|value| value * unit)
}

/// One of the four limits whose formulas the sequences of all calls have too.
fn main_limit(sheet: &Sheet, at: usize, image: &Image) -> Option<i32> {
    (sheet.limits[at].value)(image)
}

fn on_at_1(code: i32, _: &Image) -> Option<i32> {
    Some(code)
}

fn on_at_0(code: i32, _: &Image) -> Option<i32> {
    Some(1 - code)
}
