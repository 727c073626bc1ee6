//! Some settings laid out as the runtime's planner takes them: registers side by side in one image.

use std::collections::{BTreeMap, BTreeSet};

use super::{Access, Entry, FieldId, Freedom, Line, Mapping, Meaning, Part, RegisterId, Run, Setting, Test};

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
    /// The limits that are not members.
    pub limits: Vec<&'a Setting>,
    pub guards: Vec<Guard>,
    pub gate: Option<&'a Setting>,
    /// The fields that go last, in their order.
    pub last: Vec<FieldId>,
}

/// A field that may change only while all of `tests` hold.
#[derive(Clone, Debug)]
pub struct Guard {
    pub field: FieldId,
    pub tests: Vec<GuardTest>,
}

#[derive(Clone, Debug)]
pub struct GuardTest {
    pub field: FieldId,
    pub any: Vec<(u64, u64)>,
    /// One of those codes that `apply` may give the field for the time of the change.
    pub meanwhile: Option<u64>,
}

/// What the planner may use a run of codes for, as the runtime's `Role` has it.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Settable,
    Readable,
    Mode,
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
                let may_change = |field: FieldId| {
                    part[field].access == Access::ReadWrite && part[field].freedom != Some(Freedom::Fixed)
                };
                let free = selector.is_some_and(|field| may_change(field) && !is_setting(field));
                groups.push(Group { selector: *selector, free, members: vec![index] });
            }
        }

        let guards: Vec<Guard> = settings.iter().flat_map(|setting| part.guards(setting)).collect();
        let tested = guards.iter().flat_map(|guard| &guard.tests).map(|test| test.field);
        let fields = settings.iter().flat_map(|setting| setting.pieces()).chain(tested);
        let (mut slots, mut bytes) = (BTreeMap::new(), 0);
        for register in fields.map(|field| field.register).collect::<BTreeSet<_>>() {
            slots.insert(register, bytes);
            bytes += part[register].layout.len();
        }
        let limits = settings.iter().copied().filter(|setting| setting.limit && !part.is_member(setting)).collect();
        let last = settings.iter().filter(|setting| setting.last).flat_map(|setting| setting.pieces()).collect();
        let gate = settings.into_iter().find(|setting| setting.gate);
        Self { part, slots, bytes, groups, members, limits, guards, gate, last }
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

impl Part {
    /// Every run of a mapping that compares as numbers. Those that a request may choose come first.
    pub fn spans(&self, mapping: &Mapping) -> Vec<(Run, Role)> {
        let choices = mapping.choices();
        let others = mapping.entries.iter().filter_map(Entry::run).filter(|run| !choices.contains(run));
        let mode = |entry: &Entry| {
            let Meaning::Name(variant) = entry.meaning else { return None };
            let line = Line::point(self.variants(mapping)[variant].acts_as?);
            Some((Run { code: entry.first, more: entry.last - entry.first, falling: false, line }, Role::Mode))
        };
        let numbers = choices.iter().map(|run| (*run, Role::Settable)).chain(others.map(|run| (run, Role::Readable)));
        numbers.chain(mapping.entries.iter().filter_map(mode)).collect()
    }

    /// What must hold for each field of a setting to change.
    pub fn guards(&self, setting: &Setting) -> Vec<Guard> {
        let test = |test: &Test| match test {
            Test::Field(field, any) => {
                Some(GuardTest { field: *field, any: any.clone(), meanwhile: self.meanwhile(*field, test) })
            }
            Test::Pin(..) => None,
        };
        let tests: Vec<GuardTest> = setting.requires.iter().filter_map(test).collect();
        let guarded = setting.pieces().into_iter().filter(|_| !tests.is_empty());
        let mut guards: Vec<Guard> = guarded.map(|field| Guard { field, tests: tests.clone() }).collect();
        // A name that exists under only some selectors brings its selector along. If that is fixed, nothing lets it.
        let brings_selector = self.mapping(setting.content).is_some_and(|mapping| !mapping.portable);
        if let Some(field) = setting.selector.filter(|field| brings_selector && self.is_fixed(*field)) {
            guards.push(Guard { field, tests: vec![GuardTest { field, any: Vec::new(), meanwhile: None }] });
        }
        guards
    }

    /// Whether nothing that firmware calls writes a selector.
    pub fn is_fixed(&self, selector: FieldId) -> bool {
        self[selector].freedom == Some(Freedom::Fixed)
            && !self.settings.iter().any(|setting| setting.writable && setting.fields.contains(&selector))
    }

    /// A code that meets a precondition, if the field is a switch or a mode that can safely pass through it.
    fn meanwhile(&self, field: FieldId, test: &Test) -> Option<u64> {
        let setting = self.settings.iter().find(|setting| setting.writable && setting.pieces() == [field])?;
        if setting.limit || setting.last || setting.planned || !setting.requires.is_empty() {
            return None;
        }
        let codes = match self.mapping(setting.content) {
            Some(mapping) => self.variants(mapping).iter().map(|variant| variant.code).collect(),
            None if setting.gate => vec![setting.inverted.into()],
            None if self[field].width == 1 => vec![0, 1],
            None => Vec::new(),
        };
        codes.into_iter().find(|code| test.accepts(*code))
    }
}
