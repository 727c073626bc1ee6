//! Readings as JSON.

use serde_json::{Value as Json, json};

use regsmith_codegen::model::Part;

use super::{FieldReading, LayoutReading, Reading};
use crate::input::dump::Element;
use crate::values::value::{Value, merged, placed, raw};

pub fn reading(reading: &Reading<'_>) -> Json {
    merged(
        reading.value.json(),
        json!({ "changed_from": reading.changed_from.as_ref().map(Value::json) }),
    )
}

fn fields(layout: &LayoutReading<'_>) -> Json {
    let field = |field: &FieldReading<'_>| {
        let keys = json!({
            "name": field.field.name,
            "code": field.code,
            "fault": field.is_fault.then_some(true),
        });
        merged(keys, reading(&field.reading))
    };
    layout.fields.iter().map(field).collect()
}

pub fn register(part: &Part, element: &Element<'_>, layout: &LayoutReading<'_>) -> Json {
    merged(
        merged(json!({ "name": element.name }), placed(part, element.address)),
        json!({
            "page": element.page,
            "raw": raw(&layout.bytes),
            "changed": layout.changed,
            "fields": fields(layout),
        }),
    )
}

/// A command's input or output, or the status in a frame.
pub fn payload(layout: &LayoutReading<'_>) -> Json {
    json!({ "raw": layout.is_whole.then(|| raw(&layout.bytes)), "fields": fields(layout) })
}
