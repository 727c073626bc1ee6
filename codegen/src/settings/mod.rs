//! Values for a part's settings, from a settings file or from arguments.

mod assignment;
mod constant;
mod elements;
mod file;
mod request;
mod together;

pub use assignment::{Assignment, BareNumber, position};
pub use constant::{Constant, Entry};
pub use elements::{Element, Elements, is_fact};
pub use file::SettingsFile;
pub use request::{Request, choices};
pub use together::{Step, Together};
