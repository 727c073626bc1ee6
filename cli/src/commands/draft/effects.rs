//! Finds the words that state a side effect or hint at one. Of a hint, only a person can tell.

use regsmith_codegen::model::Access;

use crate::input::datasheet::values::{Accesses, stated_access};
use crate::input::datasheet::{Concern, Doubt, Field, Register, Stated};
use crate::input::pattern::pattern;

/// What a text is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// It describes a field of a bit or two, which may be a command.
    Bits,
    /// It describes a wider field, or stands around the table.
    Other,
}

/// The access that a field's words state outright in place of `access`, and the mark for it.
pub fn stated(
    field: &Field,
    register: &Register,
    access: Access,
    tabled: &Accesses,
) -> Option<(Access, Doubt)> {
    let Stated { value: (stated, words), place } = stated_access(field, register)?;
    let is_allowed = field.access.or(register.access).is_none() || tabled.allow(stated, access);
    if field.is_centred || !Accesses::is_finer(stated, access) || !is_allowed {
        return None;
    }

    let advice =
        format!("`access: {}` is taken in place of `{}`", stated.keyword(), access.keyword());
    Some((stated, place.doubt(Concern::SideEffect, hint(&words, &advice))))
}

/// The words that hint at a side effect which `access` does not already state, and what would state
/// it. Of several it gives the surest.
fn side_effect(text: &str, access: Access, scope: Scope) -> Option<String> {
    let on_read = pattern!(
        r"(?i)\bclear(?:s|ed)?(?: \S+){0,2}? (?:on|after|upon|by|when|until)",
        r"(?: \S+){0,4}? read\w*|",
        r"\bread(?:s|ing)?(?: \S+){0,4}? (?:to clear|clears?|resets)\b|\bonce read\b|",
        r"\bclear.on.read|\buntil (?:an? |it is )?read\b|",
        r"\b(?:since the last|after an? \S+) read\b|\bread sequentially|\bread by sequentially"
    );
    let on_write = pattern!(
        r"(?i)\bwrit(?:e|es|ing)(?: \S+){1,5}? (?:to clear|clears?)\b|",
        r"\bwrit(?:e|ing)(?: a)? [01] to (?:get out|exit|leave|release)\b|",
        r"\buntil(?: \S+){1,2} writes(?: \S+){0,4}? [01]\b|",
        r"\bclear(?:ed)?(?: \S+){0,3}? by(?: the)? (?:writ\w+|host)"
    );
    let latches = pattern!(
        r"(?i)\blatch(?:ed|es)\b|\bsticky\b|\bcleared only\b|\bcontinues to show\b|",
        r"\bstays? (?:set|active)"
    );
    let clears_itself = pattern!(
        r"(?i)\bself.?(?:clear|reset)\w*|\bauto\w*.(?:clear|reset)\w*|",
        r"\b(?:always (?:reads?|get)|reads? always) ['‘]?0"
    );
    let starts = pattern!(
        r"(?i)\b(?:returns?|reverts?|back|reset|cleared)(?: back)?(?: to)? ['‘\x22]?(?:0|zero|low)\b|",
        r"\b(?:initiates?|(?:triggers?|starts?) an?)\b|(?:^|[.=:–-] )triggers?\b|",
        r"(?:^|[.=:–-] )forces?(?: \S+){0,4}? (?:(?:re)?start|detect|reset|conver[st]ion|updat|calibrat)\w*|",
        r"\b(?:soft(?:ware)?|hard(?:ware)?|sw|hw|system(?: power)?|register|timer)[ _]reset\b|",
        r"\bresets? (?:all|the|registers?|\S+ timer)\b|\b(?:ship|shutdown) ?mode\b"
    );

    // `In ship mode` and `triggers when` say when something holds, and start nothing.
    let idle = pattern!(r"(?i)\b(?:(?:in|during) (?:ship|shutdown) ?mode|triggers? (?:when|if))\b");
    let text = &*idle.replace_all(text, "");
    // `Not cleared until it is read` denies nothing.
    let is_meant = |found: &regex::Match| {
        let denial = pattern!(r"(?i)(?:not|never|n't)(?: be)? $");
        found.as_str().contains("until") || !denial.is_match(&text[..found.start()])
    };
    let is_plain = matches!(access, Access::Read | Access::ReadWrite);
    let is_written = matches!(access, Access::ReadWrite | Access::Write);
    let trigger = "a write may start something, or the chip may change it (`access: trigger`)";
    let kinds = [
        (on_read, is_plain, "a read may clear it (`access: rc`)"),
        (on_write, is_plain, "a write may clear it (`access: w1c` or `w0c`)"),
        (clears_itself, is_written, trigger),
        (latches, scope == Scope::Bits && is_plain, "it may outlast its cause (`flags`)"),
        (starts, scope == Scope::Bits && is_written, trigger),
    ];
    for (words, applies, advice) in kinds {
        if applies && let Some(found) = words.find_iter(text).find(is_meant) {
            return Some(hint(found.as_str(), advice));
        }
    }
    None
}

/// The same for a condition under which alone it can be written.
fn precondition(text: &str, access: Access) -> Option<String> {
    let condition = pattern!(
        r"(?i)\b(?:only|not|cannot) be (?:changed|altered|written|modified|set)\b|",
        r"\bonly (?:valid|writable) (?:when|while|if)\b|",
        r"\bmust(?: also| first)? be (?:set|disabled|cleared|written)",
        r"(?: \S+){0,3}? (?:before|prior)\b|\bwrite.protect\w*"
    );
    if !access.is_writable() {
        return None;
    }
    Some(hint(condition.find(text)?.as_str(), "a write may have a precondition (`requires`)"))
}

fn hint(words: &str, advice: &str) -> String {
    format!("\"{}\": {advice}", words.trim_start_matches(|c: char| !c.is_alphabetic()))
}

/// The first hint of each kind in some texts.
pub fn doubts(texts: &[(&Stated<String>, Scope)], access: Access) -> Vec<Doubt> {
    let (mut effect, mut condition) = (None, None);
    for (Stated { value: text, place }, scope) in texts {
        let doubt = |hint| place.doubt(Concern::SideEffect, hint);
        effect = effect.or_else(|| side_effect(text, access, *scope).map(doubt));
        condition = condition.or_else(|| precondition(text, access).map(doubt));
    }
    effect.into_iter().chain(condition).collect()
}

/// The hint that only a field's name gives.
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
