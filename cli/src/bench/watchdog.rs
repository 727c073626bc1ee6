//! What a chip's watchdog will do once a command has ended.

use std::time::Duration;

use regsmith_codegen::model::{Condition, FedBy, Part, Setting, show_time};

use crate::output::table::wrapped;

/// The watchdog of a chip that has it on, or may have.
pub struct Expiry {
    pub after: Duration,
    /// What has to hold for that, where the chip has not shown it.
    pub only_if: Option<String>,
}

impl Expiry {
    /// `holds` tells whether the chip meets a condition, if that is known.
    pub fn of(part: &Part, mut holds: impl FnMut(&Condition) -> Option<bool>) -> Option<Self> {
        for (condition, after) in &part.watchdog.as_ref()?.timeouts {
            match holds(condition) {
                Some(false) => {}
                Some(true) => return Some(Self { after: *after, only_if: None }),
                None => {
                    let only_if = Some(part.show_condition(condition));
                    return Some(Self { after: *after, only_if });
                }
            }
        }
        None
    }

    /// `undone` is what it resets, in words.
    pub fn warning(&self, part: &Part, undone: &str) -> String {
        let Some(watchdog) = &part.watchdog else { return String::new() };
        let last = match watchdog.fed_by {
            _ if !watchdog.fed_when.is_empty() => "it was last fed",
            FedBy::Transfer => "the last transfer",
            FedBy::Write => "the last write",
        };

        let mut text =
            self.only_if.as_ref().map_or(String::new(), |only_if| format!("if {only_if}, "));
        text += &format!("the watchdog will undo {undone} {} after {last}", show_time(self.after));
        for line in wrapped(&watchdog.doc, " ") {
            text += &format!("\n  {line}");
        }

        text += "\n`write --keep` feeds it for as long as that runs";
        if part.actions.iter().any(|action| action.name == "disable_watchdog" && !action.is_private)
        {
            text += ", and the action `disable_watchdog` turns it off";
        }
        text
    }
}

/// Whether an expiry resets any of a setting's bits.
pub fn is_undone(part: &Part, setting: &Setting) -> bool {
    let Some(watchdog) = &part.watchdog else { return false };
    setting.pieces().iter().any(|field| {
        !watchdog.keeps_registers.contains(&field.register)
            && !watchdog.keeps_fields.contains(field)
    })
}
