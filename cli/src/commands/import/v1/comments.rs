//! Finds a manifest's `#` comments, which the YAML and TOML parsers drop.

use std::collections::HashSet;

use crate::commands::import::report::Report;
use regsmith_codegen::syntax::Node;

/// A `#` is taken for part of a text if some text has one before the same word.
pub fn warn(source: &str, root: &Node, report: &mut Report) {
    let mut in_text = HashSet::new();
    collect(root, &mut in_text);
    let mut start = 0;
    for line in source.split_inclusive('\n') {
        let opens = |at: usize| at == 0 || line[..at].ends_with([' ', '\t']);
        if let Some((at, _)) = marks(line).find(|(at, word)| opens(*at) && !in_text.contains(word))
        {
            let span = (start + at..start + line.trim_end().len()).into();
            report.comment(span);
        }
        start += line.len();
    }
}

/// Each `#` and the word after it.
fn marks(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('#').map(|(at, _)| {
        let rest = text[at + 1..].trim_start_matches(' ');
        (at, rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or(rest))
    })
}

fn collect<'a>(node: &'a Node, words: &mut HashSet<&'a str>) {
    match node {
        Node::Text(text) => words.extend(marks(&text.text).map(|(_, word)| word)),
        Node::List(_, items) => {
            for item in items {
                collect(item, words);
            }
        }
        Node::Map(_, entries) => {
            for (_, value) in entries {
                collect(value, words);
            }
        }
    }
}
