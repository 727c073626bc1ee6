//! What must hold for a field to change in a `Config`.

use crate::model::{
    Condition, FieldId, Part, RegisterId, Restriction, Setting, Test, codes_outside, is_among,
};

/// Fields of one register that may change only while another field passes a test.
#[derive(Clone, Debug)]
pub struct Guard {
    /// The position of the setting that is refused if the test cannot be passed.
    pub setting: usize,
    pub fields: Vec<FieldId>,
    /// Inclusive ranges of the joined codes of `fields` to which a change is bound, if not all are.
    pub binds: Option<Vec<(u64, u64)>>,
    pub tested: FieldId,
    /// Inclusive ranges of the codes that pass. With none, no code does.
    pub any: Vec<(u64, u64)>,
    pub detour: Detour,
}

/// A code that passes, and when the tested field may take it for the time of the change.
#[derive(Clone, Copy, Debug)]
pub enum Detour {
    Never,
    IfNamed(u64),
    Always(u64),
}

impl Guard {
    pub fn accepts(&self, code: u64) -> bool {
        is_among(code, &self.any)
    }

    /// Whether it needs a gate on, which then cannot go off first.
    pub fn delays_a_gate(&self, part: &Part) -> bool {
        let Some(tested) = part.writer_of(self.tested).map(|at| &part.settings[at]) else {
            return false;
        };
        tested.is_gate() && !self.accepts(tested.code_for(false))
    }
}

pub fn guards(part: &Part) -> Vec<Guard> {
    let mut guards = Vec::new();
    for (at, setting) in part.config_settings() {
        for field in setting.pieces() {
            guards.extend(of_condition(part, at, &[field], None, &setting.requires));
        }
        for Restriction { codes, requires } in &setting.restrictions {
            guards.extend(of_condition(part, at, &setting.fields, Some(codes), requires));
        }

        // A name that exists under only some selectors brings its selector along. If that is fixed,
        // nothing lets it.
        let brings_selector =
            part.mapping(setting.content).is_some_and(|mapping| !mapping.names_keep_codes);
        if let Some(selector) = setting.selector
            && brings_selector
            && part.is_fixed(selector)
        {
            let (fields, any) = (vec![selector], Vec::new());
            let (binds, detour) = (None, Detour::Never);
            guards.push(Guard { setting: at, fields, binds, tested: selector, any, detour });
        }
    }
    for register in part.register_ids() {
        guards.extend(of_reload(part, register));
    }
    guards
}

/// A guard for each field that a condition tests.
fn of_condition(
    part: &Part,
    setting: usize,
    fields: &[FieldId],
    binds: Option<&Vec<(u64, u64)>>,
    condition: &Condition,
) -> Vec<Guard> {
    let mut guards = Vec::new();
    for test in condition {
        if let Test::Field(tested, any) = test {
            guards.push(Guard {
                setting,
                fields: fields.to_vec(),
                binds: binds.cloned(),
                tested: *tested,
                any: any.clone(),
                detour: meanwhile(part, *tested, any).map_or(Detour::Never, Detour::IfNamed),
            });
        }
    }
    guards
}

/// Whether a setting may take any of its codes at any time.
fn is_unconditional(setting: &Setting) -> bool {
    setting.requires.is_empty() && setting.restrictions.is_empty() && !setting.is_coupled
}

/// A register that reloads settings is written only while their gates are off, and their
/// preconditions hold.
fn of_reload(part: &Part, register: RegisterId) -> Vec<Guard> {
    let reloads = &part[register].reloads;
    let mut guards = Vec::new();
    if reloads.is_empty() {
        return guards;
    }

    let mut here: Option<(usize, Vec<FieldId>)> = None;
    for (at, setting) in part.config_settings() {
        for field in setting.pieces() {
            let is_written = setting.fields.contains(&field) || !part.is_fixed(field);
            if field.register == register && is_written {
                here.get_or_insert((at, Vec::new())).1.push(field);
            }
        }
    }
    let Some((setting, fields)) = here else { return guards };

    // The chip would ignore the write that puts such a setting back.
    for reloaded in reloads {
        guards.extend(of_condition(
            part,
            setting,
            &fields,
            None,
            &part.settings[*reloaded].requires,
        ));
    }

    for (at, gate) in part.config_settings() {
        if !gate.is_gate() || !reloads.iter().any(|reloaded| part.is_gated_by(*reloaded, at)) {
            continue;
        }
        let tested = gate.fields[0];
        let off = gate.code_for(false);
        // Only a gate that can be read, and written at will, can be put back as it was.
        let detour = if !is_unconditional(gate) {
            Detour::Never
        } else if gate.readable && part[tested].cleared_by.is_none() {
            Detour::Always(off)
        } else {
            Detour::IfNamed(off)
        };
        let any = off_codes(part, gate);
        guards.push(Guard { setting, fields: fields.clone(), binds: None, tested, any, detour });
    }
    guards
}

/// The inclusive ranges of a switch's codes that do not mean on.
fn off_codes(part: &Part, switch: &Setting) -> Vec<(u64, u64)> {
    let off = switch.code_for(false);
    let Some(mode) = &switch.switch else { return vec![(off, off)] };
    codes_outside(&mode.is_on, part[switch.fields[0]].max())
}

/// A code among `any`, if the field is a switch or a mode that can safely pass through it.
fn meanwhile(part: &Part, field: FieldId, any: &[(u64, u64)]) -> Option<u64> {
    let (_, setting) = part.config_settings().find(|(_, setting)| setting.pieces() == [field])?;
    if setting.limit || setting.last || !is_unconditional(setting) {
        return None;
    }
    if !part[field.register].reloads.is_empty() {
        return None;
    }
    let codes = match part.mapping(setting.content) {
        Some(mapping) => part.variants(mapping).iter().map(|variant| variant.code).collect(),
        None if setting.is_gate() => vec![setting.code_for(false)],
        None if setting.switch.is_some() => vec![setting.code_for(false), setting.code_for(true)],
        None if part[field].width == 1 => vec![0, 1],
        None => Vec::new(),
    };
    codes.into_iter().find(|code| is_among(*code, any))
}
