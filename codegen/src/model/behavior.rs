//! Settings, actions, states, pins and the watchdog.

use std::time::Duration;

use super::condition::{Condition, Level, Restriction, is_among};
use super::ids::{EnumId, FieldId, MappingId, PinId, RegisterId};
use super::layout::Content;
use super::measurement::Parameter;
use super::sequence::{Step, flattened};

/// A value in registers, under the name that firmware thinks in.
#[derive(Clone, Debug)]
pub struct Setting {
    /// Its getter; the other methods' names are made from it.
    pub name: String,
    pub doc: String,
    /// Most significant first.
    pub fields: Vec<FieldId>,
    pub selector: Option<FieldId>,
    /// If every change writes all its registers: in which order. The chip takes it with the last.
    pub write_all: Option<WriteOrder>,
    pub content: Content,
    pub inverted: bool,
    /// For a switch that is a mode code.
    pub switch: Option<Switch>,
    /// Whether it is the part's main switch.
    pub gate: bool,
    /// The positions of the settings that it is said to gate.
    pub gates: Vec<usize>,
    /// Whether its code stays when its selector changes.
    pub follows: bool,
    /// The length of each dimension of the arrays that it is in.
    pub counts: Vec<u32>,
    /// The steps around each write. Those after it also run after an error.
    pub before: Vec<Step>,
    pub after: Vec<Step>,
    /// Whether a `Config` can name it.
    pub in_config: bool,
    /// Whether `apply` bounds it together with the other limits.
    pub limit: bool,
    pub last: bool,
    /// Whether the chip ignores it from a reset until the first write.
    pub standalone: bool,
    /// The code that every `Config` starts with.
    pub always: Option<u64>,
    /// It tests only fields.
    pub requires: Condition,
    /// Those that test the board come first. A setting with any has no selector and one register.
    pub restrictions: Vec<Restriction>,
    /// Under any of these, the chip does not do what it says.
    pub overridden_when: Vec<Condition>,
    pub readable: bool,
    pub writable: bool,
    /// Whether it spans registers, or its code depends on what the chip holds.
    pub is_coupled: bool,
}

/// Which end of a split value is written first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WriteOrder {
    HighFirst,
    LowFirst,
}

impl WriteOrder {
    pub fn keyword(self) -> &'static str {
        if self == Self::HighFirst { "high_first" } else { "low_first" }
    }
}

#[derive(Clone, Debug)]
pub struct Switch {
    /// The inclusive ranges of codes that mean on.
    pub is_on: Vec<(u64, u64)>,
    /// The codes that are written for off and for on.
    pub codes: [u64; 2],
}

impl Setting {
    /// The registers that every change writes, in order. It is empty without `write_all`.
    pub fn write_sequence(&self) -> Vec<RegisterId> {
        let Some(order) = self.write_all else { return Vec::new() };
        let mut registers = Vec::new();
        for field in &self.fields {
            if !registers.contains(&field.register) {
                registers.push(field.register);
            }
        }
        if order == WriteOrder::LowFirst {
            registers.reverse();
        }
        registers
    }

    /// Whether it is a switch that goes off before other settings change, and on after.
    pub fn is_gate(&self) -> bool {
        self.gate || !self.gates.is_empty()
    }

    /// For a switch: the code that is written.
    pub fn code_for(&self, on: bool) -> u64 {
        match &self.switch {
            Some(switch) => switch.codes[usize::from(on)],
            None => (on != self.inverted).into(),
        }
    }

    /// For a switch: what a code means.
    pub fn is_on(&self, code: u64) -> bool {
        match &self.switch {
            Some(switch) => is_among(code, &switch.is_on),
            None => (code != 0) != self.inverted,
        }
    }

    /// The steps before a write, and then those after it, with all that they hold.
    pub fn steps(&self) -> impl Iterator<Item = &Step> + Clone {
        flattened(self.before.iter().chain(&self.after)).into_iter()
    }

    pub fn has_steps(&self) -> bool {
        self.steps().next().is_some()
    }

    /// What it requires for a change, and for some of its codes.
    pub fn preconditions(&self) -> impl Iterator<Item = &Condition> {
        let restricted = self.restrictions.iter().map(|restriction| &restriction.requires);
        restricted.chain([&self.requires])
    }

    /// The fields of its joined code.
    pub fn pieces(&self) -> Vec<FieldId> {
        self.selector.iter().chain(&self.fields).copied().collect()
    }
}

#[derive(Clone, Debug)]
pub struct Action {
    pub name: String,
    pub doc: String,
    /// Whether only steps can run it.
    pub is_private: bool,
    pub arguments: Vec<Parameter>,
    /// The sample whose struct brings the arguments, if one does.
    pub takes: Option<usize>,
    /// The length of each dimension of the arrays that it works on.
    pub counts: Vec<u32>,
    pub steps: Vec<Step>,
    /// What it reads and returns after those.
    pub result: Option<Outcome>,
    /// They run at the end, also after an error.
    pub after: Vec<Step>,
}

impl Action {
    /// Its steps, and then those that go after them, with all that they hold.
    pub fn all_steps(&self) -> impl Iterator<Item = &Step> {
        flattened(self.steps.iter().chain(&self.after)).into_iter()
    }
}

/// What an action returns. A number is a position in the part.
#[derive(Clone, Debug)]
pub enum Outcome {
    Setting(Box<Setting>),
    Measurement(usize),
    Sample(usize),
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

/// A value that the levels of input pins choose.
#[derive(Clone, Debug)]
pub struct PinSetting {
    pub name: String,
    pub doc: String,
    /// Most significant first.
    pub pins: Vec<PinId>,
    pub content: PinContent,
}

impl PinSetting {
    /// What its code is to firmware.
    pub fn content(&self) -> Content {
        match self.content {
            PinContent::Flag(_) => Content::Flag,
            PinContent::Coded(id, _) => Content::Coded(id),
        }
    }

    /// Whether it is a switch that is on while its pin is low.
    pub fn is_inverted(&self) -> bool {
        matches!(self.content, PinContent::Flag(Level::Low))
    }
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
