//! Every decision that a driver's code follows, as plain data with no Rust in it.
//!
//! Each method that uses the bus is a procedure. A back end prints those.

mod actions;
mod bus;
mod calculation;
mod config;
mod lower;
mod measurements;
mod part;
mod procedure;
mod registers;
mod settings;
mod simulation;
mod status;
mod values;

pub use bus::{ReplyFetch, witness};
pub use calculation::{
    Accuracy, Calculation, Factor, FactorSlot, Fetch, Op, Output, RealFunction, Type, ValueId,
};
pub use config::{Config, Gate, Order, Row, Slot, Stage, Transfer};
pub use lower::lower;
pub use measurements::Measure;
pub use part::Lowered;
pub use procedure::{
    Binding, Call, Check, CodeFrom, Exchange, Failure, Flag, Input, Instruction, Look, Note,
    Predicate, Procedure, Purpose, Raised, Read, ResultEncoding, Route, Settle, SlotPurpose,
    Source, Subject, Value, Write,
};
pub use registers::{Copies, Keep, Kept, Memory, Reset, Update, WriteRule};
pub use settings::{
    Asked, Cell, CellLimit, Detour, Group, Guard, Member, Method, RangedSetter, Setter, Tighter,
    inputs,
};
pub use simulation::{
    BitEffect, PayloadSize, SimulatedCommand, SimulatedField, SimulatedRegister, Simulator,
    WriteEffects, surviving_bits, write_effects,
};
pub use status::{Answers, Effect, Rows, Table, Watch};
pub use values::{
    Choice, Conversion, Decoder, Decoding, Encoder, Index, Keeps, Rank, Reciprocal, Scale, Scaled,
};
