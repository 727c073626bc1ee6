//! Keys that bind when a setting may be written. Most go on a setting that another feature made.

use super::settings::{any, quantity, switch, switch_in};
use crate::combinations::draft::Draft;

pub fn limit(draft: &mut Draft) {
    let at = draft.one_of(&[any, quantity])(draft);
    let example = &draft.settings[at].example;
    let (least, most) = (format!("min: {example}"), format!("max: {example}"));
    let key = draft.one_of(&["round: up", "round: nearest", "limit: true", &least, &most]);
    draft.settings[at].keys.push(key.to_owned());
}

pub fn gate(draft: &mut Draft) {
    let gated = any(draft);
    let gates = format!("gates: [{}]", draft.settings[gated].name);
    let key = draft.one_of(&["gate: true", &gates]);
    let at = draft.one_of(&[any, switch])(draft);
    draft.settings[at].keys.push(key.to_owned());
}

pub fn precondition(draft: &mut Draft) {
    let (at, condition) = (any(draft), draft.condition());
    draft.settings[at].keys.push(format!("requires: {{ {condition} }}"));
}

pub fn restriction(draft: &mut Draft) {
    let (at, condition) = (any(draft), draft.condition());
    let which = draft.one_of(&["values", "except"]);
    let setting = &mut draft.settings[at];
    let restriction = format!("{which}: {}, requires: {{ {condition} }}", setting.example);
    setting.keys.push(format!("restrictions: [{{ {restriction} }}]"));
}

pub fn overridden(draft: &mut Draft) {
    let (at, condition) = (any(draft), draft.condition());
    draft.settings[at].keys.push(format!("overridden_when: [{{ {condition} }}]"));
}

pub fn order(draft: &mut Draft) {
    let at = any(draft);
    let always = format!("always: {}", draft.settings[at].example);
    let key = draft.one_of(&["last: true", "limit: false", "standalone: true", &always]);
    draft.settings[at].keys.push(key.to_owned());
}

pub fn reload(draft: &mut Draft) {
    let reloaded = any(draft);
    let reloads = format!("reloads: [{}]", draft.settings[reloaded].name);
    let register = draft.register(8, &[&reloads]);
    switch_in(draft, register);
}
