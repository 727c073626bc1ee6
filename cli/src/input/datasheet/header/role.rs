//! What a column holds, as its name tells.

use crate::input::datasheet::numbers::Bits;
use crate::input::pattern::pattern;

/// The most words that a column's name has.
const WORDS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The bits of each row.
    Bits,
    /// Whatever stands at these bits, in a grid.
    At(Bits),
    Name,
    /// The name of a field's register.
    Register,
    Address,
    Access,
    Reset,
    /// How many bits a register has.
    Width,
    /// A code, whose meaning is in the next column.
    Code,
    Text,
    Other,
}

/// By a usual name, or else by the most telling of its words.
pub fn role(text: &str) -> Option<Role> {
    if text.len() > 60 {
        return None;
    }
    let name = plain(text);
    // A header may be in two languages.
    let english = name.trim_start_matches(|character: char| !character.is_ascii_graphic());
    usual(&name).or_else(|| usual(english)).or_else(|| by_word(&name))
}

/// By a usual name alone.
pub fn usual_role(text: &str) -> Option<Role> {
    usual(&plain(text))
}

fn plain(text: &str) -> String {
    let text =
        pattern!(r"\([0-9s]\)|\[[0-9]\]|[.:*¹²³⁴⁵⁶⁷⁸⁹]").replace_all(text, "").to_lowercase();
    let text = pattern!(r"[()\[\]]").replace_all(&text, " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn usual(name: &str) -> Option<Role> {
    Some(match name {
        "bit" | "bits" | "bit no" | "bit #" | "bit#" | "bit number" | "bit range"
        | "bit position" | "bit location" | "bit offset" | "bit index" | "bit address"
        | "data bit" | "register bit" | "position" | "pos" | "位" | "ビット" => Role::Bits,
        "field" | "fields" | "name" | "field name" | "bit name" | "bitfield" | "bit field"
        | "symbol" | "mnemonic" | "acronym" | "label" | "parameter" | "字段" | "名称"
        | "フィールド" => Role::Name,
        "register" | "registers" | "register name" | "name address" | "寄存器" | "寄存器名称"
        | "レジスタ名" => Role::Register,
        "address" | "addr" | "offset" | "hex" | "reg" | "register address" | "reg addr"
        | "address offset" | "hex address" | "address hex" | "addr hex" | "地址" | "偏移"
        | "アドレス" | "オフセット" => Role::Address,
        "type" | "access" | "access type" | "r/w" | "r/w/c" | "rw" | "read/write" | "mode"
        | "attribute" | "attr" | "dir" | "serial i/f" | "类型" | "タイプ" => Role::Access,
        "reset" | "default" | "por" | "reset value" | "default value" | "por value"
        | "reset state" | "por state" | "power-on reset" | "initial value" | "复位" | "默认值"
        | "リセット" => Role::Reset,
        "n" | "width" | "size" => Role::Width,
        "value" | "values" | "settings" | "setting" | "field value" | "bit value" | "state" => {
            Role::Code
        }
        "description"
        | "descriptions"
        | "function"
        | "comment"
        | "comments"
        | "note"
        | "definition"
        | "meaning"
        | "decode"
        | "bit description"
        | "description / bit names"
        | "说明"
        | "描述"
        | "説明"
        | "概要" => Role::Text,
        "notes" | "section" | "reset by" | "binary" | "dec" | "decimal" | "range" => Role::Other,
        // Some put the register's address over its bits.
        text if pattern!("^register 0x[0-9a-f]+(?: “.*)?$").is_match(text) => Role::Bits,
        _ => return None,
    })
}

fn by_word(name: &str) -> Option<Role> {
    if name.split(' ').count() > WORDS || name.contains(['_', '=']) {
        return None;
    }

    let by_order = [
        (
            pattern!(
                r"\b(?:slave|target|device|increment|pin|(?:read|write) address|reset (?:by|type|on))\b"
            ),
            Role::Other,
        ),
        (pattern!(r"\b(?:default|def.?t|def|reset|por|initial|power.(?:on|up))\b"), Role::Reset),
        (pattern!(r"\bname\b.*\baddr|\baddr.*\bname\b"), Role::Register),
        (
            pattern!(
                r"\b(?:(?:sub-?)?address|addr|adr|offset|index|pointer|command code)\b|",
                r"^reg(?:ister)? ?(?:#|no\b|number|hex|dec)"
            ),
            Role::Address,
        ),
        (pattern!(r"\breg(?:ister)? (?:name|symbol|mnemonic)\b"), Role::Register),
        (pattern!(r"\b(?:name|symbol|mnemonic|label)s?\b"), Role::Name),
        (
            pattern!(
                r"\b(?:description|function|definition|explanation|comment|remark|content)s?\b"
            ),
            Role::Text,
        ),
        (pattern!(r"\b(?:access|type|r ?/ ?w|read ?/ ?write)\b"), Role::Access),
    ];
    by_order.into_iter().find(|(words, _)| words.is_match(name)).map(|(_, role)| role)
}
