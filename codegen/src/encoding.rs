//! The encodings in which people save text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, or a code page that has ASCII in it.
    Bytes,
    Utf16 {
        is_big: bool,
    },
    Utf32 {
        is_big: bool,
    },
}

impl Encoding {
    /// That of a text by its first four bytes, and the length of its byte-order mark.
    pub fn of(bytes: &[u8]) -> (Self, usize) {
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] => (Self::Utf32 { is_big: false }, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Self::Utf32 { is_big: true }, 4),
            [0xFF, 0xFE, ..] => (Self::Utf16 { is_big: false }, 2),
            [0xFE, 0xFF, ..] => (Self::Utf16 { is_big: true }, 2),
            [1..=0x7F, 0, _, 0, ..] => (Self::Utf16 { is_big: false }, 0),
            [0, 1..=0x7F, 0, ..] => (Self::Utf16 { is_big: true }, 0),
            [0xEF, 0xBB, 0xBF, ..] => (Self::Bytes, 3),
            _ => (Self::Bytes, 0),
        }
    }

    /// How many bytes a code unit has.
    pub fn unit_len(self) -> usize {
        match self {
            Self::Bytes => 1,
            Self::Utf16 { .. } => 2,
            Self::Utf32 { .. } => 4,
        }
    }

    /// The code unit in so many bytes.
    pub fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        match self {
            Self::Utf16 { is_big: true } | Self::Utf32 { is_big: true } => {
                bytes.iter().fold(0, append)
            }
            _ => bytes.iter().rev().fold(0, append),
        }
    }

    /// The text, and whether that is all of it: it stops at the first bytes that are no Unicode.
    pub fn decode(self, bytes: &[u8]) -> (String, bool) {
        let units = bytes.chunks_exact(self.unit_len()).map(|unit| self.unit(unit));
        let text: String = match self {
            Self::Bytes => bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()).to_owned(),
            Self::Utf16 { .. } => {
                char::decode_utf16(units.map(|unit| unit as u16)).map_while(Result::ok).collect()
            }
            Self::Utf32 { .. } => units.map_while(char::from_u32).collect(),
        };
        let units = match self {
            Self::Bytes => text.len(),
            Self::Utf16 { .. } => text.encode_utf16().count(),
            Self::Utf32 { .. } => text.chars().count(),
        };
        (text, units * self.unit_len() == bytes.len())
    }
}

pub fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(0x80)
        .and_then(|index| FROM_0X80.chars().nth(index.into()))
        .unwrap_or(byte.into())
}
