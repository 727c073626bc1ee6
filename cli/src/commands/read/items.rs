//! One reading as a flat list of named values, which a watch compares with the last.

use std::collections::BTreeSet;

use regsmith_codegen::formula::Kind;
use regsmith_codegen::model::{Access, FieldId, Origin, Part};

use super::selection::Selection;
use crate::commands::decode::Explanation;
use crate::input::dump::{Registers, without_indices};
use crate::values::reading::changing;
use crate::values::value::Value;

#[derive(Clone)]
pub struct Item {
    pub name: String,
    /// The symbol of its quantities, without a prefix.
    pub unit: String,
    pub text: String,
    pub cell: Cell,
    /// Whether it is a flag that the read has cleared, and so is news even if it was set before.
    pub is_raised: bool,
}

/// A value for a spreadsheet.
#[derive(Clone, PartialEq)]
pub enum Cell {
    Empty,
    /// In its unit.
    Number(String),
    Text(String),
}

impl Item {
    fn new(name: &str, value: &Value<'_>, kind: Option<&Kind>) -> Self {
        let cell = match value {
            Value::Number(_) | Value::Quantity(..) => {
                Cell::Number(value.json()["value"].to_string())
            }
            Value::Flag(flag) => Cell::Number(u8::from(*flag).to_string()),
            Value::Unknown(_) | Value::WriteOnly | Value::None => Cell::Empty,
            _ => Cell::Text(value.to_string()),
        };
        let unit = kind.map_or(String::new(), |kind| kind.symbol.to_string());
        Self { name: name.to_owned(), unit, text: value.to_string(), cell, is_raised: false }
    }
}

/// A field is among them only if its register is named, or nothing else shows it.
pub fn of(
    registers: &Registers<'_>,
    selection: &Selection,
    explanation: &Explanation<'_>,
) -> Vec<Item> {
    let part = registers.part;

    let mut items = Vec::new();
    for (name, answer) in explanation.status.iter().chain(&explanation.states) {
        items.push(Item::new(name, answer, None));
    }
    for (name, value) in &explanation.measurements {
        let measurement =
            part.measurements.iter().find(|measurement| measurement.name == without_indices(name));
        items.push(Item::new(
            name,
            value,
            measurement.map(|measurement| measurement.domain.kind()),
        ));
    }
    for (name, reading) in &explanation.settings {
        let setting = part.settings.iter().find(|setting| setting.name == without_indices(name));
        let kind = setting.and_then(|setting| part.kind_of(setting.content));
        items.push(Item::new(name, &reading.value, kind));
    }

    let shown_otherwise = shown_otherwise(part);
    for (element, reading) in &explanation.registers {
        let is_named = selection.named.contains(&registers.element(element.id, element.position));
        for shown in &reading.fields {
            let field = shown.field;
            let is_it = |id: &FieldId| id.register == element.id && part[*id].name == field.name;
            let is_news = !element.register.factory && !shown_otherwise.iter().any(is_it);
            if (is_named || is_news) && shown.reading.value != Value::WriteOnly {
                let name = format!("{}.{}", element.name, field.name);
                let item = Item::new(&name, &shown.reading.value, part.kind_of(field.content));
                let is_raised = field.access == Access::ReadClears && shown.code != Some(0);
                items.push(Item { is_raised, ..item });
            }
        }
    }
    items
}

/// The fields of settings and the results of measurements.
fn shown_otherwise(part: &Part) -> BTreeSet<FieldId> {
    let mut fields = BTreeSet::new();
    for setting in &part.settings {
        fields.extend(&setting.fields);
    }
    for piece in part.measurements.iter().flat_map(|measurement| changing(part, measurement)) {
        if let Origin::Register(register) = piece.origin {
            fields.insert(FieldId { register, index: piece.index });
        }
    }
    fields
}
