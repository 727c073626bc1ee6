//! Kinds of setting.

use crate::combinations::draft::Draft;

/// The keys of a field, and a value that it takes.
const QUANTITIES: [(&str, &str); 5] = [
    ("values: 1 V + code * 100 mV", "1.2 V"),
    ("values: 900 mA - code * 125 µA", "899.75 mA"),
    ("values: { 1-3: code * 10 mA, 4-6: 50 mA + code * 25 mA }", "20 mA"),
    ("signed: true, values: code * 0.5 °C", "1 °C"),
    ("values: code * 250 ms", "500 ms"),
];

/// Adds a setting of at least 3 bits to the register at that position.
pub fn quantity_in(draft: &mut Draft, register: usize, width: usize) {
    let (keys, example) = draft.one_of(&QUANTITIES);
    let field = draft.field_in(register, width, keys);
    quantity_over(draft, &field, example);
}

/// Gives the setting's position.
pub fn quantity(draft: &mut Draft) -> usize {
    let (keys, example) = draft.one_of(&QUANTITIES);
    let field = draft.field(3, keys);
    quantity_over(draft, &field, example)
}

fn quantity_over(draft: &mut Draft, field: &str, example: &str) -> usize {
    draft.numbers.push(format!("{field} / ({example})"));
    draft.setting(format!("field: {field}"), example)
}

pub fn switch_in(draft: &mut Draft, register: usize) {
    let field = draft.field_in(register, 1, "");
    switch_over(draft, &field);
}

/// Gives the setting's position.
pub fn switch(draft: &mut Draft) -> usize {
    let field = draft.field(1, "");
    switch_over(draft, &field)
}

fn switch_over(draft: &mut Draft, field: &str) -> usize {
    draft.conditions.push(format!("{field}: 0"));
    let inverted = draft.one_of(&["", "", ", inverted: true"]);
    let example = draft.one_of(&["on", "off"]);
    draft.setting(format!("field: {field}{inverted}"), example)
}

/// The position of a setting that is there, or of a new one.
pub fn any(draft: &mut Draft) -> usize {
    if !draft.settings.is_empty() && draft.random.percent(85) {
        return draft.random.below(draft.settings.len());
    }
    draft.one_of(&[quantity, switch])(draft)
}

/// An enum of the field's own or a shared one, or a switch that is two of its codes.
pub fn names(draft: &mut Draft) {
    let names = [draft.name(), draft.name(), draft.name()];
    let mut values = format!("[{}]", names.join(", "));
    if draft.random.percent(30) {
        values = draft.add_named("enums", &values);
    }
    let field = draft.field(2, &format!("values: {values}"));

    let [first, second, third] = &names;
    draft.conditions.push(format!("{field}: [{first}, {third}]"));
    draft.numbers.push(format!("code({field})"));
    if draft.random.percent(25) {
        draft.setting(format!("field: {field}, enabled: {first}, disabled: {second}"), "on");
    } else {
        draft.setting(format!("field: {field}"), second);
    }
}

pub fn modes(draft: &mut Draft) {
    let (tight, loose) = (draft.name(), draft.name());
    let values = format!("values: [{{ name: {tight}, acts_as: 0 mA }}, 20 mA, 40 mA, {loose}]");
    let field = draft.field(2, &values);
    draft.conditions.push(format!("{field}: {tight}"));
    let example = draft.one_of(&["20 mA", &loose]);
    draft.setting(format!("field: {field}"), example);
}

pub fn pair(draft: &mut Draft) {
    let register = draft.register(8, &["access: w"]);
    draft.registers[register].is_open = false;
    let clear = draft.field_in(register, 1, "");
    let set = draft.field(1, &format!("cleared_by: {clear}"));
    switch_over(draft, &set);
}

pub fn selector(draft: &mut Draft) {
    let kind = draft.one_of(&["free", "fixed"]);
    let selector = draft.field(1, &format!("selector: {kind}"));
    draft.conditions.push(format!("{selector}: 1"));

    let values = "values: { 0: code * 10 mA, 1: code * 20 mA }";
    for _ in 0..draft.random.between(1, 2) {
        let field = draft.field(3, &format!("depends_on: {selector}, {values}"));
        let at = quantity_over(draft, &field, "40 mA");
        if draft.random.percent(20) {
            draft.settings[at].keys.push("follows: true".to_owned());
        }
    }
    if draft.random.percent(40) {
        draft.setting(format!("field: {selector}"), "on");
    }
}

pub fn split(draft: &mut Draft) {
    let keys = draft.one_of(&["", "", "signed: true"]);
    let high = draft.field(2, keys);
    let register = draft.register(8, &[]);
    let low = draft.field_in(register, 4, "");

    let (values, example) = draft.one_of(&[(", values: code * 5 mV", "85 mV"), ("", "17")]);
    draft.setting(format!("fields: [{high}, {low}]{values}"), example);
}

pub fn write_all(draft: &mut Draft) {
    let [high, low] = [2, 8].map(|width| {
        let register = draft.register(8, &[]);
        draft.field_in(register, width, "")
    });
    let order = draft.one_of(&["high_first", "low_first"]);
    let keys = format!("fields: [{high}, {low}], values: code * 5 mV, write_all: {order}");
    draft.setting(keys, "85 mV");
}

/// The settings that give a driver the charger traits.
pub fn charger(draft: &mut Draft) {
    let field = draft.field(4, "values: 3.6 V + code * 50 mV");
    draft.named_setting("charge_voltage".to_owned(), format!("field: {field}"), "4.2 V");
    let field = draft.field(3, "values: code * 100 mA");
    draft.named_setting("charge_current".to_owned(), format!("field: {field}"), "200 mA");

    let gate = switch(draft);
    draft.settings[gate].keys.push("gate: true".to_owned());
}
