//! A setting, or one element of a setting in an array, and what its bits mean by the model.

use regsmith_codegen::model::{
    Content, Decoded, FloatFormat, Mapping, Part, Round, Setting, Variant, max_code, to_signed,
};

use super::bits::Bits;
use super::registers::{Registers, indexed};
use super::scale::Scale;
use super::steps::Steps;
use crate::search::calls::Asked;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// A switch is 0 or 1. A quantity is its raw value, or its count if it is scaled.
    Number(i128),
    /// A position among the variants.
    Name(usize),
    /// A joined code that is reserved or undocumented.
    Unknown(u64),
}

impl Value {
    pub const OFF: Self = Self::Number(0);
    pub const ON: Self = Self::Number(1);
}

pub struct Element<'a> {
    pub setting: &'a Setting,
    /// That of its setting among the part's.
    pub position: usize,
    /// Its own position in its array.
    pub index: usize,
    pub name: String,
    /// Most significant first.
    pub own: Vec<Bits>,
    pub selector: Option<Bits>,
    pub width: u32,
    pub mapping: Option<&'a Mapping>,
    pub variants: &'a [Variant],
    pub scale: Option<Scale>,
    /// For each code of the selector.
    steps: Vec<Option<Steps>>,
    /// Whether its bits only start something, so that the chip need not hold what was set.
    pub is_pulse: bool,
}

impl<'a> Element<'a> {
    /// It has no `scale` yet.
    pub fn new(part: &'a Part, registers: &Registers<'_>, position: usize, index: usize) -> Self {
        let setting = &part.settings[position];
        let mapping = part.mapping(setting.content);
        let mut steps = Vec::new();
        if let Some(mapping) = mapping {
            for selector in 0..=max_code(mapping.selector_width) {
                steps.push(Steps::new(&mapping.under(selector)));
            }
        }

        let mut is_pulse = false;
        for id in &setting.fields {
            is_pulse |= part[id.register].layout.arms(&part[*id]) || part[*id].idle.is_some();
        }
        Self {
            setting,
            position,
            index,
            name: indexed(&setting.name, &setting.counts, index),
            own: setting.fields.iter().map(|id| registers.bits(*id, index)).collect(),
            selector: setting.selector.map(|id| registers.bits(id, index)),
            width: part.width(&setting.fields),
            mapping,
            variants: part.variants_of(setting.content),
            scale: None,
            steps,
            is_pulse,
        }
    }

    /// The bits of its joined code.
    pub fn pieces(&self) -> impl Iterator<Item = Bits> {
        self.selector.into_iter().chain(self.own.iter().copied())
    }

    /// Whether those are in several registers.
    pub fn is_split(&self) -> bool {
        self.pieces().any(|bits| bits.start != self.own[0].start)
    }

    pub fn shares_bits_with(&self, other: &Element<'_>) -> bool {
        self.own.iter().any(|own| other.own.iter().any(|bits| own.overlaps(*bits)))
    }

    pub fn selector_code(&self, image: &[u8]) -> u64 {
        self.selector.map_or(0, |bits| bits.get(image))
    }

    /// Its joined code.
    pub fn code(&self, image: &[u8]) -> u64 {
        let mut code = self.selector_code(image);
        for bits in &self.own {
            code = code.unbounded_shl(bits.width) | bits.get(image);
        }
        code
    }

    /// Gives its own fields their part of a joined code.
    pub fn put(&self, image: &mut [u8], mut code: u64) {
        for bits in self.own.iter().rev() {
            bits.put(image, code);
            code = code.unbounded_shr(bits.width);
        }
    }

    /// A joined code, with another code of the selector.
    pub fn under(&self, selector: u64, code: u64) -> u64 {
        selector.unbounded_shl(self.width) | code & max_code(self.width)
    }

    pub fn value(&self, image: &[u8]) -> Value {
        self.decode(self.code(image))
    }

    pub fn decode(&self, code: u64) -> Value {
        let Some(mapping) = self.mapping else {
            return Value::Number(match self.setting.content {
                Content::Flag => self.setting.is_on(code).into(),
                Content::Number { signed: true } => to_signed(code, self.width).into(),
                _ => code.into(),
            });
        };
        match mapping.decode(code) {
            Decoded::Value(number) => Value::Number(number.into()),
            Decoded::Name(variant) => Value::Name(variant),
            Decoded::Reserved | Decoded::Undocumented => Value::Unknown(code),
        }
    }

    pub fn steps(&self, selector: u64) -> Option<&Steps> {
        self.steps.get(selector as usize)?.as_ref()
    }

    /// The codes of the selector, or only 0 if it has none.
    pub fn selectors(&self) -> impl Iterator<Item = u64> + use<> {
        0..=self.selector.map_or(0, |bits| max_code(bits.width))
    }

    /// Whether a setter could choose a joined code.
    pub fn is_choosable(&self, code: u64) -> bool {
        match self.decode(code) {
            Value::Unknown(_) => false,
            Value::Name(_) => true,
            Value::Number(_) if let Some(switch) = &self.setting.switch => {
                switch.codes.contains(&code)
            }
            Value::Number(_) if self.mapping.is_none() => true,
            Value::Number(_) => {
                let steps = self.steps(code.unbounded_shr(self.width));
                steps.is_some_and(|steps| steps.has_code(code))
            }
        }
    }

    pub fn is_quantity(&self) -> bool {
        self.mapping.is_some_and(|mapping| mapping.kind.is_some())
    }

    pub fn round(&self) -> Round {
        self.mapping.map_or(Round::Down, |mapping| mapping.limits.round)
    }

    /// The number that a value is as safe as. A mode with none, or an unknown code, is looser than
    /// any number.
    pub fn level(&self, value: Value) -> Option<i128> {
        match value {
            Value::Number(number) => Some(number),
            Value::Name(variant) => self.variants[variant].acts_as.map(i128::from),
            Value::Unknown(code) => self.float_level(code),
        }
    }

    /// A floating-point number that is too large for its type lies beyond one end of it.
    fn float_level(&self, code: u64) -> Option<i128> {
        let is_negative = match self.mapping?.float?.format {
            FloatFormat::F32 if !f32::from_bits(code as u32).is_finite() => return None,
            FloatFormat::F32 => code >> 31 == 1,
            FloatFormat::Linear11 => code >> 10 & 1 == 1,
        };
        Some(if is_negative { i128::MIN } else { i128::MAX })
    }

    pub fn is_looser(&self, value: Value, than: Value) -> bool {
        if !self.is_quantity() {
            return self.setting.limit && (value, than) == (Value::OFF, Value::ON);
        }
        match (self.level(value), self.level(than)) {
            (Some(level), Some(bound)) if self.round() == Round::Up => level < bound,
            (Some(level), Some(bound)) => level > bound,
            (level, bound) => level.is_none() && bound.is_some(),
        }
    }

    /// Whether a value is looser than a request, by more than a driver's arithmetic may be off.
    pub fn is_above(&self, value: Value, asked: Asked) -> bool {
        let bound = match (asked, self.scale) {
            (Asked::Name(variant), _) => Value::Name(variant),
            (Asked::Number(raw), None) => Value::Number(raw),
            (Asked::Number(raw), Some(scale)) => {
                let [low, high] = scale.counts(raw);
                let count = if self.round() == Round::Up { low.ceil() } else { high.floor() };
                Value::Number(count as i128)
            }
        };
        self.is_looser(value, bound)
    }

    /// The raw value of one of its numbers.
    pub fn raw(&self, number: i128) -> i128 {
        self.scale.map_or(number, |scale| scale.raw(number))
    }

    /// Whether a driver has given a value rightly.
    pub fn is_given_as(&self, value: Value, given: Asked) -> bool {
        match (value, given) {
            (Value::Number(count), Asked::Number(raw)) if self.scale.is_some() => {
                (self.raw(count) - raw).abs() <= Scale::error(raw)
            }
            (Value::Number(number), Asked::Number(raw)) => number == raw,
            (Value::Name(variant), Asked::Name(given)) => variant == given,
            _ => false,
        }
    }

    pub fn show(&self, value: Value) -> String {
        match value {
            Value::Number(number) => self.show_asked(Asked::Number(self.raw(number))),
            Value::Name(variant) => self.show_asked(Asked::Name(variant)),
            Value::Unknown(code) => format!("undocumented code {}", code & max_code(self.width)),
        }
    }

    pub fn show_asked(&self, asked: Asked) -> String {
        let kind = self.mapping.and_then(Mapping::outer_kind);
        match (asked, kind) {
            (Asked::Name(variant), _) => self.variants[variant].name.clone(),
            (Asked::Number(raw), Some(kind)) => kind.show_raw(raw as i64),
            (Asked::Number(on), None) if self.setting.content == Content::Flag => {
                (on != 0).to_string()
            }
            (Asked::Number(number), None) => number.to_string(),
        }
    }
}
