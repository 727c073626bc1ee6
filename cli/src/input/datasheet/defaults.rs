//! Finds a reset value that has no column, and is told among a field's codes.

use std::collections::HashSet;

use super::facts::Stated;
use super::fields::Group;
use super::layouts::Row;
use super::numbers::Digits;
use crate::input::pattern::pattern;

/// The marks of the footnotes that say `default`.
pub fn marks(prose: &[Stated<String>]) -> HashSet<&str> {
    let footnote = pattern!(r"(\*|\[[0-9]\]|\([0-9]\)) ?(?:= )?(?i:default|reset value)");
    let found = prose.iter().flat_map(|line| footnote.captures_iter(&line.value));
    found.map(|found| found.extract::<1>().1[0]).collect()
}

/// Gives a row with no reset value its one code that has such a mark.
pub fn take_noted_reset(row: &mut Row, marks: &HashSet<&str>) {
    let mut marked = row.noted.iter().filter(|code| marks.contains(&*code.mark));
    if let (Some(noted), None) = (marked.next(), marked.next())
        && row.reset.is_empty()
    {
        row.reset = noted.code.clone();
    }
}

/// The code that a description calls the default, if it calls only one so.
pub fn in_text(group: &Group) -> Option<Stated<Digits>> {
    let default = pattern!(
        r"(?i)\bdefault(?: value)?(?:: ?| is | )([01]+)b?(?:$|[.;)])|",
        r"\bdefault: [^()]*\(([01]+)b?\)$|",
        r"^([01]+)b? ?[=:–-] [^=;]*\((?:[\w-]+ )?default\)\.?$"
    );
    let width = group.bits.width();
    let lines = group.rows.iter().flat_map(|row| row.text.iter().flatten());
    let mut stated = lines.flat_map(|line| {
        default.captures_iter(&line.value).map(|found| line.place.states(found.extract::<1>().1[0]))
    });

    let first = stated.next()?;
    if first.value.len() != width as usize || stated.any(|other| other.value != first.value) {
        return None;
    }
    let digits = Digits::parse(first.value, width)?;
    Some(first.place.states(digits.placed(group.bits)))
}
