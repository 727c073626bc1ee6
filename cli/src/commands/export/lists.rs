//! Lists and maps as JSON.

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::FieldId;
use serde_json::Value as Json;

pub fn list<T>(items: impl IntoIterator<Item = T>, json: impl FnMut(T) -> Json) -> Json {
    items.into_iter().map(json).collect()
}

/// A map from each field's path to its code.
pub fn codes(part: &Lowered, codes: &[(FieldId, u64)]) -> Json {
    codes.iter().map(|(field, code)| (part.path(*field), *code)).collect()
}
