//! What the contents of registers mean.

use crate::contents::Contents;
use crate::input::dump::{Element, Registers, element_names};
use crate::values::board::Board;
use crate::values::reading::{Codes, LayoutReading, Reading, View, lacks_element, measure};
use crate::values::value::Value;
use regsmith_codegen::model::{FieldId, Lasts, Origin, Row, Test};

pub struct Explanation<'a> {
    /// A charger's `state` and `health`.
    pub status: Vec<(&'a str, Value<'a>)>,
    pub states: Vec<(&'a str, Value<'a>)>,
    pub measurements: Vec<(String, Value<'a>)>,
    pub settings: Vec<(String, Reading<'a>)>,
    pub registers: Vec<(&'a Element<'a>, LayoutReading<'a>)>,
    /// The last output of each command, by its name.
    pub outputs: Vec<(&'a str, LayoutReading<'a>)>,
    pub missing: Vec<&'a Element<'a>>,
}

impl<'a> Explanation<'a> {
    pub fn new(board: &Board<'a>, registers: &'a Registers<'a>, contents: &'a Contents) -> Self {
        let part = registers.part;
        let bits_at = |origin: Origin, position: usize| contents.bits(registers, origin, position);
        let code_at = |id: FieldId, position: usize| {
            bits_at(Origin::Register(id.register), position)?.code(&part[id])
        };
        let code = |id: FieldId| code_at(id, 0);

        let mut status = Vec::new();
        if let Some(tables) = &part.status {
            status.push(("state", first_match(board, &tables.state, &code, |state| state.name())));
            status.push((
                "health",
                first_match(board, &tables.health, &code, |health| health.name()),
            ));
        }
        let states = part.states.iter().map(|states| {
            let name = |answer: &usize| part[states.answers].variants[*answer].name.as_str();
            (states.name.as_str(), first_match(board, &states.rows, &code, name))
        });

        let mut settings = Vec::new();
        for setting in &part.settings {
            let reset = Value::of_setting(board, setting, |field| part.reset_code(&[field]));
            for (at, name) in element_names(&setting.name, &setting.counts).into_iter().enumerate()
            {
                if let Some(value) = Value::of_setting(board, setting, |field| code_at(field, at)) {
                    settings.push((name, Reading::new(value, reset.clone())));
                }
            }
        }

        let mut measurements = Vec::new();
        for measurement in &part.measurements {
            for (at, name) in
                element_names(&measurement.name, &measurement.counts).into_iter().enumerate()
            {
                if lacks_element(board, measurement, at) {
                    continue;
                }
                if let Some(value) = measure(board, measurement, |origin| bits_at(origin, at)) {
                    measurements.push((name, value));
                }
            }
        }

        let is_missing = |(id, element): &(_, &Element<'_>)| {
            element.register.layout.readable && !contents.values.contains_key(id)
        };
        let register = |(id, bits): (&_, _)| {
            let element = &registers[*id];
            let code = |field| code_at(field, element.position);
            (element, LayoutReading::new(board, &element.register.layout, bits, View::Held, &code))
        };
        let output = |(&(id, _), (name, bits)): (&(_, usize), &'a (String, _))| {
            let layout = part.layout_of(Origin::Command(id))?;
            Some((name.as_str(), LayoutReading::new(board, layout, bits, View::Held, &code)))
        };
        Self {
            status,
            states: states.collect(),
            measurements,
            settings,
            registers: contents.values.iter().map(register).collect(),
            outputs: contents.outputs.iter().filter_map(output).collect(),
            missing: registers.iter().filter(is_missing).map(|(_, element)| element).collect(),
        }
    }

    /// Each field that shows a fault, as `REGISTER.FIELD`.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (element, reading) in &self.registers {
            for fault in reading.fields.iter().filter(|field| field.is_fault) {
                faults.push(format!("{}.{}", element.name, fault.field.name));
            }
        }
        faults
    }
}

/// A row that might hold, but tests a missing register, leaves the answer open.
fn first_match<'a, T>(
    board: &Board<'a>,
    rows: &[Row<T>],
    code: Codes<'_>,
    name: impl Fn(&T) -> &'a str,
) -> Value<'a> {
    let part = board.part;
    let holds = |test: &Test| test.field().and_then(code).is_some_and(|code| test.accepts(code));
    // A flag whose state has ended counts as clear, as it does for the driver.
    let present = |field: FieldId| {
        let mut endings = part.lasts(field).into_iter().flat_map(Lasts::endings);
        let has_ended =
            endings.any(|ending| !part.tests_an_event(ending) && ending.iter().all(holds));
        code(field).map(|code| if has_ended { 0 } else { code })
    };
    let fails = |test: &Test| match test {
        Test::Field(field, _) => present(*field).is_some_and(|code| !test.accepts(code)),
        Test::Board(test) => board.meets(test) == Some(false),
        Test::Pin(..) | Test::Output(..) | Test::Argument(_) => true,
    };

    let Some(row) = rows.iter().find(|row| !row.when.iter().any(fails)) else {
        return Value::Name("Unknown");
    };
    for test in &row.when {
        if let Test::Board(test) = test
            && board.meets(test).is_none()
        {
            return Value::Unknown(&part.board[test.value].name);
        }
    }
    match row.when.iter().filter_map(Test::field).find(|field| code(*field).is_none()) {
        Some(missing) => Value::Unknown(&part[missing.register].name),
        None => Value::Name(name(&row.is)),
    }
}
