//! What a part does as a charger: the methods that all chargers share, and what a guard holds.

mod batteries;
mod cell;
mod settings;

pub(super) use batteries::battery_procedures;
pub use cell::{Asked, Cell, CellLimit};
pub use settings::Charger;
