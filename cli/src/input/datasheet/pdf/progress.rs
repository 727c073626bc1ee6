//! Counts the pages on a terminal, once reading takes long enough to wonder.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(300);

/// It wipes its line when it is dropped.
pub struct Progress {
    start: Instant,
    /// How many characters stand on the line.
    shown: usize,
}

impl Progress {
    pub fn new() -> Self {
        Self { start: Instant::now(), shown: 0 }
    }

    pub fn show(&mut self, page: usize, count: usize) {
        if self.start.elapsed() > PATIENCE && io::stderr().is_terminal() {
            let text = format!("Reading page {page} of {count}");
            self.shown = text.len();
            // Reading goes on without a terminal.
            let _ = write!(io::stderr(), "\r{text}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.shown));
        }
    }
}
