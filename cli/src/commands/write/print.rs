//! A plan before it is carried out, and what has come of it.

use regsmith_codegen::Error;
use serde_json::{Value as Json, json};

use super::plan::{Change, Plan};
use crate::bench::{Bench, Identity};
use crate::output::table::{aligned, listed, section};
use crate::values::value::{Value, merged};
use crate::writes::{Write, show};

fn settings(plan: &Plan<'_>) -> String {
    let mut rows = Vec::new();
    for Change { request, before, after } in &plan.changes {
        let value = match before {
            Some(before) if before != after => format!("{before} → {after}"),
            _ => after.to_string(),
        };
        let asked =
            after.asked_by(request).map_or(String::new(), |asked| format!("  (asked for {asked})"));
        rows.push(vec![request.name.clone(), value + &asked]);
    }
    section("Settings", &aligned(&rows))
}

fn listing<'a>(bench: &Bench<'a>, title: &str, writes: &[Write<'a>]) -> Result<String, Error> {
    if writes.is_empty() {
        return Ok(String::new());
    }
    let lines = show::lines(bench.registers.part, &bench.transfers(writes)?);
    Ok(format!("{}\n", section(title, &lines)))
}

pub fn preview<'a>(
    bench: &Bench<'a>,
    plan: &Plan<'a>,
    keeps: bool,
    identity: &Identity,
) -> Result<String, Error> {
    let title = format!("Writes to {}, in this order", bench.whereabouts());
    let mut text = format!("{}\n{}", settings(plan), listing(bench, &title, &plan.writes)?);
    if matches!(identity, Identity::Unchecked) {
        text += "The chip's identity has not been checked, so be sure that it is this part.\n";
    }
    if keeps {
        text += "Until Ctrl-C, any watchdog is then fed, and lost settings are written again.\n";
    }
    Ok(text.trim_end().to_owned() + "\n")
}

/// It leaves out what the user has seen already.
pub fn outcome<'a>(
    bench: &Bench<'a>,
    plan: &Plan<'a>,
    made: &[Write<'a>],
) -> Result<String, Error> {
    let mut text = String::new();
    if !plan.is_shown || plan.writes != made {
        let title = format!("Written to {}, in this order", bench.whereabouts());
        text = format!("{}\n{}", settings(plan), listing(bench, &title, made)?);
    }

    let unread = plan.changes.iter().filter(|change| change.before.is_none());
    let unread = Vec::from_iter(unread.map(|change| format!("`{}`", change.request.name)));
    text += &if plan.refusal.is_some() {
        "Only that is written.\n".to_owned()
    } else if !unread.is_empty() {
        format!("The writes are made. These cannot be read back: {}.\n", listed(unread))
    } else if made.is_empty() {
        "The chip has these settings already, so nothing was written.\n".to_owned()
    } else {
        "The chip has the settings.\n".to_owned()
    };
    Ok(text)
}

pub fn json<'a>(bench: &Bench<'a>, plan: &Plan<'a>, made: &[Write<'a>]) -> Result<Json, Error> {
    let part = bench.registers.part;
    let settings = plan.changes.iter().map(|change| {
        let keys = json!({
            "asked": change.after.asked_by(&change.request).as_ref().map(Value::json),
            "before": change.before.as_ref().map(Value::json),
            "verified": change.before.is_some(),
        });
        (&change.request.name, merged(change.after.json(), keys))
    });
    Ok(json!({
        "part": part.name,
        "writes": show::json(part, &bench.transfers(made)?),
        "settings": settings.collect::<Json>(),
        "refusal": plan.refusal,
        "cleared": bench.log.cleared,
        "warnings": plan.warnings,
    }))
}
