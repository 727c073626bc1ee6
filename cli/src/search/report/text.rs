//! A report for a terminal.

use std::fmt::{self, Display, Formatter};

use super::finding::{Change, Finding, ShownStep, ShownTurn};
use super::summary::Report;
use super::words::pairs;
use crate::output::table::aligned;
use crate::search::specimen::Link;

/// So many of the settings that a reset changes are named.
const CHANGES: usize = 4;

impl Report {
    /// What has been tried, and what has not. Each line follows the part's name.
    pub fn summary(&self) -> Vec<String> {
        let Self { sequences, calls, mishaps, seed, .. } = self;
        if let Some(why) = self.untried {
            return vec![format!("no sequence was tried, as {}", why.text())];
        }
        if self.finding.is_some() {
            return vec![format!("the sequence above was found with seed {seed}")];
        }

        let mut lines = vec![format!(
            "no guarantee is broken with seed {seed} \
             (sequences: {sequences}, calls: {calls}, mishaps: {mishaps})"
        )];
        if !self.has_setters {
            lines
                .push("no setter was tried, so only guarantees 5 to 8 were in question".to_owned());
        }
        for (name, why) in &self.left_out {
            lines.push(format!("`{name}` was not tried, as {}", why.text()));
        }
        lines
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(finding) = &self.finding {
            writeln!(f, "{finding}")?;
        }
        self.summary().iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.rule.number() {
            Some(number) => writeln!(f, "Guarantee {number} is broken: {}.", self.rule.text())?,
            None => writeln!(f, "A rule is broken: {}.", self.rule.text())?,
        }

        let link = match self.link {
            Link::I2c(address) => format!("I²C at 0x{address:02X}"),
            Link::Spi => "SPI".to_owned(),
            Link::Transport => "a `Transport`".to_owned(),
        };
        write!(f, "\n  The chip is on {link}")?;
        if !self.board.is_empty() {
            write!(f, ", on a board with {}", pairs(&self.board))?;
        }
        if self.start.is_empty() {
            writeln!(f, ". It has just been powered.")?;
        } else {
            writeln!(f, ". It starts at its defaults, but with {}.", pairs(&self.start))?;
        }

        for (nth, turn) in self.turns.iter().enumerate() {
            writeln!(f, "  {}. {}", nth + 1, turn.text)?;
            for line in lines(turn) {
                writeln!(f, "       {line}")?;
            }
        }
        let has_step = self.turns.iter().flat_map(|turn| &turn.steps).any(|step| step.breaks);
        writeln!(f, "  {}: {}.", if has_step { "At the arrow" } else { "At the end" }, self.what)
    }
}

fn lines(turn: &ShownTurn) -> Vec<String> {
    let Some(result) = &turn.result else {
        return Vec::from_iter((!turn.changes.is_empty()).then(|| changes(&turn.changes)));
    };
    let mut lines = aligned(&Vec::from_iter(turn.steps.iter().map(row)));
    lines.push(format!("returns {result}"));
    lines
}

fn row(step: &ShownStep) -> Vec<String> {
    let mut remarks = Vec::from_iter(step.mishap.map(|mishap| format!("({mishap})")));
    if !step.changes.is_empty() {
        remarks.push(changes(&step.changes));
    }
    if step.breaks {
        remarks.push("<--".to_owned());
    }
    vec![step.text.clone(), step.registers.join(", "), remarks.join("  ")]
}

fn changes(changes: &[Change]) -> String {
    let show = |Change { setting, from, to }: &Change| format!("{setting}: {from} to {to}");
    let mut shown = Vec::from_iter(changes.iter().take(CHANGES).map(show));
    if changes.len() > CHANGES {
        shown.push(format!("and {} more", changes.len() - CHANGES));
    }
    shown.join(", ")
}
