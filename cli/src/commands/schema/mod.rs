//! `schema`: the JSON Schema of a description, with the looser form that changes take, under
//! `parts` and in a file that `extends` another. Also that of a settings file.

mod shapes;

use regsmith_codegen::syntax::{Description, FAMILY_KEYS, REPLACED, Read, SettingsFile};
use serde_json::{Map, Value as Json, json};
use shapes::{DEFINITIONS, Definitions};

pub fn run() -> String {
    let (mut root, whole) = root_and_definitions::<Description>("Description");
    let mut overlays = Overlays { whole: &whole, partial: Map::new() };

    let all_keys = root["properties"].as_object().cloned().unwrap_or_default();
    let mut keys = all_keys.clone();
    keys.retain(|key, _| !FAMILY_KEYS.contains(&key.as_str()));
    let changes = overlays.partial(&json!({ "properties": keys }))["properties"].take();
    // A `bus` that replaces a base's says `none` for what it drops.
    let mut changes_to_base = changes.clone();
    changes_to_base["bus"] = or_none(overlays.partial(&keys["bus"]));

    // What these keys hold depends on whether the file has a base.
    for key in keys.keys() {
        root["properties"][key] = json!({ "description": all_keys[key]["description"] });
    }
    root["if"] = json!({ "required": ["extends"] });
    root["then"] = file(changes_to_base.clone(), changes_to_base, &all_keys["parts"]);
    root["else"] = file(keys.into(), changes, &all_keys["parts"]);
    root["definitions"] = whole.clone().into_iter().chain(overlays.partial).collect();
    root["title"] = "regsmith description".into();
    format!("{root:#}\n")
}

pub fn of_settings_file() -> String {
    let (mut root, definitions) = root_and_definitions::<SettingsFile>("SettingsFile");
    root["definitions"] = definitions.into();
    root["title"] = "regsmith settings file".into();
    format!("{root:#}\n")
}

/// `name` is that of the record `T`.
fn root_and_definitions<T: Read>(name: &str) -> (Json, Map<String, Json>) {
    let mut definitions = Definitions::default();
    definitions.schema(T::shape());
    let mut root = definitions.0.shift_remove(name).unwrap_or_default();
    // Draft 7 is the newest that every YAML editor knows.
    root["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    (root, definitions.0)
}

/// A file that has `keys`, and whose `parts` each have `changes`.
fn file(mut keys: Json, changes: Json, parts: &Json) -> Json {
    keys["parts"] = parts.clone();
    keys["parts"]["additionalProperties"] = json!({
        "description": "What this part has in place of, or beside, the rest of the file.",
        "type": ["object", "null"],
        "properties": changes,
        "additionalProperties": false,
    });
    json!({ "properties": keys })
}

/// Derives the schemas of maps that are merged key by key.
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
                ("properties", Json::Object(keys)) => {
                    keys.iter().map(|(key, schema)| (key, self.property(key, schema))).collect()
                }
                _ => value.clone(),
            };
            (keyword.clone(), value)
        };
        keywords.iter().filter(|(keyword, _)| *keyword != "required").map(loosen).collect()
    }

    fn property(&mut self, key: &str, schema: &Json) -> Json {
        or_none(if REPLACED.contains(&key) { schema.clone() } else { self.partial(schema) })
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
