//! Bits, addresses and reset values, as datasheets print them.

use std::fmt;

use regsmith_codegen::model::max_code;

use crate::input::pattern::pattern;

/// A number of which some bits may be unknown. Those are 0 in `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub value: u64,
    pub known: u64,
}

impl Digits {
    pub const UNKNOWN: Self = Self { value: 0, known: 0 };

    /// A value of `width` bits. Digits with no mark of their radix count only where every radix
    /// agrees, or where there is one for each bit.
    pub fn parse(text: &str, width: u32) -> Option<Self> {
        // `12 (0x0C)` says the same in two radixes.
        if let Some(twice) = pattern!(r"^([0-9]+) ?\((0x[0-9A-Fa-f]+|[01]{2,})\)$").captures(text) {
            let digits = Self::parse(&twice[2], width)?;
            return (twice[1].parse() == Ok(digits.value)).then_some(digits);
        }

        let mut text = bare(text);
        if text.len() == width as usize && pattern!("^[01xu-]+$").is_match(&text) {
            text = text.replace(['u', '-'], "x");
        }
        // Some print binary digits after `0x`, more of them than would fit in hexadecimal.
        let is_binary = |digits: &&str| width > 4 && digits.len() == width as usize;
        let text = text.strip_prefix("0x").filter(is_binary).unwrap_or(&text);
        if pattern!(r"^(x+[hb]?|0xx+|[-–—]+|n/?a|undefined|output|u|\?)$").is_match(text) {
            return Some(Self::UNKNOWN);
        }

        let binary = |digits: &str| Self::in_radix(digits, 1, width);
        let is_hex = pattern!("^0x[01]{1,4}$").is_match(text);
        if text.len() == width as usize && pattern!("^[01x]+$").is_match(text) && !is_hex {
            return binary(text);
        }

        if let Some(hex) =
            pattern!("^(?:0x([0-9a-fx]+)h?|(?:[0-9]+')?h([0-9a-f]+)|([0-9a-fx]+)h)$").captures(text)
        {
            return Self::in_radix(hex.extract::<1>().1[0], 4, width);
        }
        if let Some(sized) = pattern!("^([0-9]*)'?b'?([01x]+)$").captures(text) {
            let fits = sized[1].parse().ok().is_none_or(|size: u32| size == 0 || size == width);
            return if fits { binary(&sized[2]) } else { None };
        }
        if let Some(marked) = pattern!("^(?:([01x]+)'?b|%([01x]+))$").captures(text) {
            return binary(marked.extract::<1>().1[0]);
        }

        // Only in decimal do these digits fit.
        if pattern!("^[1-9][0-9]*$").is_match(text)
            && text.contains(['2', '3', '4', '5', '6', '7', '8', '9'])
            && Self::in_radix(text, 4, width).is_none()
        {
            return Self::parse(&format!("{text}d"), width);
        }
        let decimal = pattern!("^(?:([0-9]+)d|(?:[0-9]+')?d([0-9]+)|0*([0-9]))$").captures(text)?;
        let value = decimal.extract::<1>().1[0].parse().ok()?;
        (value <= max_code(width)).then_some(Self { value, known: max_code(width) })
    }

    /// From digits of `size` bits each.
    fn in_radix(digits: &str, size: u32, width: u32) -> Option<Self> {
        let mut value = 0_u64;
        let mut unknown = 0_u64;
        for digit in digits.chars() {
            value = value.checked_mul(1 << size)? | u64::from(digit.to_digit(16).unwrap_or(0));
            unknown = unknown << size | if digit == 'x' { max_code(size) } else { 0 };
        }
        (value <= max_code(width)).then_some(Self { value, known: max_code(width) & !unknown })
    }

    /// Its own bits, and those of `other` where it has none.
    pub fn or(self, other: Self) -> Self {
        Self { value: self.value | other.value & !self.known, known: self.known | other.known }
    }

    pub fn only(self, mask: u64) -> Self {
        Self { value: self.value & mask, known: self.known & mask }
    }

    /// A field's value, moved to the field's place in its register.
    pub fn placed(self, bits: Bits) -> Self {
        Self { value: self.value << bits.lsb, known: self.known << bits.lsb }
    }

    /// The code in these bits, if all are known.
    pub fn code(self, bits: Bits) -> Option<u64> {
        (self.known & bits.mask() == bits.mask()).then(|| (self.value & bits.mask()) >> bits.lsb)
    }

    /// The bits that both know, and give differently.
    pub fn against(self, other: Self) -> u64 {
        (self.value ^ other.value) & self.known & other.known
    }

    /// These bits: in hexadecimal if they are whole bytes and known, and else a digit each.
    pub fn show(self, bits: Bits) -> String {
        let width = bits.width() as usize;
        if width.is_multiple_of(8)
            && let Some(code) = self.code(bits)
        {
            return format!("0x{code:0digits$X}", digits = width / 4);
        }

        let mut text = String::from(if (2..8).contains(&width) { "0b" } else { "" });
        for bit in (bits.lsb..=bits.msb).rev() {
            text.push(match (self.known >> bit & 1, self.value >> bit & 1) {
                (0, _) => 'x',
                (_, 0) => '0',
                _ => '1',
            });
            if width >= 8 && bit > bits.lsb && (bit - bits.lsb).is_multiple_of(4) {
                text.push(' ');
            }
        }
        text
    }
}

/// The text in lower case, without spaces, quotes and a footnote's mark.
fn bare(text: &str) -> String {
    let text = pattern!(r"\([0-9]\)|\[[0-9]\]|\*|[\s_‘’“”¹²³⁴⁵⁶⁷⁸⁹]").replace_all(text, "");
    text.trim_matches(['\'', '"']).to_lowercase()
}

/// How many bits a whole register's reset value shows, if it is printed in binary.
pub fn binary_width(text: &str) -> Option<u32> {
    let text = bare(text);
    let digits = pattern!("^(?:0b)?([01x]{8,64})b?$").captures(&text)?[1].len() as u32;
    (digits.is_multiple_of(8) && !pattern!("^0x[01]+$").is_match(&text)).then_some(digits)
}

/// `7`, `7-4`, `[7:4]`, `12..8`, `B7 (MSB)`, `D15:D14` or `Bit 7, 6, 5`.
pub fn bits(text: &str) -> Option<Bits> {
    let text =
        pattern!(r"(?i)\(?[ml]sb\)?|\([0-9]\)|bits?|[\[\]<>\s*¹²³⁴⁵⁶⁷⁸⁹]").replace_all(text, "");
    let number = |text: &str| {
        let digits = text.strip_prefix(['B', 'b', 'D']).unwrap_or(text);
        if digits.len() > 2 || digits.starts_with('+') {
            return None;
        }
        digits.parse::<u32>().ok()
    };

    if text.contains(',') {
        let list = text.split(',').map(number).collect::<Option<Vec<_>>>()?;
        let is_run = list.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1);
        if !is_run {
            return None;
        }
        return Bits::new(*list.first()?, *list.last()?);
    }

    let mut ends = pattern!(r"\.{2,3}|to|[-–—−‑:…~∼]").splitn(&text, 2).map(number);
    let first = ends.next()??;
    Bits::new(first, ends.next().unwrap_or(Some(first))?)
}

/// `CTL6` or `CTL6 to CTL4`: the letters that name a register's bits, and these bits.
pub fn named_bits(text: &str) -> Option<(&str, Bits)> {
    let named =
        pattern!(r"^([A-Z]{1,4})([0-9]{1,2})(?:\s*(?:to|[-–:])\s*([A-Z]{1,4})([0-9]{1,2}))?$");
    let found = named.captures(text)?;
    let prefix = found.get(1)?.as_str();
    if found.get(3).is_some_and(|other| other.as_str() != prefix) {
        return None;
    }
    let last = found.get(4).map_or(&found[2], |last| last.as_str());
    Some((prefix, Bits::new(found[2].parse().ok()?, last.parse().ok()?)?))
}

/// An address that says its radix, or that is the same in any.
pub fn address(text: &str) -> Option<u32> {
    let digits = Digits::parse(text, u32::BITS)?;
    let is_name = pattern!("^[a-fA-F]{3,}[hH]$|^[0-9]+[dD]$").is_match(text);
    (digits.known == max_code(u32::BITS) && !is_name).then_some(digits.value as u32)
}

/// An address of bare digits, read as hexadecimal.
pub fn bare_address(text: &str) -> Option<u32> {
    if !pattern!("^[0-9A-F]{2}([0-9A-F]{2})?$").is_match(text) {
        return None;
    }
    u32::from_str_radix(text, 16).ok()
}

/// An inclusive range within 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits {
    pub msb: u32,
    pub lsb: u32,
}

impl Bits {
    /// From its ends, in either order.
    pub fn new(one: u32, other: u32) -> Option<Self> {
        (one.max(other) < u64::BITS).then(|| Self { msb: one.max(other), lsb: one.min(other) })
    }

    pub fn width(self) -> u32 {
        self.msb - self.lsb + 1
    }

    pub fn mask(self) -> u64 {
        max_code(self.width()) << self.lsb
    }

    pub fn contains(self, other: Self) -> bool {
        other.mask() & !self.mask() == 0
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.mask() & other.mask() != 0
    }

    /// The same bits once bit `from` has become bit `to`, if they are still within 64.
    pub fn moved(self, from: u32, to: u32) -> Option<Self> {
        Self::new((self.msb + to).checked_sub(from)?, (self.lsb + to).checked_sub(from)?)
    }

    /// Each run of ones in `mask`, the highest first.
    pub fn runs(mut mask: u64) -> Vec<Self> {
        let mut runs = Vec::new();
        while let Some(msb) = mask.checked_ilog2() {
            let run = Self { msb, lsb: msb + 1 - (mask << (63 - msb)).leading_ones() };
            mask &= !run.mask();
            runs.push(run);
        }
        runs
    }
}

/// As `bit 7` or `bits 7-4`.
impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.width() {
            1 => write!(f, "bit {}", self.lsb),
            _ => write!(f, "bits {}-{}", self.msb, self.lsb),
        }
    }
}
