//! What a datasheet says of a part: its settings, its gates, and the steps that requests get.

use regsmith::sim::Transfer;

use super::main_limits::{Image, code};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// In µV, µA, ppm, m°C, µg or s. A switch is 0 or 1.
    Number(i32),
    Mode(&'static str),
    Undocumented(i32),
}

/// The settings of a `Config`, by name.
pub type Request = Vec<(&'static str, Value)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A limit that is tighter when lower.
    Max,
    /// A limit that is tighter when higher.
    Min,
    Plain,
    /// It can take the bus or the supply away, so it does not wait for a gate.
    Last,
}

pub struct Setting {
    pub name: &'static str,
    pub kind: Kind,
    /// An address, the highest bit and the lowest. Bits above 7 mean a register of two bytes.
    pub field: (u8, u8, u8),
    pub is_little_endian: bool,
    pub decode: fn(i32, &Image) -> Value,
    /// False for a documented code that no setter may choose, such as one that the chip clamps.
    pub is_offered: fn(i32, &Image) -> bool,
}

impl Setting {
    pub fn address(&self) -> u8 {
        self.field.0
    }

    pub fn code_count(&self) -> i32 {
        2 << (self.field.1 - self.field.2)
    }

    pub fn code(&self, image: &Image) -> i32 {
        let (address, msb, lsb) = self.field;
        if msb <= 7 {
            return code(image, address.into(), msb, lsb);
        }
        let word = u16::from_be_bytes(self.bytes().map(|at| image[at]));
        (i32::from(word) >> lsb) % self.code_count()
    }

    /// Where the high and the low byte of a register of two are in an image.
    fn bytes(&self) -> [usize; 2] {
        let first = usize::from(self.address());
        if self.is_little_endian { [first + 1, first] } else { [first, first + 1] }
    }

    pub fn put(&self, image: &mut Image, code: i32) {
        let (address, msb, lsb) = self.field;
        let change = (self.code(image) ^ code) << lsb;
        if msb > 7 {
            let [high, low] = self.bytes();
            image[high] ^= (change >> 8) as u8;
            image[low] ^= change as u8;
        } else {
            image[usize::from(address)] ^= change as u8;
        }
    }

    pub fn value(&self, image: &Image) -> Value {
        (self.decode)(self.code(image), image)
    }

    /// Whether a setter could have chosen the code that `image` holds.
    pub fn is_choosable(&self, image: &Image) -> bool {
        let is_documented = !matches!(self.value(image), Value::Undocumented(_));
        is_documented && (self.is_offered)(self.code(image), image)
    }

    pub fn is_limit(&self) -> bool {
        matches!(self.kind, Kind::Max | Kind::Min)
    }
}

/// A register whose write makes the chip reload other settings.
pub struct Reload {
    pub address: u8,
    pub settings: &'static [&'static str],
}

pub struct Part {
    /// As the command line takes them.
    pub name: &'static str,
    pub board: &'static [&'static str],
    pub settings: Vec<Setting>,
    pub facts: Facts,
}

pub struct Facts {
    pub is_little_endian: bool,
    /// The gate of every setting that none of `other_gates` lists.
    pub gate: &'static str,
    pub other_gates: &'static [(&'static str, &'static [&'static str])],
    /// A setting, and the switch that must be off while it changes.
    pub preconditions: &'static [(&'static str, &'static str)],
    pub reload: Option<Reload>,
    /// The settings that share a range bit.
    pub coupled: &'static [&'static str],
    /// The limits whose mode is tighter than any number.
    pub tight_modes: &'static [&'static str],
    /// The settings that pins rule after a reset, whatever their registers show.
    pub standalone: &'static [&'static str],
    /// The voltage that reaches the cell, and then the currents that do.
    pub cell: &'static [&'static str],
    /// A field that a resistor sets, and how many codes it has.
    pub strap: Option<(&'static str, u64)>,
    /// Whether a transfer feeds the watchdog, if there is one.
    pub feeds: Option<fn(&Transfer) -> bool>,
    /// The step that a chip takes for a setting of a request, or `None` if it has none.
    pub step: fn(&Image, &Request, &str, Value) -> Option<Value>,
}

pub const CHARGER: Facts = Facts {
    is_little_endian: false,
    gate: "charging_enabled",
    other_gates: &[],
    preconditions: &[],
    reload: None,
    coupled: &[],
    tight_modes: &[],
    standalone: &[],
    cell: &["charge_voltage", "charge_current"],
    strap: None,
    feeds: None,
    step: |_, _, _, value| Some(value),
};

pub fn asked(request: &Request, name: &str) -> Option<Value> {
    request.iter().find(|(named, _)| *named == name).map(|(_, value)| *value)
}

impl Part {
    pub fn gates(&self) -> Vec<&'static str> {
        let others = self.facts.other_gates.iter().map(|(gate, _)| *gate);
        others.chain([self.facts.gate]).collect()
    }

    pub fn gate_of(&self, setting: &Setting) -> Option<&'static str> {
        if setting.kind == Kind::Last || setting.name == self.facts.gate {
            return None;
        }
        for (gate, gated) in self.facts.other_gates {
            if *gate == setting.name {
                return None;
            }
            if gated.contains(&setting.name) {
                return Some(gate);
            }
        }
        Some(self.facts.gate)
    }
}
