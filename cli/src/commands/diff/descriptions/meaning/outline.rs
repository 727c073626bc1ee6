//! Turns what `export` gives into a list of named things, each with its facts.

use std::collections::{HashMap, HashSet};

use regsmith_codegen::lowered::{Lowered, WriteRule};
use regsmith_codegen::model::{Content, Domain, Layout, Outcome};
use serde_json::{Map, Value as Json, json};

use super::codes::Codes;
use super::words::{SETS, Said, Words, is_among, is_condition, is_empty};
use crate::commands::export;
use crate::values::reading::{Bits, mask};
use crate::values::value::hex;

/// Names in Rust, which the API has, and keys that are part of another's fact.
const LEFT_OUT: &str = "enum inherited lsb name quantity reset_known title variant";

/// A register, a setting, the watchdog or the like.
pub struct Entry<'a> {
    /// The keys and names that lead to it, such as `/registers/CTRL/fields/EN`.
    pub path: String,
    /// The path of what holds it.
    pub owner: String,
    pub kind: String,
    pub name: String,
    /// By key. That of an inner object's fact is like `input.width`.
    pub facts: Vec<(String, Fact<'a>)>,
}

pub enum Fact<'a> {
    One(Said),
    /// With what it calls an item, unless their order says nothing.
    List(Vec<Said>, Option<&'static str>),
    /// Names, of which only the order counts.
    Order(Vec<String>),
    Codes(Codes<'a>),
    /// For each bit, what a write does with it if the caller does not set it.
    Fills(Vec<&'static str>),
}

impl<'a> Entry<'a> {
    pub fn fact(&self, key: &str) -> Option<&Fact<'a>> {
        Some(&self.facts.iter().find(|(other, _)| other == key)?.1)
    }

    pub fn said(&self, key: &str) -> Option<&Said> {
        if let Fact::One(said) = self.fact(key)? { Some(said) } else { None }
    }
}

pub struct Outline<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The position of each entry, by its path.
    positions: HashMap<String, usize>,
    part: &'a Lowered,
    words: Words<'a>,
    /// What the model knows more exactly than JSON, by path.
    layouts: HashMap<String, &'a Layout>,
    contents: HashMap<String, Content>,
    /// The enums whose codes no field's values show.
    passed_enums: HashSet<&'a str>,
}

impl<'a> Outline<'a> {
    pub fn of(part: &'a Lowered) -> Self {
        let layouts = layouts(part);
        let mut passed_enums = HashSet::new();
        for parameter in part.actions.iter().flat_map(|action| &action.arguments).chain(&part.board)
        {
            if let Domain::Names(id) = parameter.domain {
                passed_enums.insert(part[id].type_name.as_str());
            }
        }

        let mut outline = Self {
            entries: Vec::new(),
            positions: HashMap::new(),
            part,
            words: Words::of(part),
            contents: contents(part, &layouts),
            layouts,
            passed_enums,
        };
        outline.add(String::new(), "", "part", "", &export::json(part));
        outline
    }

    pub fn get(&self, path: &str) -> Option<&Entry<'a>> {
        self.positions.get(path).map(|at| &self.entries[*at])
    }

    fn add(&mut self, mut path: String, owner: &str, kind: &str, name: &str, object: &Json) {
        // The titles of rules need not be unique.
        while self.positions.contains_key(&path) {
            path.push('\'');
        }
        let at = self.entries.len();
        self.positions.insert(path.clone(), at);
        let [owner, kind, name] = [owner, kind, name].map(str::to_owned);
        self.entries.push(Entry { path: path.clone(), owner, kind, name, facts: Vec::new() });
        self.add_facts(at, &path, "", object);
    }

    /// `prefix` is empty, or leads from the entry at `at` to `object` and ends in a dot.
    fn add_facts(&mut self, at: usize, path: &str, prefix: &str, object: &Json) {
        let mut facts = Vec::new();
        for (key, value) in object.as_object().into_iter().flatten() {
            if is_empty(value) || self.is_left_out(at, key, value) {
                continue;
            }

            let inner_path = format!("{path}/{key}");
            if let Some(fact) = self.special(path, key, object) {
                facts.push(fact);
            } else if value.is_object() && path.is_empty() {
                self.add(inner_path, path, key, "", value);
            } else if value.is_object() {
                self.add_facts(at, &inner_path, &format!("{prefix}{key}."), value);
            } else if let Some(names) = names(key, value) {
                let Entry { path: owner, name: owner_name, .. } = &self.entries[at];
                let (owner, within) = (owner.clone(), format!("{owner_name}.{prefix}"));
                for (name, item) in names.iter().zip(value.as_array().into_iter().flatten()) {
                    let whole = format!("{}{name}", within.trim_start_matches('.'));
                    self.add(format!("{inner_path}/{name}"), &owner, singular(key), &whole, item);
                }
                if key == "rules" {
                    facts.push(("order of rules", Fact::Order(names)));
                }
            } else {
                facts.push((key, self.plain(key, object)));
            }

            if let Some(docs) = inner_docs(key, value) {
                let docs = Fact::One(Said { meaning: docs, words: String::new() });
                self.entries[at].facts.push((format!("{prefix}{key}.doc"), docs));
            }
        }

        if let Some(layout) = self.layouts.get(path) {
            facts.extend(self.of_layout(layout));
        }
        let facts = facts.into_iter().map(|(key, fact)| (format!("{prefix}{key}"), fact));
        self.entries[at].facts.extend(facts);
    }

    fn is_left_out(&self, at: usize, key: &str, value: &Json) -> bool {
        let Entry { kind, name, .. } = &self.entries[at];
        match (kind.as_str(), key) {
            ("variant", "code") => {
                !name.split_once('.').is_some_and(|(owner, _)| self.passed_enums.contains(owner))
            }
            // The part has them all.
            ("equation", "constants") => true,
            ("part" | "sample" | "fifo" | "memory", "type") => true,
            // It is a register, which has its own entry.
            ("part", "frame_status") => self.part.status_register().is_some(),
            (_, "signed") => *value == false,
            _ => is_among(key, LEFT_OUT),
        }
    }

    /// A fact whose key or whose words are not those of `export`.
    fn special(&self, path: &str, key: &str, object: &Json) -> Option<(&'static str, Fact<'a>)> {
        let value = &object[key];
        let one = |meaning, words| Fact::One(Said { meaning, words });
        let mapping = self.contents.get(path).and_then(|content| self.part.mapping(*content));
        Some(match key {
            "msb" => {
                let lsb = &object["lsb"];
                let bits = if value == lsb { lsb.to_string() } else { format!("{value}-{lsb}") };
                ("bits", one(json!(bits), bits))
            }
            "reset" if let Some(layout) = self.layouts.get(path) => {
                ("reset", one(json!([value, object["reset_known"]]), Bits::reset(layout).show()))
            }
            "reset" if mapping?.selector_width == 0 => {
                ("reset", one(value.clone(), self.part.show_code(mapping?, value.as_u64()?)))
            }
            "default" if value.is_object() => {
                ("reset", Fact::One(self.words.said(key, value, None)))
            }
            "value" if value.is_string() => ("formula", self.plain(key, object)),
            "part" => ("name", self.plain(key, object)),
            "values" => ("values", Fact::Codes(Codes { part: self.part, mapping: mapping? })),
            "events" => {
                let mut events = Vec::new();
                for event in value.as_array()? {
                    let meaning = json!([event["field"], event["code"]]);
                    events.push(Said { meaning, words: event["name"].as_str()?.to_owned() });
                }
                ("events", Fact::List(events, None))
            }
            _ => return None,
        })
    }

    fn plain(&self, key: &str, object: &Json) -> Fact<'a> {
        let value = &object[key];
        let has_unit = is_among(key, "default float_unit max min values");
        let unit = if has_unit { object["unit"].as_str() } else { None };
        let Some(items) = value.as_array() else {
            return Fact::One(self.words.said(key, value, unit));
        };

        let is_set = is_among(key, SETS);
        if is_condition(value) || !(is_set || key == "relations" || items[0].is_object()) {
            return Fact::One(self.words.said(key, value, unit));
        }

        let mut list = Vec::new();
        for mut item in items.iter().cloned() {
            if let Json::Object(item) = &mut item {
                item.retain(|key, _| key != "doc" && key != "inherited");
            }
            list.push(self.words.said(key, &item, unit));
        }
        let noun = if self.words.is_step(&items[0]) { "step" } else { "row" };
        Fact::List(list, (!is_set).then_some(noun))
    }

    /// What follows from all its fields together, with those that are `RESERVED`.
    fn of_layout(&self, layout: &Layout) -> Vec<(&'static str, Fact<'a>)> {
        let mut facts = Vec::new();
        for (key, is_so) in [("readable", layout.readable), ("writable", layout.writable)] {
            facts.push((key, Fact::One(self.words.said(key, &json!(is_so), None))));
        }
        // They are no fields to `export`, and a simulated chip knows them.
        let reserved = mask(layout, |field| field.reserved);
        if reserved.iter().any(|bits| *bits != 0) {
            let bits = json!(hex(&reserved));
            facts.push(("reserved", Fact::One(self.words.said("reserved", &bits, None))));
        }
        if !layout.writable {
            return facts;
        }

        let rule = WriteRule::of(layout);
        let as_read = rule.write_back().keep;
        let mut fills = Vec::new();
        for bit in 0..layout.width as usize {
            let has = |bytes: &[u8]| bytes[bit / 8] >> (bit % 8) & 1 == 1;
            fills.push(
                match (has(&rule.preserved), layout.readable && has(&as_read), has(&rule.idle)) {
                    (true, ..) => "kept",
                    (_, true, false) => "as read, or 0",
                    (_, true, true) => "as read, or 1",
                    (_, false, false) => "0",
                    (_, false, true) => "1",
                },
            );
        }
        facts.push(("fills", Fact::Fills(fills)));
        facts
    }
}

/// What tells the items of a list apart, if they are things with names.
fn names(key: &str, list: &Json) -> Option<Vec<String>> {
    let naming = match key {
        "flags" => "field",
        "rules" => "title",
        "outputs" => "pin",
        _ => "name",
    };
    list.as_array()?.iter().map(|item| Some(item.get(naming)?.as_str()?.to_owned())).collect()
}

fn singular(key: &str) -> &str {
    match key {
        "memories" => "memory",
        "holds" => "member",
        "states" => key,
        _ => key.strip_suffix('s').unwrap_or(key),
    }
}

/// The docs of the rows of a table.
fn inner_docs(key: &str, list: &Json) -> Option<Json> {
    if names(key, list).is_some() {
        return None;
    }
    let docs = list.as_array()?.iter().filter_map(|row| row.get("doc")?.as_str());
    let docs: Map<_, _> =
        docs.filter(|doc| !doc.is_empty()).map(|doc| (doc.to_owned(), Json::Null)).collect();
    if docs.is_empty() { None } else { Some(Json::Object(docs)) }
}

fn layouts(part: &Lowered) -> HashMap<String, &Layout> {
    let mut all = HashMap::new();
    for register in &part.registers {
        all.insert(format!("/registers/{}", register.name), &register.layout);
    }
    for command in &part.commands {
        for (key, layout) in [("input", &command.input), ("output", &command.output)] {
            all.extend(
                layout.iter().map(|layout| (format!("/commands/{}/{key}", command.name), layout)),
            );
        }
    }
    for fifo in &part.fifos {
        all.extend(fifo.record().map(|layout| (format!("/fifos/{}/record", fifo.name), layout)));
    }
    all.extend(part.frame_status.iter().map(|status| ("/frame_status".to_owned(), &status.layout)));
    all
}

fn contents(part: &Lowered, layouts: &HashMap<String, &Layout>) -> HashMap<String, Content> {
    let mut all = HashMap::new();
    for (path, layout) in layouts {
        for field in &layout.fields {
            all.insert(format!("{path}/fields/{}", field.name), field.content);
        }
    }
    for setting in &part.settings {
        all.insert(format!("/settings/{}", setting.name), setting.content);
    }
    for setting in &part.pin_settings {
        all.insert(format!("/settings/{}", setting.name), setting.content());
    }
    for action in &part.actions {
        if let Some(Outcome::Setting(setting)) = &action.result {
            all.insert(format!("/actions/{}/returns", action.name), setting.content);
        }
    }
    all
}
