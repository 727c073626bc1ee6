//! The getters and setters of settings, and what ties one setting to another.

mod checks;
mod groups;
mod monotone;
mod preconditions;
mod procedures;
mod setters;

pub(super) use checks::admission;
pub(super) use groups::groups;
pub use groups::{Group, Member};
pub use monotone::Tighter;
pub(super) use monotone::{direction, scaled_order, split_order};
pub(super) use preconditions::guards;
pub use preconditions::{Detour, Guard};
pub(super) use procedures::SettingProcedures;
pub(super) use setters::setters;
pub use setters::{Method, RangedSetter, Setter, inputs};
