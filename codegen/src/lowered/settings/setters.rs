//! Chooses how each setter gets its code into the chip.

use super::Group;
use super::monotone::{Tighter, setter_order};
use crate::lowered::registers::Transfers;
use crate::lowered::{Config, Input};
use crate::model::{Content, FieldId, Part, RegisterId, Round, Setting};

#[derive(Debug)]
pub struct Setter {
    pub input: Input,
    /// The fields of the input's code, most significant first.
    pub fields: Vec<FieldId>,
    pub method: Method,
}

#[derive(Debug)]
pub enum Method {
    /// The code follows from the input alone. It is written after any precondition is checked.
    Masked,
    /// The codes depend on what the chip holds, and the order of the writes is proved.
    Ranged(RangedSetter),
    /// It is a `Config` of one setting: no one order is safe from every state, or a write makes the
    /// chip reload other settings.
    AsConfig,
}

#[derive(Debug)]
pub struct RangedSetter {
    /// The settings that take part. All but the setter's own keep their values.
    pub settings: Vec<usize>,
    /// The registers that are read. Those that change are written, in this order.
    pub registers: Vec<RegisterId>,
    /// This field's register goes first if its code moves the tighter way, and last if not.
    pub lead: Option<(FieldId, Tighter)>,
    /// Whether those that do not change are written too, as between steps that expect a write.
    pub writes_all: bool,
}

/// The ways to set a field or a setting.
pub fn inputs(part: &Part, content: Content) -> Vec<Input> {
    match content {
        Content::Flag => vec![Input::Flag],
        Content::Number { signed } => vec![Input::Number { signed }],
        Content::Bytes => Vec::new(),
        Content::Coded(id) => {
            let mut inputs = Vec::new();
            if part[id].kind.is_some() {
                inputs.push(Input::Quantity);
            }
            if part[id].names.is_some() {
                inputs.push(Input::Name);
            }
            inputs
        }
    }
}

/// Those of the setting at this position.
pub fn setters(transfers: Transfers<'_>, config: Option<&Config>, index: usize) -> Vec<Setter> {
    let part = transfers.part;
    let setting = &part.settings[index];
    if !setting.writable {
        return Vec::new();
    }

    let mut setters = Vec::new();
    for input in inputs(part, setting.content) {
        let brings_selector = input == Input::Quantity
            || part.mapping(setting.content).is_some_and(|mapping| !mapping.names_keep_codes);
        let fields = if brings_selector { setting.pieces() } else { setting.fields.clone() };
        let method = match config {
            Some(config) if may_reload(part, config, index) => Method::AsConfig,
            _ if setting.write_all.is_some() => Method::Masked,
            Some(config) if setting.is_coupled => coupled(transfers, config, index, input, &fields),
            _ => Method::Masked,
        };
        setters.push(Setter { input, fields, method });
    }
    setters
}

/// Whether a change of a setting can take a write that makes the chip reload others.
fn may_reload(part: &Part, config: &Config, index: usize) -> bool {
    let written = match config.member(index) {
        Some((group, _)) if group.is_free => group.fields(part),
        Some(_) => part.settings[index].fields.clone(),
        None => part.settings[index].pieces(),
    };
    written.iter().any(|field| !part[field.register].reloads.is_empty())
}

/// For a setting that spans registers, has a selector or is one.
fn coupled(
    transfers: Transfers<'_>,
    config: &Config,
    index: usize,
    input: Input,
    fields: &[FieldId],
) -> Method {
    let part = transfers.part;
    let setting = &part.settings[index];
    let mapping = part.mapping(setting.content);

    // One burst writes all of it.
    let registers: Vec<RegisterId> = fields.iter().map(|field| field.register).collect();
    let run = transfers.run_around(registers[0], |id| registers.contains(&id));
    let has_encoder =
        mapping.is_none_or(|mapping| mapping.kind.is_none() || mapping.sorted_steps().is_some());
    let is_one_run = run.len() > 1 && registers.iter().all(|id| run.contains(id));
    if setting.selector.is_none() && has_encoder && is_one_run {
        return Method::Masked;
    }

    let group = config.member(index).map(|(group, _)| group);
    let involved = group.map_or_else(|| fields.to_vec(), |group| group.fields(part));
    let mut guarded = config.guards.iter().flat_map(|guard| &guard.fields);
    let is_burst = config.slots[config.slot(registers[0])].registers.len() > 1;
    if guarded.any(|field| involved.contains(field)) || is_burst && !in_one_register(fields) {
        return Method::AsConfig;
    }

    match group {
        Some(group) if input == Input::Quantity => {
            if let Some(mapping) = mapping
                && mapping.scaling.is_none()
                && mapping.limits.round != Round::Nearest
                && let Some(ranged) = ranged(part, group, index)
            {
                return Method::Ranged(ranged);
            }
            Method::AsConfig
        }
        Some(_) if in_one_register(fields) => Method::Masked,
        None if !rescales(part, config, fields) && !returns_to_a_register(fields) => Method::Masked,
        _ => Method::AsConfig,
    }
}

/// Whether `fields` hold the selector of a setting that is to keep its value.
fn rescales(part: &Part, config: &Config, fields: &[FieldId]) -> bool {
    config.groups.iter().any(|group| {
        group.selector.is_some_and(|selector| fields.contains(&selector))
            && group.settings(part).any(|setting| !setting.follows)
    })
}

/// Whether `fields` leave a register and come back to it.
fn returns_to_a_register(fields: &[FieldId]) -> bool {
    let mut registers: Vec<RegisterId> = fields.iter().map(|field| field.register).collect();
    registers.dedup();
    (0..registers.len()).any(|at| registers[..at].contains(&registers[at]))
}

fn in_one_register(fields: &[FieldId]) -> bool {
    fields.iter().all(|field| field.register == fields[0].register)
}

fn ranged(part: &Part, group: &Group, index: usize) -> Option<RangedSetter> {
    // Under a selector that stays, the other members do too.
    let members = group.members.iter().map(|member| member.setting);
    let indices: Vec<usize> = members.filter(|at| group.is_free || *at == index).collect();
    let settings: Vec<&Setting> = indices.iter().map(|at| &part.settings[*at]).collect();
    let fields = settings.iter().flat_map(|setting| setting.pieces());
    let mut registers: Vec<RegisterId> = fields.map(|field| field.register).collect();
    registers.sort();
    registers.dedup();
    if !registers.iter().all(|id| part[*id].layout.readable) {
        return None;
    }
    // Only a `Config` runs the steps of the others.
    if indices.iter().any(|at| *at != index && part.settings[*at].has_steps()) {
        return None;
    }

    let is_whole = settings.iter().all(|setting| in_one_register(&setting.fields));
    let lead = match (group.selector, &settings[0].fields[..]) {
        _ if registers.len() == 1 || is_whole && !group.is_free => None,
        (Some(selector), _) if is_whole => Some(selector),
        (None, [high, rest @ ..]) if in_one_register(rest) => Some(*high),
        _ => return None,
    };
    let lead = match lead {
        Some(lead) => Some((lead, setter_order(part, lead, &settings)?)),
        None => None,
    };
    Some(RangedSetter {
        settings: indices,
        registers,
        lead,
        writes_all: part.settings[index].has_steps(),
    })
}
