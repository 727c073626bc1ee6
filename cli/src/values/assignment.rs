//! Reads `name=value` arguments.

use regsmith_codegen::Error;
use regsmith_codegen::settings::{Assignment, position};
use regsmith_codegen::suggest::hint;

/// It does not matter where the shell has split `l = 10 µH`, or if one argument holds several.
pub fn read(arguments: &[String], names: &[&str]) -> Result<Vec<Assignment>, Error> {
    let mut joined: Vec<String> = Vec::new();
    for (at, argument) in arguments.iter().enumerate() {
        let is_name = arguments.get(at + 1).is_some_and(|next| next.starts_with('='));
        let starts_one = is_name || argument.contains('=') && !argument.starts_with('=');
        match joined.last_mut() {
            Some(last) if !starts_one => *last += &format!(" {argument}"),
            _ => joined.push(argument.clone()),
        }
    }

    let assignments = joined.iter().flat_map(|text| separate(text, names)).map(|text| {
        let (name, value) = text.split_once('=').ok_or_else(|| no_value(text))?;
        let value = value.trim().trim_end_matches([',', ';']);
        Ok(Assignment::argument(name.trim(), value))
    });
    Error::gather(assignments)
}

fn no_value(text: &str) -> Error {
    let is_file = text.ends_with(".yaml") || text.ends_with(".yml");
    let hint = if is_file { "; a settings file goes after `--settings`" } else { "" };
    Error::plain(format!("`{text}` has no value; expected `name=value`{hint}"))
}

/// What is given to each of `names`. `what` they are is for messages.
pub fn each_of(
    names: &[&str],
    what: &str,
    arguments: &[String],
) -> Result<Vec<Option<Assignment>>, Error> {
    let mut assigned = vec![None; names.len()];
    for given in read(arguments, names)? {
        let name = given.name.text.clone();
        let Some(at) = position(&name, names) else {
            let hint = hint(&name, names.iter().copied());
            return Err(Error::plain(format!("there is no {what} `{name}`{hint}")));
        };
        if assigned[at].replace(given).is_some() {
            return Err(Error::plain(format!("`{name}` is given twice")));
        }
    }
    Ok(assigned)
}

/// Cuts `a=1 b=2` before each further name that is known.
fn separate<'a>(text: &'a str, names: &[&str]) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (equals, _) in text.match_indices('=').skip(1) {
        let before = text[start..equals].trim_end().rsplit_once(char::is_whitespace);
        if let Some((earlier, _)) = before.filter(|(_, name)| position(name, names).is_some()) {
            pieces.push(earlier);
            start += earlier.len();
        }
    }
    pieces.push(&text[start..]);
    pieces
}
