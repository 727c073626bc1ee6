//! Numbers as dumps spell them, and the radix of those that show none.

use super::counting::{Counting, counting};
use super::registers::Registers;
use regsmith_codegen::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Radix {
    #[value(name = "hex", alias = "16", alias = "hexadecimal")]
    Hexadecimal = 16,
    #[value(alias = "10", alias = "dec")]
    Decimal = 10,
    #[value(alias = "2", alias = "bin")]
    Binary = 2,
}

#[derive(Clone, Debug)]
pub struct Number {
    digits: String,
    pub radix: Option<Radix>,
    /// Whether it stands where tools print hexadecimal: in `REG12`, or on a line shaped as regmap's
    /// are.
    leans_hex: bool,
}

impl Number {
    /// Reads `0x27`, `27h`, `8'h27`, `$27`, `0b100111`, `00100111b`, and digits alone.
    pub fn parse(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        let sized = word.trim_start_matches(|c: char| c.is_ascii_digit());
        // As `b` is a digit too, it marks only the bits of whole bytes.
        let bits = word.strip_suffix('b').or(word.strip_prefix('b'));
        let bits = bits.filter(|digits| digits.replace('_', "").len().is_multiple_of(8));
        let forms = [
            (
                word.strip_prefix("0x").map(|rest| rest.trim_end_matches(['h', 'u'])),
                Radix::Hexadecimal,
            ),
            (
                word.strip_suffix('h').or(word.strip_prefix('$')).or(sized.strip_prefix("'h")),
                Radix::Hexadecimal,
            ),
            (word.strip_prefix("0b").or(sized.strip_prefix("'b")), Radix::Binary),
            (bits, Radix::Binary),
        ];

        let marked = forms
            .into_iter()
            .find_map(|(digits, radix)| Self::of(&digits?.replace('_', ""), Some(radix)));
        marked.or_else(|| Self::of(&word, None))
    }

    /// Digits with nothing before or after them.
    pub fn of(digits: &str, radix: Option<Radix>) -> Option<Self> {
        let is_digit = |c: char| c.is_digit(radix.unwrap_or(Radix::Hexadecimal) as u32);
        let fits = (1..=limits::REGISTER_BITS as usize).contains(&digits.len());
        if !fits || !digits.chars().all(is_digit) {
            return None;
        }
        Some(Self { digits: digits.to_owned(), radix, leans_hex: false })
    }

    pub fn leaning_hex(self) -> Self {
        Self { leans_hex: true, ..self }
    }

    /// Little-endian, without leading zeros. `assumed` counts if it has no radix of its own.
    pub fn bytes(&self, assumed: Radix) -> Option<Vec<u8>> {
        let radix = self.radix.unwrap_or(assumed) as u32;
        let mut bytes = Vec::new();
        for digit in self.digits.chars() {
            let mut carry = digit.to_digit(radix)?;
            for byte in &mut bytes {
                carry += u32::from(*byte) * radix;
                *byte = carry as u8;
                carry >>= 8;
            }
            if carry != 0 {
                bytes.push(carry as u8);
            }
        }
        Some(bytes)
    }

    pub fn address(&self, assumed: Radix) -> Option<u32> {
        u32::from_str_radix(&self.digits, self.radix.unwrap_or(assumed) as u32).ok()
    }

    /// Whether it is one address in hexadecimal, and another in decimal.
    pub fn needs_radix(&self) -> bool {
        self.address(Radix::Decimal) != self.address(Radix::Hexadecimal)
    }

    /// Whether the two can be one number, written twice.
    pub fn can_equal(&self, other: &Self) -> bool {
        let readings = |number: &Self| {
            [Radix::Binary, Radix::Decimal, Radix::Hexadecimal].map(|radix| number.bytes(radix))
        };
        readings(self).iter().any(|reading| reading.is_some() && readings(other).contains(reading))
    }

    /// Nobody writes a decimal with a letter or a leading zero.
    fn is_not_decimal(&self) -> bool {
        self.digits.contains(char::is_alphabetic)
            || self.digits.len() > 1 && self.digits.starts_with('0')
    }
}

/// How a dump's unmarked numbers are read.
pub struct Assumed {
    /// `None` if they may as well be decimal as hexadecimal.
    pub addresses: Option<Radix>,
    pub values: Radix,
    /// Says so, if it made a difference.
    pub note: Option<String>,
}

impl Assumed {
    pub fn given(radix: Radix) -> Self {
        Self { addresses: Some(radix), values: radix, note: None }
    }

    pub fn from(
        mut addresses: Vec<&Number>,
        mut values: Vec<&Number>,
        registers: &Registers<'_>,
    ) -> Self {
        addresses.retain(|number| number.radix.is_none());
        values.retain(|number| number.radix.is_none());
        let shows_hex = |numbers: &[&Number]| numbers.iter().any(|number| number.is_not_decimal());
        let is_hex = |numbers: &[&Number]| {
            shows_hex(numbers) || numbers.iter().any(|number| number.leans_hex)
        };
        let widest = registers
            .part
            .registers
            .iter()
            .map(|register| register.layout.len())
            .max()
            .unwrap_or(1);

        let is_bits = |number: &&Number| {
            let len = number.digits.len();
            number.digits.chars().all(|c| c <= '1') && len > widest * 2 && registers.has_width(len)
        };
        let value_radix = if values.iter().all(is_bits) {
            Radix::Binary
        } else if shows_hex(&values) {
            Radix::Hexadecimal
        } else if values.iter().any(|number| number.digits.len() > widest * 2) {
            Radix::Decimal
        } else if is_hex(&values) || is_hex(&addresses) {
            Radix::Hexadecimal
        } else {
            Radix::Decimal
        };
        let address_radix = if is_hex(&addresses) || value_radix == Radix::Hexadecimal {
            let readings = [Radix::Decimal, Radix::Hexadecimal].map(|radix| {
                addresses.iter().map(|number| number.address(radix)).collect::<Option<Vec<_>>>()
            });
            match readings {
                [Some(decimal), Some(hex)] => match counting(&decimal, &hex, registers) {
                    Counting::Decimal => Some(Radix::Decimal),
                    Counting::Either => None,
                    Counting::NotShown => Some(Radix::Hexadecimal),
                },
                _ => Some(Radix::Hexadecimal),
            }
        } else {
            Some(Radix::Decimal)
        };

        let told = |what: &str, numbers: &[&Number], radix: Radix| {
            let example =
                numbers.iter().find(|number| number.digits.trim_start_matches('0').len() > 1)?;
            Some(format!(
                "{what} such as `{}` as {}",
                example.digits,
                format!("{radix:?}").to_lowercase()
            ))
        };
        let told = [
            address_radix.and_then(|radix| told("addresses", &addresses, radix)),
            told("values", &values, value_radix),
        ];
        let told = told.into_iter().flatten().collect::<Vec<_>>().join(" and ");
        let note = (!told.is_empty()).then(|| format!("read {told}; `--radix` chooses"));
        Self { addresses: address_radix, values: value_radix, note }
    }
}
