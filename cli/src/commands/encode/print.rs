//! Writes as a table and as JSON.

use serde_json::{Value as Json, json};

use super::encoding::{Applied, Encoding};
use super::frames::Transfer;
use super::write::{Target, Write};
use crate::output::table::{aligned, section};
use crate::values::value::{Value, hex, merged, placed, raw};
use regsmith_codegen::model::{Codec, Command, Part, show_time};
use regsmith_codegen::settings;

/// The commands that are only a code.
pub fn bare_commands(part: &Part) -> impl Iterator<Item = &Command> {
    part.commands.iter().filter(|command| {
        !command.has_input() && !command.has_output() && command.repeats.is_empty()
    })
}

/// Whether the part's first bus carries more than an address and then data.
pub fn has_frames(part: &Part) -> bool {
    let is_unusual = match part.codecs().next() {
        None => return false,
        Some(Codec::Plain(format)) => format.address_shift > 0,
        Some(_) => true,
    };
    is_unusual || part.has_bare() || part.i2c.is_none() && !part.own_flags.is_empty()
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

/// What there is to know about a write, beside its bytes.
pub fn remark(write: &Write<'_>) -> Option<String> {
    let mut remarks = Vec::new();
    if write.continues {
        remarks.push("in the same transfer".to_owned());
    }
    if !write.wait.is_zero() {
        remarks.push(format!("then wait {}", show_time(write.wait)));
    }
    if remarks.is_empty() { None } else { Some(remarks.join(", ")) }
}

/// The line of one write, which has `share` of its transfer's bytes.
fn row(part: &Part, transfer: &Transfer<'_, '_>, write: &Write<'_>, share: Vec<u8>) -> Vec<String> {
    let show = |bytes: Vec<u8>| Value::Bytes(bytes).to_string();
    let mut notes = Vec::new();
    if transfer.frames.len() > 1 {
        let frames = Vec::from_iter(transfer.frames.iter().cloned().map(show));
        notes.push(format!("(sent as {})", frames.join(", then ")));
    } else if has_frames(part) {
        notes.push(format!("(sent as {})", show(share)));
    } else if write.wire().len() > 1 {
        notes.push(format!("(sent as {})", show(write.wire())));
    }
    if let Some(remark) = remark(write) {
        notes.push(format!("({remark})"));
    }

    let code = || format!("command {}", part.show_command(write.address()));
    let target = match write.target {
        Target::Register(element) => {
            format!("{} = {}", part.show_address(element.address), hex(&write.bytes))
        }
        Target::Command(_) if write.bytes.is_empty() => code(),
        Target::Command(_) => format!("{} with {}", code(), hex(&write.bytes)),
    };
    vec![target, write.name().to_owned(), notes.join(" ")]
}

pub fn text(part: &Part, encoding: &Encoding<'_>, transfers: &[Transfer<'_, '_>]) -> String {
    let mut rows = Vec::new();
    for transfer in transfers {
        for (write, share) in transfer.shares() {
            rows.push(row(part, transfer, write, share));
        }
    }
    let mut writes = aligned(&rows);
    if writes.is_empty() {
        writes.push("none: the chip resets to these values".to_owned());
    }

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
                "frame_length": (transfer.frames.len() == 2).then(|| transfer.frames[0].len()),
                "frames": (transfer.frames.len() > 2).then_some(&transfer.frames),
                "same_transfer": write.continues.then_some(true),
                "wait": (!write.wait.is_zero()).then_some(write.wait.as_secs_f64()),
            }),
        )
    };
    let mut writes = Vec::new();
    for transfer in transfers {
        writes.extend(transfer.shares().into_iter().map(|share| write(transfer, share)));
    }

    let settings = encoding.settings.iter().map(|Applied { name, value, asked }| {
        (name, merged(value.json(), json!({ "asked": asked.as_ref().map(Value::json) })))
    });
    json!({
        "part": part.name,
        "writes": writes,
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
