//! What the cells of all Saleae's tables have in common.

/// As ASCII, a table shows several bytes alike.
pub const NO_NUMBER: &str = "it has no number where one belongs; export with hexadecimal numbers";

/// `true`, `ACK` and their opposites, in any letter case.
pub fn truth(cell: &str, yes: &str, no: &[&str]) -> Option<bool> {
    if yes.eq_ignore_ascii_case(cell) {
        Some(true)
    } else if no.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
        Some(false)
    } else {
        None
    }
}
