//! Collects the keys of a map, leaving out those that have their default.

use regsmith_codegen::model::Access;

use super::page::{Entry, Value};

#[derive(Default)]
pub struct Keys(pub Vec<Entry>);

impl Keys {
    pub fn value(mut self, key: &str, value: Option<Value>) -> Self {
        if let Some(value) = value {
            self.0.push(Entry { key: key.to_owned(), value, origin: None });
        }
        self
    }

    pub fn text(self, key: &str, text: Option<impl ToString>) -> Self {
        self.value(key, text.map(|text| Value::Text(text.to_string())))
    }

    pub fn flag(self, key: &str, is_set: bool) -> Self {
        self.text(key, is_set.then_some(true))
    }

    pub fn doc(self, doc: &str) -> Self {
        self.text("doc", Some(doc).filter(|doc| !doc.is_empty()))
    }

    pub fn access(self, access: Access, default: Access) -> Self {
        self.text("access", (access != default).then(|| access.keyword()))
    }

    pub fn map(self, key: &str, entries: Vec<Entry>) -> Self {
        self.value(key, (!entries.is_empty()).then_some(Value::Long(entries)))
    }

    /// On one line, unless it holds a map that is not.
    pub fn finish(self) -> Value {
        let is_long = self.0.iter().any(|entry| matches!(entry.value, Value::Long(_)));
        if is_long { Value::Long(self.0) } else { Value::Short(self.0) }
    }
}
