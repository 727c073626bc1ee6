//! Writes files so that a failure leaves the old ones whole.

use std::fs;
use std::path::PathBuf;

use crate::error::Error;

/// A file and what it should hold.
#[derive(Clone, Debug)]
pub struct Output {
    pub path: PathBuf,
    pub text: String,
}

impl Output {
    /// A checkout that turned the line ends into CRLF is no change.
    pub fn is_stale(&self) -> bool {
        !fs::read_to_string(&self.path)
            .is_ok_and(|old| old == self.text || old.replace("\r\n", "\n") == self.text)
    }

    fn stage(&self, staged: &PathBuf) -> std::io::Result<()> {
        if self.path.is_dir() {
            return Err(std::io::ErrorKind::IsADirectory.into());
        }
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(staged, &self.text)
    }
}

/// Replaces the files that are stale, and names them. All are written beside their targets before
/// the first is renamed.
pub fn write(outputs: &[Output]) -> Result<Vec<PathBuf>, Error> {
    let staged =
        |output: &Output| output.path.with_added_extension(format!("{}.tmp", std::process::id()));
    let stale: Vec<(&Output, PathBuf)> = outputs
        .iter()
        .filter(|output| output.is_stale())
        .map(|output| (output, staged(output)))
        .collect();
    let each = |step: fn(&Output, &PathBuf) -> std::io::Result<()>| {
        stale.iter().try_for_each(|(output, staged)| {
            step(output, staged).map_err(|error| Error::io("write", &output.path, &error))
        })
    };
    let result =
        each(Output::stage).and_then(|()| each(|output, staged| fs::rename(staged, &output.path)));
    if result.is_err() {
        // The first error is the one to report, and some of these were never made.
        stale.iter().for_each(|(_, staged)| drop(fs::remove_file(staged)));
    }
    result.map(|()| stale.iter().map(|(output, _)| output.path.clone()).collect())
}
