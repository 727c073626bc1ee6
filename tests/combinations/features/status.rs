//! Flags, the tables that test them, and how a chip loses its settings.

use crate::combinations::draft::Draft;

pub fn read_clear_flag(draft: &mut Draft) {
    let flag = draft.field(1, "access: rc");
    let kind = draft.one_of(&["recurring", "momentary", "until_read"]);
    draft.add("flags", &flag, kind);
    table_over(draft, &format!("{flag}: 1"));
}

pub fn read_clear_count(draft: &mut Draft) {
    let count = draft.field(3, "access: rc");
    draft.conditions.push(format!("{count}: 0"));
    if draft.random.percent(50) {
        draft.add_named("settings", &count);
    }
}

pub fn queue(draft: &mut Draft) {
    let names = [draft.name(), draft.name(), draft.name()];
    let queue = draft.field(2, &format!("access: rc, values: [{}]", names.join(", ")));
    draft.add("flags", &queue, "recurring");
    draft.conditions.push(format!("{queue}: {}", names[1]));
    table_over(draft, &format!("{queue}: {}", names[2]));
}

pub fn write_clear_flag(draft: &mut Draft) {
    let (access, protects) = (draft.one_of(&["w1c", "w0c"]), draft.random.percent(40));
    let flag = draft.field(1, &format!("access: {access}, protects: {protects}"));
    draft.conditions.push(format!("{flag}: 1"));
}

pub fn latched_flag(draft: &mut Draft) {
    let until = format!("{{ until: [{{ {} }}] }}", draft.condition());
    let kind = draft.one_of(&[&until, &until, "until_applied"]);
    let flag = draft.field(1, "access: rc");
    draft.add("flags", &flag, kind);
    table_over(draft, &format!("{flag}: 1"));
}

pub fn table(draft: &mut Draft) {
    let condition = draft.condition();
    table_over(draft, &condition);
}

/// Adds a state table whose first row tests `condition`, which later features can then test too.
fn table_over(draft: &mut Draft, condition: &str) {
    let mut rows = format!("{{ when: {{ {condition} }}, is: {} }}", draft.name());
    rows += &format!(", {{ when: {{ {} }}, is: {} }}", draft.condition(), draft.name());
    if draft.random.percent(70) {
        rows += &format!(", {{ is: {} }}", draft.name());
    }
    draft.add_named("states", &format!("{{ rows: [{rows}] }}"));
    draft.conditions.push(condition.to_owned());
}

pub fn status(draft: &mut Draft) {
    for (table, first, other) in [("state", "Fault", "Charging"), ("health", "Hot", "Good")] {
        let condition = draft.condition();
        let rows = format!("[{{ when: {{ {condition} }}, is: {first} }}, {{ is: {other} }}]");
        draft.add("status", table, &rows);
    }
}

pub fn watchdog(draft: &mut Draft) {
    let condition = draft.condition();
    draft.add("watchdog", "timeouts", &format!("[{{ when: {{ {condition} }}, after: 40 s }}]"));

    match draft.random.below(4) {
        0 => draft.add("watchdog", "fed_by", "transfer"),
        1 => draft.add("watchdog", "fed_by", "write"),
        2 => {
            let kick = draft.field(1, "access: trigger");
            draft.add("watchdog", "fed_when", &format!("{{ {kick}: 1 }}"));
        }
        _ => {
            let write = draft.write();
            draft.add("actions", "feed_watchdog", &format!("{{ steps: [write: {{ {write} }}] }}"));
        }
    }
}

pub fn reset_by(draft: &mut Draft) {
    let write = format!("{}: 1", draft.field(1, "access: trigger"));
    draft.keys.push(format!("reset_by: [{{ {write} }}]"));
    draft.add_named("actions", &format!("{{ steps: [write: {{ {write} }}] }}"));
    draft.writes.push(write);
}

pub fn simulated_pins(draft: &mut Draft) {
    let input = draft.add_named("pins", "{ direction: input }");
    let output = draft.add_named("pins", "{ direction: output, active: low }");
    let flag = draft.field(1, "access: r");
    let condition = draft.condition();

    let follows = format!("{{ upon: {{ rise: {input} }}, sets: {{ {flag}: 1 }} }}");
    let pulses = format!("{{ upon: {{ change: {flag} }}, pulses: {{ {output}: 1 ms }} }}");
    let level = format!("{{ active_when: [{{ {condition} }}] }}");
    draft.add("simulation", "rules", &format!("{{ Follows: {follows}, Pulses: {pulses} }}"));
    draft.add("simulation", "outputs", &format!("{{ {output}: {level} }}"));
}
