//! The section on what the simulated chip does by itself.

use super::page::{Page, cell};
use crate::escape::code;
use crate::model::{ChipRule, Condition, Counter, FieldId, Given, Part, Stimulus, show_time};

pub fn simulation(part: &Part, page: &mut Page) {
    let simulation = &part.simulation;
    if simulation.is_empty() {
        return;
    }

    page.heading(2, "What the simulated chip does by itself");
    if !simulation.straps.is_empty() {
        page.text(&format!(
            "The board decides the reset value of {}. A test sets the field, and then resets the \
             chip.",
            paths(part, &simulation.straps, " and ")
        ));
    }
    if !simulation.senses.is_empty() {
        let senses = simulation.senses.iter().map(|(field, code)| (*field, Given::Code(*code)));
        page.text(&format!(
            "Until a test gives it a reading, a conversion gives {}.",
            part.show_assignments(&senses.collect::<Vec<_>>())
        ));
    }

    for counted in &simulation.counters {
        let what = match counted.counter {
            Counter::Bytes => "the bytes that wait in",
            Counter::Entries => "the entries that wait in",
            Counter::Empty => "whether nothing waits in",
            Counter::WritePointer => "the entries that arrive in",
            Counter::ReadPointer => "the entries that are read from",
            Counter::Lost => "the entries that find no room in",
        };
        let fields = paths(part, &counted.fields, " and ");
        page.text(&format!("In {fields}, it follows {what} {}.", part[counted.fifo].name));
    }

    let rows = simulation.rules.iter().map(|rule| {
        let events: Vec<String> = rule.upon.iter().map(|event| show_event(part, event)).collect();
        [
            cell(&rule.title),
            cell(&rule.section),
            cell(&events.join(", ")),
            cell(&part.show_condition(&rule.when)),
            rule.after.as_ref().map_or(String::new(), |time| code(&time.text)),
            cell(&show_effects(part, rule)),
        ]
    });
    page.table(["Rule", "Section", "Upon", "When", "After", "The chip"], rows);

    let rows = simulation.outputs.iter().map(|output| {
        let pin = &part[output.pin];
        [
            cell(&pin.name),
            cell(&output.section),
            pin.active.keyword().to_owned(),
            cell(&show_any(part, &output.active_when)),
            cell(&show_any(part, &output.inverted_when)),
        ]
    });
    page.table(["Output", "Section", "Is", "While", "Inverted while"], rows);
}

fn show_any(part: &Part, conditions: &[Condition]) -> String {
    conditions.iter().map(|when| part.show_condition(when)).collect::<Vec<_>>().join("; or ")
}

fn paths(part: &Part, fields: &[FieldId], separator: &str) -> String {
    fields.iter().map(|field| part.path(*field)).collect::<Vec<_>>().join(separator)
}

fn show_event(part: &Part, event: &Stimulus) -> String {
    match event {
        Stimulus::PowerOn => "power-on".to_owned(),
        Stimulus::Reset => "a software reset".to_owned(),
        Stimulus::Watchdog => "the watchdog's expiry".to_owned(),
        Stimulus::Conversion => "each conversion".to_owned(),
        Stimulus::AnyWrite => "any write".to_owned(),
        Stimulus::WriteMemory(at) => format!("a write of {}", part.memories[*at].name),
        Stimulus::Write(register) => format!("a write of {}", part[*register].name),
        Stimulus::Read(register) => format!("a read of {}", part[*register].name),
        Stimulus::Run(command) => format!("the command {}", part[*command].name),
        Stimulus::Edge(edge) => {
            let moved = format!("a {} of {}", edge.kind.keyword(), edge.name);
            match &edge.mask_name {
                Some(mask) => format!("{moved} that {mask} does not mask"),
                None => moved,
            }
        }
    }
}

fn show_effects(part: &Part, rule: &ChipRule) -> String {
    let mut effects = Vec::new();
    if !rule.keeps.is_empty() {
        effects.push(format!("keeps {}", paths(part, &rule.keeps, ", ")));
    }
    for at in &rule.keeps_memories {
        effects.push(format!("keeps {}", part.memories[*at].name));
    }
    if !rule.converts.is_empty() {
        let names: Vec<&str> = rule.converts.iter().map(|id| part[*id].name.as_str()).collect();
        effects.push(format!("converts {}", names.join(", ")));
    }
    let mut sets = Vec::new();
    for set in &rule.sets {
        sets.push(format!("{} = {}", part.path(set.field), set.text));
    }
    for answer in &rule.answers {
        sets.push(format!("{} = {}", answer.path, answer.text));
    }
    if !sets.is_empty() {
        effects.push(format!("sets {}", sets.join(", ")));
    }
    for (pin, time) in &rule.pulses {
        effects.push(format!("pulses {} for {}", part[*pin].name, show_time(*time)));
    }
    if !rule.repeats_until.is_empty() {
        let endings: Vec<_> =
            rule.repeats_until.iter().map(|event| show_event(part, event)).collect();
        effects.push(format!("repeats until {}", endings.join(" or ")));
    }
    effects.join("; ")
}
