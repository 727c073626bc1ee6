//! Where a list of steps stands, which decides what they may do.

use crate::model::Parameter;

#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub arguments: &'p [Parameter],
    pub is_after: bool,
    /// A `Config` runs such steps too, so they use no pin and run no action.
    pub is_in_setting: bool,
}

impl Place<'_> {
    pub fn around_setting(is_after: bool) -> Self {
        Self { arguments: &[], is_after, is_in_setting: true }
    }
}
