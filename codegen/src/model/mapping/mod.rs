//! What codes mean.

mod float;

pub use float::{Float, FloatFormat};

use super::ids::EnumId;
use super::layout::max_code;
use super::run::{Line, Run};
use crate::formula::{FormulaId, Kind, Rational};

/// Codes and their meanings. Codes here are unsigned, and *joined*: a selector's code, if there is
/// one, stands above the field's own `width` bits.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// Unique in the part, and fit to end a function's name.
    pub name: String,
    pub width: u32,
    pub selector_width: u32,
    /// Whether the description writes the upper half of the codes as negative.
    pub signed: bool,
    /// Sorted, disjoint, and none of them spans two of the selector's codes.
    pub entries: Vec<Entry>,
    /// Whether the description writes its codes as the decimal numbers that they hold as BCD.
    pub bcd: bool,
    /// If its codes are floating-point numbers. It then has a `kind`, and no entries.
    pub float: Option<Float>,
    /// Of its entries. With `scaling`, they are counts.
    pub kind: Option<Kind>,
    pub scaling: Option<Scaling>,
    pub names: Option<EnumId>,
    /// Whether each name has one code under every selector. If not, the enum's codes are joined
    /// ones.
    pub names_keep_codes: bool,
    pub limits: Limits,
    /// The joined code after a reset, which a setter prefers among equals.
    pub reset: Option<u64>,
}

/// How the board, or the chip's calibration, turns a mapping's counts into quantities. They rise
/// together, so the order of codes is the same on every board and chip.
#[derive(Clone, Debug)]
pub struct Scaling {
    pub kind: Kind,
    /// The quantity is `count * gain + offset`.
    pub gain: FormulaId,
    pub offset: FormulaId,
    /// That formula, with `Leaf::Code` for the count.
    pub formula: FormulaId,
    /// Inclusive ranges of joined codes, and their formulas as written.
    pub texts: Vec<((u64, u64), String)>,
    /// Whether it reads `factory` registers. Each count is then its code's number, and the getter
    /// of its one setting is the measurement of that name.
    pub needs_factory: bool,
}

impl Scaling {
    /// The formula of a joined code, as written.
    pub fn text_of(&self, code: u64) -> &str {
        let mut texts =
            self.texts.iter().filter(|((first, last), _)| (*first..=*last).contains(&code));
        texts.next().map_or("", |(_, text)| text)
    }
}

/// Which steps a request may choose, as raw values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub round: Round,
    pub min: Option<i64>,
    pub max: Option<i64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Round {
    #[default]
    Down,
    Up,
    /// A half goes up. Lower values count as tighter.
    Nearest,
}

impl Round {
    pub fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Nearest => "nearest",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub first: u64,
    pub last: u64,
    pub meaning: Meaning,
    pub doc: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// A variant of the mapping's enum.
    Name(usize),
    /// The exact value of the first code, in the kind's symbol, and what each further code adds.
    Value {
        first: Rational,
        step: Rational,
        line: Line,
    },
    Reserved,
}

/// What one code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    Name(usize),
    /// A raw value.
    Value(i64),
    Reserved,
    Undocumented,
}

#[derive(Clone, Debug)]
pub struct Enum {
    pub type_name: String,
    pub doc: String,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    /// As written.
    pub name: String,
    pub ident: String,
    pub code: u64,
    pub doc: String,
    /// A raw value that this mode is as safe as.
    pub acts_as: Option<i64>,
}

impl Entry {
    pub fn run(&self) -> Option<Run> {
        let Meaning::Value { step, line, .. } = self.meaning else { return None };
        let falling = step < Rational::ZERO;
        Some(Run {
            code: if falling { self.last } else { self.first },
            last_index: self.last - self.first,
            falling,
            line,
        })
    }
}

impl Mapping {
    /// For unsigned codes of one kind, with no names and no selector. It has no entries yet.
    pub fn of_kind(name: String, width: u32, kind: Kind) -> Self {
        Self {
            name,
            width,
            selector_width: 0,
            signed: false,
            entries: Vec::new(),
            bcd: false,
            float: None,
            kind: Some(kind),
            scaling: None,
            names: None,
            names_keep_codes: true,
            limits: Limits::default(),
            reset: None,
        }
    }

    /// The kind of quantity that firmware gives and gets.
    pub fn outer_kind(&self) -> Option<&Kind> {
        self.scaling.as_ref().map(|scaling| &scaling.kind).or(self.kind.as_ref())
    }

    /// Whether the chip's calibration scales it.
    pub fn needs_factory(&self) -> bool {
        self.scaling.as_ref().is_some_and(|scaling| scaling.needs_factory)
    }

    fn entry(&self, code: u64) -> Option<&Entry> {
        let entry = self.entries.get(self.entries.partition_point(|entry| entry.last < code));
        entry.filter(|entry| entry.first <= code)
    }

    /// The value of a code in the symbol of `kind`, not rounded to a raw one.
    pub fn exact(&self, code: u64) -> Option<Rational> {
        if let Some(float) = self.float {
            return float.number(code)?.times(self.float_unit()?);
        }

        let entry = self.entry(code)?;
        let Meaning::Value { first, step, .. } = entry.meaning else { return None };
        first.plus(step.times(Rational::whole((code - entry.first).into()))?)
    }

    /// What the floating-point number 1 stands for, in the symbol of `kind`.
    pub fn float_unit(&self) -> Option<Rational> {
        self.float?.unit.times(self.kind.as_ref()?.step)
    }

    /// The number that the description writes for one of the field's own codes.
    pub fn number(&self, code: u64) -> i64 {
        if self.signed {
            to_signed(code, self.width)
        } else if self.bcd {
            from_bcd(code)
        } else {
            code as i64
        }
    }

    /// The ranges of joined codes that have a name.
    pub fn codes_of(&self, variant: usize) -> Vec<(u64, u64)> {
        let entries = self.entries.iter().filter(|entry| entry.meaning == Meaning::Name(variant));
        entries.map(|entry| (entry.first, entry.last)).collect()
    }

    pub fn decode(&self, code: u64) -> Decoded {
        if let Some(float) = self.float {
            return float.held(code).map_or(Decoded::Undocumented, Decoded::Value);
        }

        let Some(entry) = self.entry(code) else { return Decoded::Undocumented };
        if let Some(run) = entry.run() {
            return Decoded::Value(run.value_of(code));
        }
        match entry.meaning {
            Meaning::Name(variant) => Decoded::Name(variant),
            _ => Decoded::Reserved,
        }
    }

    /// Whether every code has a meaning.
    pub fn is_complete(&self) -> bool {
        let meaningful = self.entries.iter().filter(|entry| entry.meaning != Meaning::Reserved);
        meaningful.map(|entry| entry.last - entry.first + 1).sum::<u64>()
            == 1 << (self.width + self.selector_width)
    }

    /// The part of it that holds under one code of the selector.
    pub fn under(&self, selector: u64) -> Self {
        let entries = self.entries.iter().filter(|entry| self.split(entry.first).0 == selector);
        Self { entries: entries.cloned().collect(), ..self.clone() }
    }

    /// The selector's code and the field's own.
    pub fn split(&self, code: u64) -> (u64, u64) {
        (code >> self.width, code & max_code(self.width))
    }
}

/// A code of `width` bits as two's complement.
pub fn to_signed(code: u64, width: u32) -> i64 {
    (code << (64 - width)).cast_signed() >> (64 - width)
}

/// A number of up to 16 digits as binary-coded decimal.
pub fn to_bcd(number: u64) -> u64 {
    let mut code = 0;
    for at in 0..16 {
        let digit = number / 10_u64.pow(at) % 10;
        code |= digit << (4 * at);
    }
    code
}

fn from_bcd(code: u64) -> i64 {
    let mut number = 0;
    for at in (0..16).rev() {
        number = number * 10 + (code >> (4 * at) & 0xF) as i64;
    }
    number
}
