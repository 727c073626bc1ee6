//! What a dump holds beside the values of registers.

use std::collections::BTreeSet;

use super::values::Contents;
use crate::input::dump::{ElementId, Registers};
use crate::input::lines::excerpt;
use crate::output::table::{LISTED, listed};
use crate::values::value::hex;

/// A line that nothing was taken from.
pub struct Unread {
    pub file: String,
    pub line: usize,
    pub text: String,
    pub reason: String,
}

/// All that is not a register's value.
#[derive(Default)]
pub struct Remarks {
    pub unread: Vec<Unread>,
    pub assumptions: Vec<String>,
}

impl Remarks {
    pub fn warnings(&self, registers: &Registers<'_>, contents: &Contents) -> Vec<String> {
        let part = registers.part;
        let unread = |Unread { file, line, text, reason }: &Unread| {
            format!("skipped line {line} of {file}, `{}`: {reason}", excerpt(text))
        };
        let mut warnings: Vec<String> = self.unread.iter().take(LISTED).map(unread).collect();
        let unlisted = self.unread.len().saturating_sub(LISTED);
        if unlisted > 0 {
            warnings.push(format!("skipped {unlisted} more lines, which `--json` lists"));
        }
        warnings.extend(self.assumptions.iter().cloned());

        let names = |ids: &BTreeSet<ElementId>| {
            listed(ids.iter().map(|id| registers[*id].name.clone()).collect())
        };
        if !contents.unknown.is_empty() {
            let addresses = contents.unknown.iter().map(|address| part.show_address(*address));
            warnings.push(format!(
                "{} has no register at {}",
                part.name,
                listed(addresses.collect())
            ));
        }
        if !contents.failed.is_empty() {
            warnings.push(format!("the dump shows a failed read of {}", names(&contents.failed)));
        }
        if !contents.partial.is_empty() {
            let help = "read each in one transfer, as `i2cdump` does in mode `w`";
            warnings.push(format!(
                "the dump has only some bytes of {}; {help}",
                names(&contents.partial)
            ));
        }

        for (id, earlier) in &contents.earlier {
            let name = &registers[*id].name;
            let earlier = listed(earlier.iter().map(|bytes| hex(bytes)).collect());
            let last = hex(&contents.values[id].bytes);
            warnings
                .push(format!("{name} is given as {earlier} and then as {last}; the last counts"));
        }
        warnings
    }
}
