//! Where a list of steps stands, which decides what they may do.

use crate::model::Parameter;

#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub arguments: &'p [Parameter],
    pub is_after: bool,
    /// Whose steps they are, if other methods run them too: a `Config` those of a setting, and a
    /// measurement those of a FIFO. Such steps use no pin and run no action.
    pub shared_by: Option<&'static str>,
}

impl<'p> Place<'p> {
    /// In a method that has these steps to itself.
    pub fn own(arguments: &'p [Parameter], is_after: bool) -> Self {
        Self { arguments, is_after, shared_by: None }
    }

    pub fn around_setting(is_after: bool) -> Self {
        Self { arguments: &[], is_after, shared_by: Some("a setting") }
    }

    pub fn around_fifo(is_after: bool) -> Self {
        Self { arguments: &[], is_after, shared_by: Some("a FIFO") }
    }

    pub fn is_shared(self) -> bool {
        self.shared_by.is_some()
    }
}
