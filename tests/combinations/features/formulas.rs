//! Board values, calibrations, units, measurements and equations.

use crate::combinations::draft::Draft;

/// A resistor that scales a setting, and a number that conditions and formulas can name.
pub fn board_value(draft: &mut Draft) {
    let default = draft.one_of(&["", ", default: 2 Ω", ", default: 2 Ω, optional: true"]);
    let shunt = draft.add_named("board", &format!("{{ unit: Ω, min: 1 Ω, max: 4 Ω{default} }}"));
    let field = draft.field(4, &format!("values: code * 10 mV / {shunt}"));
    draft.setting(format!("field: {field}"), "20 mA");

    let cells = draft.add_named("board", "{ min: 1, max: 3, default: 2, optional: true }");
    draft.conditions.push(format!("{cells}: 2-3"));
    for register in &mut draft.registers {
        if register.keys.iter().any(|key| key.starts_with("count")) {
            register
                .keys
                .push(format!("restrictions: [{{ index: 1, requires: {{ {cells}: 2-3 }} }}]"));
        }
    }
    draft.numbers.push(cells);
}

pub fn calibration(draft: &mut Draft) {
    let register = draft.register(8, &["access: r", "factory: true"]);
    draft.registers[register].is_open = false;
    let trim = draft.field_in(register, 4, "");
    let gain = draft.add_named("terms", &format!("100 + {trim}"));

    let field = draft.field(4, "");
    draft.setting(format!("fields: [{field}], values: code * {gain} * 1 mV"), "500 mV");
    draft.numbers.push(gain);
}

pub fn unit(draft: &mut Draft) {
    let quantity = regsmith_codegen::names::Words::new(&draft.name()).unwrap().pascal();
    draft.add("units", "rev", &format!("{{ quantity: {quantity} }}"));
    let field = draft.field(3, "values: code * 2 rev");
    draft.setting(format!("field: {field}"), "4 rev");
}

pub fn float(draft: &mut Draft) {
    let (bits, format) = draft.one_of(&[(16, "linear11"), (32, "f32")]);
    let register = draft.register(bits, &[]);
    let field = draft.field_in(register, bits, &format!("float: {format}, values: code * 1 V"));
    draft.registers[register].is_open = false;

    let round = draft.one_of(&["down", "up", "nearest"]);
    draft.setting(format!("field: {field}, round: {round}"), "3.25 V");
    draft.numbers.push(format!("{field} / (3.25 V)"));
}

pub fn measurement(draft: &mut Draft) {
    add_measurement(draft);
}

/// Gives its name.
fn add_measurement(draft: &mut Draft) -> String {
    let (first, second) = (draft.number(), draft.number());
    let value = draft.one_of(&[
        format!("{first} * 1 mV"),
        format!("({first} - {second}) * 0.25 °C"),
        format!("{first} / ({second}) * 1 mA"),
        format!("round(max({first}, {second}))"),
        format!("mod({first} - {second}, 32)"),
        format!("floor(log2({first}))"),
    ]);

    let mut keys = format!("value: \"{value}\"");
    if draft.random.percent(30) {
        keys += &format!(", requires: {{ {} }}", draft.condition());
    }
    let name = draft.add_named("measurements", &format!("{{ {keys} }}"));
    draft.results.push(name.clone());
    name
}

pub fn sample(draft: &mut Draft) {
    let (first, second) = (add_measurement(draft), add_measurement(draft));
    let mut members = vec![first, second];
    if draft.random.percent(50) {
        let values =
            draft.one_of(&["", "values: [Off, Low, High]", "values: { 0: Off, 1-3: code * 1 V }"]);
        members.push(draft.field(2, values));
    }
    let name = draft.add_named("samples", &format!("[{}]", members.join(", ")));
    draft.results.push(name);
}

pub fn equation(draft: &mut Draft) {
    let gain = draft.add_named("constants", "200 A*Ω");
    let (current, resistor) = (draft.name(), draft.name());
    let variables = format!("{current}: {{ unit: A }}, {resistor}: {{ unit: Ω }}");
    let relation = format!("{current} = {gain} / {resistor}");
    draft.add_named(
        "equations",
        &format!("{{ variables: {{ {variables} }}, relations: [{relation}] }}"),
    );
}
