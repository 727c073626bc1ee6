//! A part, resolved and checked. Every id in it is valid.

mod behavior;
mod bus;
mod equation;
mod events;
mod expression;
mod ids;
mod layout;
mod map;
mod mapping;
mod part;
mod run;
mod show;
mod steps;

pub use behavior::*;
pub use bus::*;
pub use equation::*;
pub use events::*;
pub use expression::*;
pub use ids::*;
pub use layout::*;
pub use map::*;
pub use mapping::*;
pub use part::*;
pub use run::*;
