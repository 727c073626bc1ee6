//! Finds the words that hint at a side effect. Only a person can tell whether there is one.

use regsmith_codegen::model::Access;

use crate::input::pattern::pattern;

/// The words in `text` that hint at each kind of effect which `access` does not already state, and
/// what would state it.
pub fn hints(text: &str, access: Access) -> Vec<String> {
    let on_read = pattern!(
        r"(?i)\bclear(?:s|ed)?(?: \S+){0,2}? (?:on|after|upon|by|when|until)",
        r"(?: \S+){0,4}? read\w*|",
        r"\bread(?:s|ing)?(?: \S+){0,4}? (?:to clear|clears?|resets)\b|\bonce read\b|",
        r"\bclear.on.read|",
        r"\b(?:since the last|after an? \S+) read\b|\bread sequentially|\bread by sequentially"
    );
    let on_write = pattern!(
        r"(?i)\bwrit(?:e|ing)(?: \S+){1,5}? (?:to clear|clears?)\b|",
        r"\bcleared(?: \S+){0,3}? by(?: the)? (?:writ\w+|host)"
    );
    let latches = pattern!(
        r"(?i)\blatch(?:ed|es)\b|\bsticky\b|\bcleared only\b|\bcontinues to show\b|",
        r"\bstays? (?:set|active)"
    );
    let starts = pattern!(
        r"(?i)\bself.?(?:clear|reset)\w*|\bauto\w*.(?:clear|reset)\w*|",
        r"\b(?:returns?|reverts?|back|reset|cleared)(?: back)?(?: to)? ['‘\x22]?(?:0|zero)\b|",
        r"\b(?:always (?:reads?|get)|reads? always) ['‘]?0|",
        r"\b(?:initiates?|triggers?|force[sd]?|starts? an?)\b|",
        r"\b(?:soft(?:ware)?|hard(?:ware)?|sw|hw|system(?: power)?|register|timer)[ _]reset\b|",
        r"\bresets? (?:all|the|registers?|\S+ timer)\b|\b(?:ship|shutdown) ?mode\b"
    );
    let condition = pattern!(
        r"(?i)\b(?:only|not|cannot) be (?:changed|altered|written|modified|set)\b|",
        r"\bonly (?:valid|writable) (?:when|while|if)\b|",
        r"\bmust(?: also| first)? be (?:set|disabled|cleared|written)",
        r"(?: \S+){0,3}? (?:before|prior)\b|\bwrite.protect\w*"
    );

    // `In ship mode` says when something holds, and starts nothing.
    let text = &*pattern!(r"(?i)\b(?:in|during) (?:ship|shutdown) ?mode\b").replace_all(text, "");
    let is_plain = matches!(access, Access::Read | Access::ReadWrite);
    let kinds = [
        (on_read, is_plain, "a read may clear it (`access: rc`)"),
        (on_write, is_plain, "a write may clear it (`access: w1c` or `w0c`)"),
        (latches, true, "it may outlast its cause (`flags`)"),
        (
            starts,
            matches!(access, Access::ReadWrite | Access::Write),
            "a write may start something, or the chip may change it (`access: trigger`)",
        ),
        (condition, access.is_writable(), "a write may have a precondition (`requires`)"),
    ];
    let mut hints = Vec::new();
    for (words, applies, advice) in kinds {
        if applies && let Some(found) = words.find(text) {
            hints.push(format!("\"{}\": {advice}", found.as_str()));
        }
    }
    hints
}

/// The same for what only a field's name tells.
pub fn in_name(name: &str, access: Access) -> Option<String> {
    let advice = match access {
        Access::Read if pattern!("(?i)_(?:FLAG|FLG|INT|IRQ)$").is_match(name) => {
            "a flag, which a read may clear (`access: rc`)"
        }
        Access::ReadWrite | Access::Write
            if pattern!("(?i)(?:^|_)(?:RST|RESET|CLR|CLEAR)$|^CLR_").is_match(name) =>
        {
            "a bit that starts something (`access: trigger`)"
        }
        _ => return None,
    };
    Some(format!("its name is that of {advice}"))
}
