//! The tables that Saleae Logic exports.

mod boundaries;
mod cells;
mod frames;
mod packets;
mod results;
mod row;

use super::format::{Format, Hints};
use super::header::Header;

/// `header` is made of the line `text`, which may also be a row of a table that has lost its head.
pub fn detect(header: &Header, text: &str, hints: Hints) -> Option<Box<dyn Format>> {
    if let Some(format) = packets::Packets::detect(header, text, hints) {
        return Some(Box::new(format));
    }
    if let Some(format) = frames::Frames::detect(header) {
        return Some(Box::new(format));
    }
    Some(Box::new(results::Results::detect(header, text)?))
}
