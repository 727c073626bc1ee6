//! The differences that a comparison of two descriptions finds.

pub struct Comparison {
    pub changes: Vec<Change>,
    pub api: Vec<ApiChange>,
    /// Whether the drivers are the same text, but for their docs.
    pub is_same_code: bool,
}

impl Comparison {
    /// Prose does not count.
    pub fn differs(&self) -> bool {
        !self.api.is_empty() || self.changes.iter().any(|change| change.effect != Effect::Prose)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Firmware that still compiles may send other bytes, or get other values.
    Behavior,
    Other,
    Prose,
}

#[derive(Clone, Debug)]
pub struct Change {
    pub effect: Effect,
    /// Such as `register` or `watchdog`.
    pub kind: String,
    /// Empty where a part has only one of its kind.
    pub name: String,
    /// The fields of a setting.
    pub fields: Vec<String>,
    /// `None` if the whole thing is added or removed.
    pub property: Option<String>,
    /// In words. `None` on the side that lacks it.
    pub old: Option<String>,
    pub new: Option<String>,
}

/// A public item of the generated module that is added, removed or changed.
pub struct ApiChange {
    /// Its type or its module, which is empty at the top.
    pub owner: String,
    pub name: String,
    /// Its signatures. `None` on the side that lacks it.
    pub old: Option<String>,
    pub new: Option<String>,
    /// Whether some firmware may no longer compile.
    pub breaks: bool,
}

impl ApiChange {
    pub fn path(&self) -> String {
        joined(&self.owner, &self.name)
    }
}

pub fn joined(owner: &str, name: &str) -> String {
    if owner.is_empty() { name.to_owned() } else { format!("{owner}::{name}") }
}
