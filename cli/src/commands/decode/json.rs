//! A decoded dump as JSON.

use serde_json::{Value as Json, json};

use super::explain::Explanation;
use crate::contents::{Contents, Remarks};
use crate::input::dump::Registers;
use crate::values::reading::json::{payload, reading, register};
use crate::values::value::{Value, raw};

pub fn report(
    registers: &Registers<'_>,
    explanation: &Explanation<'_>,
    contents: &Contents,
    remarks: &Remarks,
) -> Json {
    let answers = |answers: &[(&str, Value<'_>)]| -> Json {
        let name = |answer: &Value<'_>| {
            if let Value::Name(name) = answer { json!(name) } else { Json::Null }
        };
        answers.iter().map(|(table, answer)| (*table, name(answer))).collect()
    };
    let conflicts = contents.earlier.iter().map(|(id, earlier)| {
        let values: Json =
            earlier.iter().chain([&contents.values[id].bytes]).map(|bytes| raw(bytes)).collect();
        json!({ "name": registers[*id].name, "values": values })
    });
    let unread = remarks.unread.iter().map(|unread| {
        json!({
            "file": unread.file,
            "line": unread.line,
            "text": unread.text,
            "reason": unread.reason,
        })
    });

    let settings = explanation.settings.iter().map(|(name, value)| (name, reading(value)));
    let measurements = explanation.measurements.iter().map(|(name, value)| (name, value.json()));
    let missing = explanation.missing.iter().map(|element| element.name.as_str());
    let register_json = |(element, reading): &(&_, _)| register(registers.part, element, reading);
    let outputs = explanation.outputs.iter().map(|(name, reading)| (*name, payload(reading)));

    json!({
        "part": registers.part.name,
        "status": answers(&explanation.status),
        "states": answers(&explanation.states),
        "faults": explanation.faults(),
        "measurements": measurements.collect::<Json>(),
        "settings": settings.collect::<Json>(),
        "registers": explanation.registers.iter().map(register_json).collect::<Json>(),
        "outputs": outputs.collect::<Json>(),
        "missing": missing.collect::<Json>(),
        "unknown_addresses": contents.unknown.iter().copied().collect::<Json>(),
        "conflicts": conflicts.collect::<Json>(),
        "unread": unread.collect::<Json>(),
        "assumptions": remarks.assumptions,
    })
}
