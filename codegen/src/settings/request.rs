//! What an assignment asks of a setting.

use super::assignment::{Assignment, BareNumber, position};
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Leaf, Rational};
use crate::lowered::Input;
use crate::model::{Content, Mapping, Meaning, Part, Round, Scaling, Setting, max_code};
use crate::number::parse_integer;
use crate::suggest::closest;
use crate::values::{BoardValues, own_value};

#[derive(Clone)]
pub struct Request<'a> {
    /// The setting's position in the part.
    pub index: usize,
    pub setting: &'a Setting,
    /// As it is printed, with any indices.
    pub name: String,
    /// Its position in its array.
    pub position: usize,
    pub input: Input,
    /// As a setter takes it: a raw quantity, 0 or 1, a number, or the code of a name.
    pub value: i128,
}

impl Request<'_> {
    /// The raw value that was typed, if it is a quantity.
    pub fn quantity(&self) -> Option<i64> {
        if self.input == Input::Quantity { self.value.try_into().ok() } else { None }
    }
}

/// The values that a setting takes, in words.
pub fn choices(part: &Part, setting: &Setting) -> String {
    match setting.content {
        Content::Flag => "true or false".to_owned(),
        Content::Coded(id) => {
            let names = part.variants(&part[id]).iter().map(|variant| variant.name.clone());
            part[id].show_range().into_iter().chain(names).collect::<Vec<_>>().join(", ")
        }
        Content::Number { .. } | Content::Bytes => {
            let (min, max) = number_range(part, setting);
            format!("{min} to {max}")
        }
    }
}

fn number_range(part: &Part, setting: &Setting) -> (i128, i128) {
    let max = i128::from(max_code(part.width(&setting.fields)));
    if setting.content == (Content::Number { signed: true }) {
        (-(max / 2) - 1, max / 2)
    } else {
        (0, max)
    }
}

/// The setter that takes what is given, and its value.
pub(super) fn value(
    board: &BoardValues<'_>,
    setting: &Setting,
    given: &Assignment,
) -> Result<(Input, i128), Diagnostic> {
    let part = board.part;
    let value = &given.value;
    let takes = |problem: Diagnostic| {
        problem.help(format!("`{}` takes {}", setting.name, choices(part, setting)))
    };
    let refuse = |why: &str| {
        takes(Diagnostic::new(format!("`{value}` is {why} `{}`", setting.name), value.span))
    };
    let mapping = match setting.content {
        Content::Flag => {
            let on = given.switch().ok_or_else(|| refuse("not a value of"))?;
            return Ok((Input::Flag, on.into()));
        }
        Content::Number { .. } | Content::Bytes => {
            let (min, max) = number_range(part, setting);
            let number =
                parse_integer(&value.text).map_err(|help| refuse("not a value of").help(help))?;
            if !(min..=max).contains(&number) {
                return Err(refuse("out of range for"));
            }
            return Ok((Input::Number { signed: min < 0 }, number));
        }
        Content::Coded(id) => &part[id],
    };

    let variants = part.variants(mapping);
    let names: Vec<&str> = variants.iter().map(|variant| &*variant.name).collect();
    if let Some(variant) = position(&value.text, &names).map(|at| &variants[at]) {
        return Ok((Input::Name, variant.code.into()));
    }

    let is_word = value.text.starts_with(char::is_alphabetic);
    let (Some(kind), false) = (mapping.outer_kind(), is_word) else {
        let problem = refuse("not a value of");
        return Err(match closest(&value.text, names) {
            Some(name) => problem.label(format!("did you mean `{name}`?")),
            None => problem,
        });
    };
    let is_ratio = ["%", "ppm"].contains(&&*kind.symbol);
    if is_ratio && !(value.text.contains('%') || value.text.contains("ppm")) {
        return Err(refuse("not a value of").label(format!("this needs a `{}`", kind.symbol)));
    }

    let typed = given.quantity(kind, &part.units, BareNumber::Refused).map_err(takes)?;
    let [below, above] =
        raw(board, mapping, kind, typed).ok_or_else(|| refuse("out of range for"))?;
    if [below, above].iter().any(|raw| own_value(board, setting, (*raw).into()).is_none()) {
        return Err(refuse("out of range for"));
    }
    let raw = if mapping.limits.round == Round::Up { above } else { below };
    Ok((Input::Quantity, raw.into()))
}

/// The raw values below and above a request. They are the same if the type holds it, or if it is a
/// step typed exactly as its formula gives it.
fn raw(
    board: &BoardValues<'_>,
    mapping: &Mapping,
    kind: &Kind,
    value: Rational,
) -> Option<[i64; 2]> {
    let nearest = kind.to_raw(value)?;
    let own = |count: Rational| match &mapping.scaling {
        Some(scaling) => scaled(board, scaling, count),
        None => Some(count),
    };
    let is_step = mapping.entries.iter().any(|entry| {
        let Meaning::Value { first, step, .. } = entry.meaning else { return false };
        let index = || {
            let step = own(first.plus(step)?)?.plus(own(first)?.negated())?;
            value.plus(own(first)?.negated())?.over(step)?.to_whole()
        };
        Some(value) == own(first)
            || index().is_some_and(|index| (0..=(entry.last - entry.first).into()).contains(&index))
    });
    let code = mapping.float.and_then(|float| float.code_of(value.over(kind.step)?));
    let is_step = is_step || code.is_some_and(|code| mapping.exact(code) == Some(value));
    let rounded = kind.value_of(nearest);
    Some([
        nearest - i64::from(!is_step && rounded > value),
        nearest + i64::from(!is_step && rounded < value),
    ])
}

/// The quantity of a count, in the symbol of its kind, if the board makes that a fraction.
fn scaled(board: &BoardValues<'_>, scaling: &Scaling, count: Rational) -> Option<Rational> {
    let value = board.part.formulas.folded(scaling.formula, |leaf| match leaf {
        Leaf::Board(at) => board.in_base_units(at),
        _ if scaling.needs_factory => None,
        _ => Some(count),
    })?;
    value.over(scaling.kind.factor)
}
