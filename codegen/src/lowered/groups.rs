//! Settings whose codes depend on what the chip holds, and the order of writes that suits them.

use super::scales::Scale;
use crate::model::{Access, Decoded, FieldId, Freedom, Mapping, Part, Round, Setting};

/// The most codes of a value for which an order is proved one by one.
const PROVED_BITS: u32 = 12;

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

/// Which codes of a field make every value that it scales tighter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tighter {
    Lower,
    Higher,
}

pub(super) fn groups(part: &Part) -> Vec<Group> {
    let members = part.settings.iter().enumerate().filter_map(|(at, setting)| {
        let mapping = part.mapping(setting.content).filter(|mapping| mapping.kind.is_some())?;
        let is_plain = || setting.pieces().len() == 1 && mapping.sorted_steps().is_some();
        (setting.is_coupled && !is_plain()).then_some((at, setting.selector, mapping))
    });
    let mut groups: Vec<Group> = Vec::new();
    for (index, (setting, selector, mapping)) in members.enumerate() {
        let member = Member {
            setting,
            index,
            scale: Scale::new(part, mapping, part.settings[setting].follows),
        };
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

fn is_free(part: &Part, selector: FieldId) -> bool {
    part[selector].access == Access::ReadWrite
        && part[selector].freedom != Some(Freedom::Fixed)
        && !part.settings.iter().any(|other| other.writable && other.fields.contains(&selector))
}

impl Group {
    pub(super) fn settings<'a>(&self, part: &'a Part) -> impl Iterator<Item = &'a Setting> {
        self.members.iter().map(|member| &part.settings[member.setting])
    }

    /// The selector, then the fields of each member.
    pub fn fields(&self, part: &Part) -> Vec<FieldId> {
        let own = self.settings(part).flat_map(|setting| setting.fields.iter().copied());
        self.selector.into_iter().chain(own).collect()
    }
}

/// Proves an order for a change of one value, where `lead` stands above the rest of each joined
/// code: a selector, or the high part of a split value.
///
/// The register of `lead` goes first if its code moves the tighter way, and last if not. On the
/// way, each value in another register then has the tighter `lead` over a code from one of its
/// ends. That is safe if it is no looser than that end, and if a setter could have chosen it.
///
/// A split value with steps around it must be written within one run of them. For that one, it is
/// enough that this holds between documented codes.
pub(super) fn prove_order(part: &Part, lead: FieldId, settings: &[&Setting]) -> Option<Tighter> {
    let register = lead.register;
    let apart =
        settings.iter().filter(|it| it.fields.iter().any(|field| field.register != register));
    let mappings: Vec<&Mapping> =
        apart.filter_map(|setting| part.mapping(setting.content)).collect();
    let any_old = !settings.iter().all(|it| it.has_steps() && it.selector.is_none());
    [Tighter::Lower, Tighter::Higher].into_iter().find(|tighter| {
        mappings.iter().all(|mapping| is_monotonic(mapping, part[lead].width, *tighter, any_old))
    })
}

fn is_monotonic(mapping: &Mapping, lead_width: u32, tighter: Tighter, any_old: bool) -> bool {
    let width = mapping.width + mapping.selector_width;
    let rounds_down = mapping.limits.round == Round::Down;
    if let [run] = mapping.choices()[..]
        && run.last_index + 1 == 1 << width
    {
        return (run.falling != rounds_down) == (tighter == Tighter::Lower);
    }
    if width > PROVED_BITS {
        return false;
    }
    let mut leads: Vec<u64> = (0..1 << lead_width).collect();
    if tighter == Tighter::Higher {
        leads.reverse();
    }
    // Under each code of a selector, a setter chooses among that code's steps alone.
    let steps =
        (0..1 << mapping.selector_width).map(|selector| mapping.under(selector).sorted_steps());
    let Some(steps) = steps.collect::<Option<Vec<_>>>() else { return false };
    let is_chosen =
        |code: u64| steps[mapping.split(code).0 as usize].iter().any(|run| run.has_code(code));
    let rests = 0..1_u64 << (width - lead_width);
    leads.retain(|lead| {
        any_old || rests.clone().any(|rest| is_chosen(lead << (width - lead_width) | rest))
    });
    rests.into_iter().all(|rest| {
        let codes: Vec<u64> =
            leads.iter().map(|lead| lead << (width - lead_width) | rest).collect();
        let loosest = codes.last().map(|code| mapping.decode(*code));
        codes.windows(2).all(|pair| {
            let is_within = match (mapping.decode(pair[0]), mapping.decode(pair[1])) {
                (Decoded::Value(own), Decoded::Value(next)) => {
                    own == next || (own < next) == rounds_down
                }
                (own, next) => own == next,
            };
            let is_as_it_was =
                mapping.selector_width > 0 && Some(mapping.decode(pair[0])) == loosest;
            !any_old && !is_chosen(pair[1]) || is_within && (is_as_it_was || is_chosen(pair[0]))
        })
    })
}
