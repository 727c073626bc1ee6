//! Spells what a field's words say as its doc and its values.

use regsmith_codegen::model::{Access, max_code};

use super::doc::{self, Docs};
use super::effects::{self, Scope};
use super::labels::{self, says_all};
use crate::input::datasheet::values::{self, Quantity, Row, Scale, Unit, Values};
use crate::input::datasheet::{Concern, Doubt, Field, Register};
use crate::output::yaml::{self, Keys, Value};

/// How many characters a list of values may take, to stand on one line under its field.
const LIST_COLUMNS: usize = 100;

#[derive(Default)]
pub struct Meaning {
    pub doc: String,
    pub is_signed: bool,
    pub values: Option<Value>,
    pub default: Option<Quantity>,
    pub unit: Option<Unit>,
    /// Of its side effects.
    pub hints: Vec<Doubt>,
    /// About its values.
    pub doubts: Vec<Doubt>,
}

pub fn of(field: &Field, register: &Register, access: Access, docs: Docs) -> Meaning {
    let reading = values::read(field, register, access);
    let mut meaning = Meaning {
        is_signed: reading.is_signed,
        unit: reading.values.as_ref().and_then(Values::unit),
        hints: hints(field, register, access, &reading.text),
        doubts: reading.doubts,
        ..Meaning::default()
    };
    let text = match reading.values {
        Some(Values::List { rows, around }) => {
            meaning.values = Some(listed(&rows, field.bits.width(), docs));
            around
        }
        Some(Values::Scale(scale)) => {
            meaning.values = Some(scaled(&scale));
            meaning.default = scale.default;
            // A list that could not be read has left a formula that could.
            for doubt in &mut meaning.doubts {
                doubt.text = doubt.text.replace(", so there are no values", "");
            }
            doc::without_labels(&reading.text)
        }
        None => reading.text,
    };

    meaning.doc = match docs {
        Docs::Prose => doc::paragraph(&text),
        Docs::Titles if field.bits.width() == 1 => doc::title_of_flag(&text, &field.name),
        Docs::Titles => doc::title(&text, &field.name),
    };
    meaning
}

fn scaled(scale: &Scale) -> Value {
    let value = Value::Text(scale.line.to_string());
    let Some((first, last)) = scale.codes else { return value };
    Value::Short(vec![yaml::Entry { key: format!("{first}-{last}"), value, origin: None }])
}

/// The rows as the value of a `values` key.
fn listed(rows: &[Row], width: u32, docs: Docs) -> Value {
    let first = |row: &Row| row.codes.first().map_or(0, |codes| codes.0);
    let words = labels::distinct(&rows.iter().map(|row| &*row.text).collect::<Vec<_>>());
    let coded: Vec<_> =
        rows.iter().zip(&words).map(|(row, words)| (first(row), &**words)).collect();
    let names = labels::all(&coded);

    let mut entries = Vec::new();
    for ((row, words), name) in rows.iter().zip(&words).zip(names) {
        let value = match &row.meaning {
            values::Meaning::Reserved => Value::Text("reserved".to_owned()),
            values::Meaning::Value(quantity) => Value::Text(quantity.to_string()),
            values::Meaning::Number => Value::Text(row.text.clone()),
            values::Meaning::Series(line) => Value::Text(line.to_string()),
            values::Meaning::Words if docs == Docs::Prose => named(name, &row.text, docs),
            values::Meaning::Words => named(name, words, docs),
        };
        entries.push(yaml::Entry { key: yaml::codes(&row.codes, width), value, origin: None });
    }

    let mut texts = Vec::new();
    for entry in &entries {
        let Value::Text(text) = &entry.value else { return Value::Long(entries) };
        texts.push(text.clone());
    }

    // The codes are left out only where that saves lines, and where each has its own place.
    let columns: usize = texts.iter().map(|text| text.chars().count() + 2).sum();
    let keys: usize = entries.iter().map(|entry| entry.key.len() + 2).sum();
    let is_in_order = (0..).zip(rows).all(|(code, row)| row.codes == [(code, code)]);
    let is_whole = is_in_order && rows.len() as u64 > max_code(width);
    if is_whole && columns <= LIST_COLUMNS && columns + keys > LIST_COLUMNS {
        return Value::List(texts);
    }
    Value::Short(entries)
}

/// A code that has words for its meaning. They stay as its doc where the name alone would not do.
fn named(name: String, words: &str, docs: Docs) -> Value {
    let is_enough = match docs {
        Docs::Prose => says_all(&name, words),
        Docs::Titles => labels::is_word(&name),
    };
    if is_enough {
        return Value::Text(name);
    }

    let doc = if docs == Docs::Prose { words.to_owned() } else { doc::start(words) };
    Keys::default().text("name", Some(name)).doc(&doc).finish()
}

fn hints(field: &Field, register: &Register, access: Access, text: &str) -> Vec<Doubt> {
    let description = field.place.states(values::one_line(text));
    let scope = if field.bits.width() <= 2 { Scope::Bits } else { Scope::Other };
    let mut texts = vec![(&description, scope)];
    for note in values::notes(field, register) {
        let is_own = note.value.trim_start_matches(['-', '•', ' ']).starts_with(&field.name);
        texts.push((note, if is_own { scope } else { Scope::Other }));
    }

    let mut doubts = effects::doubts(&texts, access);
    if doubts.is_empty()
        && let Some(hint) = effects::in_name(&field.name, access)
    {
        doubts.push(field.place.doubt(Concern::SideEffect, hint));
    }
    doubts
}
