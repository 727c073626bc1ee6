//! Finds a reset value that has no column, and is told among a field's codes.

use super::fields::Group;
use crate::input::datasheet::facts::Stated;

use crate::input::datasheet::numbers::Digits;
use crate::input::pattern::pattern;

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
