//! Spells what a field's words say as its doc and its values.

use regsmith_codegen::model::Access;

use super::labels::{self, says_all};
use super::{doc, effects};
use crate::input::datasheet::values::{self, Quantity, Row, Scale, Values};
use crate::input::datasheet::{Concern, Doubt, Field, Register, Stated};
use crate::output::yaml::{self, Keys, Value};

#[derive(Default)]
pub struct Meaning {
    pub doc: String,
    pub is_signed: bool,
    pub values: Option<Value>,
    pub default: Option<Quantity>,
}

pub fn of(field: &Field, register: &Register, access: Access, doubts: &mut Vec<Doubt>) -> Meaning {
    let reading = values::read(field, register, access);
    let description = field.place.states(values::one_line(&reading.text));
    hints(field, access, [&description].into_iter().chain(values::notes(field, register)), doubts);
    doubts.extend(reading.doubts);

    let mut meaning = Meaning { is_signed: reading.is_signed, ..Meaning::default() };
    match reading.values {
        Some(Values::List { rows, around }) => {
            meaning.doc = doc::paragraph(&around);
            meaning.values = Some(listed(&rows, field.bits.width()));
        }
        Some(Values::Scale(scale)) => {
            meaning.doc = doc::paragraph(&doc::without_labels(&reading.text));
            meaning.values = Some(scaled(&scale));
            meaning.default = scale.default;
        }
        None => meaning.doc = doc::paragraph(&reading.text),
    }
    meaning
}

fn scaled(scale: &Scale) -> Value {
    let value = Value::Text(scale.line.to_string());
    let Some((first, last)) = scale.codes else { return value };
    Value::Long(vec![yaml::Entry { key: format!("{first}-{last}"), value, origin: None }])
}

/// The rows as the value of a `values` key.
fn listed(rows: &[Row], width: u32) -> Value {
    let first = |row: &Row| row.codes.first().map_or(0, |codes| codes.0);
    let names = labels::all(&rows.iter().map(|row| (first(row), &*row.text)).collect::<Vec<_>>());

    let mut are_short = rows.len() <= 4;
    let mut entries = Vec::new();
    for (row, name) in rows.iter().zip(names) {
        let value = match &row.meaning {
            values::Meaning::Reserved => Value::Text("reserved".to_owned()),
            values::Meaning::Value(quantity) => Value::Text(quantity.to_string()),
            values::Meaning::Number => Value::Text(row.text.clone()),
            values::Meaning::Series(line) => Value::Text(line.to_string()),
            values::Meaning::Words if says_all(&name, &row.text) => Value::Text(name),
            values::Meaning::Words => {
                are_short = false;
                Keys::default().text("name", Some(name)).doc(&row.text).finish()
            }
        };
        entries.push(yaml::Entry { key: yaml::codes(&row.codes, width), value, origin: None });
    }
    if are_short { Value::Short(entries) } else { Value::Long(entries) }
}

fn hints<'a>(
    field: &Field,
    access: Access,
    texts: impl Iterator<Item = &'a Stated<String>>,
    doubts: &mut Vec<Doubt>,
) {
    let before = doubts.len();
    for text in texts {
        for hint in effects::hints(&text.value, access) {
            doubts.push(text.place.doubt(Concern::SideEffect, hint));
        }
    }
    if doubts.len() == before
        && let Some(hint) = effects::in_name(&field.name, access)
    {
        doubts.push(field.place.doubt(Concern::SideEffect, hint));
    }
}
