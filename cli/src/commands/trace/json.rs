//! A trace as JSON, with a line for each transfer.

use serde_json::{Map, Value, json};

use regsmith_codegen::model::Part;

use super::printer::Printer;
use crate::replay::{Item, Measurement, Transfer};
use crate::values::reading::json::{payload, reading, register};
use crate::values::value::{merged, placed};

pub struct Json<'a> {
    part: &'a Part,
    has_begun: bool,
}

impl<'a> Json<'a> {
    pub fn new(part: &'a Part) -> Self {
        Self { part, has_begun: false }
    }

    fn object(&self, transfer: &Transfer<'_>) -> Value {
        let part = self.part;
        let mut registers = Vec::new();
        let mut other = Vec::new();
        let mut records = Vec::new();
        let mut more = Map::new();
        let place =
            |address: Option<u32>| address.map_or(Value::Null, |address| placed(part, address));
        for item in &transfer.items {
            match item {
                Item::Register(element, shown) => {
                    registers.push(register(part, element, &shown.reading))
                }
                Item::Input(shown) => {
                    more.insert("input".to_owned(), payload(&shown.reading));
                }
                Item::Output(shown) => {
                    more.insert("output".to_owned(), payload(&shown.reading));
                }
                Item::FrameStatus(shown) => {
                    more.insert("frame_status".to_owned(), payload(&shown.reading));
                }
                Item::Record(record) => records.push(json!({
                    "fifo": record.fifo.name,
                    "record": payload(&record.shown.reading),
                    "measurements": values(&record.measurements),
                })),
                Item::Memory(stored) => {
                    let keys = json!({ "name": stored.memory.name, "offset": stored.offset });
                    more.insert("memory".to_owned(), keys);
                }
                Item::Bytes(bytes) => {
                    let head = merged(json!({ "name": bytes.name }), place(bytes.address));
                    other.push(merged(head, json!({ "bytes": bytes.bytes })));
                }
            }
        }
        if !records.is_empty() {
            more.insert("records".to_owned(), records.into());
        }

        let settings =
            transfer.settings.iter().map(|setting| (&setting.name, reading(&setting.reading)));
        let problems = transfer.problems.iter();
        let problems = problems
            .map(|problem| json!({ "kind": problem.kind.keyword(), "message": problem.message }));
        let command = transfer.command.as_ref().map(|command| &command.name);
        let kind = transfer.kind.keyword();
        let head = json!({ "line": transfer.at.line, "kind": kind, "command": command });
        let tail = json!({
            "data": transfer.data,
            "registers": registers,
            "other": other,
            "settings": settings.collect::<Value>(),
            "measurements": values(&transfer.measurements),
            "problems": problems.collect::<Value>(),
            "notes": transfer.notes,
        });
        let mut object =
            [place(transfer.address), Value::Object(more), tail].into_iter().fold(head, merged);
        if let Value::Object(keys) = &mut object {
            keys.shift_insert(0, "time".to_owned(), json!(transfer.at.time));
        }
        object
    }
}

fn values(measurements: &[Measurement<'_>]) -> Value {
    measurements.iter().map(|measurement| (&measurement.name, measurement.value.json())).collect()
}

impl Printer for Json<'_> {
    fn transfer(&mut self, transfer: &Transfer<'_>, out: &mut String) {
        out.push_str(if self.has_begun { "," } else { "{\"transfers\": [\n " });
        out.push_str(&self.object(transfer).to_string());
        out.push('\n');
        self.has_begun = true;
    }

    fn finish(&mut self, _: u64, out: &mut String) {
        out.push_str(if self.has_begun { "]}\n" } else { "{\"transfers\": []}\n" });
    }

    fn abandon(&mut self, error: &str, out: &mut String) {
        if self.has_begun {
            out.push_str(&format!("], \"error\": {}}}\n", json!(error)));
        }
    }
}
