//! The transfers of each setting's getter and setters.

use super::config::Config;
use super::groups::Group;
use super::monotone::{Tighter, setter_order};
use super::operations::{CodeFrom, Input, Operation, Read, Refusal, Route, Transfers, tested};
use crate::model::{Content, FieldId, Part, RegisterId, Round, Setting};

#[derive(Debug)]
pub struct Accessors {
    /// `None` if it cannot be read, or if a measurement reads it.
    pub getter: Option<Vec<Read>>,
    /// The register, if the getter is one read and needs nothing else.
    pub single_read: Option<RegisterId>,
    pub setters: Vec<Setter>,
}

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
    Masked { checks: Vec<Operation>, writes: Vec<Operation> },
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
    pub registers: Vec<(RegisterId, Route)>,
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
            let quantity = part[id].kind.as_ref().map(|_| Input::Quantity);
            quantity.into_iter().chain(part[id].names.map(|_| Input::Name)).collect()
        }
    }
}

impl Accessors {
    pub(super) fn new(
        transfers: Transfers<'_>,
        config: Option<&Config>,
        index: usize,
        setting: &Setting,
    ) -> Self {
        let part = transfers.part;
        let setter = |input| {
            setting.writable.then_some(())?;
            let brings_selector = input == Input::Quantity
                || part.mapping(setting.content).is_some_and(|mapping| !mapping.names_keep_codes);
            let fields = if brings_selector { setting.pieces() } else { setting.fields.clone() };
            let method = match config {
                Some(config) if may_reload(part, config, index) => Method::AsConfig,
                Some(config) if setting.is_coupled => {
                    coupled(transfers, config, index, input, &fields).unwrap_or(Method::AsConfig)
                }
                _ => masked(transfers, setting, &fields),
            };
            Some(Setter { input, fields, method })
        };
        let needs_board = part.mapping(setting.content).is_some_and(|it| it.scaling.is_some());
        let is_measured = part.mapping(setting.content).is_some_and(|it| it.needs_factory());
        let getter = (setting.readable && !is_measured).then(|| transfers.reads(&setting.pieces()));
        Self {
            single_read: getter
                .as_deref()
                .filter(|_| !needs_board)
                .and_then(|reads| transfers.single_read(reads)),
            getter,
            setters: inputs(part, setting.content).into_iter().filter_map(setter).collect(),
        }
    }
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

fn coupled(
    transfers: Transfers<'_>,
    config: &Config,
    index: usize,
    input: Input,
    fields: &[FieldId],
) -> Option<Method> {
    let part = transfers.part;
    let setting = &part.settings[index];
    let registers: Vec<RegisterId> = fields.iter().map(|field| field.register).collect();
    let run = transfers.run_around(registers[0], |id| registers.contains(&id));
    let mapping = part.mapping(setting.content);
    let has_encoder = mapping.is_none_or(|it| it.kind.is_none() || it.sorted_steps().is_some());
    if setting.selector.is_none()
        && has_encoder
        && run.len() > 1
        && registers.iter().all(|it| run.contains(it))
    {
        return Some(masked(transfers, setting, fields));
    }
    let group = config.member(index).map(|(group, _)| group);
    let involved = group.map_or_else(|| fields.to_vec(), |group| group.fields(part));
    let mut guarded = config.guards.iter().flat_map(|guard| &guard.fields);
    let is_burst = config.slots[config.slot(registers[0])].registers.len() > 1;
    if guarded.any(|field| involved.contains(field)) || is_burst && !in_one_register(fields) {
        return None;
    }
    match group {
        Some(group) if input == Input::Quantity => {
            mapping.filter(|it| it.scaling.is_none() && it.limits.round != Round::Nearest)?;
            ranged(transfers, group, index).map(Method::Ranged)
        }
        Some(_) => in_one_register(fields).then(|| masked(transfers, setting, fields)),
        None => {
            let keeping = config.groups.iter().filter(|it| it.settings(part).any(|it| !it.follows));
            let rescales = keeping.filter_map(|it| it.selector).any(|it| fields.contains(&it));
            let runs: Vec<_> = fields.chunk_by(|a, b| a.register == b.register).collect();
            let returns =
                |at: usize| runs[..at].iter().any(|run| run[0].register == runs[at][0].register);
            (!rescales && !(0..runs.len()).any(returns)).then(|| masked(transfers, setting, fields))
        }
    }
}

fn in_one_register(fields: &[FieldId]) -> bool {
    fields.iter().all(|field| field.register == fields[0].register)
}

fn masked(transfers: Transfers<'_>, setting: &Setting, fields: &[FieldId]) -> Method {
    let mut checks = Vec::new();
    if !setting.requires.is_empty() {
        checks = transfers.require(&setting.requires, Refusal::Precondition);
    }
    let tested = tested([&setting.requires]).into_iter().filter(|it| !transfers.is_latched(*it));
    let at_hand: Vec<RegisterId> = tested.map(|field| field.register).collect();
    let mut below = transfers.part.width(fields);
    let assignment = |run: &[FieldId]| {
        below -= transfers.part.width(run);
        (run.to_vec(), CodeFrom::Setter(below))
    };
    let mut codes: Vec<_> =
        fields.chunk_by(|a, b| a.register == b.register).map(assignment).collect();
    codes.sort_by_key(|(fields, _)| fields[0].register);
    let writes = transfers.assign(&codes, &at_hand);
    Method::Masked { checks, writes }
}

fn ranged(transfers: Transfers<'_>, group: &Group, index: usize) -> Option<RangedSetter> {
    let part = transfers.part;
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
    let registers = registers.into_iter().map(|id| (id, transfers.route(id))).collect();
    Some(RangedSetter {
        settings: indices,
        registers,
        lead,
        writes_all: part.settings[index].has_steps(),
    })
}
