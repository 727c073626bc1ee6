//! Finds the commands on a line, behind any prompt.

use crate::input::capture::numbers::hex;

/// The first words of the commands that use a bus.
const TOOLS: [&str; 6] = ["i2cget", "i2cset", "i2ctransfer", "i2c", "spi", "sspi"];
/// The second words of those among them that have one.
const VERBS: &str = "read read_byte direct_read write write_byte scan speed recover md mw mm nm \
                     dev probe olen transceive conf cs";
/// What may stand before a command, and run it as it is.
const RUNNERS: [&str; 8] = ["sudo", "-E", "doas", "busybox", "adb", "shell", "time", "+"];
const PROMPT_ENDS: [char; 6] = ['$', '#', '>', '%', '❯', '»'];

pub struct List<'t> {
    pub prompt: &'t str,
    /// The words of each.
    pub commands: Vec<Vec<&'t str>>,
    /// Whether each runs once, and prints to the terminal.
    pub is_plain: bool,
    /// Whether it ends in `&&`.
    pub goes_on: bool,
    pub is_busybox: bool,
}

/// `None` unless the line has a command that uses a bus.
pub fn list(line: &str) -> Option<List<'_>> {
    let is_call = |&(at, tool): &(usize, &str)| is_call(line, at, tool);

    let (at, tool) =
        TOOLS.iter().filter_map(|tool| line.match_indices(tool).take(8).find(is_call)).min()?;
    let start = line[..at].rfind(|c| PROMPT_ENDS.contains(&c)).filter(|end| {
        let sign = &line[*end..at];
        !sign.starts_with('$') || sign.starts_with("$ ") || sign == "$"
    });
    let start = start.map_or(0, |end| line.ceil_char_boundary(end + 1));
    // This prompt has its sign first, and then the folder.
    let start = if line.starts_with('➜') { at } else { start };

    let (prompt, rest) = line.split_at(start);
    let rest = rest.split(" #").next().unwrap_or(rest).trim();
    // A script that ends at a failure is as one of commands that `&&` joins.
    let rest = match rest.split_once("|| exit") {
        Some((commands, status)) if status.len() <= 4 => commands,
        _ => rest,
    };
    let commands: Vec<_> =
        rest.split([';', '&']).map(words).filter(|words| !words.is_empty()).collect();

    // Among other words, `i2c read` is more likely prose or a log's than a command.
    let is_first = commands.first().is_some_and(|words| words[0] == tool);
    let is_said = prompt.trim() == "#" || commands.first().is_some_and(|words| words[0] == "echo");
    if !is_first && (["i2c", "spi"].contains(&tool) || is_said && !rest.contains([';', '(', '`'])) {
        return None;
    }

    let is_plain = !rest.contains(['|', '<', '>', '`', '(']) && !prompt.contains(';');
    let is_busybox = rest.contains("busybox ");
    Some(List { prompt, commands, is_plain, goes_on: rest.ends_with("&&"), is_busybox })
}

/// Whether the `tool` at this place of a line is a word of its own, with a command's arguments.
fn is_call(line: &str, at: usize, tool: &str) -> bool {
    let mut words = line[at..].split_whitespace();
    if words.next() != Some(tool)
        || line[..at].ends_with(|c: char| c.is_alphanumeric() || "_-".contains(c))
    {
        return false;
    }
    if tool == "i2c" || tool == "spi" {
        let verb = words.next().and_then(|verb| verb.split('.').next());
        return VERBS.split_whitespace().any(|known| Some(known) == verb);
    }
    words.take(8).any(|word| word.contains(|c: char| c.is_ascii_digit() || c == '$'))
}

/// Without quotes, `sudo` and the tool's folder.
fn words(command: &str) -> Vec<&str> {
    let unquoted = command.split_whitespace().map(|word| word.trim_matches(['"', '\'']));
    let mut words: Vec<_> = unquoted.skip_while(|word| RUNNERS.contains(word)).collect();
    if let Some(first) = words.first_mut() {
        *first = first.rsplit('/').next().unwrap_or(first);
    }
    words
}

/// Whether a line has a prompt or a comment in its first words, and so is no output.
pub fn starts_with_prompt(line: &str) -> bool {
    let is_prompt = |word: &str| word.ends_with(['$', '#', '❯', '➜']) || word == "=>";
    // A hexdump's characters may be any.
    let is_row = line.split_once(": ").is_some_and(|(label, _)| hex(label).is_some());
    line.starts_with('#') || !is_row && line.split_whitespace().take(2).any(is_prompt)
}
