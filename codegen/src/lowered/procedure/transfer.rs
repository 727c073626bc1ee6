//! What one transfer reads or writes.

use crate::lowered::Update;
use crate::model::{FieldId, RegisterId};

/// The registers that a transfer passes, each with whether its value is looked at. One that is
/// becomes a local.
#[derive(Clone, Debug)]
pub struct Read(pub Vec<(RegisterId, bool)>);

/// Who a read is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// The driver, which keeps the events that the read clears.
    Own,
    /// The caller, who gets those events and the ones that were kept.
    Caller,
}

/// Why the registers of a `Config` are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlotPurpose {
    ToVerify,
    ToApply,
}

/// What is done for the slot in hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlotStep {
    /// Gives it the driver's own read of each of its registers, one after the other.
    Read,
    /// Gives it the driver's copy of its register if there is one, as a masked write of the bits that
    /// the `Config` names would take that.
    Recall,
    /// Writes the value in hand: by the slot's procedure if it has one, and else as a whole register.
    Write,
}

/// A masked write of one register.
#[derive(Clone, Debug)]
pub struct Write {
    pub register: RegisterId,
    /// The codes that are not in `update`, each with its fields, most significant first.
    pub codes: Vec<(Vec<FieldId>, CodeFrom)>,
    pub update: Update,
    pub route: Route,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// One byte with no page and no effect on the memory. All such writes share one body.
    Byte,
    /// With all that the register needs.
    Full,
    /// The same, over the value that an earlier instruction has read.
    OverRead,
}

/// Where a code comes from. A number tells several of one kind apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CodeFrom {
    Constant(u64),
    /// The setter's code, less so many of its low bits.
    Setter(u32),
    /// An enum that the action takes, or bytes in wire order.
    Argument(usize),
    Computed(usize),
    Saved(usize),
    /// A field of the slot's value that is being written.
    Slot(FieldId),
    /// The page that is wanted.
    Page,
    /// The quantity that the method is given, brought down to any step here. The step is as in
    /// `Predicate::RequestBelowStep`, for the setting that is given the quantity.
    Request(Option<i64>),
}

/// Where the values of whole registers come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// Their bytes of the slot's value that is being written.
    Slot,
    /// What `Binding::Chosen` has for the register at this position among its own.
    Chosen(usize, Route),
    /// What has been read, with a write that clears those of these flags that are set in it.
    Clearing(Vec<u8>),
}
