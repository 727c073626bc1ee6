//! A decoded dump for people, and the warnings that go with it.

use super::explain::Explanation;
use crate::input::dump::Element;
use crate::output::paint::{BOLD, CYAN, Painter, RED, YELLOW};
use crate::output::table::{aligned, listed, section, wrapped};
use crate::values::reading::{Bits, FieldReading, LayoutReading, Reading};
use crate::values::value::{Value, hex};
use regsmith_codegen::model::Part;

pub fn report(part: &Part, explanation: &Explanation<'_>, color: bool) -> String {
    let painter = Painter { color };
    let answers = explanation.status.iter().chain(&explanation.states);
    let mut status: Vec<_> =
        answers.map(|(table, answer)| vec![(*table).to_owned(), answer.to_string()]).collect();
    let faults = explanation.faults();
    if !faults.is_empty() {
        status.push(vec!["faults".to_owned(), painter.paint(RED, &listed(faults))]);
    }

    let setting = |(name, reading): &(String, Reading<'_>)| {
        vec![name.clone(), reading.value.to_string(), painter.marks(reading, None)]
    };
    let settings: Vec<_> = explanation.settings.iter().map(setting).collect();

    let measurement = |(name, value): &(String, Value<'_>)| vec![name.clone(), value.to_string()];
    let measurements: Vec<_> = explanation.measurements.iter().map(measurement).collect();

    let registers = explanation.registers.iter();
    let registers =
        registers.map(|(element, reading)| (painter.register(part, element, reading), reading));
    let outputs = explanation.outputs.iter().map(|(name, reading)| {
        (painter.paint(BOLD, &format!("{name} gives {}", reading.show_payload())), reading)
    });
    let missing = explanation
        .missing
        .iter()
        .map(|element| format!("{} {}", part.show_address(element.address), element.name));

    let sections = [
        ("Status", aligned(&status)),
        ("Measurements", aligned(&measurements)),
        ("Settings", aligned(&settings)),
        ("Registers", painter.with_fields(registers.collect())),
        ("Commands", painter.with_fields(outputs.collect())),
        ("Missing", wrapped(&listed(missing.collect()), ", ")),
    ];
    let sections = sections.iter().filter(|(_, lines)| !lines.is_empty());
    sections
        .map(|(title, lines)| section(&painter.paint(BOLD, title), lines))
        .collect::<Vec<_>>()
        .join("\n")
}

impl Painter {
    /// Each head with its fields under it. All fields share their columns.
    fn with_fields(&self, heads: Vec<(String, &LayoutReading<'_>)>) -> Vec<String> {
        let fields =
            heads.iter().flat_map(|(_, reading)| &reading.fields).map(|field| self.field(field));
        let mut fields = aligned(&fields.collect::<Vec<_>>()).into_iter();
        let mut lines = Vec::new();
        for (head, reading) in heads {
            lines.push(head);
            lines
                .extend(fields.by_ref().take(reading.fields.len()).map(|line| format!("  {line}")));
        }
        lines
    }

    /// `fault` is the doc of a field that shows one.
    fn marks(&self, reading: &Reading<'_>, fault: Option<&str>) -> String {
        let sentence =
            |doc: &str| doc.split_inclusive(". ").next().unwrap_or_default().replace('\n', " ");
        let mut marks = Vec::new();
        if reading.value.is_invalid() {
            marks.push(self.paint(YELLOW, "INVALID"));
        }
        if let Some(doc) = fault {
            marks.push(self.paint(RED, format!("FAULT {}", sentence(doc)).trim_end()));
        }
        if let Some(reset) = &reading.changed_from {
            marks.push(self.paint(CYAN, &format!("(reset: {reset})")));
        }
        marks.join(" ")
    }

    fn register(
        &self,
        part: &Part,
        element: &Element<'_>,
        LayoutReading { bytes, changed, .. }: &LayoutReading<'_>,
    ) -> String {
        let page = element.page.map_or(String::new(), |page| format!(" on page {page}"));
        let head = format!(
            "{}{page} {} = {}",
            part.show_address(element.address),
            element.name,
            hex(bytes)
        );
        let head = self.paint(BOLD, &head);
        if !changed {
            return head;
        }
        let reset = format!("(reset: {})", Bits::reset(&element.register.layout).show());
        format!("{head}  {}", self.paint(CYAN, &reset))
    }

    fn field(
        &self,
        FieldReading { field, code, reading, is_fault }: &FieldReading<'_>,
    ) -> Vec<String> {
        let code = code.map_or(String::new(), |code| code.to_string());
        let value = match &reading.value {
            Value::Number(number) if *number >= 0 => String::new(),
            value => value.to_string(),
        };
        let marks = self.marks(reading, is_fault.then_some(&field.doc));
        vec![field.show_bits(), field.name.clone(), code, value, marks]
    }
}
