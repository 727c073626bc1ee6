//! `diff`.

mod complete;
mod descriptions;
mod states;
