//! Counts the elements of a repeat, and writes them out where they cannot be an array.

use regsmith_codegen::limits;
use regsmith_codegen::syntax::{Spanned, Text};

use super::manifest::{Indices, Repeat};
use super::report::Report;

/// How many elements `name` has, unless it is left out for having none or too many.
pub fn count(name: &Text, repeat: &Spanned<Repeat>, report: &mut Report) -> Option<u32> {
    let count = match &repeat.indices {
        Indices::Count(count) => *count,
        Indices::Enum(indices) => indices.variants.len() as u32,
    };
    let limit = limits::ARRAY_LENGTH;
    if (1..=limit).contains(&count) {
        return Some(count);
    }
    let why = format!("it repeats {count} times, and an array has 1 to {limit} elements");
    let help = "check `count`, or describe it as several arrays";
    report.leave_out(&name.text, &why, repeat.span, help)
}

/// The name and the offset of each element, with a warning that says `why` they stand alone.
pub fn write_out(
    name: &Text,
    repeat: &Spanned<Repeat>,
    why: &str,
    help: &'static str,
    report: &mut Report,
) -> Vec<(Text, i128)> {
    let element = |suffix: &str, index: i128| {
        let name = Text { text: format!("{name}_{suffix}"), span: name.span };
        (name, index * i128::from(repeat.stride))
    };
    let elements: Vec<_> = match &repeat.indices {
        Indices::Count(count) => {
            (0..*count).map(|index| element(&index.to_string(), index.into())).collect()
        }
        Indices::Enum(indices) => {
            indices.variants.iter().map(|index| element(&index.name.text, index.code)).collect()
        }
    };

    if let Some(((first, _), (last, _))) = elements.first().zip(elements.last()) {
        let title = format!("`{name}` is written out as `{first}` to `{last}`: {why}");
        report.warn(title, repeat.span, help);
    }
    elements
}
