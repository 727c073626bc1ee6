//! Why some settings cannot be reached.

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Check, Group, Lowered};
use regsmith_codegen::model::{Condition, FieldId, Part, Setting, Test};
use regsmith_codegen::settings::is_fact;

use crate::interpreter;
use crate::values::board::Board;

/// Where the contents of the registers have come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Chip {
    /// From reset values, and from what the user has stated.
    Assumed,
    Read,
}

/// For a condition of `what` that does not hold, or that tests a board value which is not given.
pub fn unmet(board: &Board<'_>, what: &str, condition: &Condition) -> Error {
    let shown = board.part.show_condition(condition);
    for test in condition {
        if let Test::Board(test) = test
            && let Err(missing) = board.require(&shown, &[test.formula])
        {
            return missing;
        }
    }
    Error::plain(format!("{what} only while {shown}"))
}

/// For a `Config` of the settings at the positions `asked`, which a driver refuses with `error`.
pub fn why_unreachable(
    part: &Lowered,
    asked: &[usize],
    error: &interpreter::Error,
    chip: Chip,
) -> String {
    let mut reasons = Vec::new();
    match error {
        regsmith::Error::Precondition => {
            for at in asked {
                reasons.extend(preconditions(part, &part.settings[*at]));
            }
        }
        regsmith::Error::OutOfRange => {
            for group in part.config.iter().flat_map(|config| &config.groups) {
                if let Some(selector) = group.selector
                    && asked.iter().any(|at| part.settings[*at].pieces().contains(&selector))
                {
                    reasons.push(no_common_range(part, group, selector, chip));
                }
            }
        }
        _ => {}
    }

    reasons.dedup();
    if reasons.is_empty() { error.to_string() } else { reasons.join("; ") }
}

fn preconditions(part: &Part, setting: &Setting) -> Vec<String> {
    let name = format!("`{}`", setting.name);
    let mut reasons = Vec::new();
    if !setting.requires.is_empty() {
        reasons.push(format!(
            "{name} can change only while {}",
            part.show_condition(&setting.requires)
        ));
    }
    for restriction in setting.restrictions.iter().filter(|restriction| !restriction.is_on_board())
    {
        reasons.push(part.show_restriction(setting, restriction).replacen("It", &name, 1));
    }
    reasons
}

fn no_common_range(part: &Part, group: &Group, selector: FieldId, chip: Chip) -> String {
    let names: Vec<_> = group.settings(part).map(|setting| format!("`{}`", setting.name)).collect();
    let mut reason = format!(
        "{} scales {}, and none of its allowed codes gives the values asked for while the rest stay \
         as they are",
        part.path(selector),
        names.join(" and "),
    );
    if group.is_free && names.len() > 1 {
        reason += "; name them together, so that each may move to a step of the new range";
    }
    let states_it = |setting: &&Setting| setting.fields == [selector] && is_fact(part, setting);
    if chip == Chip::Assumed
        && let Some(fact) = part.settings.iter().find(states_it)
    {
        reason += &format!("; say what the chip holds with `{}=VALUE`", fact.name);
    }
    reason
}

/// What the checks of an instruction ask, to put that in words.
pub fn conditions(any: &[Vec<Check>]) -> Vec<Condition> {
    any.iter().map(|checks| tests(checks)).collect()
}

pub fn tests(checks: &[Check]) -> Condition {
    let mut tests = Vec::new();
    for check in checks {
        tests.push(match check {
            Check::Value(test) => test.clone(),
            Check::Latch(flag, lasts) => {
                Test::Field(*flag, vec![((*lasts).into(), (*lasts).into())])
            }
        });
    }
    tests
}
