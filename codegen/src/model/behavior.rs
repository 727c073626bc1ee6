//! Settings, actions, states, pins and the watchdog.

use std::time::Duration;

use super::ids::{EnumId, FieldId, MappingId, PinId, RegisterId};
use super::layout::Content;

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
    /// Whether it spans registers, or its code depends on what the chip holds.
    pub is_coupled: bool,
}

impl Setting {
    /// The fields of its joined code.
    pub fn pieces(&self) -> Vec<FieldId> {
        self.selector.iter().chain(&self.fields).copied().collect()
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

/// Whether a code is in any of some inclusive ranges.
pub fn is_among(code: u64, ranges: &[(u64, u64)]) -> bool {
    ranges.iter().any(|(first, last)| (*first..=*last).contains(&code))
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
        matches!(self, Self::Field(_, any) if is_among(code, any))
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
answers!(
    Health: Good, InputOvervoltage, InputUndervoltage, InputFault, BatteryOvervoltage,
    BatteryUndervoltage, BatteryOvercurrent, NoBattery, Cold, Cool, Warm, Hot, ColdOrHot,
    ThermistorOpen, ThermalShutdown, SafetyTimerExpired, WatchdogExpired, ResistorFault,
    OtherFault, Unknown
);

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

/// One write for each register, in the order that they are first named.
pub fn writes(codes: impl IntoIterator<Item = (FieldId, u64)>) -> Vec<Step> {
    let mut registers: Vec<Vec<(FieldId, u64)>> = Vec::new();
    for (field, code) in codes {
        match registers.iter_mut().find(|codes| codes[0].0.register == field.register) {
            Some(codes) => codes.push((field, code)),
            None => registers.push(vec![(field, code)]),
        }
    }
    registers.into_iter().map(|codes| Step::Write(codes[0].0.register, codes)).collect()
}
