//! Settings, actions, states, pins and the watchdog.

use std::time::Duration;

use super::{Content, EnumId, FieldId, MappingId, Part, PinId, RegisterId, to_signed};

/// A value in registers, under the name that firmware thinks in.
#[derive(Clone, Debug)]
pub struct Setting {
    /// Its getter; the other methods' names are made from it.
    pub name: String,
    pub doc: String,
    /// Most significant first.
    pub fields: Vec<FieldId>,
    pub selector: Option<FieldId>,
    pub content: Content,
    pub inverted: bool,
    pub gate: bool,
    /// Whether `apply` bounds it together with the other limits.
    pub limit: bool,
    pub last: bool,
    /// Whether the chip ignores it from a reset until the first write.
    pub standalone: bool,
    pub requires: Condition,
    /// Under any of these, the chip does not do what it says.
    pub overridden_when: Vec<Condition>,
    pub readable: bool,
    pub writable: bool,
    /// Whether a change goes through a [`Plan`](super::Plan), and is not one masked write.
    pub planned: bool,
}

impl Setting {
    /// The fields of its joined code.
    pub fn pieces(&self) -> Vec<FieldId> {
        self.selector.iter().chain(&self.fields).copied().collect()
    }
}

impl Part {
    pub fn width(&self, fields: &[FieldId]) -> u32 {
        fields.iter().map(|field| self[*field].width).sum()
    }

    /// What a setting's joined code means, in words.
    pub fn show_setting(&self, setting: &Setting, code: u64) -> String {
        match setting.content {
            Content::Flag => ((code != 0) != setting.inverted).to_string(),
            Content::Number { signed: true } => to_signed(code, self.width(&setting.fields)).to_string(),
            Content::Number { signed: false } | Content::Bytes => code.to_string(),
            Content::Coded(mapping) => self.show_code(&self[mapping], code),
        }
    }

    /// A setting's value after a reset, in words, if that is known.
    pub fn show_default(&self, setting: &Setting) -> Option<String> {
        self.reset_code(&setting.pieces()).map(|code| self.show_setting(setting, code))
    }

    /// The switch that `apply` turns off first or on last.
    pub fn gate(&self) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.gate)
    }

    /// Whether a setting is a limit unless its description says otherwise.
    pub fn can_be_limit(&self, setting: &Setting) -> bool {
        setting.writable && self.mapping(setting.content).is_some_and(|mapping| mapping.kind.is_some())
    }

    /// When the chip overrides a setting, in words: `while A is 1, or while B is 0`.
    pub fn show_overrides(&self, setting: &Setting) -> String {
        let conditions = setting.overridden_when.iter().map(|when| format!("while {}", self.show_condition(when)));
        conditions.collect::<Vec<_>>().join(", or ")
    }

    /// Sentences on what a setting's fields and range do not show.
    pub fn show_caveats(&self, setting: &Setting) -> Vec<String> {
        let inverted = setting.inverted.then(|| "Its bit is the opposite: 0 means true.".to_owned());
        let requires = (!setting.requires.is_empty())
            .then(|| format!("It changes only while {}.", self.show_condition(&setting.requires)));
        let overridden = (!setting.overridden_when.is_empty())
            .then(|| format!("The chip overrides it {}.", self.show_overrides(setting)));
        let last = setting.last.then(|| "A Config writes it last.".to_owned());
        let no_limit = (self.can_be_limit(setting) && !setting.limit && !setting.last)
            .then(|| "It is no limit, so a Config may write it at any point.".to_owned());
        let standalone = setting.standalone.then(|| {
            "After a reset, a pin or a resistor sets it until the first write to any register, whatever it reads as."
                .to_owned()
        });
        [inverted, requires, overridden, standalone, last, no_limit].into_iter().flatten().collect()
    }

    /// A condition in words: `STAT.PHASE is Done or Fault and CE is low`.
    pub fn show_condition(&self, condition: &Condition) -> String {
        let show = |test: &Test| match test {
            Test::Pin(pin, level) => format!("{} is {}", self[*pin].name, level.keyword()),
            Test::Field(field, any) => {
                let mapping = self.mapping(self[*field].content).filter(|mapping| mapping.selector_width == 0);
                let code = |code: u64| mapping.map_or(code.to_string(), |mapping| self.show_code(mapping, code));
                let range = |(first, last): &(u64, u64)| match (code(*first), code(*last)) {
                    (first, last) if first == last => first,
                    // Names have no order, so a range of them is spelt out.
                    _ if mapping.is_some_and(|mapping| mapping.kind.is_none()) && last - first < 16 => {
                        let mut names: Vec<_> = (*first..=*last).map(code).collect();
                        names.dedup();
                        names.join(" or ")
                    }
                    (first, last) => format!("{first} to {last}"),
                };
                format!("{} is {}", self.path(*field), any.iter().map(range).collect::<Vec<_>>().join(" or "))
            }
        };
        condition.iter().map(show).collect::<Vec<_>>().join(" and ")
    }
}

/// All of these must hold. A part with a bus tests only fields, and one without only pins.
pub type Condition = Vec<Test>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    /// Inclusive ranges of the field's own code.
    Field(FieldId, Vec<(u64, u64)>),
    Pin(PinId, Level),
}

impl Test {
    pub fn field(&self) -> Option<FieldId> {
        match self {
            Self::Field(field, _) => Some(*field),
            Self::Pin(..) => None,
        }
    }

    /// Whether a field's code meets it.
    pub fn accepts(&self, code: u64) -> bool {
        matches!(self, Self::Field(_, any) if any.iter().any(|(first, last)| (*first..=*last).contains(&code)))
    }
}

#[derive(Clone, Debug)]
pub struct Action {
    pub name: String,
    pub doc: String,
    pub steps: Vec<Step>,
    /// What it reads and returns at the end.
    pub result: Option<Setting>,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Codes for fields of one register. With none, the register is written back unchanged.
    Write(RegisterId, Vec<(FieldId, u64)>),
    Wait(Duration),
    Read(RegisterId),
    Expect(Condition),
}

/// The first row that holds gives the answer.
#[derive(Clone, Debug)]
pub struct Row<T> {
    pub when: Condition,
    pub is: T,
    pub doc: String,
}

#[derive(Clone, Debug)]
pub struct Status {
    pub state: Vec<Row<ChargeState>>,
    pub health: Vec<Row<Health>>,
}

impl Status {
    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.state.iter().map(|row| &row.when).chain(self.health.iter().map(|row| &row.when))
    }
}

/// A state table whose answers are variants of its own enum.
#[derive(Clone, Debug)]
pub struct States {
    pub name: String,
    pub doc: String,
    pub answers: EnumId,
    pub rows: Vec<Row<usize>>,
}

/// Mirrors an enum of the runtime.
macro_rules! answers {
    ($name:ident: $($variant:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($variant),*
        }

        impl $name {
            pub const ALL: &[(Self, &str)] = &[$((Self::$variant, stringify!($variant))),*];

            pub fn name(self) -> &'static str {
                Self::ALL[self as usize].1
            }
        }
    };
}

answers!(ChargeState: Charging, Full, NotCharging, NoInput, Fault, Undefined, Unknown);
answers!(Health: Good, InputOvervoltage, InputUndervoltage, InputFault, BatteryOvervoltage, BatteryUndervoltage,
    BatteryOvercurrent, NoBattery, Cold, Cool, Warm, Hot, ColdOrHot, ThermistorOpen, ThermalShutdown,
    SafetyTimerExpired, WatchdogExpired, ResistorFault, OtherFault, Unknown);

#[derive(Clone, Debug)]
pub struct Pin {
    pub name: String,
    pub method: String,
    /// The driver's type parameter for it.
    pub type_name: String,
    pub doc: String,
    pub direction: Direction,
    pub active: Level,
    pub open_drain: bool,
    /// The level at which the bus answers, and how long after.
    pub wakes_bus: Option<(Level, Duration)>,
}

/// As the chip sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    Output,
    Analog,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Low,
    High,
}

impl Level {
    pub fn keyword(self) -> &'static str {
        if self == Self::High { "high" } else { "low" }
    }

    pub fn opposite(self) -> Self {
        if self == Self::High { Self::Low } else { Self::High }
    }
}

/// A value that the levels of input pins choose.
#[derive(Clone, Debug)]
pub struct PinSetting {
    pub name: String,
    pub doc: String,
    /// Most significant first.
    pub pins: Vec<PinId>,
    pub content: PinContent,
}

#[derive(Clone, Debug)]
pub enum PinContent {
    /// True at this level.
    Flag(Level),
    /// For each code, the positions in `pins` in an order that is safe from any other code.
    Coded(MappingId, Vec<Vec<usize>>),
}

#[derive(Clone, Debug)]
pub struct Watchdog {
    pub doc: String,
    pub fed_by: FedBy,
    /// Unless it is empty, only a write that meets it restarts the watchdog.
    pub fed_when: Condition,
    /// The first that holds sets the time. If none does, the watchdog is off.
    pub timeouts: Vec<(Condition, Duration)>,
    pub keeps_registers: Vec<RegisterId>,
    pub keeps_fields: Vec<FieldId>,
    pub raises: Vec<(FieldId, u64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FedBy {
    Transfer,
    Write,
}
