//! Ctrl-C, and the other signals that ask a program to end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use regsmith_codegen::Error;

static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on they no longer end the program, but make the result true.
pub fn catch() -> Result<&'static AtomicBool, Error> {
    for signal in signals() {
        signal_hook::flag::register(signal, Arc::clone(&HAS_COME))
            .map_err(|error| Error::plain(format!("cannot catch Ctrl-C: {error}")))?;
    }
    Ok(&HAS_COME)
}

#[cfg(unix)]
fn signals() -> Vec<std::ffi::c_int> {
    use std::io::{self, IsTerminal};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Under `nohup`, which leaves a program no terminal, a hang-up must stay ignored.
    if io::stdin().is_terminal() || io::stderr().is_terminal() {
        return vec![SIGINT, SIGTERM, SIGHUP];
    }
    vec![SIGINT, SIGTERM]
}

#[cfg(not(unix))]
fn signals() -> Vec<std::ffi::c_int> {
    signal_hook::consts::TERM_SIGNALS.to_vec()
}

pub fn has_come() -> bool {
    HAS_COME.load(Ordering::Relaxed)
}
