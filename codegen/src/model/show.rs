//! A part's values and conditions in words, for docs, pages and messages alike.

use std::time::Duration;

use super::behavior::Setting;
use super::condition::{BoardTest, Condition, Restriction, Test, is_among};
use super::ids::{FieldId, RegisterId};
use super::layout::{Content, max_code};
use super::mapping::{Decoded, Mapping, to_signed};
use super::measurement::{Domain, Piece};
use super::part::Part;
use super::window::behind;
use crate::formula::{FormulaId, Kind};

pub fn show_time(time: Duration) -> String {
    Kind::TIME.show_raw(time.as_nanos() as i64)
}

/// Inclusive ranges in words: `1 or 4 to 5`.
fn show_ranges<T: Copy + PartialEq>(ranges: &[(T, T)], show: impl Fn(T) -> String) -> String {
    let mut shown = Vec::new();
    for (first, last) in ranges {
        if first == last {
            shown.push(show(*first));
        } else {
            shown.push(format!("{} to {}", show(*first), show(*last)));
        }
    }
    shown.join(" or ")
}

impl Part {
    /// An address with as many hexadecimal digits as go on the wire.
    pub fn show_address(&self, address: u32) -> String {
        if let Some((at, within)) = behind(&self.windows, address) {
            return format!("0x{within:04X} of {}", self.windows[at].name);
        }
        self.show_in_block(address, self.address_bytes as usize * 2)
    }

    /// The same for the code of a command.
    pub fn show_command(&self, code: u32) -> String {
        self.show_in_block(code, 2)
    }

    fn show_in_block(&self, address: u32, width: usize) -> String {
        match self.split_address(address) {
            (None, _) if self.is_bare(address) => "none".to_owned(),
            (Some(block), _) if self.is_bare(address) => format!("none of 0x{block:02X}"),
            (None, rest) => format!("0x{rest:0width$X}"),
            (Some(block), rest) => format!("0x{rest:0width$X} of 0x{block:02X}"),
        }
    }

    /// What a setting's joined code means, in words.
    pub fn show_setting(&self, setting: &Setting, code: u64) -> String {
        match setting.content {
            Content::Flag => setting.is_on(code).to_string(),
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

    /// A restriction in words: `It takes Fast only while cells is 5`.
    pub fn show_restriction(&self, setting: &Setting, restriction: &Restriction) -> String {
        let show = |code| self.show_setting(setting, code);
        let max = max_code(self.width(&setting.fields));
        let has_names = self.mapping(setting.content).is_some_and(|mapping| mapping.kind.is_none());

        let values = match restriction.codes[..] {
            [(0, last)] if last == max => "a value".to_owned(),
            [(1, last)] if last == max && max > 1 => format!("a value other than {}", show(0)),
            _ if has_names => {
                let variants = self.variants_of(setting.content).iter();
                let named = variants.filter(|variant| is_among(variant.code, &restriction.codes));
                named.map(|variant| variant.name.as_str()).collect::<Vec<_>>().join(" or ")
            }
            _ => show_ranges(&restriction.codes, show),
        };
        format!("It takes {values} only while {}", self.show_condition(&restriction.requires))
    }

    /// Sentences on the elements of an array that only some boards have.
    pub fn show_index_restrictions(&self, register: RegisterId) -> String {
        let mut sentences = Vec::new();
        for restriction in &self[register].restrictions {
            let indices = show_ranges(&restriction.codes, |index| index.to_string());
            let condition = self.show_condition(&restriction.requires);
            sentences.push(format!("A board has index {indices} only if {condition}."));
        }
        sentences.join(" ")
    }

    fn show_board_test(&self, test: &BoardTest) -> String {
        let value = &self.board[test.value];
        format!("{} is {}", value.name, show_ranges(&test.any, |raw| value.domain.show(raw)))
    }

    /// A condition in words: `STAT.PHASE is Done or Fault and CE is low`.
    pub fn show_condition(&self, condition: &Condition) -> String {
        let mut shown = Vec::new();
        for test in condition {
            shown.push(match test {
                Test::Pin(pin, level) => format!("{} is {}", self[*pin].name, level.keyword()),
                Test::Board(test) => self.show_board_test(test),
                Test::Field(field, any) => self.show_field_test(*field, any),
                Test::Output(piece, any) => {
                    let codes = show_ranges(any, |code| code.to_string());
                    format!("{} is {codes}", self.path_of(*piece))
                }
                Test::Argument(test) => {
                    let values =
                        show_ranges(&test.any, |raw| self.show_raw(&test.argument.domain, raw));
                    format!("{} is {values}", test.argument.name)
                }
            });
        }
        shown.join(" and ")
    }

    /// Conditions of which any will do: `STAT.BUSY is 0, or STAT.FAILED is 1`.
    pub fn show_any(&self, any: &[Condition]) -> String {
        let shown: Vec<String> = any.iter().map(|each| self.show_condition(each)).collect();
        shown.join(", or ")
    }

    /// `REGISTER.FIELD` or `COMMAND.FIELD`.
    pub fn path_of(&self, piece: Piece) -> String {
        format!("{}.{}", self.names_of(piece.origin).0, self.field_of(piece).name)
    }

    /// A raw value of a domain, in words.
    pub fn show_raw(&self, domain: &Domain, raw: i128) -> String {
        if let Domain::Names(id) = domain
            && let Some(variant) =
                self[*id].variants.iter().find(|each| i128::from(each.code) == raw)
        {
            return variant.name.clone();
        }
        if *domain == Domain::Flag { (raw != 0).to_string() } else { domain.show(raw) }
    }

    fn show_field_test(&self, field: FieldId, any: &[(u64, u64)]) -> String {
        let show = |code| self.show_field_code(field, code);
        let has_only_names = self
            .mapping(self[field].content)
            .is_some_and(|mapping| mapping.selector_width == 0 && mapping.kind.is_none());

        let mut shown = Vec::new();
        for &(first, last) in any {
            let (from, to) = (show(first), show(last));
            if from == to {
                shown.push(from);
            } else if has_only_names && last - first < 16 {
                // Names have no order, so a range of them is spelt out.
                let mut names: Vec<_> = (first..=last).map(show).collect();
                names.dedup();
                shown.extend(names);
            } else {
                shown.push(format!("{from} to {to}"));
            }
        }
        format!("{} is {}", self.path(field), shown.join(" or "))
    }

    /// What a field's own code means, or its number if that depends on another field.
    pub(super) fn show_field_code(&self, field: FieldId, code: u64) -> String {
        match self.mapping(self[field].content) {
            Some(mapping) if mapping.selector_width == 0 => self.show_code(mapping, code),
            _ => code.to_string(),
        }
    }

    /// What a formula requires, in words.
    pub fn show_requirements(&self, formula: FormulaId) -> String {
        let requirements = self.requirements_of(formula).into_iter();
        self.show_condition(&requirements.map(|requirement| requirement.test.clone()).collect())
    }

    /// What something can be, in words.
    pub fn show_domain(&self, domain: &Domain) -> String {
        match domain {
            Domain::Flag => "true or false".to_owned(),
            Domain::Names(id) => {
                let names = self[*id].variants.iter().map(|variant| variant.name.as_str());
                names.collect::<Vec<_>>().join(", ")
            }
            Domain::Quantity { kind, .. } => {
                domain.show_range().unwrap_or(kind.type_name.to_string())
            }
            Domain::Bytes { .. } => domain.show_range().unwrap_or_default(),
            Domain::Whole { .. } => domain.show_range().unwrap_or("a whole number".to_owned()),
        }
    }

    /// What a joined code means, in words: `4.2 V`, `Disabled`, `reserved code 3`.
    pub fn show_code(&self, mapping: &Mapping, code: u64) -> String {
        match (mapping.decode(code), &mapping.kind) {
            (Decoded::Name(variant), _) => self.variants(mapping)[variant].name.clone(),
            (Decoded::Value(_), _) if let Some(scaling) = &mapping.scaling => {
                let number = mapping.number(mapping.split(code).1).to_string();
                scaling.text_of(code).replace("code", &number)
            }
            (Decoded::Value(raw), Some(kind)) => {
                kind.show(mapping.exact(code).unwrap_or(kind.value_of(raw)))
            }
            (Decoded::Reserved, _) => format!("reserved code {}", mapping.split(code).1),
            _ => format!("undocumented code {}", mapping.split(code).1),
        }
    }
}
