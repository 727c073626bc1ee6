//! A part, resolved and checked. Every id in it is valid.

mod behavior;
mod bus;
mod condition;
mod equation;
mod events;
mod expression;
mod ids;
mod layout;
mod map;
mod mapping;
mod measurement;
mod paging;
mod part;
mod run;
mod sequence;
mod show;
mod steps;
mod uses;

pub use behavior::*;
pub use bus::*;
pub use condition::*;
pub use equation::*;
pub use events::*;
pub use expression::*;
pub use ids::*;
pub use layout::*;
pub use map::*;
pub use mapping::*;
pub use measurement::*;
pub use paging::*;
pub use part::*;
pub use run::*;
pub use sequence::*;
pub use show::show_time;
