//! Plain text as Markdown that shows it unchanged, for rustdoc and the reference pages alike.

/// One line, with everything that could start markup escaped.
pub fn line(text: &str) -> String {
    let text = text.trim().replace(['\t', '\n'], " ");
    let mut out = String::with_capacity(text.len());
    let mut before = None;
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let ends_marker = rest.is_empty() || rest.starts_with(' ');
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' | '&' | '$' => true,
            '_' => {
                !(before.is_some_and(char::is_alphanumeric)
                    && rest.starts_with(char::is_alphanumeric))
            }
            '#' | '+' | '=' | ':' => at == 0,
            // Rustdoc would join two hyphens into a dash.
            '-' => {
                at == 0 && !rest.starts_with(|c: char| c.is_ascii_digit()) || before == Some('-')
            }
            '.' | ')' => {
                at > 0 && ends_marker && text[..at].bytes().all(|byte| byte.is_ascii_digit())
            }
            _ => false,
        };
        if is_markup {
            out.push('\\');
        }
        out.push(c);
        before = Some(c);
    }
    out
}

/// The lines of a text. A line break that was typed stays one, and an empty line parts paragraphs.
pub fn lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = text.trim().lines().map(line).collect();
    for at in 1..lines.len() {
        if !lines[at].is_empty() && !lines[at - 1].is_empty() {
            lines[at - 1].push('\\');
        }
    }
    lines
}

/// A name as inline code.
pub fn code(name: &str) -> String {
    if name.contains(['`', '|']) { line(name) } else { format!("`{}`", name.replace('\n', " ")) }
}

/// Plain text with each run of white space as one space.
pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
