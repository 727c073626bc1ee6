//! What the arguments ask of the settings.

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::{Dimension, Kind, Rational};
use regsmith_codegen::model::{Content, Mapping, Meaning, Part, Round, Setting, max_code};
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::suggest::{closest, hint};

use crate::assignment::{self, Assignment, BareNumber, position};

pub struct Request<'a> {
    /// The setting's position in the part.
    pub index: usize,
    pub setting: &'a Setting,
    pub wanted: Wanted,
}

#[derive(Clone, Copy)]
pub enum Wanted {
    /// A code of the setting's own fields.
    Code(u64),
    /// A code that includes the selector's.
    Joined(u64),
    /// A raw value within the setting's range.
    Quantity(i64),
}

pub fn parse<'a>(part: &'a Part, arguments: &[String]) -> Result<Vec<Request<'a>>, Error> {
    let names: Vec<&str> = part.settings.iter().map(|setting| &*setting.name).collect();
    let assignments = assignment::read(arguments, &names)?;
    let requests = Error::gather(assignments.iter().map(|given| request(part, &names, given)))?;
    for (at, Request { setting, .. }) in requests.iter().enumerate() {
        if requests[..at].iter().any(|earlier| earlier.setting.name == setting.name) {
            return Err(Error::plain(format!("`{}` is given twice", setting.name)));
        }
    }
    Ok(requests)
}

fn request<'a>(part: &'a Part, names: &[&str], given: &Assignment) -> Result<Request<'a>, Error> {
    let name = &given.name;
    if given.value.is_empty() {
        return Err(Error::plain(format!("`{name}` has no value; write `name=value`")));
    }
    let index = position(name, names).ok_or_else(|| {
        let names = part
            .settings
            .iter()
            .filter(|setting| setting.writable)
            .map(|setting| setting.name.as_str());
        let hint = Some(hint(name, names)).filter(|hint| !hint.is_empty());
        let hint = hint.unwrap_or("; `encode` lists them if it is given none".to_owned());
        Error::plain(format!("{} has no setting `{name}`{hint}", part.name))
    })?;
    let setting = &part.settings[index];
    if !setting.writable {
        let writer =
            part.settings.iter().find(|other| other.writable && other.fields == setting.fields);
        let hint = writer
            .map_or(String::new(), |writer| format!("; `{}` sets the same field", writer.name));
        return Err(Error::plain(format!("`{}` can only be read{hint}", setting.name)));
    }
    let wanted = wanted(part, setting, given).map_err(|problem| given.error(problem))?;
    Ok(Request { index, setting, wanted })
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

fn wanted(part: &Part, setting: &Setting, given: &Assignment) -> Result<Wanted, Diagnostic> {
    let value = given.text();
    let takes = |problem: Diagnostic| {
        problem.help(format!("`{}` takes {}", setting.name, choices(part, setting)))
    };
    let refuse = |why: &str| {
        takes(Diagnostic::new(format!("`{value}` is {why} `{}`", setting.name), value.span))
    };
    let mapping = match setting.content {
        Content::Flag => {
            let is_any =
                |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(&value.text));
            let on = is_any(["true", "on", "yes", "1"]);
            let off = is_any(["false", "off", "no", "0"]);
            return (on || off)
                .then_some(Wanted::Code((on != setting.inverted).into()))
                .ok_or_else(|| refuse("not a value of"));
        }
        Content::Number { .. } | Content::Bytes => {
            let (min, max) = number_range(part, setting);
            let number =
                parse_integer(&value.text).map_err(|help| refuse("not a value of").help(help))?;
            return (min..=max)
                .contains(&number)
                .then_some(Wanted::Code(number as u64))
                .ok_or_else(|| refuse("out of range for"));
        }
        Content::Coded(id) => &part[id],
    };
    let variants = part.variants(mapping);
    let names: Vec<&str> = variants.iter().map(|variant| &*variant.name).collect();
    if let Some(variant) = position(&value.text, &names).map(|at| &variants[at]) {
        return Ok(if mapping.names_keep_codes {
            Wanted::Code(variant.code)
        } else {
            Wanted::Joined(variant.code)
        });
    }
    let is_word = value.text.starts_with(char::is_alphabetic);
    let Some(kind) = mapping.kind.as_ref().filter(|_| !is_word) else {
        let problem = refuse("not a value of");
        return Err(match closest(&value.text, names) {
            Some(name) => problem.label(format!("did you mean `{name}`?")),
            None => problem,
        });
    };
    let is_ratio = kind.dimension == Dimension::NONE && *kind != Kind::COUNT;
    if is_ratio && !(value.text.contains('%') || value.text.contains("ppm")) {
        return Err(refuse("not a value of").label("this needs a `%`"));
    }
    let quantity = given.quantity(kind, &part.units, BareNumber::Refused).map_err(takes)?;
    raw(mapping, kind, quantity).map(Wanted::Quantity).ok_or_else(|| refuse("out of range for"))
}

/// The raw value to ask for, if it is in range. Digits finer than the type holds go the setting's
/// way, except that a step typed exactly as its formula gives it is that step.
fn raw(mapping: &Mapping, kind: &Kind, value: Rational) -> Option<i64> {
    let nearest = kind.to_raw(value)?;
    let (min, max) = mapping.range()?;
    let is_step = mapping.entries.iter().any(|entry| {
        let Meaning::Value { first, step, .. } = entry.meaning else { return false };
        let index = value.plus(first.negated()).and_then(|rise| rise.over(step)?.to_whole());
        value == first
            || index.is_some_and(|index| (0..=(entry.last - entry.first).into()).contains(&index))
    });
    let rounded = kind.value_of(nearest);
    let below = nearest - i64::from(!is_step && rounded > value);
    let above = nearest + i64::from(!is_step && rounded < value);
    (min <= below && above <= max).then_some(if mapping.limits.round == Round::Up {
        above
    } else {
        below
    })
}
