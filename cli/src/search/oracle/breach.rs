//! The rules that a call can break.

/// The numbers are those of the guarantees in the manual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    RightStep = 1,
    NoModeForNumber = 2,
    OwnSettingOnly = 3,
    NoOvershoot = 4,
    OtherBitsIdle = 5,
    NoEventLost = 6,
    AnyByteDecodes = 7,
    BusErrorEnds = 8,
    LimitsHoldTogether = 11,
    NoForbiddenCode = 12,
    OffGetsThrough = 13,
    NoGateOnAboveLimit = 14,
    GateInTurn = 15,
    ReloadLosesNothing = 16,
    /// This and the next have no number.
    Precondition,
    TrueAnswer,
}

impl Rule {
    pub fn number(self) -> Option<u8> {
        (self < Self::Precondition).then_some(self as u8)
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::RightStep => "a request gets the step that it rounds to, or an error",
            Self::NoModeForNumber => "a number never selects a mode or a reserved code",
            Self::OwnSettingOnly => "a call changes no setting that it does not name",
            Self::NoOvershoot => "no setting is looser than both its old and its new value",
            Self::OtherBitsIdle => "a write starts and clears nothing, and keeps reserved bits",
            Self::NoEventLost => "no event is lost",
            Self::AnyByteDecodes => "any byte decodes, and an undocumented code keeps its number",
            Self::BusErrorEnds => "a bus error is returned, and only closing steps follow it",
            Self::LimitsHoldTogether => "the limits hold together",
            Self::NoForbiddenCode => "no state holds a new code that no setter could choose",
            Self::OffGetsThrough => "a gate goes off even if the rest of its `Config` is refused",
            Self::NoGateOnAboveLimit => "no gate stays on above a limit that was asked for",
            Self::GateInTurn => "a gate goes on after what it gates, and off before",
            Self::ReloadLosesNothing => "a write that reloads other settings loses none of them",
            Self::Precondition => "a setting changes only while its precondition holds",
            Self::TrueAnswer => "what a call returns is true of the chip",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Breach {
    pub rule: Rule,
    /// What has happened, in words.
    pub what: String,
    /// The step that does it, unless it is the call's end.
    pub step: Option<usize>,
}

impl Breach {
    pub fn new(rule: Rule, what: String) -> Self {
        Self { rule, what, step: None }
    }
}

pub type Verdict = Result<(), Breach>;

/// Returns a breach of a rule unless something holds.
macro_rules! require {
    ($holds:expr, $rule:expr, $($what:tt)*) => {{
        let holds: bool = $holds;
        if !holds {
            return Err(Breach::new($rule, format!($($what)*)));
        }
    }};
}

pub(super) use require;
