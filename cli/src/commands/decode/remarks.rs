//! What a dump holds beside the values of registers.

/// A line that nothing was taken from.
pub struct Unread {
    pub file: String,
    pub line: usize,
    pub text: String,
    pub reason: String,
}

/// All that is not a register's value.
#[derive(Default)]
pub struct Remarks {
    pub unread: Vec<Unread>,
    pub assumptions: Vec<String>,
}
