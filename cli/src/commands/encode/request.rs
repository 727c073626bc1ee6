//! What the arguments ask of the settings.

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::{Kind, Rational};
use regsmith_codegen::lowered::Input;
use regsmith_codegen::model::{Content, Mapping, Meaning, Part, Round, Setting, max_code};
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::suggest::{closest, hint};

use crate::input::dump::element_names;
use crate::interpreter::Converter;
use crate::values::assignment::{self, Assignment, BareNumber, position};
use crate::values::board::Board;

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

pub fn parse<'a>(board: &Board<'a>, arguments: &[String]) -> Result<Vec<Request<'a>>, Error> {
    let mut elements = Vec::new();
    for (index, setting) in board.part.settings.iter().enumerate() {
        for (position, name) in
            element_names(&setting.name, &setting.counts).into_iter().enumerate()
        {
            elements.push((name, index, position));
        }
    }
    let names: Vec<&str> = elements.iter().map(|(name, ..)| &**name).collect();

    let request = |given: &Assignment| {
        let (name, index, position) = elements[find(board.part, &names, given)?].clone();
        let setting = &board.part.settings[index];
        check_use(board, setting)?;
        let (input, value) =
            value(board, setting, given).map_err(|problem| given.error(problem))?;
        Ok(Request { index, setting, name, position, input, value })
    };
    let requests = Error::gather(assignment::read(arguments, &names)?.iter().map(request))?;
    for (at, Request { name, .. }) in requests.iter().enumerate() {
        if requests[..at].iter().any(|earlier| earlier.name == *name) {
            return Err(Error::plain(format!("`{name}` is given twice")));
        }
    }
    Ok(requests)
}

fn find(part: &Part, names: &[&str], given: &Assignment) -> Result<usize, Error> {
    let name = &given.name;
    if given.value.is_empty() {
        return Err(Error::plain(format!("`{name}` has no value; write `name=value`")));
    }
    if let Some(at) = position(name, names) {
        return Ok(at);
    }

    let mut firsts = Vec::new();
    for setting in part.settings.iter().filter(|setting| setting.writable) {
        firsts.push(setting.name.clone() + &"[0]".repeat(setting.counts.len()));
    }
    let mut hint = hint(name, firsts.iter().map(String::as_str));
    if hint.is_empty() {
        hint = "; `encode` lists them if it is given none".to_owned();
    }
    Err(Error::plain(format!("{} has no setting `{name}`{hint}", part.name)))
}

/// Whether a request can say what the chip holds in a setting: one that a pin or a resistor sets.
pub fn is_fact(part: &Part, setting: &Setting) -> bool {
    let [field] = setting.pieces()[..] else { return false };
    let scales = |other: &Setting| other.writable && other.selector == Some(field);
    let matters = part[field].access.is_writable() || part.settings.iter().any(scales);
    matters && part.reset_code(&[field]).is_none() && part.writer_of(field).is_none()
}

fn check_use(board: &Board<'_>, setting: &Setting) -> Result<(), Error> {
    let part = board.part;
    if !setting.writable && !is_fact(part, setting) {
        let writer =
            part.settings.iter().find(|other| other.writable && other.fields == setting.fields);
        let hint = writer
            .map_or(String::new(), |writer| format!("; `{}` sets the same field", writer.name));
        return Err(Error::plain(format!("`{}` can only be read{hint}", setting.name)));
    }
    let scaling = part.mapping(setting.content).and_then(|mapping| mapping.scaling.as_ref());
    refuse_calibrated(part, setting)?;
    board.require(&setting.name, scaling.map(|scaling| scaling.formula).as_slice())
}

pub fn refuse_calibrated(part: &Part, setting: &Setting) -> Result<(), Error> {
    if part.mapping(setting.content).is_some_and(Mapping::needs_factory) {
        let name = &setting.name;
        let why = format!("the code of `{name}` depends on a calibration that only the chip knows");
        return Err(Error::plain(why));
    }
    Ok(())
}

/// Whether a setter that takes a quantity has a step for a raw value.
fn is_in_range(board: &Board<'_>, setting: &Setting, raw: i64) -> bool {
    let Content::Coded(id) = setting.content else { return false };
    let range = board.part[id].reach();
    let own = Converter::on(board).count(id, raw.into());
    range.zip(own).is_some_and(|((min, max), own)| (min..=max).contains(&own))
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
fn value(
    board: &Board<'_>,
    setting: &Setting,
    given: &Assignment,
) -> Result<(Input, i128), Diagnostic> {
    let part = board.part;
    let value = given.text();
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
    if !is_in_range(board, setting, below) || !is_in_range(board, setting, above) {
        return Err(refuse("out of range for"));
    }
    let raw = if mapping.limits.round == Round::Up { above } else { below };
    Ok((Input::Quantity, raw.into()))
}

/// The raw values below and above a request. They are the same if the type holds it, or if it is a
/// step typed exactly as its formula gives it.
fn raw(board: &Board<'_>, mapping: &Mapping, kind: &Kind, value: Rational) -> Option<[i64; 2]> {
    let nearest = kind.to_raw(value)?;
    let own = |count: Rational| match &mapping.scaling {
        Some(scaling) => board.scale(scaling, count).ok(),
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
