//! Finds the name that was probably meant.

/// The nearest of `known`, if it is within a typing slip of `typed`. Case is ignored.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold =
        |text: &str| -> Vec<char> { text.chars().take(64).flat_map(char::to_lowercase).collect() };
    let folded = fold(typed);
    let reach = (folded.len() / 3).clamp(1, 3);
    known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= reach + 1)
        .map(|name| (distance(&folded, &fold(name)), name))
        .filter(|(distance, _)| *distance <= reach && *distance < folded.len())
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}

/// Offers the nearest of `known`, or lists them if none is near and they are few.
pub fn advice<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    // Thousands of unknown names against thousands of known ones must stay quick.
    let known: Vec<&str> = known.into_iter().take(2000).collect();
    if let Some(name) = closest(typed, known.iter().copied()) {
        return Some(format!("did you mean `{name}`?"));
    }
    if known.is_empty() || known.len() > 32 {
        return None;
    }
    Some(format!("use one of `{}`", known.join("`, `")))
}

/// The same, as the end of a one-line message.
pub fn hint<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    advice(typed, known).map_or(String::new(), |advice| format!("; {advice}"))
}

/// Edits from `a` to `b`, where swapping two neighbours is one.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = [vec![0; b.len() + 1], (0..=b.len()).collect(), vec![0; b.len() + 1]];
    for i in 0..a.len() {
        let [before, above, row] = &mut rows;
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] =
                (above[j] + usize::from(a[i] != b[j])).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before[j - 1] + 1);
            }
        }
        rows.rotate_left(1);
    }
    rows[1][b.len()]
}
