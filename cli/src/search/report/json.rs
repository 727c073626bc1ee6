//! A report as JSON.

use serde_json::{Value as Json, json};

use super::finding::{Change, Finding, Pair, ShownStep, ShownTurn};
use super::summary::{Report, Untried};
use crate::search::specimen::Link;

impl Report {
    pub fn to_json(&self) -> Json {
        json!({
            "seed": self.seed,
            "sequences": self.sequences,
            "calls": self.calls,
            "mishaps": self.mishaps,
            "not_tried": self.untried.map(Untried::text),
            "settings_left_out": Vec::from_iter(self.left_out.iter().map(|(name, _)| name)),
            "broken": self.finding.as_ref().map(finding),
        })
    }
}

fn finding(finding: &Finding) -> Json {
    json!({
        "guarantee": finding.rule.number(),
        "rule": finding.rule.text(),
        "what": finding.what,
        "bus": match finding.link {
            Link::I2c(_) => "i2c",
            Link::Spi => "spi",
            Link::Transport => "transport",
        },
        "board": pairs(&finding.board),
        "start": pairs(&finding.start),
        "turns": Vec::from_iter(finding.turns.iter().map(turn)),
    })
}

fn pairs(pairs: &[Pair]) -> Json {
    pairs.iter().map(|(name, value)| json!({ "name": name, "value": value })).collect()
}

fn turn(turn: &ShownTurn) -> Json {
    json!({
        "text": turn.text,
        "steps": Vec::from_iter(turn.steps.iter().map(step)),
        "result": turn.result,
        "changes": changes(&turn.changes),
    })
}

fn step(step: &ShownStep) -> Json {
    json!({
        "text": step.text,
        "registers": step.registers,
        "mishap": step.mishap,
        "changes": changes(&step.changes),
        "breaks": step.breaks,
    })
}

fn changes(changes: &[Change]) -> Json {
    let change = |own: &Change| json!({ "setting": own.setting, "from": own.from, "to": own.to });
    changes.iter().map(change).collect()
}
