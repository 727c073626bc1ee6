//! Events, and how long what a flag reports lasts.

use super::{Access, Condition, Field, FieldId, Part};

/// A field that the description has listed under `flags`.
#[derive(Clone, Debug)]
pub struct Flag {
    pub field: FieldId,
    pub lasts: Lasts,
}

/// How long a state table sees a flag.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lasts {
    /// While the chip raises it again.
    Recurring,
    /// In one answer.
    Momentary,
    /// Until firmware has restored the settings.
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

impl Part {
    pub fn lasts(&self, field: FieldId) -> Option<&Lasts> {
        self.flags.iter().find(|flag| flag.field == field).map(|flag| &flag.lasts)
    }

    /// The name of a flag's latch, in snake case.
    pub fn latch_name(&self, flag: FieldId) -> String {
        format!("{}_{}", self[flag.register].method, self[flag].method)
    }

    /// Whether a field gives named codes, one for each read.
    pub fn is_queue(&self, field: &Field) -> bool {
        let is_named = self.mapping(field.content).is_some_and(|mapping| mapping.kind.is_none());
        field.access == Access::ReadClears && (2..=4).contains(&field.width) && is_named
    }

    /// Whether a field's codes are events, and not a count.
    pub fn holds_events(&self, field: &Field) -> bool {
        let clears = matches!(field.access, Access::ReadClears | Access::OneClears | Access::ZeroClears);
        clears && field.width == 1 || self.is_queue(field)
    }

    /// Whether a condition waits for an event, and not for a level.
    pub fn tests_an_event(&self, condition: &Condition) -> bool {
        condition.iter().filter_map(|test| test.field()).any(|field| self[field].access == Access::ReadClears)
    }
}
