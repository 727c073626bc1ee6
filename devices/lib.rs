//! The descriptions of regsmith's built-in parts. Firmware depends on `regsmith-devices` instead.

/// Each description's file name and bytes, by name.
pub const FILES: &[(&str, &[u8])] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The same for the changes that take a description back to the entries of its first release.
#[doc(hidden)]
pub const FORMER: &[(&str, &[u8])] = &include!(concat!(env!("OUT_DIR"), "/former.rs"));
