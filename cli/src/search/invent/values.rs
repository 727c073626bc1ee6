//! Values for settings, arguments and boards.

use regsmith_codegen::model::{Content, Domain, Part, Round};

use crate::search::calls::Asked;
use crate::search::random::Random;
use crate::search::specimen::{Element, Steps, Value};

/// A raw value. Of a wide range it is as often small as large, and has two digits.
pub fn number_in(part: &Part, domain: &Domain, random: &mut Random) -> i128 {
    let Some((low, high)) = domain.bounds() else {
        return match domain {
            Domain::Names(id) => random.pick(&part[*id].variants).code.into(),
            _ => random.below(2) as i128,
        };
    };
    if high - low < 1000 {
        return random.between(low, high);
    }

    let least = 0.clamp(low, high);
    let top = if high > least && (low == least || random.percent(90)) { high } else { low };
    let bits = random.between(1, (top - least).unsigned_abs().ilog2().min(40) as i128 + 1);
    let number = least + (top - least).signum() * random.between(1 << (bits - 1), 1 << bits);
    let unit = 10_i128.pow(number.unsigned_abs().max(10).ilog10() - 1);
    (number / unit * unit).clamp(low, high)
}

/// A value to ask of a setting on a chip that holds `image`. With `strays`, it may be one that the
/// setting has only in another range, or in none.
pub fn request_for(
    element: &Element<'_>,
    image: &[u8],
    strays: bool,
    random: &mut Random,
) -> Asked {
    if random.percent(12) && element.is_choosable(element.code(image)) {
        match element.value(image) {
            Value::Number(number) => return Asked::Number(element.raw(number)),
            Value::Name(variant) => return Asked::Name(variant),
            Value::Unknown(_) => {}
        }
    }

    let mut selector = element.selector_code(image);
    if strays || element.steps(selector).is_none() {
        selector = *random.pick(&Vec::from_iter(element.selectors()));
    }
    match (element.setting.content, element.steps(selector)) {
        (Content::Number { signed }, _) => {
            let (low, high) = Domain::of_bits(element.width, signed).bounds().unwrap_or((0, 0));
            Asked::Number(if strays && random.percent(20) {
                high + 1
            } else {
                random.between(low, high)
            })
        }
        (_, Some(steps)) if element.variants.is_empty() || random.percent(80) => {
            Asked::Number(quantity(element, steps, strays, random))
        }
        _ if !element.variants.is_empty() => Asked::Name(random.below(element.variants.len())),
        _ => Asked::Number(random.below(2) as i128),
    }
}

/// Mostly a step, or a value between two.
fn quantity(element: &Element<'_>, steps: &Steps, strays: bool, random: &mut Random) -> i128 {
    let raw = |number: i64| element.raw(number.into());
    let (lowest, highest) = (raw(steps.lowest), raw(steps.highest));
    let step = raw(any_step(steps, random));
    let loosens = if element.round() == Round::Up { -1 } else { 1 };

    let number = match random.below(if strays { 12 } else { 10 }) {
        0 => *random.pick(&[lowest, highest]),
        1 => (step - loosens).clamp(lowest, highest),
        2 | 3 => (step + raw(any_step(steps, random))) / 2,
        10 => *random.pick(&[lowest - 1, highest + 1]),
        11 => *random.pick(&[lowest - (highest - lowest) / 3, highest + (highest - lowest) / 3]),
        _ => step,
    };
    match element.mapping.and_then(|mapping| mapping.outer_kind()) {
        Some(kind) => {
            let (min, max) = kind.raw_range().into_inner();
            number.clamp(min.into(), max.into())
        }
        None => number,
    }
}

fn any_step(steps: &Steps, random: &mut Random) -> i64 {
    if let Some((float, (first, last))) = steps.float {
        // Most places are too near 0 to tell apart, so half of the choices go by value.
        let by_place = float.step(random.between(first.into(), last.into()) as i64);
        let by_value = random.between(steps.lowest.into(), steps.highest.into()) as i64;
        return if random.percent(50) { by_place.unwrap_or(by_value) } else { by_value };
    }

    let count: u64 = steps.runs.iter().map(|run| run.last_index + 1).sum();
    let mut index = random.bits() % count;
    for run in &steps.runs {
        if index <= run.last_index {
            return run.value_at(index);
        }
        index -= run.last_index + 1;
    }
    steps.lowest
}
