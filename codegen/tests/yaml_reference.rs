//! The compiler's YAML reader against `serde_yaml`, which is the reference.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use regsmith_codegen::source::Source;
use regsmith_codegen::syntax::{Node, yaml};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny};
use serde::de::{MapAccess, SeqAccess, Visitor};

fn read(text: &str) -> Result<Node, String> {
    yaml::load(&Source::new("test.yaml", text)).map_err(|problem| problem.title().to_owned())
}

fn is_yaml(text: &str) -> bool {
    serde_yaml::from_str::<IgnoredAny>(text).is_ok()
}

/// Fails unless the reference reads `text` as this tree: the same keys in the same order, and the
/// same text in every scalar.
fn compare(node: &Node, text: &str) -> Result<(), String> {
    let reference = serde_yaml::Deserializer::from_str(text);
    Expected(node).deserialize(reference).map_err(|error| error.to_string())
}

/// `serde_yaml::Value` will not do: it takes no key twice, and loses how a number was written.
struct Expected<'a>(&'a Node);

impl<'de> DeserializeSeed<'de> for Expected<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, reference: D) -> Result<(), D::Error> {
        match self.0 {
            Node::Text(text) => same_text(&text.text, &String::deserialize(reference)?),
            Node::List(..) | Node::Map(..) => reference.deserialize_any(self),
        }
    }
}

/// The reference itself fails if items or entries are left over.
impl<'de> Visitor<'de> for Expected<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let Node::List(_, items) = self.0 else { return Err(Error::custom("this is a list")) };
        for item in items {
            list.next_element_seed(Expected(item))?.ok_or(Error::custom("the list ends here"))?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Node::Map(_, entries) = self.0 else { return Err(Error::custom("this is a map")) };
        for (key, value) in entries {
            let name: String = map.next_key()?.ok_or(Error::custom("the map ends here"))?;
            same_text(&key.text, &name)?;
            map.next_value_seed(Expected(value))?;
        }
        Ok(())
    }
}

fn same_text<E: Error>(text: &str, reference: &str) -> Result<(), E> {
    if text != reference.trim() {
        return Err(E::custom(format!("`{reference}` was read as `{text}`")));
    }
    Ok(())
}

fn find_yaml_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() && !path.ends_with("target") {
            find_yaml_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "yaml") {
            files.push(path);
        }
    }
}

#[test]
fn every_description_gives_the_tree_of_the_reference() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut files = Vec::new();
    for folder in ["cli", "devices", "docs", "tests"] {
        find_yaml_files(&root.join(folder), &mut files);
    }

    let mut compared = 0;
    for file in files {
        // The reference merges only within a `Value`, so `<<` has a test of its own.
        let text = Source::open(&file).unwrap().text.replace("<<:", "merged:");
        let is_faulty_on_purpose = file.starts_with(root.join("tests/diagnostics"));
        match read(&text) {
            Ok(node @ Node::Map(..)) => {
                assert_eq!(compare(&node, &text), Ok(()), "{}", file.display());
                compared += 1;
            }
            other => assert!(is_faulty_on_purpose, "{}: {other:?}", file.display()),
        }
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn comparison_finds_any_difference() {
    let node = read("a: [1, 2]\nb: 0x10").unwrap();
    let others = ["a: [1]\nb: 0x10", "a: [1, 2, 3]\nb: 0x10", "a: [1, 2]\nb: 16", "a: [1, 2]"];
    for other in others {
        assert!(compare(&node, other).is_err(), "{other}");
    }
    assert!(compare(&node, "a: [1, 2]\nb: 0x10\nc: 3").is_err());
}

#[test]
fn merge_key_brings_what_the_reference_merges() {
    let text = "a: &x { b: 1, c: 2 }\nd: { c: 3, <<: [*x, { b: 4, e: 5 }] }";
    let mut reference: serde_yaml::Value = serde_yaml::from_str(text).unwrap();
    reference.apply_merge().unwrap();
    assert_eq!(compare(&read(text).unwrap(), &serde_yaml::to_string(&reference).unwrap()), Ok(()));
}

#[test]
fn unusual_yaml_gives_the_tree_of_the_reference() {
    let texts = [
        "a: |\n  no line end",
        "a: >-\n  folded\n  text\n\n  here",
        "a:\n  b: [\n  1,\n2\n]\n",
        "a:\n  b: 'less\nindented'\n",
        "a:\t1\nb: [1,\t2]\t# tabs\n",
        "%YAML 1.1\n---\n? a\n: \"\\u00B5A \\\n  joined\"\n...\n",
        "a: &x { b: 1, c: 2 }\nd: [*x, *x]\n",
        "a: [!!str, !!str 1, !<tag:yaml.org,2002:str>, !<tag:yaml.org,2002:str> b]\n",
        "a: { b: 'Hot!', c: Stop!, d: \"!x,\" } # [!y, z]\ne: low !CE, high\n",
        "µ: [Ω, 電流, 🔋]\n",
    ];
    for text in texts {
        assert_eq!(compare(&read(text).unwrap(), text), Ok(()), "{text}");
    }
}

#[test]
fn unquoted_name_with_a_bang_is_refused_where_it_stands() {
    let many = format!("a: [{}]", "!CE, ".repeat(10_000));
    for text in ["a: [!CE, b]", "a: { b: 'Hot!', µ: !CE, c: 1 }", "a: [!!str, !CE,b]", &many] {
        let problem = yaml::load(&Source::new("test.yaml", text)).unwrap_err();
        assert_eq!(problem.title(), "text that starts with `!` is a YAML tag");
        assert!(text[problem.span().start..].starts_with("!CE"), "{text}");
    }
}

#[test]
fn every_short_run_of_marks_is_read_or_refused_as_the_reference_does() {
    const PIECES: [&str; 22] = [
        "[", "]", "{", "}", ",", ": ", "? ", "- ", "!", "!!str", "!<a>", "&a ", "*a", "|", "'",
        "\"", "\\", "\n ", "\t", " #", "µ", "\0",
    ];
    let mut texts = vec![String::new()];
    for _ in 0..3 {
        let longer = texts.iter().flat_map(|text| PIECES.map(|piece| format!("{text}{piece}")));
        texts = longer.collect();
    }

    for run in texts {
        for text in [format!("a: {run}"), format!("a: [{run}, b]")] {
            match read(&text) {
                Ok(node) => assert_eq!(compare(&node, &text), Ok(()), "{text:?}"),
                Err(title) => assert!(!(title.contains("not YAML") && is_yaml(&text)), "{text:?}"),
            }
        }
    }
}
