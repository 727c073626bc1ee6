//! Settings, and the rules that bind their writes.

mod coupling;
mod fields;
mod gates;
mod pins;
mod reloads;
mod restrictions;
mod rounding;
mod selectors;
mod setter_steps;
mod switches;
mod write_all;
