//! Marks the currents of a chip that measures them across a resistor on the board.

use super::meaning::Meaning;
use crate::input::datasheet::values::{Unit, one_line};
use crate::input::datasheet::{Concern, Datasheet, Doubt, Place};
use crate::input::pattern::pattern;

/// Whether any register speaks of such a resistor. The others seldom repeat which one they assume.
pub fn is_named(datasheet: &Datasheet) -> bool {
    let resistor = pattern!(r"(?i)\b(?:sens(?:e|ing)|shunt) resist(?:or|ance)");
    datasheet.registers.iter().any(|register| {
        let prose = register.prose.iter().map(|paragraph| &paragraph.value);
        let fields = register.fields.iter().map(|field| &field.text);
        prose.chain(fields).chain([&register.title]).any(|text| resistor.is_match(&one_line(text)))
    })
}

/// The mark for a field whose values are currents, unless it has one for a second step.
pub fn doubt(meaning: &Meaning, place: Place) -> Option<Doubt> {
    let is_marked = meaning.doubts.iter().any(|doubt| doubt.text.contains("`depends_on`"));
    let text = "its currents may hold for one sense resistor only; see `depends_on`";
    (meaning.unit == Some(Unit::Ampere) && !is_marked).then(|| place.doubt(Concern::Assumed, text))
}
