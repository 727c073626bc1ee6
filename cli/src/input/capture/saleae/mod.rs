//! The tables that Saleae Logic exports.

mod boundaries;
mod frames;
mod packets;
mod results;

use super::form::Form;
use super::header::Header;

/// As ASCII, a table shows several bytes alike.
const NO_NUMBER: &str = "it has no number where one belongs; export with hexadecimal numbers";

pub fn detect(header: &Header) -> Option<Box<dyn Form>> {
    if let Some(form) = packets::Packets::detect(header) {
        return Some(Box::new(form));
    }
    if let Some(form) = frames::Frames::detect(header) {
        return Some(Box::new(form));
    }
    Some(Box::new(results::Results::detect(header)?))
}

/// `true`, `ACK` and their opposites, in any letter case.
fn truth(cell: &str, yes: &str, no: &[&str]) -> Option<bool> {
    let is = |word: &&str| word.eq_ignore_ascii_case(cell);
    (is(&yes) || no.iter().any(is)).then(|| is(&yes))
}
