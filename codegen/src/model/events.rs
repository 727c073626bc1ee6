//! Events, and how long what a flag reports lasts.

use super::condition::Condition;
use super::ids::FieldId;

/// A field that the description has listed under `flags`.
#[derive(Clone, Debug)]
pub struct Flag {
    pub field: FieldId,
    pub lasts: Lasts,
}

/// How long a state table sees a flag.
#[derive(Clone, Debug, PartialEq)]
pub enum Lasts {
    /// While the chip raises it again.
    Recurring,
    /// In one answer.
    Momentary,
    /// Until firmware has applied or verified a `Config`, or set each of its lost limits again.
    UntilApplied,
    /// Until firmware reads its register or takes the events.
    UntilRead,
    /// Until one of these holds. Each tests one byte of one register.
    Until(Vec<Condition>),
}

impl Lasts {
    /// Whether the driver remembers the state apart from the event.
    pub fn is_latched(&self) -> bool {
        matches!(self, Self::Momentary | Self::UntilApplied | Self::Until(_))
    }

    pub fn endings(&self) -> &[Condition] {
        if let Self::Until(endings) = self { endings } else { &[] }
    }
}

/// What `take_events` gives.
#[derive(Clone, Debug)]
pub struct Events {
    pub method: String,
    /// The method that gives them and leaves them pending.
    pub peek_method: String,
    pub type_name: String,
    pub all: Vec<Event>,
}

/// A flag, or one code of a queue.
#[derive(Clone, Debug)]
pub struct Event {
    pub ident: String,
    /// In the datasheet's words.
    pub text: String,
    pub doc: String,
    pub field: FieldId,
    /// Its register's position in an array, with the last index running fastest.
    pub element: u32,
    pub code: u64,
}
