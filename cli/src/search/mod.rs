//! Looks for a sequence of calls that breaks a guarantee. `regsmith test` runs it on the interpreter,
//! and the project's tests on generated drivers.

mod boards;
pub mod calls;
mod driver;
mod explore;
mod interpreted;
mod invent;
mod oracle;
mod random;
mod record;
mod report;
mod run;
mod shorten;
pub mod specimen;
mod step;
mod wire;

pub use boards::specimens;
pub use driver::{Driver, Drivers};
pub use explore::{Options, search};
pub use interpreted::Interpreter;
pub use oracle::Rule;
pub use random::Random;
pub use record::{Ending, Record};
pub use report::{Finding, Report, Untried};
pub use run::Run;
pub use step::Step;
pub use wire::Wire;
