//! Some settings laid out as the runtime's planner takes them: registers side by side in one image.

use std::collections::{BTreeMap, BTreeSet};

use super::{Access, Condition, Entry, FieldId, Mapping, Part, RegisterId, Run, Setting, Test};

#[derive(Clone, Debug)]
pub struct Plan<'a> {
    part: &'a Part,
    /// Each register's first byte in the image.
    pub slots: BTreeMap<RegisterId, usize>,
    /// The image's size.
    pub bytes: usize,
    pub groups: Vec<Group>,
    /// The settings whose codes the planner chooses. A position here is one in a request's values.
    pub members: Vec<&'a Setting>,
    pub guards: Vec<(FieldId, &'a Condition)>,
    pub gate: Option<&'a Setting>,
}

#[derive(Clone, Debug)]
pub struct Group {
    pub selector: Option<FieldId>,
    /// Whether a request for a value may change the selector.
    pub free: bool,
    /// Positions in the plan's members.
    pub members: Vec<usize>,
}

impl Part {
    /// Whether the planner chooses this setting's code, and does not just order its writes.
    pub fn is_member(&self, setting: &Setting) -> bool {
        let is_plain = |mapping: &Mapping| setting.pieces().len() == 1 && mapping.ladder().is_some();
        setting.planned
            && self.mapping(setting.content).is_some_and(|mapping| mapping.kind.is_some() && !is_plain(mapping))
    }

    /// The plan behind `Config`.
    pub fn config_plan(&self) -> Plan<'_> {
        Plan::new(self, self.settings.iter().filter(|setting| setting.writable).collect())
    }

    /// The plan behind one setter: that setting, and those that share a selector with it.
    pub fn setter_plan(&self, setting: &Setting) -> Plan<'_> {
        let shared = |other: &Setting| other.selector.is_some_and(|selector| setting.pieces().contains(&selector));
        let coupled = |other: &&Setting| other.writable && (other.name == setting.name || shared(other));
        Plan::new(self, self.settings.iter().filter(coupled).collect())
    }
}

impl<'a> Plan<'a> {
    fn new(part: &'a Part, settings: Vec<&'a Setting>) -> Self {
        let members: Vec<&Setting> = settings.iter().copied().filter(|setting| part.is_member(setting)).collect();
        let mut groups: Vec<Group> = Vec::new();
        for (index, Setting { selector, .. }) in members.iter().enumerate() {
            if let Some(group) = groups.iter_mut().find(|group| selector.is_some() && group.selector == *selector) {
                group.members.push(index);
            } else {
                let is_setting =
                    |field| part.settings.iter().any(|other| other.writable && other.fields.contains(&field));
                let free = selector.is_some_and(|field| part[field].access == Access::ReadWrite && !is_setting(field));
                groups.push(Group { selector: *selector, free, members: vec![index] });
            }
        }

        let guarded = settings.iter().filter(|setting| !setting.requires.is_empty());
        let guards: Vec<_> =
            guarded.flat_map(|setting| setting.pieces().into_iter().map(|field| (field, &setting.requires))).collect();
        let tested = guards.iter().flat_map(|(_, condition)| condition.iter().filter_map(Test::field));
        let fields = settings.iter().flat_map(|setting| setting.pieces()).chain(tested);
        let (mut slots, mut bytes) = (BTreeMap::new(), 0);
        for register in fields.map(|field| field.register).collect::<BTreeSet<_>>() {
            slots.insert(register, bytes);
            bytes += part[register].layout.len();
        }
        Self { part, slots, bytes, groups, members, guards, gate: settings.into_iter().find(|setting| setting.gate) }
    }

    /// A field's first bit in the image, and its width.
    pub fn bits(&self, field: FieldId) -> (u32, u32) {
        (self.slots[&field.register] as u32 * 8 + self.part[field].lsb, self.part[field].width)
    }

    /// A setting's position among a request's values.
    pub fn member(&self, setting: &Setting) -> Option<usize> {
        self.members.iter().position(|member| member.name == setting.name)
    }
}

impl Mapping {
    /// Every run, and whether a request may choose it. Those that it may come first.
    pub fn spans(&self) -> Vec<(Run, bool)> {
        let choices = self.choices();
        let others = self.entries.iter().filter_map(Entry::run).filter(|run| !choices.contains(run));
        choices.iter().map(|run| (*run, true)).chain(others.map(|run| (run, false))).collect()
    }
}
