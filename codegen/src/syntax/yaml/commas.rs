//! Finds decimal commas within brackets, where YAML splits `4,2 V` into `4` and `2 V`.

use crate::diagnostic::Diagnostic;
use crate::number::decimal_comma;
use crate::source::Text;
use crate::syntax::node::Node;

pub fn check(text: &str, node: &Node) -> Result<(), Diagnostic> {
    match node {
        Node::Text(_) => {}
        Node::List(_, items) => {
            // `[1,2,4]` is three numbers, but `[0,5, 1,5]` was meant as two.
            let is_spaced = items.iter().any(|item| text[..item.span().start].ends_with(", "));
            for pair in items.windows(2) {
                if let [Node::Text(before), Node::Text(after)] = pair
                    && (is_spaced || !after.text.bytes().all(|byte| byte.is_ascii_digit()))
                {
                    check_neighbours(text, before, after)?;
                }
            }

            for item in items {
                check(text, item)?;
            }
        }
        Node::Map(_, entries) => {
            // What follows the comma becomes a key with no value.
            for pair in entries.windows(2) {
                if let [(_, Node::Text(before)), (key, Node::Text(value))] = pair
                    && value.text.is_empty()
                {
                    check_neighbours(text, before, key)?;
                }
            }

            for (_, value) in entries {
                check(text, value)?;
            }
        }
    }
    Ok(())
}

fn check_neighbours(text: &str, before: &Text, after: &Text) -> Result<(), Diagnostic> {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_between_digits = before.text.ends_with(is_digit)
        && text.get(before.span.end..after.span.start) == Some(",")
        && after.text.starts_with(is_digit);
    let is_own_number = after.text.trim_start_matches(is_digit).starts_with(['x', 'b', '-', '.']);
    if is_between_digits && !is_own_number {
        return Err(decimal_comma((before.span.start..after.span.end).into()));
    }
    Ok(())
}
