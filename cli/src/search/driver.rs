//! What the search asks of the drivers that it tries.

use super::calls::{Call, Outcome};
use super::specimen::Specimen;
use super::wire::Wire;

pub trait Driver {
    /// If the wire [hangs](Wire::hangs), the call's future is dropped, and its outcome is not used.
    fn call(&mut self, call: &Call) -> Outcome;
}

/// One kind of driver.
pub trait Drivers {
    /// A new one. `None` if it does not take the specimen's board.
    fn make<'s>(&self, specimen: &'s Specimen<'s>, wire: Wire) -> Option<Box<dyn Driver + 's>>;

    /// Whether its calls can be dropped.
    fn can_drop(&self) -> bool {
        false
    }

    /// Whether a `CellGuard` can wrap it.
    fn has_guard(&self) -> bool {
        false
    }
}
