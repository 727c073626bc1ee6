//! What a user should know before some settings are written.

use std::collections::BTreeSet;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Input;
use regsmith_codegen::model::{FieldId, Part};
use regsmith_codegen::settings::Request;

use super::rehearsal::Rehearsal;
use crate::bench::watchdog::{Expiry, is_undone};
use crate::output::table::listed;
use crate::writes::Write;

/// For a rehearsal whose calls have been made. With `keeps`, something feeds the watchdog.
pub fn all(
    rehearsal: &mut Rehearsal<'_, '_>,
    requests: &[Request<'_>],
    keeps: bool,
) -> Result<Vec<String>, Error> {
    let part = rehearsal.mirror.bench.registers.part;
    let mut warnings = Vec::from_iter(unnamed_limits(rehearsal, requests)?);
    warnings.extend(unread_neighbours(part, &rehearsal.mirror.log.writes, requests));

    let mut undone = Vec::new();
    for Request { setting, name, .. } in requests {
        let mut overrides = setting.overridden_when.iter();
        if let Some(when) = overrides.find(|when| rehearsal.mirror.holds(when) == Some(true)) {
            warnings
                .push(format!("the chip overrides `{name}` while {}", part.show_condition(when)));
        }
        if setting.writable && is_undone(part, setting) {
            undone.push(format!("`{name}`"));
        }
    }

    if !keeps
        && !undone.is_empty()
        && let Some(expiry) = Expiry::of(part, |condition| rehearsal.mirror.holds(condition))
    {
        warnings.push(expiry.warning(part, &listed(undone)));
    }
    Ok(warnings)
}

/// Turning a charger on is safe only at limits that the user knows.
fn unnamed_limits(
    rehearsal: &mut Rehearsal<'_, '_>,
    requests: &[Request<'_>],
) -> Result<Option<String>, Error> {
    let part = rehearsal.mirror.bench.registers.part;
    let Some(charger) = &part.charger else { return Ok(None) };
    if !requests.iter().any(|request| request.index == charger.gate && request.value != 0) {
        return Ok(None);
    }

    let mut limits = Vec::new();
    for index in [charger.voltage, charger.current] {
        let setting = &part.settings[index];
        let name = setting.name.clone();
        let limit = Request { index, setting, name, position: 0, input: Input::Quantity, value: 0 };
        if requests.iter().all(|request| request.index != index) {
            let value = rehearsal.read(&limit)?;
            let value = value.map_or("unknown".to_owned(), |value| value.to_string());
            limits.push(format!("`{}` = {value}", limit.name));
        }
    }
    if limits.is_empty() {
        return Ok(None);
    }
    Ok(Some(format!("the cell will be charged at what the chip has: {}", limits.join(" and "))))
}

/// A new driver takes a register that it cannot read to be as after a reset.
fn unread_neighbours(part: &Part, writes: &[Write<'_>], requests: &[Request<'_>]) -> Vec<String> {
    let asked: Vec<FieldId> =
        requests.iter().flat_map(|request| request.setting.pieces()).collect();
    let written = writes.iter().filter_map(Write::element).map(|element| element.id);

    let mut warnings = Vec::new();
    for register in BTreeSet::from_iter(written) {
        let mut reset = Vec::new();
        for field in part.field_ids(register) {
            if part[field].is_copied && !part[field].reserved && !asked.contains(&field) {
                reset.push(part[field].name.clone());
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
