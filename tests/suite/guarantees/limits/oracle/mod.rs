//! Judges one call by the datasheet's formulas, from its transfers and the chip's registers alone.

mod answers;
mod ending;
mod writes;

use std::fmt;

use regsmith::Error;
use regsmith::sim::Transfer;

use super::bus::Step;
use super::calls::{Call, Cell, Outcome};
use super::part::{Part, Setting, Value, asked};
use crate::guarantees::sequences::sheets::Image;

/// The numbers are those of the guarantees in the manual.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// 3 and 4: a setting holds only its old or its new value.
    NoStray,
    /// 8.
    NothingAfterBusError,
    /// 11.
    LimitsHoldTogether,
    /// 12.
    NoForbiddenCode,
    /// 13.
    OffGetsThrough,
    /// 14.
    NoGateOnAboveLimit,
    /// 15.
    GateInTurn,
    /// 16.
    ReloadLosesNothing,
    Precondition,
    /// A call's result is true of the chip.
    TrueAnswer,
}

pub struct Breach(pub Rule, pub String);

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} is broken: {}", self.0, self.1)
    }
}

pub type Verdict = Result<(), Breach>;

macro_rules! require {
    ($holds:expr, $rule:ident, $($why:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err(Breach(Rule::$rule, format!($($why)*)));
        }
    };
}
use require;

/// A call and all that came of it.
pub struct Record<'a> {
    pub part: &'a Part,
    pub call: &'a Call,
    pub old: Image,
    pub steps: Vec<Step>,
    pub end: Image,
    /// `None` if its future was dropped.
    pub outcome: Option<Outcome>,
}

impl Record<'_> {
    pub fn judge(&self) -> Verdict {
        self.judge_writes()?;
        self.judge_ending()?;
        self.judge_answer()
    }

    pub fn asked(&self, name: &str) -> Option<Value> {
        asked(&self.call.request, name)
    }

    /// Whether the call failed on a working bus.
    pub fn is_refused(&self) -> bool {
        matches!(&self.outcome, Some(Err(error)) if !matches!(error, Error::Bus(_)))
    }

    /// Whether the chip did all that it was told, and nothing else.
    pub fn is_faithful(&self) -> bool {
        self.steps.iter().all(|step| matches!(step, Step::Transfer(..)))
    }

    /// The value that the call should leave in a setting. A guard may lower a coupled setting
    /// first, which changes the steps of the other, so there the request is only a bound.
    fn wanted(&self, setting: &Setting) -> Value {
        let target = self.part.target(setting, &self.old, &self.call.request);
        match (target, self.asked(setting.name)) {
            (Some(target), _) if self.call.guard.is_none() => target,
            (_, Some(asked)) => asked,
            (_, None) => setting.value(&self.old),
        }
    }

    /// Whether the call's guard may leave a setting below what was asked for.
    fn may_lower(&self, setting: &Setting) -> bool {
        self.call.guard.is_some() && self.part.facts.cell.contains(&setting.name)
    }

    /// The settings that are above the limits of the call's guard.
    fn above_cell(&self, image: &Image) -> Vec<&Setting> {
        let Some(Cell(voltage, current)) = self.call.guard else { return vec![] };
        let mut above = vec![];
        for (name, most) in self.part.facts.cell.iter().zip([voltage, current, current]) {
            let setting = self.part.setting(name);
            if self.part.is_looser(setting, setting.value(image), Value::Number(most)) {
                above.push(setting);
            }
        }
        above
    }
}

/// Whether a read or a write includes an address.
pub fn reaches(transfer: &Transfer, wanted: u8) -> bool {
    let (Transfer::Read { address, data } | Transfer::Write { address, data }) = transfer else {
        return false;
    };
    (*address..*address + data.len() as u32).contains(&wanted.into())
}

/// Prints the call, the chip before it, and each step with the settings that it changed.
impl fmt::Display for Record<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}\nfrom", self.call)?;
        for setting in &self.part.settings {
            write!(f, " {}={:?}", setting.name, setting.value(&self.old))?;
        }

        let mut before = &self.old;
        for step in &self.steps {
            let now = match step {
                Step::Transfer(transfer, now) => write!(f, "\n  {transfer}").map(|()| now)?,
                Step::Reset(now) => write!(f, "\n  the chip resets").map(|()| now)?,
                Step::Ignored => write!(f, "\n  a write is ignored").map(|()| before)?,
            };
            for setting in &self.part.settings {
                if setting.value(now) != setting.value(before) {
                    write!(f, ", {}={:?}", setting.name, setting.value(now))?;
                }
            }
            before = now;
        }
        write!(f, "\ngives {:?}", self.outcome)
    }
}
