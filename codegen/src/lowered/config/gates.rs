//! The limits that each gate must not stay on above.

use std::collections::BTreeMap;

use super::{Config, Gate};
use crate::lowered::registers::Transfers;
use crate::lowered::{CodeFrom, Predicate, Route, Write};
use crate::model::{Part, Restriction, Setting, is_among};

pub(super) fn gates(transfers: Transfers<'_>, config: &Config) -> Vec<Gate> {
    let part = transfers.part;
    let mut gates = Vec::new();
    for (at, setting) in part.settings.iter().enumerate().filter(|(_, setting)| setting.is_gate()) {
        let mut fields = BTreeMap::<usize, Vec<_>>::new();
        for row in &config.rows {
            if row.limit.is_some_and(|limit| part.is_gated_by(limit, at)) {
                let slot = config.slot(row.fields[0].register);
                fields.entry(slot).or_default().extend(&row.fields);
            }
        }
        let must_close = must_close(part, config, at, !fields.is_empty());
        let plain_off = plain_off(transfers, setting);
        gates.push(Gate { setting: at, fields, must_close, plain_off });
    }
    gates.sort_by_key(|gate| !part.settings[gate.setting].gate);
    gates
}

/// For the setting at the position `gate`. `has_fields` if it gates limits that are in no group.
fn must_close(part: &Part, config: &Config, gate: usize, has_fields: bool) -> Predicate {
    let is_gated = |at: &usize| part.settings[*at].limit && part.is_gated_by(*at, gate);
    let mut above = Vec::new();
    let mut named = Vec::new();
    if has_fields {
        above.push(Predicate::GatedIsAbove(gate));
        named.push(Predicate::ConfigNamesGated(gate));
    }
    let members = config.groups.iter().flat_map(|group| &group.members);
    for setting in members.map(|member| member.setting).filter(is_gated) {
        above.push(Predicate::MemberIsAbove(setting));
        named.push(Predicate::ConfigNames(setting));
    }
    for setting in config.calibrated.iter().copied().filter(is_gated) {
        above.push(Predicate::HasNoCode(setting));
        named.push(Predicate::ConfigHasValue(setting));
    }

    let mut any = Vec::new();
    if part.settings[gate].in_config {
        any.push(Predicate::ConfigTurnsOff(gate));
    }
    if config.may_refuse_unread && !above.is_empty() {
        // Of a chip that has not been read, nothing is known to be within a limit.
        let choice = [Predicate::SlotsAreRead, Predicate::Any(above), Predicate::Any(named)];
        any.push(Predicate::Either(Box::new(choice)));
    } else {
        any.extend(above);
    }
    Predicate::Any(any)
}

fn plain_off(transfers: Transfers<'_>, gate: &Setting) -> Option<Write> {
    let part = transfers.part;
    let [id] = gate.fields[..] else { return None };
    let off = gate.code_for(false);
    let restricts_off = |restriction: &Restriction| is_among(off, &restriction.codes);
    let is_free = gate.requires.is_empty() && !gate.restrictions.iter().any(restricts_off);
    let is_alone = !gate.has_steps() && !gate.is_coupled && part[id].cleared_by.is_none();
    if !is_free || !is_alone {
        return None;
    }

    let write = transfers.write(id.register, &[(vec![id], CodeFrom::Constant(off))], false);
    (write.route == Route::Byte && write.update.reads()).then_some(write)
}
