//! The search of `regsmith test` itself: that its oracle knows what the datasheets say, objects to
//! bad drivers, and to no good one. `transcripts/runner/guarantees/` runs it on generated drivers.

mod bad_drivers;
mod bad_procedures;
mod datasheets;
mod frozen;
