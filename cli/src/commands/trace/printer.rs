//! What the text and the JSON of a trace both do.

use crate::replay::Transfer;

/// Each adds its text to `out`.
pub trait Printer {
    fn transfer(&mut self, transfer: &Transfer<'_>, out: &mut String);

    /// `left_aside` counts the messages of other chips.
    fn finish(&mut self, left_aside: u64, out: &mut String);

    /// Ends what has been printed, where a stream turns out to have a fault.
    fn abandon(&mut self, error: &str, out: &mut String);
}
