//! The field that must hold some code before a register can be reached.

use super::ids::FieldId;
use super::map::Register;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paging {
    pub field: FieldId,
    pub mode: PageMode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageMode {
    /// The driver writes the page before each access.
    Selected,
    /// The driver reads the page, and refuses an access on another.
    Checked,
    /// It is no page, but a bit that lets the pointer advance. Before a transfer of several
    /// bytes, the driver reads it, and sets it if it is clear.
    Increment,
}

impl Paging {
    /// The code that the field must hold for a transfer of `len` bytes from `register` on.
    pub fn needed(self, register: &Register, len: usize) -> Option<u32> {
        if self.mode == PageMode::Increment { (len > 1).then_some(1) } else { register.page }
    }
}
