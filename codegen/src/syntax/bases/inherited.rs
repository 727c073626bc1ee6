//! Checks on changes to what another file states, which their author does not have in view.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Span, Text};
use crate::sources::Sources;
use crate::suggest::closest;
use crate::syntax::node::Node;
use crate::syntax::read::is_null;

/// The keys of a switch that say which codes of its field mean on and off.
const POLARITY: [&str; 3] = ["inverted", "enabled", "disabled"];

/// How many errors of a part are searched for a misspelt name, so that thousands stay quick.
const SEARCHED_ERRORS: usize = 100;

fn find<'a>(entries: &'a [(Text, Node)], name: &str) -> Option<&'a (Text, Node)> {
    entries.iter().find(|(key, _)| key.text == name)
}

/// Refuses to carry a switch's polarity over to another field, where on may be off.
pub fn check_polarity(
    setting: &[(Text, Node)],
    changes: &[(Text, Node)],
    sources: &Sources,
    sink: &mut Sink,
) {
    let Some((_, Node::Text(new))) = find(changes, "field") else { return };
    if matches!(find(setting, "field"), Some((_, Node::Text(old))) if old.text == new.text) {
        return;
    }

    for name in POLARITY {
        let Some((key, _)) = find(setting, name) else { continue };
        if find(changes, name).is_none() && !sources.are_in_one_file(key.span, new.span) {
            let title = format!("this setting has another field, and would inherit `{key}`");
            sink.report(
                Diagnostic::new(title, new.span)
                    .also(key.span, "stated for the base's field")
                    .help(format!("state `{key}` again, or write `{key}: none`")),
            );
        }
    }
}

/// Refuses a replacement of a base's entry that drops something without saying so.
pub fn check_replacement(old: &(Text, Node), (key, new): &mut (Text, Node), sink: &mut Sink) {
    match (&old.1, &mut *new) {
        (Node::Map(..), Node::Text(text)) if is_null(text) => {
            let help = format!("write `{key}: none` to remove it, or leave the key out to keep it");
            sink.report(
                Diagnostic::new(format!("`{key}` has no value"), key.span)
                    .also(old.0.span, "all of this would be lost")
                    .help(help),
            );
            // With the base's entry kept, no further error follows from this one.
            new.clone_from(&old.1);
        }
        (Node::Map(_, old), Node::Map(_, new)) if key.text == "bus" => {
            apply_removals(old, new);
            for (bus, new) in new {
                if let (Some((_, Node::Map(_, old))), Node::Map(_, new)) =
                    (find(old, &bus.text), new)
                {
                    check_frames(bus, old, new, sink);
                    apply_removals(old, new);
                }
            }
        }
        _ => {}
    }
}

/// A bus is replaced whole, so a new address alone would drop a checksum or a flag from its frames.
fn check_frames(bus: &Text, old: &[(Text, Node)], new: &[(Text, Node)], sink: &mut Sink) {
    for (key, _) in old {
        let is_of_frames = !["address", "mode", "max_clock"].contains(&key.text.as_str());
        if is_of_frames && find(new, &key.text).is_none() {
            let title = format!("`bus` is replaced whole, and this leaves out the base's `{key}`");
            sink.report(
                Diagnostic::new(title, bus.span)
                    .also(key.span, "stated here")
                    .help(format!("state `{key}` again, or write `{key}: none`")),
            );
        }
    }
}

fn apply_removals(old: &[(Text, Node)], new: &mut Vec<(Text, Node)>) {
    new.retain(|(key, node)| !(node.is_none() && find(old, &key.text).is_some()));
}

/// A misspelt name adds an entry in place of changing one, and the new one then lacks keys. This
/// adds the inherited name to such errors, of those after the first `earlier`.
pub fn suggest_names(part: &Node, earlier: usize, sources: &Sources, sink: &mut Sink) {
    let places: HashSet<Span> = sink.places(earlier).take(SEARCHED_ERRORS).collect();
    if places.is_empty() {
        return;
    }

    let mut waiting = vec![part];
    while let Some(node) = waiting.pop() {
        let Node::Map(_, entries) = node else { continue };
        for (key, value) in entries.iter().filter(|(_, value)| matches!(value, Node::Map(..))) {
            waiting.push(value);
            // The keys at the top are no names, and have their own suggestions.
            if !places.contains(&key.span) || std::ptr::eq(node, part) {
                continue;
            }

            let others = entries.iter().map(|(other, _)| other);
            let inherited = others.filter(|other| !sources.are_in_one_file(other.span, key.span));
            if let Some(name) = closest(&key.text, inherited.map(|other| other.text.as_str())) {
                let advice = format!("did you mean to change the base's `{name}`?");
                sink.advise(earlier, |span| span == key.span, &advice);
            }
        }
    }
}
