//! The changes of meaning between two parts.
//!
//! It compares all that `export` gives. The tables of keys here only improve on the words and on
//! the class of a change: a key that none of them has is compared as it stands, and is taken to
//! change what firmware does.

mod codes;
mod compare;
mod formulas;
mod lists;
mod outline;
mod renames;
mod words;

use regsmith_codegen::lowered::Lowered;

use super::change::{Change, Effect};
use outline::Outline;

pub fn changes(old: &Lowered, new: &Lowered) -> Vec<Change> {
    let (old, renames) = renames::apply(old, new);
    let (old, new) = (Outline::of(&old), Outline::of(new));
    let mut changes = compare::outlines(&old, &new);

    // A term has a meaning only through the formulas that use it.
    if !changes.iter().any(|change| change.new.as_deref() == Some(compare::SAME_WORDS)) {
        changes.retain(|change| change.kind != "term" || change.effect == Effect::Prose);
    }

    let of_settings: Vec<Change> =
        changes.iter().filter(|change| !change.fields.is_empty()).cloned().collect();
    changes.retain(|change| !of_settings.iter().any(|setting| repeats(change, setting)));
    changes.extend(renames);

    // The bus concerns every call, and firmware thinks in settings.
    changes.sort_by_key(|change| match change.kind.as_str() {
        "part" | "spi" | "i2c_crc" | "i2c_frame" | "spi_frame" | "i2c_strap" => 0,
        "setting" => 1,
        _ => 2,
    });
    changes
}

/// Whether the change of a field only says again what that of its setting says.
fn repeats(field: &Change, setting: &Change) -> bool {
    let is_same = (&field.old, &field.new) == (&setting.old, &setting.new);
    field.kind == "field"
        && setting.fields.contains(&field.name)
        && field.property.is_some()
        && field.property == setting.property
        && (is_same || field.property.as_deref() == Some("reset"))
}
