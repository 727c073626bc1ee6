//! A probe's findings, as text to attach to an issue and as JSON.

use serde_json::{Value as Json, json};

use super::checks::{Check, Findings, Topic};
use crate::bench::{Bench, Place};
use crate::output::table::{aligned, section};
use crate::values::value::{hex, raw};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn summary(Check { topic, compared, differences }: &Check) -> Vec<String> {
    let [_, title, thing] = topic.words();
    let things = format!("{compared} {thing}{}", if *compared == 1 { "" } else { "s" });
    let (verdict, extent) = match (*compared, differences.len()) {
        (0, _) => ("not checked", String::new()),
        (_, 0) if *topic == Topic::Identity => ("agrees", String::new()),
        _ if *topic == Topic::Identity => ("DIFFERS", String::new()),
        (_, 0) => ("agrees", things),
        (_, count) => ("DIFFERS", format!("{count} of {things}")),
    };
    vec![title.to_owned(), verdict.to_owned(), extent]
}

fn conclusion(bench: &Bench<'_>, findings: &Findings) -> String {
    let mut text = if findings.agrees() {
        "All that was compared agrees with the description.\n".to_owned()
    } else if findings.has_compared() {
        "The chip differs from the description.\n".to_owned()
    } else {
        "Reads alone show nothing of this part. Try one of its actions with `run` and `--record`.\n"
            .to_owned()
    };

    if findings.differs_in(Topic::ResetValues) {
        text +=
            "Reset values count only if nothing has written to the chip since it was powered.\n";
    }
    if matches!(bench.options.on, Place::Simulator(_)) {
        text += "The simulator is made from the description, so this confirms nothing.\n";
    }
    text
}

pub fn text(bench: &Bench<'_>, findings: &Findings) -> String {
    let title = format!("Probe of {} by regsmith {VERSION}", bench.whereabouts());
    let mut sections = vec![(title, aligned(&Vec::from_iter(findings.checks.iter().map(summary))))];
    for check in &findings.checks {
        sections.push((check.topic.words()[1].to_owned(), check.differences.clone()));
    }
    sections
        .push(("Changed by the chip itself, and not compared".to_owned(), findings.states.clone()));
    sections
        .push(("Not read, since that would change the chip".to_owned(), findings.unread.clone()));

    let value = |(id, bits): (&_, &crate::values::reading::Bits)| {
        format!("{} = {}", bench.registers[*id].name, hex(&bits.bytes))
    };
    sections.push(("Registers".to_owned(), findings.values.iter().map(value).collect()));

    let mut text = String::new();
    for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
        text += &(section(title, lines) + "\n");
    }
    text + &conclusion(bench, findings)
}

pub fn json(bench: &Bench<'_>, findings: &Findings) -> Json {
    let checks = findings.checks.iter().map(|Check { topic, compared, differences }| {
        (topic.words()[0], json!({ "compared": compared, "differences": differences }))
    });
    let registers = findings
        .values
        .iter()
        .map(|(id, bits)| json!({ "name": bench.registers[*id].name, "raw": raw(&bits.bytes) }));
    json!({
        "part": bench.registers.part.name,
        "version": VERSION,
        "on": bench.options.on.to_string(),
        "i2c_address": bench.i2c_address(),
        "agrees": findings.agrees(),
        "checks": checks.collect::<Json>(),
        "changed": findings.states,
        "unread": findings.unread,
        "registers": registers.collect::<Json>(),
    })
}
