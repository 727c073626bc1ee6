//! Values for a part's settings, from a settings file or from arguments.

mod assignment;
mod elements;
mod file;
mod request;

pub use assignment::{Assignment, BareNumber, position};
pub use elements::{Element, Elements, is_fact};
pub use file::SettingsFile;
pub use request::{Request, choices};
