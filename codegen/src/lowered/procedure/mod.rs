//! The language in which a driver's methods are said. A back end prints it.

mod instruction;
mod predicate;
mod subject;
mod transfer;
mod value;

pub use instruction::{Call, Exchange, Failure, Instruction, Note, Raised, Settle};
pub use predicate::{Check, Flag, Predicate};
pub use subject::{Procedure, Subject};
pub use transfer::{CodeFrom, Purpose, Read, Route, SlotPurpose, Source, Write};
pub use value::{Binding, Input, Look, ResultEncoding, Value};
