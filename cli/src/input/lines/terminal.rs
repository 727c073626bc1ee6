//! What a terminal shows for a line with colours, backspaces and moves of the cursor.

const ESCAPE: char = '\u{1b}';
/// The furthest that one sequence moves.
const COLUMNS: usize = 512;

fn is_invisible(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
}

pub fn shown(line: &str) -> String {
    let mut cells: Vec<char> = Vec::new();
    let mut cursor = 0_usize;
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        if c == '\u{8}' {
            cursor = cursor.saturating_sub(1);
        } else if c == ESCAPE && chars.next_if_eq(&']').is_some() {
            // It sets the window's title.
            if chars.find(|c| ['\u{7}', ESCAPE].contains(c)) == Some(ESCAPE) {
                chars.next();
            }
        } else if c == ESCAPE && chars.next_if_eq(&'[').is_some() {
            let digits: String =
                std::iter::from_fn(|| chars.next_if(|c| ('0'..='?').contains(c))).collect();
            let count = digits.parse().unwrap_or(1).clamp(1, COLUMNS);
            let end = cells.len().min(cursor + count);
            // An edit far from the end would move the whole line.
            let is_near = cells.len() - cursor <= COLUMNS;
            match chars.next_if(|c| ('@'..='~').contains(c)) {
                Some('D') => cursor = cursor.saturating_sub(count),
                Some('C') => cursor = end,
                Some('K' | 'J') => cells.truncate(cursor),
                Some('P') if is_near => _ = cells.drain(cursor..end),
                Some('@') if is_near => _ = cells.splice(cursor..cursor, vec![' '; count.min(8)]),
                _ => {}
            }
        } else if !is_invisible(c) {
            match cells.get_mut(cursor) {
                Some(cell) => *cell = c,
                None => cells.push(c),
            }
            cursor += 1;
        }
    }
    cells.into_iter().collect()
}
