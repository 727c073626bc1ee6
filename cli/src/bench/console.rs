//! The user's side of a command that talks to a chip.

use regsmith_codegen::Error;

pub trait Console {
    /// Gives a result. False if nobody takes results any more.
    fn show(&mut self, text: &str) -> bool;

    fn note(&mut self, text: &str);

    fn warn(&mut self, text: &str);

    /// Whether the user answers yes. `None` if there is no terminal to ask on.
    fn ask(&mut self, question: &str) -> Option<bool>;
}

/// Fails unless the user agrees to the writes that have just been shown.
pub fn confirm(console: &mut dyn Console) -> Result<(), Error> {
    match console.ask("Write this to the chip?") {
        Some(true) => Ok(()),
        Some(false) => Err(Error::plain("the answer was not yes, so nothing was written")),
        None => Err(Error::plain(
            "there is no terminal to ask on, so nothing was written; give `--yes` to write without \
             a question",
        )),
    }
}
