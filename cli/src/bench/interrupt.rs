//! Ctrl-C, and the other signals that ask a program to end.

use std::sync::atomic::{AtomicBool, Ordering};

use regsmith_codegen::Error;

static HAS_COME: AtomicBool = AtomicBool::new(false);

/// From now on they no longer end the program, but make the result true.
pub fn catch() -> Result<&'static AtomicBool, Error> {
    match ctrlc::set_handler(|| HAS_COME.store(true, Ordering::Relaxed)) {
        Ok(()) | Err(ctrlc::Error::MultipleHandlers) => Ok(&HAS_COME),
        Err(error) => Err(Error::plain(format!("cannot catch Ctrl-C: {error}"))),
    }
}

pub fn has_come() -> bool {
    HAS_COME.load(Ordering::Relaxed)
}
