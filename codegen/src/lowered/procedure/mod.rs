//! The language in which a driver's methods are said. A back end prints it, and the interpreter
//! runs it.

mod body;
mod call;
mod instruction;
mod note;
mod predicate;
mod stream;
mod subject;
mod transfer;
mod value;

pub use body::Procedure;
pub use call::Call;
pub use instruction::{Exchange, Failure, Instruction};
pub use note::{Hold, LatchChange, Note, Raised};
pub use predicate::{Check, Flag, Look, Predicate};
pub use stream::{Batch, FifoMethod, MemoryMethod, Stream};
pub use subject::{ChargerMethod, Subject};
pub use transfer::{CodeFrom, Purpose, Read, Route, SlotPurpose, SlotStep, Source, Write};
pub use value::{Binding, Input, ResultEncoding, Value};
