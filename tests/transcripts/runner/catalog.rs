//! A part's methods and their arguments, as `calls/tables.rs` has listed them.

use serde_json::Value as Json;

use crate::driver::Part;

pub struct Method {
    pub name: String,
    /// `driver`, `register` or `charger`.
    pub family: String,
    /// What each word of its arguments is.
    pub words: Vec<Json>,
}

impl Method {
    pub fn takes_config(&self) -> bool {
        self.words.iter().any(|word| word["kind"] == "config")
    }
}

pub struct Catalog {
    pub methods: Vec<Method>,
    pub buses: Vec<String>,
    /// What each value of a `Board` is.
    pub board: Vec<Json>,
    /// What each setting of a `Config` is.
    pub config: Vec<Json>,
    pub config_takes_board: bool,
    /// What `regsmith export` prints.
    pub export: Json,
}

impl Catalog {
    pub fn of(part: &Part) -> Self {
        let mut json: Json = serde_json::from_str(part.catalog).unwrap();
        let method = |method: &Json| Method {
            name: text(&method["name"]).to_owned(),
            family: text(&method["family"]).to_owned(),
            words: items(&method["words"]).to_vec(),
        };
        Self {
            methods: items(&json["methods"]).iter().map(method).collect(),
            buses: items(&json["buses"]).iter().map(|bus| text(bus).to_owned()).collect(),
            board: items(&json["board"]).to_vec(),
            config: items(&json["config"]).to_vec(),
            config_takes_board: json["config_takes_board"] == true,
            export: json["export"].take(),
        }
    }

    /// The item of that name in one of the export's lists.
    pub fn find(&self, list: &str, name: &str) -> Option<&Json> {
        items(&self.export[list]).iter().find(|item| item["name"] == name)
    }

    /// Whether a method gives the status, or the answer of another table of states.
    pub fn is_table(&self, method: &str) -> bool {
        method == "status" || self.find("states", method).is_some()
    }

    /// The setting, action, measurement or table that a method is made from.
    pub fn subject(&self, method: &str) -> Option<&Json> {
        let name = method.rsplit('.').next().unwrap();
        if name == "status" && !self.export["status"].is_null() {
            return Some(&self.export["status"]);
        }

        let bare = name
            .trim_start_matches("set_")
            .trim_end_matches("_mode")
            .trim_end_matches("_overridden");
        for name in [name, name.trim_start_matches("set_"), bare] {
            for list in ["actions", "states", "settings", "measurements", "samples"] {
                if let Some(item) = self.find(list, name) {
                    return Some(item);
                }
            }
        }
        None
    }
}

/// A key that is left out is an empty list.
pub fn items(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(json: &Json) -> &str {
    json.as_str().unwrap()
}
