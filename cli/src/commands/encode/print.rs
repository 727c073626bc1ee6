//! An encoding as a table and as JSON.

use serde_json::{Value as Json, json};

use super::encoding::{Applied, Encoding};
use crate::output::table::{aligned, section};
use crate::values::value::{Value, merged};
use crate::writes::{Transfer, show};
use regsmith_codegen::model::{Command, Part};
use regsmith_codegen::settings;

/// The commands that are only a code.
pub fn bare_commands(part: &Part) -> impl Iterator<Item = &Command> {
    part.commands.iter().filter(|command| {
        !command.has_input() && !command.has_output() && command.repeats.is_empty()
    })
}

/// Each setting that can be written, and what it takes.
pub fn choices(part: &Part) -> String {
    let indexed = |name: &str, counts: &[u32]| name.to_owned() + &"[INDEX]".repeat(counts.len());
    let mut rows = Vec::new();
    for setting in part.settings.iter().filter(|setting| setting.writable) {
        rows.push(vec![indexed(&setting.name, &setting.counts), settings::choices(part, setting)]);
    }
    let mut actions = Vec::new();
    for action in part.actions.iter().filter(|action| !action.is_private) {
        let arguments: Vec<_> =
            action.arguments.iter().map(|argument| format!("{}=VALUE", argument.name)).collect();
        actions.push(vec![indexed(&action.name, &action.counts), arguments.join(" ")]);
    }

    let commands = bare_commands(part).map(|command| vec![command.method.clone()]).collect();
    let sections = [
        (format!("Settings of {}", part.name), rows),
        ("Actions".to_owned(), actions),
        ("Commands".to_owned(), commands),
    ];
    let sections = sections.iter().filter(|(_, rows)| !rows.is_empty());
    sections.map(|(title, rows)| section(title, &aligned(rows))).collect::<Vec<_>>().join("\n")
}

fn settings(encoding: &Encoding<'_>) -> Vec<String> {
    let row = |Applied { name, value, asked }: &Applied<'_>| {
        vec![
            name.clone(),
            value.to_string(),
            asked.as_ref().map_or(String::new(), |asked| format!("(asked for {asked})")),
        ]
    };
    aligned(&encoding.settings.iter().map(row).collect::<Vec<_>>())
}

pub fn text(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> String {
    let mut writes = show::lines(part, transfers);
    if writes.is_empty() {
        writes.push("none: the chip resets to these values".to_owned());
    }

    let sections = [("Settings", settings(encoding)), ("Writes from reset, in this order", writes)];
    let sections = sections.iter().filter(|(_, lines)| !lines.is_empty());
    sections.map(|(title, lines)| section(title, lines)).collect::<Vec<_>>().join("\n")
}

pub fn json(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> Json {
    let settings = encoding.settings.iter().map(|Applied { name, value, asked }| {
        (name, merged(value.json(), json!({ "asked": asked.as_ref().map(Value::json) })))
    });
    json!({
        "part": part.name,
        "writes": show::json(part, transfers),
        "settings": settings.collect::<Json>(),
        "warnings": encoding.warnings,
    })
}

/// What the writes do, as the lines of a comment.
pub fn summary(part: &Part, encoding: &Encoding<'_>) -> Vec<String> {
    let settings = settings(encoding).into_iter().map(|line| format!("  {line}"));
    let warnings = encoding.warnings.iter().map(|warning| format!("Warning: {warning}."));
    let lines = [format!("{} from reset, in this order:", part.name)]
        .into_iter()
        .chain(settings)
        .chain(warnings);
    lines.map(|line| line.replace('\n', " ")).collect()
}
