//! What a `Config` keeps, and can foresee, of the values whose codes depend on the chip.
//!
//! Such values are in their mappings' own numbers, at the positions that `Config::value_index` gives.

use regsmith::support::{self as rt, Scale as _};

use super::board::BoardValues;
use super::conversion::Scaled;
use super::converter::Converter;
use crate::lowered::{Group, Member};
use crate::model::{Content, Part, Round, Setting, max_code};

/// What a `Config` keeps of a raw value, unless that is out of range.
pub fn own_value(board: &BoardValues<'_>, setting: &Setting, raw: i128) -> Option<i64> {
    let Content::Coded(id) = setting.content else { return None };
    let mapping = &board.part[id];
    // Its range depends on the chip too, so only its type bounds it here.
    if mapping.needs_factory() {
        let held = mapping.outer_kind()?.raw_range();
        return raw.try_into().ok().filter(|raw| held.contains(raw));
    }

    let ((min, max), (from, to)) = (mapping.range()?, mapping.reach()?);
    let count = Converter::on(board).count(id, raw)?;
    if (from..=to).contains(&count) { Some(count.clamp(min, max)) } else { None }
}

/// What a `Config` asks of one group.
#[derive(Clone, Copy)]
pub struct AskedOfGroup<'a> {
    pub group: &'a Group,
    pub values: &'a [Option<i64>],
    /// The code of the selector, if it names that.
    pub selector: Option<u64>,
}

impl AskedOfGroup<'_> {
    /// Whether some code of the selector suits all the values.
    pub fn shares_a_range(self) -> bool {
        let mut members = Vec::new();
        for Member { index, scale, .. } in &self.group.members {
            members.push((*index, &scale.ranges[..], scale.round == Round::Up));
        }
        self.group.selector.is_none() || rt::share_a_range(&members, self.values, self.selector)
    }

    /// The step of a member, where nothing in the chip stands in the way of the best range.
    pub fn step(self, part: &Part, member: &Member) -> Option<i64> {
        let value = self.values[member.index]?;
        let highest = max_code(part.width(self.group.selector.as_slice()));
        let [first, last] =
            self.selector.map_or([0, highest], |code| [code; 2]).map(|code| code as u8);
        let (selector, ..) = rt::choose(first, first..=last, |selector, score| {
            for other in &self.group.members {
                if let Some(value) = self.values[other.index] {
                    score.add(Scaled(&other.scale).nearest(selector, value)?);
                }
            }
            Some(())
        })?;

        let scale = Scaled(&member.scale);
        scale.decode(selector, scale.nearest(selector, value)?.code)
    }
}
