//! All that one dump or one settings file says of a chip.

use regsmith_codegen::model::{Domain, Field, Part, Setting, element_names};
use regsmith_codegen::settings::Request;

use crate::commands::decode::Explanation;
use crate::contents::Contents;
use crate::input::dump::{Registers, without_indices};
use crate::values::board::Board;
use crate::values::reading::mask;
use crate::values::value::Value;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Board,
    Setting,
    Status,
    Measurement,
    Field,
}

#[derive(Clone)]
pub struct Item<'a> {
    pub kind: Kind,
    pub name: String,
    /// It may be unknown.
    pub value: Value<'a>,
    /// The quantity that a settings file asks for.
    pub asked: Option<Value<'a>>,
    /// A field's.
    pub code: Option<u64>,
    /// The names of the settings that show a field.
    pub settings: Vec<String>,
}

impl<'a> Item<'a> {
    fn new(kind: Kind, name: impl Into<String>, value: Value<'a>) -> Self {
        Self { kind, name: name.into(), value, asked: None, code: None, settings: Vec::new() }
    }

    /// A field whose selector is missing still has its code.
    pub fn is_known(&self) -> bool {
        self.value != Value::WriteOnly && (self.code.is_some() || self.value.is_known())
    }
}

pub struct Side<'a> {
    pub is_dump: bool,
    pub items: Vec<Item<'a>>,
}

impl<'a> Side<'a> {
    pub fn of_dump(
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        contents: &'a Contents,
    ) -> Self {
        let part = board.part;
        let explanation = Explanation::new(board, registers, contents);
        let mut items = values(part, &explanation);
        for item in &mut items {
            if setting_of(part, &item.name).is_some_and(|setting| is_hidden(part, setting)) {
                item.value = Value::WriteOnly;
            }
        }
        for (name, answer) in explanation.status.iter().chain(&explanation.states) {
            items.push(Item::new(Kind::Status, *name, answer.clone()));
        }

        let mut layouts = Vec::new();
        for (element, reading) in &explanation.registers {
            layouts.push((element.name.as_str(), Some(*element), reading));
        }
        layouts.extend(explanation.outputs.iter().map(|(name, reading)| (*name, None, reading)));
        for (name, element, reading) in layouts {
            for shown in &reading.fields {
                let path = format!("{name}.{}", shown.field.name);
                let item = Item::new(Kind::Field, path, shown.reading.value.clone());
                let position = element.map_or(0, |element| element.position);
                let settings = settings_with(part, shown.field, position);
                items.push(Item { code: shown.code, settings, ..item });
            }

            let named = mask(reading.layout, |field| !field.reserved);
            if reading.is_whole && named.iter().any(|bits| *bits != 0xFF) {
                let rest = reading.bytes.iter().zip(named).map(|(bits, named)| bits & !named);
                let rest = Value::Bytes(rest.rev().collect());
                items.push(Item::new(Kind::Field, format!("{name}.(reserved)"), rest));
            }
        }
        Self { is_dump: true, items }
    }

    /// `contents` are the codes that the requests get.
    pub fn of_settings(
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        requests: &[Request<'a>],
        contents: &'a Contents,
    ) -> Self {
        let part = board.part;
        let mut items = Vec::new();
        for (parameter, raw) in part.board.iter().zip(&board.values) {
            let (Some(raw), kind) = (raw, parameter.domain.kind()) else { continue };
            let value = match parameter.domain {
                Domain::Flag => Value::Flag(*raw != 0),
                Domain::Quantity { .. } => Value::Quantity(kind, kind.value_of(*raw as i64)),
                _ => Value::Number(*raw),
            };
            items.push(Item::new(Kind::Board, &parameter.name, value));
        }

        let known = values(part, &Explanation::new(board, registers, contents));
        for request @ Request { name, setting, .. } in requests {
            let value = known.iter().find(|item| item.name == *name).map(|item| item.value.clone());
            let mut item = Item::new(
                Kind::Setting,
                name,
                value.unwrap_or(Value::Unknown("a chip that takes it")),
            );
            if let (Some(kind), Some(raw)) = (part.kind_of(setting.content), request.quantity()) {
                item.asked = Some(Value::Quantity(kind, kind.value_of(raw)));
            }
            items.push(item);
        }
        Self { is_dump: false, items }
    }
}

/// The settings and the measurements. `decode` has a calibrated setting among the latter.
fn values<'a>(part: &Part, explanation: &Explanation<'a>) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    for (name, reading) in &explanation.settings {
        items.push(Item::new(Kind::Setting, name, reading.value.clone()));
    }
    for (name, value) in &explanation.measurements {
        let kind = if setting_of(part, name).is_some() { Kind::Setting } else { Kind::Measurement };
        items.push(Item::new(kind, name, value.clone()));
    }
    items
}

/// For a name with any indices.
fn setting_of<'a>(part: &'a Part, name: &str) -> Option<&'a Setting> {
    part.settings.iter().find(|setting| setting.name == without_indices(name))
}

/// Whether a read of its register gives something else than what was written.
fn is_hidden(part: &Part, setting: &Setting) -> bool {
    setting.fields.iter().any(|field| {
        let layout = &part[field.register].layout;
        layout.readable && !layout.shows(&part[*field])
    })
}

fn settings_with(part: &Part, field: &Field, position: usize) -> Vec<String> {
    let mut names = Vec::new();
    for setting in &part.settings {
        if setting.fields.iter().any(|id| std::ptr::eq(&part[*id], field)) {
            names.extend(element_names(&setting.name, &setting.counts).into_iter().nth(position));
        }
    }
    names
}
