//! Finds what a word names, where that may have indices.

use regsmith_codegen::Error;
use regsmith_codegen::model::{Part, element_names};
use regsmith_codegen::settings::position;

use crate::input::dump::without_indices;

/// The position of the action that `word` names, and that of the element which its indices name.
pub fn find_action(part: &Part, word: &str) -> Result<Option<(usize, usize)>, Error> {
    let actions = part.actions.iter().map(|action| (&*action.name, action.counts.clone()));
    let found = find_element(&Vec::from_iter(actions), word)?;
    if let Some((at, _)) = found
        && part.actions[at].is_private
    {
        let name = &part.actions[at].name;
        return Err(Error::plain(format!("`{name}` is private; name an action that runs it")));
    }
    Ok(found)
}

/// The same among any names, each with the lengths of its arrays.
pub fn find_element(
    known: &[(&str, Vec<u32>)],
    word: &str,
) -> Result<Option<(usize, usize)>, Error> {
    let names: Vec<&str> = known.iter().map(|(name, _)| *name).collect();
    let name = without_indices(word);
    let (Some(at), false) = (position(name, &names), word.contains('=')) else { return Ok(None) };

    let (name, counts) = &known[at];
    let elements = element_names(name, counts);
    let elements: Vec<&str> = elements.iter().map(String::as_str).collect();
    match (position(word, &elements), &elements[..]) {
        (Some(element), _) => Ok(Some((at, element))),
        (None, [first, .., last]) => {
            Err(Error::plain(format!("`{name}` needs an index: `{first}` to `{last}`")))
        }
        (None, _) => {
            Err(Error::plain(format!("there is no `{word}`; write `{}`", elements.concat())))
        }
    }
}
