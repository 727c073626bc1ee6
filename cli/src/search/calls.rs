//! What a sequence is made of. A number that names a setting is a position among the specimen's
//! elements.

use std::time::Duration;

use regsmith::sim::Moment;
use regsmith_codegen::model::{FieldId, Part, RegisterId};

#[derive(Clone, Debug, PartialEq)]
pub enum Turn {
    /// The board gives a field this code, and the chip starts up with it.
    Strap(FieldId, u64),
    /// The registers hold what other software has left, or what the chip has measured.
    Holds(Vec<Preset>),
    /// The chip raises the event at this position.
    Raise(usize),
    Reset,
    Wait(Duration),
    Call(Call, Option<Mishap>),
}

/// A code in the bits at this position among the specimen's `patches`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Preset {
    pub patch: usize,
    pub code: u64,
}

/// What goes wrong at one step of a call. Steps are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mishap {
    pub step: usize,
    pub kind: MishapKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MishapKind {
    Fault(Moment),
    /// The step never ends, so that its future is dropped.
    Drop(Moment),
    /// The chip resets just before it.
    Reset,
    /// The chip acknowledges a write, and does not keep it.
    Ignored,
    /// A bit of a reply's checksum flips.
    Damaged,
}

/// A number in a variant that names no setting is a position in the part's list of that kind.
#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Set(usize, Asked, Option<Cell>),
    Get(usize),
    Config(Method, Request, Option<Cell>),
    Status,
    State(usize),
    /// With the position of an element.
    Measure(usize, usize),
    Sample(usize, usize),
    Action(usize, usize, Vec<Argument>),
    TakeEvents,
    PeekEvents,
    Read(RegisterId, usize),
    /// Its closure gives the register these little-endian bytes.
    Modify(RegisterId, usize, Vec<u8>),
}

/// What takes a `Config`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Apply,
    Maintain,
    Verify,
    Differences,
    Refusal,
}

/// The settings of a `Config`.
pub type Request = Vec<(usize, Asked)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Asked {
    /// A number, or the raw value of a quantity. A switch is 0 or 1.
    Number(i128),
    /// A position among the variants of the setting's enum.
    Name(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A raw value. A flag is 0 or 1, and a name is its code.
    Number(i128),
    Bytes(Vec<u8>),
}

/// The limits of the `CellGuard` that a call goes through, in µV and µA.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    pub voltage: i128,
    pub current: i128,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// The method gives nothing, or nothing that is judged.
    Done,
    /// Its `Config` or its argument cannot be built, so there has been no call.
    Unbuilt,
    /// Of a getter, a setter, `verify` or `maintain`. A flag is 0 or 1.
    Value(Asked),
    /// Positions among the part's settings.
    Settings(Vec<usize>),
    /// The position of a setting among those, and why it is refused.
    Refusal(Option<(usize, Error)>),
    /// Positions among the part's events.
    Events(Vec<usize>),
    /// Little-endian.
    Bits(Vec<u8>),
}

pub type Error = regsmith::Error<()>;

pub type Outcome = Result<Answer, Error>;

impl Call {
    pub fn guard(&self) -> Option<Cell> {
        match self {
            Self::Set(.., guard) | Self::Config(.., guard) => *guard,
            _ => None,
        }
    }

    pub fn method(&self) -> Option<Method> {
        if let Self::Config(method, ..) = self { Some(*method) } else { None }
    }

    /// Whether it is a setter, `apply` or `maintain`.
    pub fn changes_settings(&self) -> bool {
        matches!(self, Self::Set(..) | Self::Config(Method::Apply | Method::Maintain, ..))
    }

    /// The settings that it names.
    pub fn request(&self) -> Request {
        match self {
            Self::Set(element, asked, _) => vec![(*element, *asked)],
            Self::Config(_, request, _) => request.clone(),
            _ => Vec::new(),
        }
    }
}

impl Method {
    pub fn name(self, part: &Part) -> &str {
        match self {
            Self::Apply => "apply",
            Self::Verify => "verify",
            Self::Maintain => &part.maintain,
            Self::Differences => &part.config_names.differences,
            Self::Refusal => &part.config_names.refusal,
        }
    }
}

impl Asked {
    pub const OFF: Self = Self::Number(0);
    pub const ON: Self = Self::Number(1);
}
