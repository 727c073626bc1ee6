//! Settings whose codes depend on what the chip holds.

use crate::lowered::{Keeps, Scale};
use crate::model::{Access, FieldId, Freedom, Part, Setting};

/// The values that one selector scales, or one value that has none.
#[derive(Debug)]
pub struct Group {
    pub selector: Option<FieldId>,
    /// Whether a request for a value may change the selector.
    pub is_free: bool,
    pub members: Vec<Member>,
}

#[derive(Debug)]
pub struct Member {
    /// Its position among the part's settings.
    pub setting: usize,
    /// Its position among the values of a request.
    pub index: usize,
    pub scale: Scale,
}

/// `is_in_one_burst` tells the split values that one write changes, which need no group.
pub fn groups(part: &Part, is_in_one_burst: impl Fn(&[FieldId]) -> bool) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut index = 0;
    for (at, setting) in part.config_settings() {
        let Some(mapping) = part.mapping(setting.content) else { continue };
        if !setting.is_coupled || mapping.kind.is_none() {
            continue;
        }
        let selector = setting.selector;
        let is_whole = setting.fields.len() == 1 || is_in_one_burst(&setting.fields);
        if is_whole && selector.is_none() && mapping.sorted_steps().is_some() {
            continue;
        }

        let scale = Scale::new(part, mapping, keeps(part, setting));
        let member = Member { setting: at, index, scale };
        index += 1;
        match groups.iter_mut().find(|group| selector.is_some() && group.selector == selector) {
            Some(group) => group.members.push(member),
            None => {
                let is_free = selector.is_some_and(|field| is_free(part, field));
                groups.push(Group { selector, is_free, members: vec![member] });
            }
        }
    }
    groups
}

fn keeps(part: &Part, setting: &Setting) -> Keeps {
    let Some(selector) = setting.selector else { return Keeps::Value };
    if setting.follows || !is_free(part, selector) && part.writer_of(selector).is_none() {
        Keeps::Code
    } else if part[selector].freedom == Some(Freedom::Fixed) {
        Keeps::Tighter
    } else {
        Keeps::Value
    }
}

fn is_free(part: &Part, selector: FieldId) -> bool {
    part[selector].access == Access::ReadWrite
        && part[selector].freedom != Some(Freedom::Fixed)
        && part.writer_of(selector).is_none()
}

impl Group {
    pub fn settings<'a>(&self, part: &'a Part) -> impl Iterator<Item = &'a Setting> {
        self.members.iter().map(|member| &part.settings[member.setting])
    }

    /// Whether the setting at this position is a member.
    pub fn has(&self, setting: usize) -> bool {
        self.members.iter().any(|member| member.setting == setting)
    }

    /// The position of the setting that a refusal names if no member is at fault: the selector's, or
    /// else the first member's.
    pub fn blamed(&self, part: &Part) -> usize {
        match self.selector.and_then(|field| part.writer_of(field)) {
            Some(writer) if part.settings[writer].in_config => writer,
            _ => self.members[0].setting,
        }
    }

    /// The selector, then the fields of each member.
    pub fn fields(&self, part: &Part) -> Vec<FieldId> {
        let fields = self.settings(part).flat_map(|setting| setting.fields.iter().copied());
        self.selector.into_iter().chain(fields).collect()
    }

    /// Those of its fields that a `Config` can change.
    pub fn written(&self, part: &Part) -> Vec<FieldId> {
        let mut fields = self.fields(part);
        if self.selector.is_some_and(|field| !self.is_free && part.writer_of(field).is_none()) {
            fields.remove(0);
        }
        fields
    }
}
