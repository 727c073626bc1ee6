//! Entries that a base may gain in a later release.

use super::read::Spanned;

/// An entry that is dropped with a warning where it does not fit a file that inherits it, since
/// that file was sound when it was written. Its span tells which file it is in.
pub type Heritable<T> = Spanned<T>;
