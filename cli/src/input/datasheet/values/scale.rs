//! Makes a formula of a field's step, offset and range, and holds its default against it.

use std::fmt;

use regsmith_codegen::formula::{Linear, Rational};
use regsmith_codegen::model::max_code;

use super::phrases;
use super::quantity::Quantity;
use super::remarks::Remarks;
use crate::input::datasheet::facts::Concern;

/// What is known of a field apart from its words.
pub struct Known<'a> {
    pub width: u32,
    pub reset: Option<u64>,
    pub is_writable: bool,
    pub is_signed: bool,
    /// Whether some of the text may be a neighbour's.
    pub is_centred: bool,
    /// The step that the weights of its bits give.
    pub weighted: Option<Quantity>,
    /// Whether its value is said to be the sum of those weights.
    pub is_summed: bool,
    /// Its description, and the paragraphs that name it.
    pub text: &'a str,
    /// The paragraphs around its register's table.
    pub prose: &'a str,
}

/// Values that rise in even steps.
pub struct Scale {
    pub line: Line,
    /// The first and the last code that may be written, if the text leaves out some.
    pub codes: Option<(u64, u64)>,
    pub default: Option<Quantity>,
}

/// Each code stands for `offset + code * step`.
#[derive(Clone)]
pub struct Line {
    pub offset: Quantity,
    pub step: Quantity,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.offset.value() != Rational::ZERO {
            write!(f, "{} + ", self.offset)?;
        }
        write!(f, "code * {}", self.step)
    }
}

pub fn scale(field: &Known, remarks: &mut Remarks) -> Option<Scale> {
    let text = field.text;
    let formulas = phrases::formulas(text);
    let labelled_step = phrases::steps(text);
    let steps: Vec<&Quantity> =
        labelled_step.iter().chain(formulas.iter().map(|formula| &formula.step)).collect();
    let step = match &field.weighted {
        Some(weighted) => among(weighted, &steps, remarks)?,
        None => agreed(&steps, "step", remarks)?,
    };

    let labelled_offset = phrases::offsets(text);
    let offsets: Vec<&Quantity> = labelled_offset
        .iter()
        .chain(formulas.iter().filter_map(|formula| formula.offset.as_ref()))
        .collect();
    let default = phrases::defaults(text).into_iter().find(|default| default.unit == step.unit);
    let range = range(text, step, field.width);
    let at_reset = |offset| value_at(offset, step.value(), field.reset?.into());
    let confirms =
        |offset| default.as_ref().is_some_and(|default| Some(default.value()) == at_reset(offset));
    let offset = if !offsets.is_empty() {
        agreed(&offsets, "offset", remarks)?.clone()
    } else if !formulas.is_empty()
        || phrases::is_factor(step, text)
        || confirms(Rational::ZERO) && field.reset != Some(0)
        || range.as_ref().is_some_and(|(low, _)| low.value() == Rational::ZERO)
    {
        step.zero()?
    } else if let Some((low, _)) = range.as_ref().filter(|(low, _)| confirms(low.value())) {
        low.clone()
    } else {
        unstated_offset(field, range.as_ref(), step, remarks)?
    };

    if offset.unit != step.unit {
        remarks.add(Concern::Contradiction, format!("its step is {step} and its offset {offset}"));
        return None;
    }
    if step.seems_rounded() {
        remarks.add(Concern::Assumed, format!("its step is taken as {step}, which may be rounded"));
    }

    let is_confirmed = confirms(offset.value());
    if !is_confirmed
        && let Some(default) = &default
        && let Some(value) = at_reset(offset.value())
    {
        let value = default.with_value(value).map_or(value.to_string(), |value| value.to_string());
        remarks.add(
            Concern::Contradiction,
            format!("its default is said to be {default}, but its reset code gives {value}"),
        );
    } else if field.is_centred && !is_confirmed {
        remarks.add(
            Concern::Assumed,
            "no default confirms that the step and the offset are this field's",
        );
    }

    let codes = codes(field, range, [&offset, step], remarks);
    let is_inside =
        codes.zip(field.reset).is_none_or(|((first, last), code)| (first..=last).contains(&code));
    let is_usable = is_confirmed && is_inside && !field.is_signed;
    Some(Scale {
        line: Line { offset, step: step.clone() },
        codes: codes.filter(|codes| *codes != (0, max_code(field.width))),
        default: if is_usable { default } else { None },
    })
}

pub fn value_at(offset: Rational, step: Rational, code: i128) -> Option<Rational> {
    Some(Linear { offset, slope: step }.starting_at(code)?.offset)
}

/// The likely offset where nothing confirms one. A field that is written gets one only from a range
/// that takes all of its codes, or from bits that add up to its value. None gets 0 beside words of
/// another offset.
fn unstated_offset(
    field: &Known,
    range: Option<&(Quantity, Quantity)>,
    step: &Quantity,
    remarks: &mut Remarks,
) -> Option<Quantity> {
    let last = max_code(field.width).into();
    let takes_all = |(low, high): &&(Quantity, Quantity)| {
        !field.is_signed && value_at(low.value(), step.value(), last) == Some(high.value())
    };
    let mut offsets = [field.text, field.prose].into_iter().flat_map(phrases::possible_offsets);
    let is_code = |end: &Quantity| code_of(end, Rational::ZERO, step, field.width).is_some();

    if let Some((low, _)) = range.filter(takes_all) {
        remarks.add(Concern::Assumed, format!("code 0 is taken for {low}, where its range starts"));
        Some(low.clone())
    } else if let Some(offset) =
        offsets.find(|offset| offset.unit == step.unit && offset.value() != Rational::ZERO)
    {
        let text = format!(
            "its step is {step}, but an offset of {offset} may apply, so there are no values"
        );
        remarks.add(Concern::Unread, text);
        None
    } else if field.is_summed && range.is_some_and(|(low, high)| is_code(low) && is_code(high)) {
        step.zero()
    } else if field.is_writable && !field.is_summed {
        let text = format!("its step is {step}, but no offset is found, so there are no values");
        remarks.add(Concern::Unread, text);
        None
    } else {
        remarks.add(Concern::Assumed, "no offset is found, and 0 is taken");
        step.zero()
    }
}

/// The codes that may be written, if the text limits them.
fn codes(
    field: &Known,
    range: Option<(Quantity, Quantity)>,
    [offset, step]: [&Quantity; 2],
    remarks: &mut Remarks,
) -> Option<(u64, u64)> {
    if !field.is_writable {
        return None;
    }

    let highest = || {
        let mut maxima = phrases::maxima(field.text).into_iter();
        maxima.find(|top| top.unit == step.unit).map(|top| (offset.clone(), top))
    };
    let range = if field.is_signed { None } else { range.or_else(highest) };
    let Some((low, high)) = range else {
        remarks.add(Concern::Assumed, "no range is found, so every code can be written");
        return None;
    };

    let code = |end: &Quantity| code_of(end, offset.value(), step, field.width);
    let (Some(one), Some(other)) = (code(&low), code(&high)) else {
        let text =
            format!("its steps do not end at {low} and {high}, so every code can be written");
        remarks.add(Concern::Contradiction, text);
        return None;
    };

    let mut tops = phrases::tops(field.text, &low).into_iter();
    if let Some(top) = tops.find(|top| top.value() < high.value() && code(top).is_some()) {
        let text = format!("its range is taken to end at {high}, but may end at {top}");
        remarks.add(Concern::Assumed, text);
    }

    let (first, last) = (one.min(other), one.max(other));
    if field.reset.is_some_and(|code| !(first..=last).contains(&code)) {
        let text = format!("its reset code is outside its range of {low} to {high}");
        remarks.add(Concern::Contradiction, text);
    }
    Some((first, last))
}

/// The code that stands for exactly this value.
fn code_of(value: &Quantity, offset: Rational, step: &Quantity, width: u32) -> Option<u64> {
    let steps = value.value().plus(offset.negated())?.over(step.value())?;
    u64::try_from(steps.to_whole()?).ok().filter(|code| *code <= max_code(width))
}

/// The range that the steps fill best. A text may give one for each of several steps.
fn range(text: &str, step: &Quantity, width: u32) -> Option<(Quantity, Quantity)> {
    let mut ranges = phrases::ranges(text);
    ranges.retain(|(low, high)| low.unit == step.unit && high.unit == step.unit);
    let takes_all = |(low, high): &(Quantity, Quantity)| {
        value_at(low.value(), step.value(), max_code(width).into()) == Some(high.value())
    };
    let best = ranges.iter().position(takes_all).unwrap_or(0);
    ranges.into_iter().nth(best)
}

/// The step that the bits' weights give, if the text states no other or that one too.
fn among<'a>(
    weighted: &'a Quantity,
    stated: &[&'a Quantity],
    remarks: &mut Remarks,
) -> Option<&'a Quantity> {
    let is_same = |step: &Quantity| step.unit == weighted.unit && step.value() == weighted.value();
    let Some(other) = stated.iter().find(|step| !is_same(step)) else { return Some(weighted) };
    if stated.iter().any(|step| is_same(step)) || other.unit == weighted.unit && stated.len() == 1 {
        let text = format!("its step is taken as {weighted}, but may be {other}; see `depends_on`");
        remarks.add(Concern::Assumed, text);
        return Some(weighted);
    }
    agreed(&[weighted, other], "step", remarks)
}

/// The first of some quantities that should all be one.
fn agreed<'a>(all: &[&'a Quantity], what: &str, remarks: &mut Remarks) -> Option<&'a Quantity> {
    let first = *all.first()?;
    match all.iter().find(|other| other.unit != first.unit || other.value() != first.value()) {
        Some(other) => {
            let text = format!(
                "its {what} is {first} or {other}, so there are no values; see `depends_on`"
            );
            remarks.add(Concern::Unread, text);
            None
        }
        None => Some(first),
    }
}
