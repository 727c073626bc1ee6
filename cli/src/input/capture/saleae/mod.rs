//! The tables that Saleae Logic exports.

mod boundaries;
mod cells;
mod frames;
mod packets;
mod results;

use super::form::Form;
use super::header::Header;

pub fn detect(header: &Header) -> Option<Box<dyn Form>> {
    if let Some(form) = packets::Packets::detect(header) {
        return Some(Box::new(form));
    }
    if let Some(form) = frames::Frames::detect(header) {
        return Some(Box::new(form));
    }
    Some(Box::new(results::Results::detect(header)?))
}
