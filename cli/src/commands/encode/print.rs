//! Writes as a table and as JSON.

use serde_json::{Value as Json, json};

use super::chip::{Target, Write};
use super::frames::Transfer;
use super::request;
use super::writes::{Applied, Encoding};
use crate::output::table::{aligned, section};
use crate::values::value::{Value, hex, merged, placed, raw};
use regsmith_codegen::model::{Action, Codec, Command, Part, show_time};

/// The commands that are only a code.
pub fn bare_commands(part: &Part) -> impl Iterator<Item = &Command> {
    part.commands.iter().filter(|it| !it.has_input() && !it.has_output() && it.repeats.is_empty())
}

/// Whether the part's first bus carries more than an address and then data.
pub fn has_frames(part: &Part) -> bool {
    part.codecs().next().is_some_and(|codec| !matches!(codec, Codec::Plain(_)))
}

/// Each setting that can be written, and what it takes.
pub fn choices(part: &Part) -> String {
    let writable = part.settings.iter().filter(|setting| setting.writable);
    let rows: Vec<_> = writable
        .map(|it| {
            vec![it.name.clone() + &"[INDEX]".repeat(it.counts.len()), request::choices(part, it)]
        })
        .collect();
    let action = |action: &Action| {
        let arguments: Vec<_> =
            action.arguments.iter().map(|it| format!("{}=VALUE", it.name)).collect();
        vec![action.name.clone(), arguments.join(" ")]
    };
    let actions: Vec<_> = part.actions.iter().map(action).collect();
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

/// What there is to know about a write, beside its bytes.
pub fn remark(write: &Write<'_>) -> Option<String> {
    let joined = write.continues.then(|| "in the same transfer".to_owned());
    let wait = (!write.wait.is_zero()).then(|| format!("then wait {}", show_time(write.wait)));
    joined.into_iter().chain(wait).reduce(|first, second| format!("{first}, {second}"))
}

pub fn text(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> String {
    let row = |transfer: &Transfer<'_, '_>, (write, share): (&Write<'_>, Vec<u8>)| {
        let sent = match &transfer.frames[..] {
            [first, second] => {
                Some([first, second].map(|it| Value::Bytes(it.clone()).to_string()).join(", then "))
            }
            _ if has_frames(part) => Some(Value::Bytes(share).to_string()),
            _ => (write.wire().len() > 1).then(|| Value::Bytes(write.wire()).to_string()),
        };
        let code = || format!("command {}", part.show_command(write.address()));
        let target = match write.target {
            Target::Register(it) => {
                format!("{} = {}", part.show_address(it.address), hex(&write.bytes))
            }
            Target::Command(_) if write.bytes.is_empty() => code(),
            Target::Command(_) => format!("{} with {}", code(), hex(&write.bytes)),
        };
        let notes = sent.map(|it| format!("sent as {it}")).into_iter().chain(remark(write));
        let notes: Vec<String> = notes.map(|note| format!("({note})")).collect();
        vec![target, write.name().to_owned(), notes.join(" ")]
    };
    let rows = transfers.iter().flat_map(|it| it.shares().into_iter().map(|share| row(it, share)));
    let mut writes = aligned(&rows.collect::<Vec<_>>());
    writes.extend(writes.is_empty().then(|| "none: the chip resets to these values".to_owned()));
    let sections = [("Settings", settings(encoding)), ("Writes from reset, in this order", writes)];
    let sections = sections.iter().filter(|(_, lines)| !lines.is_empty());
    sections.map(|(title, lines)| section(title, lines)).collect::<Vec<_>>().join("\n")
}

pub fn json(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> Json {
    let write = |transfer: &Transfer<'_, '_>, (write, share): (&Write<'_>, Vec<u8>)| {
        merged(
            placed(part, write.address()),
            json!({
                "value": (!write.bytes.is_empty()).then(|| raw(&write.bytes)),
                "name": write.name(),
                "command": write.element().is_none().then_some(true),
                "page": write.element().and_then(|element| element.page),
                "bytes": write.wire(),
                "frame": part.codecs().next().map(|_| share),
                "frame_length": (transfer.frames.len() > 1).then(|| transfer.frames[0].len()),
                "same_transfer": write.continues.then_some(true),
                "wait": (!write.wait.is_zero()).then_some(write.wait.as_secs_f64()),
            }),
        )
    };
    let writes = transfers.iter().flat_map(|it| it.shares().into_iter().map(|own| write(it, own)));
    let settings = encoding.settings.iter().map(|Applied { name, value, asked }| {
        (name, merged(value.json(), json!({ "asked": asked.as_ref().map(Value::json) })))
    });
    json!({
        "part": part.name,
        "writes": writes.collect::<Json>(),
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
