//! The syntax's shapes in the words of JSON Schema.

use regsmith_codegen::syntax::shape::{Key, Shape};
use serde_json::{Map, Value as Json, json};

pub const DEFINITIONS: &str = "#/definitions/";

/// The schemas of the named shapes that have been met so far.
#[derive(Default)]
pub struct Definitions(pub Map<String, Json>);

impl Definitions {
    pub fn schema(&mut self, shape: Shape) -> Json {
        match shape {
            Shape::Text => json!({ "type": ["string", "number", "boolean"] }),
            Shape::Prose => json!({ "type": ["string", "number", "boolean", "null"] }),
            Shape::Name => json!({ "type": "string" }),
            Shape::Integer => json!({
                "type": ["integer", "string"],
                "pattern": "^[0-9A-Fa-f][0-9A-Fa-fxXbBhH_']*$",
            }),
            Shape::Bits => json!({ "type": ["integer", "string", "array"] }),
            Shape::Reset => json!({ "type": ["integer", "string"] }),
            Shape::Switch => {
                any_case(json!([true, false, "yes", "no"]), &["true", "false", "yes", "no"])
            }
            Shape::Version(version) => json!({ "const": version }),
            Shape::Keywords(words) => any_case(json!(words), &words),
            Shape::List(item) => json!({ "type": "array", "items": self.schema(*item) }),
            Shape::Named(item) => {
                json!({ "type": ["object", "null"], "additionalProperties": self.schema(*item) })
            }
            Shape::Codes(not, item) => json!({
                "type": "object",
                "propertyNames": { "not": { "enum": not } },
                "additionalProperties": self.schema(*item),
            }),
            Shape::Parts => json!({ "type": "object", "minProperties": 1 }),
            Shape::AnyOf(shapes) => {
                let schemas: Json = shapes.into_iter().map(|shape| self.schema(shape)).collect();
                json!({ "anyOf": schemas })
            }
            Shape::Record(keys) => self.record(keys),
            Shape::Defined(name, doc, shape) => {
                if !self.0.contains_key(name) {
                    // It may hold itself, so its name is taken before its schema is made.
                    self.0.insert(name.to_owned(), Json::Null);
                    self.0[name] = described(doc, self.schema(shape()));
                }
                json!({ "$ref": format!("{DEFINITIONS}{name}") })
            }
        }
    }

    fn record(&mut self, keys: Vec<Key>) -> Json {
        let required: Json =
            keys.iter().filter(|key| key.is_required).map(|key| key.name).collect();
        let properties =
            keys.into_iter().map(|key| (key.name, described(key.doc, self.schema(key.shape))));
        json!({
            "type": "object",
            "properties": properties.collect::<Json>(),
            "required": required,
            "additionalProperties": false,
        })
    }
}

/// An editor offers `listed`, and accepts `words` in any letter case, as the compiler does.
fn any_case(listed: Json, words: &[&str]) -> Json {
    let letter = |c: char| {
        if c.is_ascii_alphabetic() {
            format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
        } else {
            c.to_string()
        }
    };
    let mut patterns: Vec<String> =
        words.iter().map(|word| word.chars().map(letter).collect()).collect();
    patterns.sort();
    patterns.dedup();
    let pattern = format!("^({})$", patterns.join("|"));
    json!({ "anyOf": [{ "enum": listed }, { "type": "string", "pattern": pattern }] })
}

fn described(doc: &str, mut schema: Json) -> Json {
    // Draft 7 ignores what stands beside a reference.
    if schema.get("$ref").is_some() {
        schema = json!({ "allOf": [schema] });
    }
    schema["description"] = doc.trim().into();
    schema
}
