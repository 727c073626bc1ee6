//! Takes out the Markdown, HTML and LaTeX that converters leave in a cell.

use regex::Captures;

use crate::input::datasheet::spelling;
use crate::input::pattern::pattern;

const SYMBOLS: [(&str, &str); 18] = [
    ("\\times", "×"),
    ("\\cdots", "…"),
    ("\\ldots", "…"),
    ("\\vdots", "…"),
    ("\\cdot", "×"),
    ("\\sim", "~"),
    ("\\mu ", "µ"),
    ("\\mu", "µ"),
    ("\\Omega", "Ω"),
    ("\\pm", "±"),
    ("\\leq", "≤"),
    ("\\geq", "≥"),
    ("^\\circ", "°"),
    ("^{\\circ}", "°"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("&amp;", "&"),
];

pub fn plain(cell: &str) -> String {
    let is_marked = |c: char| !c.is_ascii() || "<[#*`\\{$&".contains(c) || c.is_control();
    if !cell.contains(is_marked) {
        return cell.trim().to_owned();
    }

    let noise = pattern!(
        r"^#+ |\*\*|`|\$|!\[[^\]]*\]\([^)]*\)|</?(?:span|p|b|i|u|a|em|strong|table|thead|tbody)",
        r"(?: [^>]*)?>"
    );
    let text = pattern!(r"\$[^$]*\$").replace_all(cell, |found: &Captures| math(&found[0]));
    let text = SYMBOLS.iter().fold(text.into_owned(), |text, (from, to)| text.replace(from, to));
    let text = noise.replace_all(&text, "");
    let text = pattern!(r"\[([^\]]*)\]\((?:#|http)[^)]*\)").replace_all(&text, "$1");
    let text = pattern!(r"\s*<br ?/?>\s*").replace_all(&text, "\n");
    let text = pattern!(r"\\(?:overline|text|mathrm|mathbf|bar) ?\{[ ~]*([^{}]*?) *\}")
        .replace_all(&text, "$1");
    let text =
        pattern!(r" ?(?:[_^]\{([^{}]*)\}|<su[bp]>([^<]*)</su[bp]>)").replace_all(&text, "$1$2");
    let text = pattern!(r"\\([_*%#\[\]<>])").replace_all(&text, "$1");
    spelling::plain(&text)
}

/// Optical readers take `0Ah` for a number and a unit, and `0x12` for a product.
fn math(formula: &str) -> String {
    let text = pattern!(r"([0-9]) \\mathrm\{~?([^{}]*)\}").replace_all(formula, "$1$2");
    let text = pattern!(r"(^|[^0-9.])0 \\times ([0-9A-F]{2})").replace_all(&text, "${1}0x$2");
    let text = pattern!(r" ?\\\\ ?&? ?").replace_all(&text, "<br>");
    pattern!(r"\\(?:left|right|q?quad)\b|\\(?:begin|end)\{\w+\}(?: &)?")
        .replace_all(&text, "")
        .into()
}
