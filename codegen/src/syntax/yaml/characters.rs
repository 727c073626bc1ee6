//! Characters that a description may not hold.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Whether a character would hide or reorder text in generated code.
pub fn is_invisible(c: char) -> bool {
    c.is_control() && !matches!(c, '\n' | '\t')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

pub fn check(text: &str) -> Result<(), Diagnostic> {
    if let Some((start, c)) = text.char_indices().find(|(_, c)| is_invisible(*c)) {
        let title = format!("the control character U+{:04X} is not allowed", u32::from(c));
        let help = "remove it, or save the file as plain text";
        return Err(Diagnostic::new(title, Span::of_character(text, start)).help(help));
    }

    // YAML takes a no-break space for a letter, so an indented key would quietly move up a level.
    for (start, _) in text.match_indices('\u{A0}') {
        let before = text[..start].trim_end_matches(' ');
        if before.is_empty() || before.ends_with('\n') || text[..start].ends_with(':') {
            let title = "a no-break space stands where YAML needs a plain one";
            let help = "they come with text pasted from a web page; replace them with plain spaces";
            return Err(Diagnostic::new(title, Span::of_character(text, start)).help(help));
        }
    }
    Ok(())
}
