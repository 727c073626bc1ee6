//! Every limit of each part with a gate, and some switches, by its datasheet's formulas. None of
//! the numbers come from the descriptions.

/// Defines `part()`. Each row is
///
/// ```text
/// setting: Kind, (address, msb, lsb) = formula
///     [, only codes that a setter may choose]
///     [, else { codes => Mode, .. }];
/// ```
macro_rules! sheet {
    ($part:expr, $board:expr, $facts:expr; $(
        $name:ident: $kind:ident, $field:tt = $formula:expr
        $(, only $offered:expr)?
        $(, else { $($codes:pat => $mode:ident),* })?;
    )*) => {
        pub fn part() -> Part {
            let facts: Facts = $facts;
            let settings = vec![$(Setting {
                name: stringify!($name),
                kind: Kind::$kind,
                field: $field,
                is_little_endian: facts.is_little_endian,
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
            }),*];
            Part { name: $part, board: &$board, settings, facts }
        }
    };
}

pub mod adxl345;
pub mod bq21061;
pub mod bq21088;
pub mod bq2425x;
pub mod bq25121a;
pub mod bq25798;
pub mod divided;
pub mod main_limits;
pub mod part;

use regsmith::sim::Transfer;

use main_limits::{Image, Sheet, code, steps};
use part::{CHARGER, Facts, Kind, Part, Reload, Request, Setting, Value, asked};

const MODE: i32 = i32::MIN;
const MILLI: i32 = 1_000;
const PERCENT: i32 = 10_000;
const MINUTE: i32 = 60;

fn table(unit: i32, values: &[i32], code: i32) -> Option<i32> {
    values.get(code as usize).filter(|value| **value != MODE).map(|value| value * unit)
}

/// One of the four limits that `main_limits` has.
fn main_limit(sheet: &Sheet, at: usize, image: &Image) -> Option<i32> {
    (sheet.limits[at].value)(image)
}

fn on_at_1(code: i32, _: &Image) -> Option<i32> {
    Some(code)
}

fn on_at_0(code: i32, _: &Image) -> Option<i32> {
    Some(1 - code)
}
