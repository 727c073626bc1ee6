//! What the tools and the shells print when a command does not go well.

pub enum Report {
    /// The user has said no, so nothing is sent.
    Declined,
    Failed,
    /// A write has succeeded, and the read that checks it has not.
    ReadbackFailed,
    /// The log no longer tells what is sent, or where.
    Confusing(&'static str),
}

const FAILURES: [&str; 13] = [
    "Error: ",
    "Error reading the chip",
    "Error writing ",
    "Failed to read from device",
    "Failed to write to device",
    "Usage:",
    "Warning - write failed",
    "Warning: only",
    "I2C: ",
    "SPI device isn't",
    "spi_transceive returned",
    "i2c - I2C sub-system",
    "Invalid device",
];
const NOT_RUN: [&str; 3] = ["not found", "No such file", "Permission denied"];
const NOT_ALLOWED: [&str; 4] = [
    "incorrect password attempt",
    "is not in the sudoers",
    "a password is required",
    "wrong parameter count",
];

pub fn report(text: &str) -> Option<Report> {
    let has = |words: &[&str]| words.iter().any(|words| text.contains(words));
    let tools = ["i2cget", "i2cset", "i2ctransfer"];
    let is_busybox = text.split_once(": ").is_some_and(|(tool, _)| tools.contains(&tool));

    if has(&["Aborting on user request", ": aborting"]) || has(&["Continue? ["]) && has(&["^C"]) {
        Some(Report::Declined)
    } else if text.starts_with("Warning - readback failed") {
        Some(Report::ReadbackFailed)
    } else if text.starts_with("Too many bytes provided") {
        Some(Report::Confusing("the shell has sent only some of the bytes"))
    } else if text.starts_with("Failure changing bus number") {
        Some(Report::Confusing("the bus is not the one that the command before it names"))
    } else {
        let is_failure = FAILURES.iter().any(|start| text.starts_with(start))
            || is_busybox && !text.contains("WARNING!")
            || has(&tools) && has(&NOT_RUN)
            || has(&NOT_ALLOWED)
            || text.ends_with("during SPI transaction");
        is_failure.then_some(Report::Failed)
    }
}
