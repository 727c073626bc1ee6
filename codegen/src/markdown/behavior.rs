//! The sections on what firmware calls: settings, actions, states, resets and pins.

use super::measurements::indexed;
use super::page::{Page, cell};
use crate::escape::{code, one_line};
use crate::model::{
    Content, Direction, FedBy, FieldId, Given, Lasts, Level, Outcome, Parameter, Part, PinContent,
    PinSetting, Row, Watchdog, max_code, show_time,
};

/// What a setting can be set to.
fn range(part: &Part, content: Content, width: u32) -> String {
    match content {
        Content::Flag => "true, false".to_owned(),
        Content::Number { signed: true } => {
            format!("-{} to {}", 1_u64 << (width - 1), max_code(width - 1))
        }
        Content::Number { signed: false } | Content::Bytes => format!("0 to {}", max_code(width)),
        Content::Coded(id) => {
            let mut shown = Vec::from_iter(part[id].show_range());
            shown.extend(part.variants(&part[id]).iter().map(|variant| variant.name.clone()));
            cell(&shown.join(", "))
        }
    }
}

/// Which way a setting rounds. Empty if it is no quantity.
fn rounding(part: &Part, content: Content) -> String {
    match part.mapping(content) {
        Some(mapping) if mapping.kind.is_some() => mapping.limits.round.name().to_owned(),
        _ => String::new(),
    }
}

fn paths(part: &Part, fields: &[FieldId]) -> String {
    fields.iter().map(|field| code(&part.path(*field))).collect::<Vec<_>>().join(", ")
}

pub fn settings(part: &Part, page: &mut Page) {
    let mut rows = Vec::new();
    for setting in &part.settings {
        let mut sentences = vec![setting.doc.clone()];
        sentences.extend(part.show_caveats(setting));
        rows.push([
            indexed(&setting.name, &setting.counts),
            range(part, setting.content, part.width(&setting.fields)),
            if setting.writable { rounding(part, setting.content) } else { "read only".to_owned() },
            cell(&part.show_default(setting).unwrap_or_default()),
            paths(part, &setting.pieces()),
            cell(&sentences.join(" ")),
        ]);
    }

    for setting in &part.pin_settings {
        let content = match setting.content {
            PinContent::Coded(id, _) => Content::Coded(id),
            PinContent::Flag(_) => Content::Flag,
        };
        let pins: Vec<_> = setting.pins.iter().map(|pin| code(&part[*pin].name)).collect();
        rows.push([
            code(&setting.name),
            range(part, content, 1),
            rounding(part, content),
            String::new(),
            pins.join(", "),
            cell(&setting.doc),
        ]);
    }

    let header = ["Setting", "Range and step", "Rounds", "Default", "Held in", "Meaning"];
    page.section("Settings", header, rows);
    for setting in &part.pin_settings {
        pin_levels(part, setting, page);
    }
}

/// What each combination of its pins' levels gives a setting.
fn pin_levels(part: &Part, setting: &PinSetting, page: &mut Page) {
    let mut rows = Vec::new();
    for levels in 0..1_u64 << setting.pins.len() {
        let level = |bit: usize| if levels >> bit & 1 == 1 { Level::High } else { Level::Low };
        let mut pins = Vec::new();
        for (pin, bit) in setting.pins.iter().zip((0..setting.pins.len()).rev()) {
            pins.push(format!("{} {}", code(&part[*pin].name), level(bit).keyword()));
        }

        let value = match setting.content {
            PinContent::Flag(on) => (level(0) == on).to_string(),
            PinContent::Coded(id, _) => cell(&part.show_code(&part[id], levels)),
        };
        rows.push([pins.join(", "), value]);
    }
    page.table(["Pins", &code(&setting.name)], rows);
}

pub fn actions(part: &Part, page: &mut Page) {
    let mut rows = Vec::new();
    for action in &part.actions {
        let mut takes = match action.takes {
            Some(sample) => vec![code(&part.samples[sample].type_name)],
            None => action.arguments.iter().map(|parameter| argument(part, parameter)).collect(),
        };

        let pins = part.pins_of(action.steps.iter().chain(&action.after));
        takes.extend(pins.iter().map(|pin| format!("the pin {}", cell(&part[*pin].name))));

        let mut steps: Vec<_> =
            part.show_steps(&action.steps).iter().map(|step| cell(step)).collect();
        if let Some(result) = &action.result {
            let returned = match result {
                Outcome::Setting(setting) => paths(part, &setting.fields),
                Outcome::Measurement(at) => code(&part.measurements[*at].name),
                Outcome::Sample(at) => code(&part.samples[*at].name),
            };
            steps.push(format!("return {returned}"));
        }

        rows.push([
            indexed(&action.name, &action.counts)
                + if action.is_private { " (private)" } else { "" },
            takes.join("; "),
            steps.join("; "),
            cell(&part.show_steps(&action.after).join("; ")),
            cell(&action.doc),
        ]);
    }

    let header = ["Action", "Takes", "Steps", "Then, also after an error", "Meaning"];
    page.section("Actions", header, rows);
}

fn argument(part: &Part, argument: &Parameter) -> String {
    let about = format!("{}. {}", part.show_domain(&argument.domain), one_line(&argument.doc));
    format!("{}: {}", code(&argument.ident), cell(about.trim_end_matches([' ', '.'])))
}

fn state_table<T>(
    part: &Part,
    title: &str,
    rows: &[Row<T>],
    name: impl Fn(&T) -> String,
    page: &mut Page,
) {
    let row = |row: &Row<T>| {
        let when = if row.when.is_empty() {
            "otherwise".to_owned()
        } else {
            cell(&part.show_condition(&row.when))
        };
        [when, code(&name(&row.is)), cell(&row.doc)]
    };
    page.table(["First row that holds", title, "Note"], rows.iter().map(row));
}

pub fn states(part: &Part, page: &mut Page) {
    if let Some(status) = &part.status {
        page.heading(2, "Status");
        state_table(part, "State", &status.state, |state| state.name().to_owned(), page);
        state_table(part, "Health", &status.health, |health| health.name().to_owned(), page);
    }
    for states in &part.states {
        page.heading(2, &format!("State table {}", code(&states.name)));
        page.text(&states.doc);
        let answer = |variant: &usize| part[states.answers].variants[*variant].ident.clone();
        state_table(part, "Answer", &states.rows, answer, page);
    }
}

pub fn flags(part: &Part, page: &mut Page) {
    let rows = part.flags.iter().map(|flag| {
        let lasts = match &flag.lasts {
            Lasts::Recurring => "While the chip raises it again".to_owned(),
            Lasts::Momentary => "In one answer".to_owned(),
            Lasts::UntilApplied => "Until firmware has restored the settings".to_owned(),
            Lasts::UntilRead => "Until firmware takes the event".to_owned(),
            Lasts::Until(endings) => {
                let endings: Vec<_> =
                    endings.iter().map(|ending| part.show_condition(ending)).collect();
                format!("Until {}", endings.join(", or "))
            }
        };
        [code(&part.path(flag.field)), cell(&lasts)]
    });
    page.section("How long flags count", ["Flag", "A state table sees it"], rows);
}

pub fn resets(part: &Part, page: &mut Page) {
    let commands = || part.commands.iter().filter(|command| command.resets);
    if part.watchdog.is_none() && part.reset_by.is_empty() && commands().next().is_none() {
        return;
    }

    page.heading(2, "Resets");
    for condition in &part.reset_by {
        page.text(&format!(
            "A write in which {} resets every register.",
            part.show_condition(condition)
        ));
    }
    for command in commands() {
        page.text(&format!("The command {} resets every register.", command.name));
    }
    if let Some(stated) = &part.watchdog {
        watchdog(part, stated, page);
    }
}

fn watchdog(part: &Part, watchdog: &Watchdog, page: &mut Page) {
    page.heading(3, "Watchdog");
    page.text(&watchdog.doc);

    let fed_by = if watchdog.fed_by == FedBy::Write { "write" } else { "transfer" };
    let feeds = if watchdog.fed_when.is_empty() {
        "feeds it".to_owned()
    } else {
        let when = part.show_condition(&watchdog.fed_when);
        format!("starts it, and a write in which {when} feeds it")
    };

    let mut expiry = "resets everything".to_owned();
    let mut kept: Vec<_> =
        watchdog.keeps_registers.iter().map(|register| part[*register].name.clone()).collect();
    kept.extend(watchdog.keeps_fields.iter().map(|field| part.path(*field)));
    if !kept.is_empty() {
        expiry += &format!(" but {}", kept.join(", "));
    }
    if !watchdog.raises.is_empty() {
        let raises: Vec<_> =
            watchdog.raises.iter().map(|(field, code)| (*field, Given::Code(*code))).collect();
        expiry += &format!(", and sets {}", part.show_assignments(&raises));
    }
    page.text(&format!("Any {fed_by} {feeds}. Its expiry {expiry}."));

    let mut rows = Vec::new();
    for (when, time) in &watchdog.timeouts {
        rows.push([cell(&part.show_condition(when)), show_time(*time)]);
    }
    page.table(["While", "It expires after"], rows);
}

pub fn pins(part: &Part, page: &mut Page) {
    let rows = part.pins.iter().map(|pin| {
        let (direction, active) = match pin.direction {
            Direction::Input => ("input", pin.active.keyword()),
            Direction::Output if pin.open_drain => ("open-drain output", pin.active.keyword()),
            Direction::Output => ("output", pin.active.keyword()),
            Direction::Analog => ("analog", ""),
        };
        let wakes = pin
            .wakes_bus
            .map(|(level, after)| format!("{}, after {}", level.keyword(), show_time(after)));
        [
            code(&pin.name),
            direction.to_owned(),
            active.to_owned(),
            wakes.unwrap_or_default(),
            cell(&pin.doc),
        ]
    });
    page.section("Pins", ["Pin", "Kind", "Active", "Wakes the bus", "Meaning"], rows);
}
