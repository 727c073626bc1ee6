//! What one setting may become under one code of its selector.

use regsmith_codegen::model::{Content, Domain, Freedom, Round, max_code};

use crate::search::calls::Asked;
use crate::search::specimen::{Element, Specimen, Steps, Value};

#[derive(Clone, Debug)]
pub struct Fit {
    /// Each value that is right, with its joined code. There are two where the board's arithmetic
    /// leaves a doubt, and any between them is right too. With none, any value is.
    pub choices: Vec<(Value, u64)>,
    /// False where the manual lets a driver refuse it too.
    pub is_sure: bool,
    pub side: Side,
    /// How far the step is from the request. `None` if that is in doubt.
    pub miss: Option<u64>,
}

/// Where a request lies among the steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Within,
    /// It is looser than all of them, and would get the loosest.
    Beyond,
    /// It is tighter than all of them.
    Short,
}

impl Fit {
    fn exact(element: &Element<'_>, code: u64) -> Self {
        let choices = vec![(element.decode(code), code)];
        Self { choices, is_sure: true, side: Side::Within, miss: Some(0) }
    }

    fn unsure(self) -> Self {
        Self { is_sure: false, ..self }
    }

    fn open() -> Self {
        Self { choices: Vec::new(), is_sure: false, side: Side::Within, miss: Some(0) }
    }
}

/// For a setting that a call names. `present` is the code that its selector has.
pub fn asked(element: &Element<'_>, asked: Asked, present: u64, selector: u64) -> Option<Fit> {
    let raw = match asked {
        Asked::Number(raw) => raw,
        Asked::Name(variant) => {
            let fit = name(element, variant, selector)?;
            let keeps_codes = element.mapping?.names_keep_codes;
            return Some(if keeps_codes && selector == present { fit } else { fit.unsure() });
        }
    };

    match element.setting.content {
        Content::Flag => Some(Fit::exact(element, element.setting.code_for(raw != 0))),
        Content::Number { signed } => {
            let fits = Domain::of_bits(element.width, signed).contains(raw);
            fits.then(|| Fit::exact(element, raw as u64 & max_code(element.width)))
        }
        _ => quantity(element, element.steps(selector)?, raw),
    }
}

fn name(element: &Element<'_>, variant: usize, selector: u64) -> Option<Fit> {
    let preferred = element.under(selector, element.variants[variant].code);
    let others = element.mapping?.codes_of(variant).into_iter().map(|(first, _)| first);
    let mut codes = [preferred].into_iter().chain(others);
    let code = codes.find(|code| {
        *code == element.under(selector, *code) && element.decode(*code) == Value::Name(variant)
    });
    Some(Fit::exact(element, code?))
}

fn quantity(element: &Element<'_>, steps: &Steps, raw: i128) -> Option<Fit> {
    let Some(scale) = element.scale else { return number(element, steps, raw.try_into().ok()?) };

    let [low, high] = scale.counts(raw);
    let counts = match element.round() {
        Round::Down => [low.floor(), high.floor()],
        Round::Up => [low.ceil(), high.ceil()],
        Round::Nearest => [low.floor(), high.ceil()],
    };
    let [first, last] = counts.map(|count| number(element, steps, count as i64));
    let (mut fit, last) = (first?, last?);
    if fit.choices != last.choices || fit.miss != last.miss {
        fit.choices.extend(last.choices);
        fit.miss = None;
    }

    // A request that is less than a count past either end may be met or not.
    let (from, to) = (steps.reach.0 as f64, steps.reach.1 as f64);
    let is_inside = low >= steps.lowest as f64 && high <= steps.highest as f64;
    if !is_inside && high >= from - 1.0 && low <= to + 1.0 {
        fit = Fit { side: Side::Within, ..fit.unsure() };
    }
    Some(fit)
}

/// For a request in the mapping's own numbers.
fn number(element: &Element<'_>, steps: &Steps, request: i64) -> Option<Fit> {
    let step = steps.nearest(request)?;
    let mut fit =
        Fit { miss: Some(step.value.abs_diff(request)), ..Fit::exact(element, step.code) };

    // Steps that are no whole raw values leave a doubt about the middle between two.
    let has_fractions = steps.float.is_some() || steps.runs.iter().any(|run| run.line.scale != 1);
    if element.round() == Round::Nearest && has_fractions {
        for other in [request.saturating_sub(1), request.saturating_add(1)] {
            let other = steps.nearest(other).filter(|other| other.value != step.value);
            fit.choices.extend(other.map(|other| (element.decode(other.code), other.code)));
        }
    }

    let rounds_up = element.round() == Round::Up;
    if !(steps.reach.0..=steps.reach.1).contains(&request) {
        fit.side = if (request > steps.highest) == rounds_up { Side::Short } else { Side::Beyond };
    }
    // How far the half step beyond an end reaches depends on the other ranges too.
    if element.selector.is_some()
        && element.round() == Round::Nearest
        && !(steps.lowest..=steps.highest).contains(&request)
    {
        fit = Fit { side: Side::Within, ..fit.unsure() };
    }
    Some(fit)
}

/// For a setting that a call does not name, and that has a joined code.
pub fn kept(
    specimen: &Specimen<'_>,
    element: &Element<'_>,
    code: u64,
    selector: u64,
) -> Option<Fit> {
    let same_code = element.under(selector, code);
    if same_code == code || element.setting.follows {
        return Some(Fit::exact(element, same_code));
    }

    let old = element.decode(code);
    let number = match old {
        Value::Number(number) => number as i64,
        Value::Name(variant) => return Some(name(element, variant, selector)?.unsure()),
        Value::Unknown(_) => return Some(Fit::open()),
    };

    let is_fact = specimen.part[element.setting.selector?].freedom == Some(Freedom::Fixed);
    if is_fact {
        let with_same_code = element.decode(same_code);
        if matches!(with_same_code, Value::Number(_)) && !element.is_looser(with_same_code, old) {
            return Some(Fit::exact(element, same_code));
        }
        let fit = self::number(element, element.steps(selector)?, number)?;
        let is_short = fit.side == Side::Short;
        return (!is_short).then_some(Fit { side: Side::Within, miss: Some(0), ..fit });
    }

    // It may keep a value that `min` or `max` rules out.
    for run in element.mapping?.entries.iter().filter_map(|entry| entry.run()) {
        if let Some(run) = run.within(number, number)
            && run.code == element.under(selector, run.code)
        {
            return Some(Fit::exact(element, run.code));
        }
    }
    None
}
