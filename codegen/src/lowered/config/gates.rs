//! The limits that each gate must not stay on above.

use std::collections::BTreeMap;

use super::{Config, Gate};
use crate::lowered::registers::Transfers;
use crate::lowered::{CodeFrom, Route, Write};
use crate::model::{Restriction, Setting, is_among};

pub(super) fn gates(transfers: Transfers<'_>, config: &Config) -> Vec<Gate> {
    let part = transfers.part;
    let mut gates = Vec::new();
    for (at, setting) in part.settings.iter().enumerate().filter(|(_, setting)| setting.is_gate()) {
        let plain_off = plain_off(transfers, setting);
        let mut gate =
            Gate { setting: at, fields: BTreeMap::new(), members: Vec::new(), plain_off };
        for row in &config.rows {
            if row.limit.is_some_and(|limit| part.is_gated_by(limit, at)) {
                let slot = config.slot(row.fields[0].register);
                gate.fields.entry(slot).or_default().extend(&row.fields);
            }
        }
        for member in config.groups.iter().flat_map(|group| &group.members) {
            if part.settings[member.setting].limit && part.is_gated_by(member.setting, at) {
                gate.members.push(member.setting);
            }
        }
        gates.push(gate);
    }
    gates.sort_by_key(|gate| !part.settings[gate.setting].gate);
    gates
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
