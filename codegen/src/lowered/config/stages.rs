//! When each kind of setting changes.

use crate::lowered::Guard;
use crate::model::{Part, Setting};

/// The stages of a change, in their order. The runtime's `Stage` says what each is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    GateOff,
    SwitchOff,
    Reload,
    TightenLead,
    Tighten,
    Between,
    LoosenReload,
    Loosen,
    LoosenLead,
    SwitchOn,
    GateOn,
    /// Of the fields that go last, the one with so many before it.
    Last(usize),
}

/// When a switch goes off, and when it goes on. `None` if it goes with any write.
pub(super) fn of_switch(
    part: &Part,
    guards: &[Guard],
    setting: &Setting,
    last: Option<Stage>,
) -> Option<[Stage; 2]> {
    if setting.gate {
        return Some([Stage::GateOff, Stage::GateOn]);
    }
    if setting.is_gate() {
        return Some([Stage::SwitchOff, last.unwrap_or(Stage::GateOn)]);
    }
    if let Some(last) = last {
        return Some([last; 2]);
    }

    // What a precondition tests must be free to change when that needs it.
    if setting.is_coupled || is_needed_on(guards, setting) {
        return None;
    }
    let is_tested = guards.iter().any(|guard| guard.tested == setting.fields[0]);
    if !part.config_settings().any(|(_, other)| other.is_gate()) {
        // Nothing says what is a supply, so any switch may be one. One with a precondition goes on
        // before what it tests has to move.
        let on = if setting.requires.is_empty() { Stage::SwitchOn } else { Stage::LoosenLead };
        return Some([Stage::SwitchOff, on]);
    }
    // Between, a supply sees no more than was asked, and a protection covers the looser limits.
    Some([if is_tested { Stage::SwitchOff } else { Stage::Between }, Stage::Between])
}

/// Whether any precondition passes a switch that is on.
fn is_needed_on(guards: &[Guard], switch: &Setting) -> bool {
    let on = switch.code_for(true);
    guards.iter().any(|guard| guard.tested == switch.fields[0] && guard.accepts(on))
}
