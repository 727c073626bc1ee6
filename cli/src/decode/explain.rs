//! What the contents of registers mean.

use super::contents::Contents;
use super::measure::measure;
use crate::board::Board;
use crate::dump::{Element, Registers, element_names};
use crate::value::{Value, reordered};
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Content, Field, FieldId, Lasts, Layout, Row, Selector, Test};

pub struct Explanation<'a> {
    /// A charger's `state` and `health`.
    pub status: Vec<(&'a str, Value<'a>)>,
    pub states: Vec<(&'a str, Value<'a>)>,
    pub measurements: Vec<(String, Value<'a>)>,
    pub settings: Vec<(String, Reading<'a>)>,
    pub registers: Vec<RegisterReading<'a>>,
    pub missing: Vec<&'a Element<'a>>,
}

pub struct Reading<'a> {
    pub value: Value<'a>,
    /// The value after a reset, if that is known and differs.
    pub changed_from: Option<Value<'a>>,
}

pub struct RegisterReading<'a> {
    pub element: &'a Element<'a>,
    pub bytes: &'a [u8],
    /// Whether a bit with a known reset value differs from it.
    pub changed: bool,
    /// Most significant first.
    pub fields: Vec<FieldReading<'a>>,
}

pub struct FieldReading<'a> {
    pub field: &'a Field,
    /// `None` for an array of bytes.
    pub code: Option<u64>,
    pub reading: Reading<'a>,
    pub is_fault: bool,
}

impl<'a> Reading<'a> {
    fn new(value: Value<'a>, reset: Option<Value<'a>>) -> Self {
        let is_known = |value: &Value<'_>| !matches!(value, Value::Unknown(_) | Value::WriteOnly);
        let changed_from =
            reset.filter(|reset| is_known(reset) && is_known(&value) && *reset != value);
        Self { value, changed_from }
    }
}

impl<'a> Explanation<'a> {
    pub fn new(board: &Board<'a>, registers: &'a Registers<'a>, contents: &'a Contents) -> Self {
        let part = registers.part;
        let code_at = |id: FieldId, position: usize| {
            let bytes = contents.values.get(&registers.element(id.register, position));
            bytes.map(|bytes| part[id].get(bytes))
        };
        let code = |id: FieldId| code_at(id, 0);
        let status = part.status.iter().flat_map(|status| {
            [
                ("state", first_match(part, &status.state, &code, |state| state.name())),
                ("health", first_match(part, &status.health, &code, |health| health.name())),
            ]
        });
        let states = part.states.iter().map(|states| {
            let name = |answer: &usize| part[states.answers].variants[*answer].name.as_str();
            (states.name.as_str(), first_match(part, &states.rows, &code, name))
        });
        let mut settings = Vec::new();
        for setting in &part.settings {
            let reset = Value::of_setting(board, setting, |field| part.reset_code(&[field]));
            for (at, name) in element_names(&setting.name, &setting.counts).into_iter().enumerate()
            {
                let value = Value::of_setting(board, setting, |field| code_at(field, at));
                settings.extend(value.map(|value| (name, Reading::new(value, reset.clone()))));
            }
        }
        let mut measurements = Vec::new();
        for own in &part.measurements {
            for (at, name) in element_names(&own.name, &own.counts).into_iter().enumerate() {
                let value = measure(board, own, |field| code_at(field, at));
                measurements.extend(value.map(|value| (name, value)));
            }
        }
        let is_missing = |(id, element): &(_, &Element<'_>)| {
            element.register.layout.readable && !contents.values.contains_key(id)
        };
        Self {
            status: status.collect(),
            states: states.collect(),
            measurements,
            settings,
            registers: contents
                .values
                .iter()
                .map(|(id, bytes)| register(board, &registers[*id], bytes, &code))
                .collect(),
            missing: registers.iter().filter(is_missing).map(|(_, element)| element).collect(),
        }
    }

    /// Each field that shows a fault, as `REGISTER.FIELD`.
    pub fn faults(&self) -> Vec<String> {
        let faults = self.registers.iter().flat_map(|register| {
            let faults = register.fields.iter().filter(|field| field.is_fault);
            faults.map(|field| format!("{}.{}", register.element.name, field.field.name))
        });
        faults.collect()
    }
}

type Codes<'c> = &'c dyn Fn(FieldId) -> Option<u64>;

/// A row that might hold, but tests a missing register, leaves the answer open.
fn first_match<'a, T>(
    part: &'a Lowered,
    rows: &[Row<T>],
    code: Codes<'_>,
    name: impl Fn(&T) -> &'a str,
) -> Value<'a> {
    let holds = |test: &Test| test.field().and_then(code).is_some_and(|code| test.accepts(code));
    // A flag whose state has ended counts as clear, as it does for the driver.
    let present = |field: FieldId| {
        let mut endings = part.lasts(field).into_iter().flat_map(Lasts::endings);
        let has_ended =
            endings.any(|ending| !part.tests_an_event(ending) && ending.iter().all(holds));
        code(field).map(|code| if has_ended { 0 } else { code })
    };
    let fails = |test: &Test| {
        test.field().is_none_or(|field| present(field).is_some_and(|code| !test.accepts(code)))
    };
    let Some(row) = rows.iter().find(|row| !row.when.iter().any(fails)) else {
        return Value::Name("Unknown");
    };
    match row.when.iter().filter_map(Test::field).find(|field| code(*field).is_none()) {
        Some(missing) => Value::Unknown(&part[missing.register].name),
        None => Value::Name(name(&row.is)),
    }
}

fn register<'a>(
    board: &Board<'a>,
    element: &'a Element<'a>,
    bytes: &'a [u8],
    code: Codes<'_>,
) -> RegisterReading<'a> {
    let part = board.part;
    let layout = &element.register.layout;
    let is_hidden = |field: &Field| layout.readable && !layout.shows(field);
    let reading = |field: &'a Field| {
        let now = field_value(board, layout, field, bytes, code);
        let is_reset_known = match field.selector {
            Some(Selector::Local(index)) if layout.reset_code(&layout.fields[index]).is_none() => {
                false
            }
            _ => layout.reset_code(field).is_some(),
        };
        let reset = is_reset_known.then(|| {
            field_value(board, layout, field, &layout.reset, &|id| part.reset_code(&[id]))
        });
        FieldReading {
            field,
            code: (field.content != Content::Bytes).then(|| field.get(bytes)),
            reading: Reading::new(if is_hidden(field) { Value::WriteOnly } else { now }, reset),
            is_fault: field.fault && !is_hidden(field) && field.get(bytes) != 0,
        }
    };
    let mut fields: Vec<_> = layout.named_fields().map(reading).collect();
    fields.sort_by_key(|reading| std::cmp::Reverse(reading.field.msb()));
    let mut compared = layout.known.clone();
    layout
        .fields
        .iter()
        .filter(|field| is_hidden(field))
        .for_each(|field| field.fill(&mut compared, false));
    let changed = bytes
        .iter()
        .zip(&layout.reset)
        .zip(compared)
        .any(|((now, reset), compared)| (now ^ reset) & compared != 0);
    RegisterReading { element, bytes, changed, fields }
}

fn field_value<'a>(
    board: &Board<'a>,
    layout: &Layout,
    field: &Field,
    bytes: &[u8],
    code: Codes<'_>,
) -> Value<'a> {
    if field.content == Content::Bytes {
        return Value::Bytes(reordered(
            &bytes[field.lsb as usize / 8..=field.msb() as usize / 8],
            layout.order,
        ));
    }
    let selector = match field.selector {
        None => 0,
        Some(Selector::Local(index)) => layout.fields[index].get(bytes),
        Some(Selector::Remote(id)) => match code(id) {
            Some(code) => code,
            None => return Value::Unknown(&board.part[id.register].name),
        },
    };
    Value::of(
        board,
        field.content,
        field.width,
        selector.unbounded_shl(field.width) | field.get(bytes),
    )
}
