//! `schema`: the JSON Schema of a description, with the looser form that its `parts` take.

mod shapes;

use regsmith_codegen::syntax::{Description, FAMILY_KEYS, REPLACED, Read};
use serde_json::{Map, Value as Json, json};
use shapes::{DEFINITIONS, Definitions};

pub fn run() -> String {
    let mut definitions = Definitions::default();
    definitions.schema(Description::shape());
    let mut whole = definitions.0;
    let mut root = whole.shift_remove("Description").unwrap_or_default();
    // Draft 7 is the newest that every YAML editor knows.
    root["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    let mut overlays = Overlays { whole: &whole, partial: Map::new() };

    let mut keys = root["properties"].as_object().cloned().unwrap_or_default();
    keys.retain(|key, _| !FAMILY_KEYS.contains(&key.as_str()));
    root["properties"]["parts"]["additionalProperties"] = overlays.partial(&json!({
        "description": "What this part has in place of, or beside, the rest of the file.",
        "type": ["object", "null"],
        "properties": keys,
        "additionalProperties": false,
    }));
    root["definitions"] = whole.clone().into_iter().chain(overlays.partial).collect();
    root["title"] = "regsmith description".into();
    format!("{root:#}\n")
}

/// Derives the schemas of maps that a part merges key by key.
struct Overlays<'a> {
    whole: &'a Map<String, Json>,
    partial: Map<String, Json>,
}

impl Overlays<'_> {
    /// `schema` with no key required, and `none` allowed for each. Lists are replaced whole, and
    /// stay as they are.
    fn partial(&mut self, schema: &Json) -> Json {
        let Some(keywords) = schema.as_object() else { return schema.clone() };
        let loosen = |(keyword, value): (&String, &Json)| {
            let value = match (keyword.as_str(), value) {
                ("$ref", Json::String(target)) => self.reference(target).into(),
                ("anyOf" | "allOf", Json::Array(forms)) => {
                    forms.iter().map(|form| self.partial(form)).collect()
                }
                ("additionalProperties", Json::Object(_)) => or_none(self.partial(value)),
                ("properties", Json::Object(keys)) => (keys.iter())
                    .map(|(key, schema)| {
                        (
                            key,
                            or_none(if REPLACED.contains(&key.as_str()) {
                                schema.clone()
                            } else {
                                self.partial(schema)
                            }),
                        )
                    })
                    .collect(),
                _ => value.clone(),
            };
            (keyword.clone(), value)
        };
        keywords.iter().filter(|(keyword, _)| *keyword != "required").map(loosen).collect()
    }

    fn reference(&mut self, target: &str) -> String {
        let name = target.trim_start_matches(DEFINITIONS);
        let Some(record) = self.whole.get(name).filter(|schema| schema.get("properties").is_some())
        else {
            return target.to_owned();
        };
        let partial_name = format!("Partial{name}");
        if !self.partial.contains_key(&partial_name) {
            // A block holds blocks, so the name is taken before its schema is made.
            self.partial.insert(partial_name.clone(), Json::Null);
            self.partial[&partial_name] = self.partial(record);
        }
        format!("{DEFINITIONS}{partial_name}")
    }
}

fn or_none(mut schema: Json) -> Json {
    match schema.as_object_mut().and_then(|keywords| keywords.shift_remove("description")) {
        Some(description) => {
            json!({ "description": description, "anyOf": [schema, { "const": "none" }] })
        }
        None => json!({ "anyOf": [schema, { "const": "none" }] }),
    }
}
