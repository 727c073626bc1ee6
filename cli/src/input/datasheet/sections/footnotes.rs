//! Finds a reset value that has no column, and is the code with the mark of a footnote.

use std::collections::HashSet;

use crate::input::datasheet::facts::Stated;
use crate::input::datasheet::layouts::Row;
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
