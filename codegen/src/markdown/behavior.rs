//! The sections on what firmware calls: settings, actions, states, resets and pins.

use std::time::Duration;

use super::measurements::indexed;
use super::page::{Page, cell};
use crate::escape::{code, one_line};
use crate::model::{
    Content, Direction, FedBy, FieldId, Given, Lasts, Outcome, Parameter, Part, PinContent, Row,
    Test, max_code, show_time,
};

/// What a setting can be set to, and which way it rounds.
fn range(part: &Part, content: Content, width: u32) -> [String; 2] {
    let mapping = match content {
        Content::Coded(id) => &part[id],
        Content::Flag => return ["true, false".to_owned(), String::new()],
        Content::Number { signed: true } => {
            return [
                format!("-{} to {}", 1_u64 << (width - 1), max_code(width - 1)),
                String::new(),
            ];
        }
        Content::Number { signed: false } | Content::Bytes => {
            return [format!("0 to {}", max_code(width)), String::new()];
        }
    };
    let names = part.variants(mapping).iter().map(|variant| variant.name.clone());
    let round = mapping.kind.as_ref().map_or("", |_| mapping.limits.round.name());
    [
        cell(&mapping.show_range().into_iter().chain(names).collect::<Vec<_>>().join(", ")),
        round.to_owned(),
    ]
}

fn paths(part: &Part, fields: &[FieldId]) -> String {
    fields.iter().map(|field| code(&part.path(*field))).collect::<Vec<_>>().join(", ")
}

pub fn settings(part: &Part, page: &mut Page) {
    let fields = part.settings.iter().map(|setting| {
        let [range, round] = range(part, setting.content, part.width(&setting.fields));
        let doc = [vec![setting.doc.clone()], part.show_caveats(setting)].concat().join(" ");
        let round = if setting.writable { round } else { "read only".to_owned() };
        let default = cell(&part.show_default(setting).unwrap_or_default());
        [
            indexed(&setting.name, &setting.counts),
            range,
            round,
            default,
            paths(part, &setting.pieces()),
            cell(&doc),
        ]
    });
    let pins = part.pin_settings.iter().map(|setting| {
        let content = if let PinContent::Coded(id, _) = setting.content {
            Content::Coded(id)
        } else {
            Content::Flag
        };
        let [range, round] = range(part, content, 1);
        let pins: Vec<_> = setting.pins.iter().map(|pin| code(&part[*pin].name)).collect();
        [code(&setting.name), range, round, String::new(), pins.join(", "), cell(&setting.doc)]
    });
    page.section(
        "Settings",
        ["Setting", "Range and step", "Rounds", "Default", "Held in", "Meaning"],
        fields.chain(pins),
    );

    for setting in &part.pin_settings {
        let level = |high: bool| if high { "high" } else { "low" };
        let rows: Vec<[String; 2]> = (0..1_u64 << setting.pins.len())
            .map(|levels| {
                let pins = setting.pins.iter().rev().enumerate().rev();
                let pins = pins.map(|(bit, pin)| {
                    format!("{} {}", code(&part[*pin].name), level(levels >> bit & 1 == 1))
                });
                let value = match setting.content {
                    PinContent::Flag(on) => (on.keyword() == level(levels == 1)).to_string(),
                    PinContent::Coded(id, _) => cell(&part.show_code(&part[id], levels)),
                };
                [pins.collect::<Vec<_>>().join(", "), value]
            })
            .collect();
        page.table(["Pins", &code(&setting.name)], rows);
    }
}

pub fn actions(part: &Part, page: &mut Page) {
    let argument = |own: &Parameter| {
        let about = [part.show_domain(&own.domain), one_line(&own.doc)];
        format!("{}: {}", code(&own.ident), cell(about.join(". ").trim_end_matches([' ', '.'])))
    };
    let rows = part.actions.iter().map(|action| {
        let result = action.result.iter().map(|result| match result {
            Outcome::Setting(setting) => format!("return {}", paths(part, &setting.fields)),
            Outcome::Measurement(at) => format!("return {}", code(&part.measurements[*at].name)),
            Outcome::Sample(at) => format!("return {}", code(&part.samples[*at].name)),
        });
        let [steps, after] = [&action.steps, &action.after].map(|it| part.show_steps(it));
        let steps: Vec<_> = steps.iter().map(|step| cell(step)).chain(result).collect();
        let takes = match action.takes {
            Some(sample) => code(&part.samples[sample].type_name),
            None => action.arguments.iter().map(argument).collect::<Vec<_>>().join("; "),
        };
        let name = indexed(&action.name, &action.counts);
        [name, takes, steps.join("; "), cell(&after.join("; ")), cell(&action.doc)]
    });
    page.section(
        "Actions",
        ["Action", "Takes", "Steps", "Then, also after an error", "Meaning"],
        rows,
    );
}

fn rows<T>(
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
        rows(part, "State", &status.state, |state| state.name().to_owned(), page);
        rows(part, "Health", &status.health, |health| health.name().to_owned(), page);
    }
    for states in &part.states {
        page.heading(2, &format!("State table {}", code(&states.name)));
        page.text(&states.doc);
        rows(
            part,
            "Answer",
            &states.rows,
            |variant| part[states.answers].variants[*variant].ident.clone(),
            page,
        );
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
    let Some(watchdog) = &part.watchdog else { return };
    page.heading(3, "Watchdog");
    page.text(&watchdog.doc);
    let registers = watchdog.keeps_registers.iter().map(|register| part[*register].name.clone());
    let kept: Vec<_> =
        registers.chain(watchdog.keeps_fields.iter().map(|field| part.path(*field))).collect();
    let kept = if kept.is_empty() { String::new() } else { format!(" but {}", kept.join(", ")) };
    let raises = if watchdog.raises.is_empty() {
        String::new()
    } else {
        let raises = watchdog.raises.iter().map(|(field, code)| (*field, Given::Code(*code)));
        format!(", and sets {}", part.show_assignments(&raises.collect::<Vec<_>>()))
    };
    let fed_by = if watchdog.fed_by == FedBy::Write { "write" } else { "transfer" };
    let feeds = match part.show_condition(&watchdog.fed_when) {
        when if when.is_empty() => "feeds it".to_owned(),
        when => format!("starts it, and a write in which {when} feeds it"),
    };
    page.text(&format!("Any {fed_by} {feeds}. Its expiry resets everything{kept}{raises}."));
    let row =
        |(when, time): &(Vec<Test>, Duration)| [cell(&part.show_condition(when)), show_time(*time)];
    page.table(["While", "It expires after"], watchdog.timeouts.iter().map(row));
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
