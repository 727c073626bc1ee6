//! The tables that Saleae Logic exports.

mod boundaries;
mod cells;
mod frames;
mod packets;
mod results;

use super::format::Format;
use super::header::Header;

pub fn detect(header: &Header) -> Option<Box<dyn Format>> {
    if let Some(format) = packets::Packets::detect(header) {
        return Some(Box::new(format));
    }
    if let Some(format) = frames::Frames::detect(header) {
        return Some(Box::new(format));
    }
    Some(Box::new(results::Results::detect(header)?))
}
