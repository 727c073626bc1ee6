//! A window as JSON.

use regsmith_codegen::model::Window;
use serde_json::{Value as Json, json};

pub fn window(window: &Window) -> Json {
    let order = window.order.keyword();
    json!({
        "name": window.name,
        "select": { "address": window.select, "byte_order": order, "polls": window.polls },
        "data": { "address": window.data, "bytes": window.size },
        "checksum": { "address": window.seal, "kind": window.checksum.keyword() },
        "length": { "address": window.seal + 1, "plus": window.overhead },
    })
}
