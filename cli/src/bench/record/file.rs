//! The file of a record.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use regsmith_codegen::Error;

use super::events::START;

/// A handle, whose clones write to the same file.
#[derive(Clone)]
pub struct Record(Rc<RefCell<State>>);

struct State {
    path: PathBuf,
    file: File,
    /// How many transfers the file has, and in how many bytes.
    transfers: usize,
    len: u64,
    /// Why it has stopped. Nothing is written after a gap, which `trace` could not see.
    failure: Option<io::Error>,
}

impl Record {
    /// Of the files that hold anything, it replaces only an earlier record.
    pub fn create(path: &Path) -> Result<Self, Error> {
        if path.is_file() {
            let mut start = Vec::new();
            File::open(path)
                .and_then(|file| file.take(START.len() as u64).read_to_end(&mut start))
                .map_err(|error| Error::io("read", path, &error))?;
            if !start.is_empty() && start != START.as_bytes() {
                let path = path.display();
                return Err(Error::plain(format!(
                    "{path} is no record, so it is not replaced; name a new file"
                )));
            }
        }

        let file = File::create(path).map_err(|error| Error::io("write", path, &error))?;
        let state = State { path: path.to_owned(), file, transfers: 0, len: 0, failure: None };
        Ok(Self(Rc::new(RefCell::new(state))))
    }

    /// Writes the events of one transfer at once, so that a killed command leaves them behind.
    pub(super) fn add(&self, events: &str) {
        let state = &mut *self.0.borrow_mut();
        if state.failure.is_some() {
            return;
        }

        match state.file.write_all(events.as_bytes()) {
            Ok(()) => {
                state.transfers += 1;
                state.len += events.len() as u64;
            }
            Err(error) => {
                // Half a transfer is taken back, unless the file is one that cannot be cut.
                let _ = state.file.set_len(state.len);
                state.failure = Some(error);
            }
        }
    }

    /// Fails if some transfer is not in the file.
    pub fn finish(&self) -> Result<(), Error> {
        let state = self.0.borrow();
        let Some(error) = &state.failure else { return Ok(()) };
        Err(Error::plain(format!(
            "cannot write {}: {error}\n\
             the command went on, but the record lacks transfer {} and all after it",
            state.path.display(),
            state.transfers + 1
        )))
    }
}
