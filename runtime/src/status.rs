//! The status that every charger reports.

use core::fmt;

/// What a charger is doing, and what is wrong if anything is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// What the charger is doing.
    pub state: ChargeState,
    /// The most serious condition that the chip reports.
    pub health: Health,
}

impl Status {
    /// A status from its two parts.
    #[must_use]
    pub const fn new(state: ChargeState, health: Health) -> Self {
        Self { state, health }
    }
}

/// What a charger is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ChargeState {
    /// Current flows into the battery.
    Charging,
    /// The charge has finished.
    Full,
    /// The charger is idle, disabled or paused.
    NotCharging,
    /// There is no usable supply.
    NoInput,
    /// A fault has stopped the charge.
    Fault,
    /// The chip shows a combination that its datasheet does not define.
    Undefined,
    /// The wired pins are too few to tell.
    Unknown,
}

/// The condition of a charger, its supply and its battery.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Health {
    /// The chip reports nothing wrong.
    Good,
    /// The supply is too high.
    InputOvervoltage,
    /// The supply is too low.
    InputUndervoltage,
    /// The supply is unusable for another reason.
    InputFault,
    /// The battery is above its limit.
    BatteryOvervoltage,
    /// The battery is below its cut-off.
    BatteryUndervoltage,
    /// The load draws too much from the battery.
    BatteryOvercurrent,
    /// No battery is found.
    NoBattery,
    /// The battery is too cold to charge.
    Cold,
    /// The battery is cool, and charged gently.
    Cool,
    /// The battery is warm, and charged gently.
    Warm,
    /// The battery is too hot to charge.
    Hot,
    /// The battery is too cold or too hot, and the chip does not say which.
    ColdOrHot,
    /// The thermistor is not connected.
    ThermistorOpen,
    /// The chip itself has overheated.
    ThermalShutdown,
    /// The charge took longer than the safety timer allows.
    SafetyTimerExpired,
    /// The watchdog has reset the settings.
    WatchdogExpired,
    /// A resistor that sets a limit is shorted or open.
    ResistorFault,
    /// The chip reports a fault and no cause.
    OtherFault,
    /// The chip does not tell.
    Unknown,
}

/// Prints `charging` if the health is good, and otherwise both parts:
/// `fault (safety timer expired)`.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.health {
            Health::Good => self.state.fmt(f),
            Health::Unknown => write!(f, "{} (health unknown)", self.state),
            health => write!(f, "{} ({health})", self.state),
        }
    }
}

impl fmt::Display for ChargeState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Charging => "charging",
            Self::Full => "full",
            Self::NotCharging => "not charging",
            Self::NoInput => "no input",
            Self::Fault => "fault",
            Self::Undefined => "undefined",
            Self::Unknown => "unknown",
        })
    }
}

impl fmt::Display for Health {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Good => "good",
            Self::InputOvervoltage => "input overvoltage",
            Self::InputUndervoltage => "input undervoltage",
            Self::InputFault => "input fault",
            Self::BatteryOvervoltage => "battery overvoltage",
            Self::BatteryUndervoltage => "battery undervoltage",
            Self::BatteryOvercurrent => "battery overcurrent",
            Self::NoBattery => "no battery",
            Self::Cold => "cold",
            Self::Cool => "cool",
            Self::Warm => "warm",
            Self::Hot => "hot",
            Self::ColdOrHot => "cold or hot",
            Self::ThermistorOpen => "thermistor open",
            Self::ThermalShutdown => "thermal shutdown",
            Self::SafetyTimerExpired => "safety timer expired",
            Self::WatchdogExpired => "watchdog expired",
            Self::ResistorFault => "resistor fault",
            Self::OtherFault => "other fault",
            Self::Unknown => "unknown",
        })
    }
}
