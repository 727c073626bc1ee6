//! Finds the words that hint at a sign, where none states one.

use super::remarks::Remarks;
use super::{phrases, prose};
use crate::input::datasheet::facts::{Concern, Field, Register};
use crate::input::pattern::pattern;

/// The fewest bits of a number that may be signed. A narrower one is mostly a choice or a fraction.
const NUMBER_BITS: u32 = 6;

/// Says so if a field that is taken for unsigned may not be. `text` is all that is about it.
pub fn doubt(field: &Field, register: &Register, text: &str, remarks: &mut Remarks) {
    if field.bits.width() < NUMBER_BITS || phrases::sign(text, &[]) == Some(false) {
        return;
    }

    let heading = field.text.lines().next().unwrap_or_default();
    let names = format!("{} {} {heading}", register.title, field.name).replace('_', " ");
    let kind = pattern!(
        r"(?i)\b(?:coefficient|offset (?:adjust|trim|calibrat|correct|compensat)\w*|",
        r"temp(?:erature)? (?:integer|data|value|result))\b"
    );
    let words = if phrases::sign(&prose::all(register), &[]) == Some(true) {
        "its register's text speaks of a sign".to_owned()
    } else if let Some(found) = kind.find(&names) {
        format!("\"{}\": such a number often has a sign", found.as_str())
    } else {
        return;
    };
    remarks.add(Concern::Assumed, format!("{words}, but it is taken for unsigned (`signed`)"));
}
