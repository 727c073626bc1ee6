//! The subcommands of `regsmith`, one module each.

pub mod audit;
pub mod check;
pub mod decode;
pub mod design;
pub mod diff;
pub mod draft;
pub mod encode;
pub mod export;
pub mod generate;
pub mod import;
pub mod list;
pub mod new;
pub mod probe;
pub mod read;
pub mod run;
pub mod schema;
pub mod test;
pub mod trace;
pub mod write;
