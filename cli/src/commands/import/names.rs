//! Finds what a manifest refers to by name, and chooses names that regsmith's rules accept.

use std::collections::{HashMap, HashSet};

use super::report::Report;
use regsmith_codegen::names::Words;
use regsmith_codegen::resolve::{DRIVER_METHODS, is_reserved_type};
use regsmith_codegen::source::Text;

pub const RENAMED: &str = "its own name collides with another in Rust, or cannot be a Rust name";

/// Things by name. `device-driver` changes the case of names before it compares them.
pub struct Index<T> {
    exact: HashMap<String, T>,
    /// `None` where several names look alike.
    loose: HashMap<String, Option<T>>,
}

impl<T: Copy> Index<T> {
    pub fn new<'a>(entries: impl Iterator<Item = (&'a str, T)>) -> Self {
        let mut index = Self { exact: HashMap::new(), loose: HashMap::new() };
        for (name, value) in entries {
            index.exact.entry(name.to_owned()).or_insert(value);
            index
                .loose
                .entry(letters(name))
                .and_modify(|other| *other = None)
                .or_insert(Some(value));
        }
        index
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.exact.get(name).copied().or_else(|| *self.loose.get(&letters(name))?)
    }
}

fn letters(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', ' '], "")
}

/// Rust names that are spoken for. Methods and types differ in case, so one set holds both.
#[derive(Default)]
pub struct Taken(HashSet<String>);

impl Taken {
    pub fn with(idents: &[&str]) -> Self {
        Self(idents.iter().map(|ident| (*ident).to_owned()).collect())
    }

    /// Takes all of `idents`, or none if one is not free.
    pub fn take(&mut self, idents: Vec<String>) -> bool {
        let is_free = !idents.iter().any(|ident| self.0.contains(ident));
        if is_free {
            self.0.extend(idents);
        }
        is_free
    }

    /// Takes the `idents` of `name` or, failing that, of `name` with `suffix`. Returns the name
    /// that it settled on.
    pub fn choose(
        &mut self,
        name: &str,
        suffix: &str,
        idents: impl Fn(&Words) -> Vec<String>,
    ) -> (String, Words) {
        let stem = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let suffix = if name.contains(char::is_lowercase) {
            suffix.to_owned()
        } else {
            suffix.to_uppercase()
        };
        let mut candidate = name.to_owned();
        let mut tries = 0;

        loop {
            if let Some(words) = Words::new(&candidate)
                && self.take(idents(&words))
            {
                return (candidate, words);
            }
            // Counting on from the number of names keeps thousands of equal ones quick.
            tries = if tries < 9 { tries + 1 } else { self.0.len().max(tries + 1) };
            candidate = if tries == 1 {
                format!("{stem}_{suffix}")
            } else {
                format!("{stem}_{suffix}{tries}")
            };
        }
    }
}

/// The names of the driver's methods and types.
pub struct Names {
    driver: String,
    pub taken: Taken,
    /// Full names, as `like` refers to them.
    pub registers: HashSet<String>,
    blocks: Taken,
}

impl Names {
    pub fn new(device: &Words) -> Self {
        let driver = type_name(device, "Driver", "");
        Self {
            driver,
            taken: Taken::with(&DRIVER_METHODS),
            registers: HashSet::new(),
            blocks: Taken::default(),
        }
    }

    pub fn is_reserved(&self, words: &Words) -> bool {
        is_reserved_type(&words.pascal(), &self.driver)
    }

    pub fn block(&mut self, name: &mut Text, prefix: &str, report: &mut Report) -> Words {
        let (chosen, words) = self
            .blocks
            .choose(&name.text, "Block", |words| vec![format!("{prefix}.{}", words.snake())]);
        change(name, chosen, report);
        words
    }

    /// Returns the register's `rename`, if it needs one. Its own name changes only if another has
    /// the same.
    pub fn register(
        &mut self,
        name: &mut Text,
        prefix: &str,
        outer: Option<&Words>,
        report: &mut Report,
    ) -> Option<String> {
        let (chosen, words) = self.taken.choose(&name.text, "Register", |words| {
            let words = within(outer, words);
            vec![words.snake(), type_name(&words, "Register", &self.driver)]
        });
        if self.registers.contains(&format!("{prefix}{name}")) {
            change(name, chosen.clone(), report);
        }
        self.registers.insert(format!("{prefix}{name}"));
        (chosen != name.text).then(|| words.snake())
    }

    /// Names a command or a FIFO. `payloads` has the suffixes of its types.
    pub fn method(
        &mut self,
        name: &mut Text,
        suffix: &str,
        outer: Option<&Words>,
        payloads: [Option<&str>; 2],
        report: &mut Report,
    ) {
        let (chosen, _) = self.taken.choose(&name.text, suffix, |words| {
            let words = within(outer, words);
            let types = payloads
                .iter()
                .flatten()
                .map(|end| type_name(&words.before(end), "Payload", &self.driver));
            types.chain([words.snake()]).collect()
        });
        change(name, chosen, report);
    }

    pub fn enum_(&mut self, name: &mut Text, report: &mut Report) -> Words {
        let (chosen, words) = self
            .taken
            .choose(&name.text, "Value", |words| vec![type_name(words, "Value", &self.driver)]);
        change(name, chosen, report);
        words
    }
}

/// A name after those of its blocks.
pub fn within(outer: Option<&Words>, words: &Words) -> Words {
    outer.map_or(words.clone(), |outer| words.after(outer))
}

fn type_name(words: &Words, suffix: &str, driver: &str) -> String {
    if is_reserved_type(&words.pascal(), driver) {
        words.before(suffix).pascal()
    } else {
        words.pascal()
    }
}

fn change(name: &mut Text, chosen: String, report: &mut Report) {
    if chosen != name.text {
        report.warn(format!("`{name}` is called `{chosen}`"), name.span, RENAMED);
        name.text = chosen;
    }
}
