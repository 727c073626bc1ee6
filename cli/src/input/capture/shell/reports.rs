//! What the tools and the shells print when a command does not go well.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Report {
    /// The user has said no, so nothing is sent.
    Declined,
    /// The shell or the tool has not run the command.
    Rejected,
    /// The same, and a text of help follows.
    Help,
    Failed,
    /// A write has succeeded, and the read that checks it has not.
    ReadbackFailed,
    /// Not all has been sent that the command has.
    Shortened,
    /// The bus is still the one that it was.
    SameBus,
}

const FAILURES: [&str; 15] = [
    "Error: ",
    "Error reading the chip",
    "Error writing ",
    "Failed to read from device",
    "Failed to write to device",
    "Warning - write failed",
    "Warning: only",
    "I2C: ",
    "No I2C bus selected",
    "SPI device isn't",
    "spi_transceive returned",
    "Invalid device",
    "invalid pin number",
    "Segmentation fault",
    "Bus error",
];
const HELP: [&str; 6] = [
    "Usage:",
    "i2c - I2C sub-system",
    "i2c - I2C commands",
    "spi - SPI commands",
    "sspi - SPI utility command",
    "Subcommands:",
];
const BAD_ARGUMENTS: [&str; 4] = [
    "Error: faulty argument",
    "Error: Incomplete message",
    "Hex conversion error",
    "Invalid bitlen",
];
/// The commands, as the shells' messages name them.
const NAMES: [&str; 7] =
    ["i2cget", "i2cset", "i2ctransfer", "'i2c'", "'sspi'", "i2c: command", "spi: command"];
/// These count only beside such a name.
const NOT_RUN: [&str; 4] = ["not found", "No such file", "Permission denied", "Unknown command"];
const NOT_ALLOWED: [&str; 5] = [
    "incorrect password attempt",
    "is not in the sudoers",
    "a password is required",
    "wrong parameter count",
    "unknown parameter: ",
];

pub fn report(text: &str) -> Option<Report> {
    let has = |words: &[&str]| words.iter().any(|words| text.contains(words));
    let starts = |words: &[&str]| words.iter().any(|words| text.starts_with(words));
    let is_not_run = (has(&NAMES) || starts(&["device "])) && has(&NOT_RUN);
    // BusyBox's tools and any shell put the tool's name first, in whatever language they go on.
    let is_named = has(&["i2cget: ", "i2cset: ", "i2ctransfer: "]) && !has(&["WARNING!"]);

    if has(&["Aborting on user request", ": aborting"]) || has(&["Continue? ["]) && has(&["^C"]) {
        Some(Report::Declined)
    } else if starts(&["Warning - readback failed"]) {
        Some(Report::ReadbackFailed)
    } else if starts(&["Too many bytes provided"]) {
        Some(Report::Shortened)
    } else if starts(&["Failure changing bus number", "Invalid bus "]) {
        Some(Report::SameBus)
    } else if starts(&HELP) {
        Some(Report::Help)
    } else if is_not_run || has(&NOT_ALLOWED) || starts(&BAD_ARGUMENTS) {
        Some(Report::Rejected)
    } else if starts(&FAILURES) || is_named || text.ends_with("during SPI transaction") {
        Some(Report::Failed)
    } else {
        None
    }
}

/// Whether a line after a command says nothing of how that has gone.
pub fn is_unrelated(text: &str) -> bool {
    let starts = ["[sudo] ", "Password:", "Sorry, try again", "<inf> ", "<dbg> ", "<wrn> ", "//"];
    starts.iter().any(|start| text.starts_with(start)) || !text.contains(char::is_alphanumeric)
}
