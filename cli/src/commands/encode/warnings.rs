//! What may make a real chip differ from the writes that `encode` lists.

use std::collections::BTreeSet;

use regsmith_codegen::lowered::{Input, Lowered, WriteRule};
use regsmith_codegen::model::{Condition, FieldId, RegisterId, Test};
use regsmith_codegen::settings::{Request, is_fact};

use crate::part::from_reset::FromReset;
use crate::values::board::Board;
use crate::values::value::hex;
use crate::writes::Write;

/// Where the result rests on bits whose reset value is unknown. A driver would read them; here they
/// count as 0. `assigned` are fields that get a code without a request.
pub fn guesses(
    part: &Lowered,
    writes: &[Write<'_>],
    requests: &[Request<'_>],
    assigned: &[FieldId],
) -> Vec<String> {
    let written: BTreeSet<RegisterId> =
        writes.iter().filter_map(Write::element).map(|element| element.id).collect();
    let asked: Vec<FieldId> =
        requests.iter().flat_map(|request| asked_fields(part, request)).collect();
    let groups = part.config.iter().flat_map(|config| &config.groups);
    let free: Vec<FieldId> =
        groups.filter(|group| group.is_free).filter_map(|group| group.selector).collect();

    let mut chosen = [&asked, assigned].concat();
    chosen.extend(part.paging.map(|paging| paging.field));
    for Request { setting, .. } in requests {
        chosen.extend(setting.selector.filter(|selector| free.contains(selector)));
        chosen.extend(setting.steps().flat_map(|step| part.written_by(step)));
    }
    let mut warnings: Vec<String> =
        written.iter().filter_map(|id| unknown_bits(part, *id, &chosen)).collect();

    for Request { setting, .. } in requests {
        for field in
            setting.selector.into_iter().chain(setting.requires.iter().filter_map(Test::field))
        {
            let is_chosen = asked.contains(&field)
                || free.contains(&field) && written.contains(&field.register);
            if !is_chosen && part.reset_code(&[field]).is_none() {
                warnings.push(format!(
                    "`{}` is right only if {} is 0, and its reset value is unknown",
                    setting.name,
                    part.path(field)
                ));
            }
        }
    }
    warnings
}

/// The fields whose codes follow from a request alone.
fn asked_fields(part: &Lowered, request: &Request<'_>) -> Vec<FieldId> {
    let setting = request.setting;
    let is_member =
        part.config.as_ref().is_some_and(|config| config.member(request.index).is_some());
    let brings_selector = match request.input {
        Input::Flag | Input::Number { .. } => false,
        Input::Name => {
            part.mapping(setting.content).is_some_and(|mapping| !mapping.names_keep_codes)
        }
        Input::Quantity => !is_member,
    };
    if brings_selector { setting.pieces() } else { setting.fields.clone() }
}

/// A warning, if a write of a register keeps bits that are neither known nor `chosen`.
fn unknown_bits(part: &Lowered, id: RegisterId, chosen: &[FieldId]) -> Option<String> {
    let layout = &part[id].layout;
    let preserved = WriteRule::of(layout).preserved;
    let mut unknown: Vec<u8> =
        preserved.iter().zip(&layout.known).map(|(bits, known)| bits & !known).collect();
    for field in chosen.iter().filter(|field| field.register == id) {
        part[*field].fill(&mut unknown, false);
    }
    if unknown.iter().all(|bits| *bits == 0) {
        return None;
    }

    let is_hit = |field: &FieldId| field.register == id && part[*field].get(&unknown) != 0;
    let mut hit = Vec::new();
    for setting in &part.settings {
        if (setting.writable || is_fact(part, setting)) && setting.fields.iter().any(is_hit) {
            hit.push(format!("`{}`", setting.name));
        }
    }
    let remedy = if hit.is_empty() {
        "read the register first to keep them".to_owned()
    } else {
        format!("give {} too", hit.join(" and "))
    };
    let (bits, name) = (hex(&unknown), &part[id].name);
    Some(format!(
        "the bits {bits} of {name} have no known reset value and are written as 0; {remedy}"
    ))
}

/// The settings that the chip will override, where that concerns a request.
pub fn overrides(board: &Board<'_>, chip: &FromReset<'_>, requests: &[Request<'_>]) -> Vec<String> {
    let part = board.part;
    let is_asked =
        |field: FieldId| requests.iter().any(|request| request.setting.fields.contains(&field));
    let code = |field: FieldId| {
        let is_known = is_asked(field) || part.reset_code(&[field]).is_some();
        if is_known { chip.code(field, 0) } else { None }
    };
    let holds = |when: &&Condition| board.holds(when, code) == Some(true);

    let mut warnings = Vec::new();
    for setting in &part.settings {
        let Some(when) = setting.overridden_when.iter().find(holds) else {
            continue;
        };
        if setting.fields.iter().copied().chain(when.iter().filter_map(Test::field)).any(is_asked) {
            let condition = part.show_condition(when);
            warnings.push(format!("the chip overrides `{}` while {condition}", setting.name));
        }
    }
    warnings
}
