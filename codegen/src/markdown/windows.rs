//! The transfers that reach the registers behind each window.

use super::page::{Page, cell};
use crate::model::{Part, Window};

pub fn windows(part: &Part, page: &mut Page) {
    let mut rows = Vec::new();
    for window in &part.windows {
        let Window { polls, size, overhead, .. } = *window;
        let [select, data, seal] = window.places().map(|(first, _)| part.show_address(first));
        let order = window.order.keyword();
        let selects = format!("write the address to {select}, {order}-endian");
        let waits = if polls == 0 {
            String::new()
        } else {
            format!("; read {select} up to {polls} times, until it gives that")
        };

        rows.push([
            cell(&window.name),
            format!("{selects}{waits}; read {size} bytes from {data}; read and check the seal at {seal}"),
            format!("{selects}; write the data to {data}; write the seal to {seal}"),
            format!(
                "the inverted sum of the bytes of the address and the data; then the number of data \
                 bytes plus {overhead}"
            ),
        ]);
    }
    page.section("Windows", ["Block", "A read", "A write", "The seal"], rows);
}
