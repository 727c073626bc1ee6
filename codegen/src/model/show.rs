//! A part's values and conditions in words, for docs, pages and messages alike.

use super::behavior::{Condition, Setting, Test};
use super::layout::Content;
use super::mapping::{Decoded, Mapping, to_signed};
use super::part::Part;

impl Part {
    /// An address with as many hexadecimal digits as go on the wire.
    pub fn show_address(&self, address: u32) -> String {
        format!("0x{address:0width$X}", width = self.address_bytes as usize * 2)
    }

    /// What a setting's joined code means, in words.
    pub fn show_setting(&self, setting: &Setting, code: u64) -> String {
        match setting.content {
            Content::Flag => ((code != 0) != setting.inverted).to_string(),
            Content::Number { signed: true } => {
                to_signed(code, self.width(&setting.fields)).to_string()
            }
            Content::Number { signed: false } | Content::Bytes => code.to_string(),
            Content::Coded(mapping) => self.show_code(&self[mapping], code),
        }
    }

    /// A setting's value after a reset, in words, if that is known.
    pub fn show_default(&self, setting: &Setting) -> Option<String> {
        self.reset_code(&setting.pieces()).map(|code| self.show_setting(setting, code))
    }

    /// When the chip overrides a setting, in words: `while A is 1, or while B is 0`.
    pub fn show_overrides(&self, setting: &Setting) -> String {
        let conditions = setting
            .overridden_when
            .iter()
            .map(|when| format!("while {}", self.show_condition(when)));
        conditions.collect::<Vec<_>>().join(", or ")
    }

    /// Sentences on what a setting's fields and range do not show.
    pub fn show_caveats(&self, setting: &Setting) -> Vec<String> {
        let inverted =
            setting.inverted.then(|| "Its bit is the opposite: 0 means true.".to_owned());
        let requires = (!setting.requires.is_empty())
            .then(|| format!("It changes only while {}.", self.show_condition(&setting.requires)));
        let overridden = (!setting.overridden_when.is_empty())
            .then(|| format!("The chip overrides it {}.", self.show_overrides(setting)));
        let last = setting.last.then(|| "A Config writes it last.".to_owned());
        let no_limit = (self.can_be_limit(setting) && !setting.limit && !setting.last)
            .then(|| "It is no limit, so a Config may write it at any point.".to_owned());
        let standalone = setting.standalone.then(|| {
            "After a reset, a pin or a resistor sets it until the first write to any register, \
             whatever it reads as."
                .to_owned()
        });
        [inverted, requires, overridden, standalone, last, no_limit].into_iter().flatten().collect()
    }

    /// A condition in words: `STAT.PHASE is Done or Fault and CE is low`.
    pub fn show_condition(&self, condition: &Condition) -> String {
        let show = |test: &Test| match test {
            Test::Pin(pin, level) => format!("{} is {}", self[*pin].name, level.keyword()),
            Test::Field(field, any) => {
                let mapping = self
                    .mapping(self[*field].content)
                    .filter(|mapping| mapping.selector_width == 0);
                let code = |code: u64| {
                    mapping.map_or(code.to_string(), |mapping| self.show_code(mapping, code))
                };
                let range = |(first, last): &(u64, u64)| match (code(*first), code(*last)) {
                    (first, last) if first == last => first,
                    // Names have no order, so a range of them is spelt out.
                    _ if mapping.is_some_and(|mapping| mapping.kind.is_none())
                        && last - first < 16 =>
                    {
                        let mut names: Vec<_> = (*first..=*last).map(code).collect();
                        names.dedup();
                        names.join(" or ")
                    }
                    (first, last) => format!("{first} to {last}"),
                };
                format!(
                    "{} is {}",
                    self.path(*field),
                    any.iter().map(range).collect::<Vec<_>>().join(" or ")
                )
            }
        };
        condition.iter().map(show).collect::<Vec<_>>().join(" and ")
    }

    /// What a joined code means, in words: `4.2 V`, `Disabled`, `reserved code 3`.
    pub fn show_code(&self, mapping: &Mapping, code: u64) -> String {
        match (mapping.decode(code), &mapping.kind) {
            (Decoded::Name(variant), _) => self.variants(mapping)[variant].name.clone(),
            (Decoded::Value(raw), Some(kind)) => kind.show_raw(raw),
            (Decoded::Reserved, _) => format!("reserved code {}", mapping.split(code).1),
            _ => format!("undocumented code {}", mapping.split(code).1),
        }
    }
}
