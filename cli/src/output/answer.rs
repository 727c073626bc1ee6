//! What a command gives.

/// A command's result, and what the user should know before trusting it.
#[derive(Debug)]
pub struct Answer {
    pub text: String,
    pub warnings: Vec<String>,
}
