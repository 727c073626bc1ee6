//! What a column holds, as its name tells.

use crate::input::pattern::pattern;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Bits,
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

pub fn role(text: &str) -> Option<Role> {
    let text = pattern!(r"\([0-9s]\)|\((?i:hex)\)|[.:*]").replace_all(text, "").to_lowercase();
    let words: Vec<&str> = text.split_whitespace().collect();
    Some(match &*words.join(" ") {
        "bit" | "bits" | "bit no" | "bit #" | "bit number" | "bit range" | "bit position"
        | "position" | "位" | "ビット" => Role::Bits,
        "field" | "name" | "field name" | "bit name" | "bitfield" | "bit field" | "symbol"
        | "mnemonic" | "acronym" | "label" | "字段" | "名称" | "フィールド" => Role::Name,
        "register" | "register name" | "寄存器" | "寄存器名称" | "レジスタ名" => {
            Role::Register
        }
        "address" | "addr" | "offset" | "hex" | "reg" | "register address" | "reg addr"
        | "address offset" | "hex address" | "地址" | "偏移" | "アドレス" | "オフセット" => {
            Role::Address
        }
        "type" | "access" | "access type" | "r/w" | "r/w/c" | "rw" | "read/write" | "mode"
        | "attribute" | "attr" | "类型" | "タイプ" => Role::Access,
        "reset" | "default" | "por" | "reset value" | "default value" | "por value"
        | "reset state" | "por state" | "power-on reset" | "initial value" | "复位" | "默认值"
        | "リセット" => Role::Reset,
        "n" | "width" => Role::Width,
        "value" | "settings" | "setting" => Role::Code,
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
        "notes" | "section" | "reset by" | "binary" => Role::Other,
        // Some put the register's address over its bits.
        text if pattern!("^register 0x[0-9a-f]+$").is_match(text) => Role::Bits,
        _ => return None,
    })
}
