//! What a user should know before some settings are written.

use std::collections::{BTreeMap, BTreeSet};

use regsmith_codegen::model::FieldId;
use regsmith_codegen::settings::Request;

use super::mirror::Mirror;
use crate::bench::harm::TAKES_OVER;
use crate::bench::watchdog::{Expiry, is_undone};
use crate::output::table::listed;
use crate::values::board::Board;
use crate::values::value::Value;
use crate::writes::Write;

/// For a copy that has been given the settings. With `keeps`, something feeds the watchdog.
pub fn all(mirror: &mut Mirror<'_, '_>, requests: &[Request<'_>], keeps: bool) -> Vec<String> {
    let part = mirror.bench.registers.part;
    let mut warnings = Vec::new();
    // Turning a charger on is safe only at limits that the user knows.
    if let Some(charger) = &part.charger
        && requests.iter().any(|request| request.index == charger.gate && request.value != 0)
        && let Some(limits) = unnamed(mirror, requests, &[charger.voltage, charger.current])
    {
        warnings.push(format!("the cell will be charged at what the chip has: {limits}"));
    }

    let standalone = (0..part.settings.len()).filter(|at| part.settings[*at].standalone);
    if !mirror.log.writes.is_empty()
        && let Some(limits) = unnamed(mirror, requests, &Vec::from_iter(standalone))
    {
        warnings.push(format!("{TAKES_OVER}: {limits}"));
    }
    warnings.extend(unread_neighbours(mirror.bench.board(), &mirror.log.writes, requests));

    let mut undone = Vec::new();
    for Request { setting, name, .. } in requests {
        let mut overrides = setting.overridden_when.iter();
        if let Some(when) = overrides.find(|when| mirror.holds(when) == Some(true)) {
            warnings
                .push(format!("the chip overrides `{name}` while {}", part.show_condition(when)));
        }
        if setting.writable && is_undone(part, setting) {
            undone.push(format!("`{name}`"));
        }
    }

    if !keeps
        && !undone.is_empty()
        && let Some(expiry) = Expiry::of(part, |condition| mirror.holds(condition))
    {
        warnings.push(expiry.warning(part, &listed(undone)));
    }
    warnings
}

/// The values of those of some settings that no request names.
fn unnamed(
    mirror: &mut Mirror<'_, '_>,
    requests: &[Request<'_>],
    settings: &[usize],
) -> Option<String> {
    let board = mirror.bench.board().clone();
    let mut values = Vec::new();
    for at in settings.iter().filter(|at| requests.iter().all(|request| request.index != **at)) {
        let setting = &board.part.settings[*at];
        let codes =
            BTreeMap::from_iter(setting.pieces().into_iter().map(|id| (id, mirror.code(id))));
        values.push(match Value::of_setting(&board, setting, |field| codes[&field]) {
            Some(value) => format!("`{}` = {value}", setting.name),
            None => format!("`{}` (not read, since that would clear a flag)", setting.name),
        });
    }
    if values.is_empty() { None } else { Some(listed(values)) }
}

/// A new driver takes a register that it cannot read to be as after a reset.
fn unread_neighbours(
    board: &Board<'_>,
    writes: &[Write<'_>],
    requests: &[Request<'_>],
) -> Vec<String> {
    let part = board.part;
    let asked: Vec<FieldId> =
        requests.iter().flat_map(|request| request.setting.pieces()).collect();
    let written = writes.iter().filter_map(Write::element).map(|element| element.id);

    let mut warnings = Vec::new();
    for register in BTreeSet::from_iter(written) {
        let mut reset = Vec::new();
        for field in part.field_ids(register) {
            if part[field].is_copied && !part[field].reserved && !asked.contains(&field) {
                reset.push(at_reset(board, field));
            }
        }
        if !reset.is_empty() {
            warnings.push(format!(
                "{} cannot be read, so its write puts these at their reset values: {}",
                part[register].name,
                listed(reset)
            ));
        }
    }
    warnings
}

/// A field's setting with its reset value, or else the field's name.
fn at_reset(board: &Board<'_>, field: FieldId) -> String {
    let part = board.part;
    if let Some(setting) = part.settings.iter().find(|setting| setting.fields == [field])
        && let Some(value) = Value::of_setting(board, setting, |field| part.reset_code(&[field]))
    {
        return format!("`{}` = {value}", setting.name);
    }
    part[field].name.clone()
}
