//! What a command gives.

/// A command's result, and what the user should know before trusting it.
#[derive(Debug)]
pub struct Answer {
    pub text: String,
    pub warnings: Vec<String>,
}

/// How `decode` and `trace` print.
#[derive(Clone, Copy)]
pub enum Format {
    Text { color: bool },
    Json,
}
