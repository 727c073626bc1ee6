//! Every decision that a driver's code follows, as plain data with no Rust in it.
//!
//! Each method that uses the bus is a procedure. A back end prints those, and the
//! interpreter runs them.

mod actions;
mod bus;
mod calculation;
mod charger;
mod config;
mod lower;
mod measurements;
mod part;
mod pins;
mod procedure;
mod registers;
mod settings;
mod simulation;
mod status;
mod streams;
mod values;

pub use bus::{ReplyFetch, witness};
pub use calculation::{
    Accuracy, Calculation, Factor, FactorSlot, Fetch, Op, Output, RealFunction, Type, ValueId,
};
pub use charger::{Asked, Cell, CellLimit, Charger};
pub use config::{
    Comparison, Config, Gate, Order, PlanCheck, PlanStep, Readback, Row, Slot, Stage, Transfer,
};
pub use lower::lower;
pub use measurements::Measure;
pub use part::Lowered;
pub use procedure::{
    Batch, Binding, Call, ChargerMethod, Check, CodeFrom, Exchange, Failure, FifoMethod, Flag,
    Hold, Input, Instruction, LatchChange, Look, MemoryMethod, Note, Predicate, Procedure, Purpose,
    Raised, Read, ResultEncoding, Route, SlotPurpose, SlotStep, Source, Stream, Subject, Value,
    Write,
};
pub use registers::{
    Copies, Keep, Kept, Memory, RegisterProcedures, Update, WriteRule, require_indices,
};
pub use settings::{Detour, Group, Guard, Member, Method, RangedSetter, Setter, Tighter, inputs};
pub use simulation::{
    BitEffect, PayloadSize, SimulatedCommand, SimulatedField, SimulatedPin, SimulatedRegister,
    Simulator, When, WriteEffects, simulated_pins, surviving_bits, when, write_effects,
};
pub use status::{Answers, Rows, Table};
pub use values::{
    Choice, Conversion, Decoder, Decoding, Encoder, Index, Keeps, Rank, Reciprocal, Scale, Scaled,
};
