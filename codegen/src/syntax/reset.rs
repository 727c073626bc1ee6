//! A register's reset value: a whole number, or one digit for each bit.

use super::node::Node;
use super::read::Read;
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::number::digits;
use crate::source::Text;

/// Which of its forms is meant depends on the register's width.
#[derive(Clone, Debug)]
pub struct Reset(pub Text);

impl Reset {
    /// The bits, least significant first, with `None` for unknown.
    pub fn bits(&self, width: usize) -> Result<Vec<Option<bool>>, Diagnostic> {
        let text = &self.0;
        parse_bits(&text.text.to_ascii_lowercase(), width).map_err(|help| {
            Diagnostic::new(format!("`{text}` is not a reset value of {width} bits"), text.span)
                .help(help)
        })
    }
}

impl Read for Reset {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        Text::read(node, sink).map(Self)
    }

    fn shape() -> Shape {
        Shape::Reset
    }
}

/// The error is a way to mend it.
fn parse_bits(text: &str, width: usize) -> Result<Vec<Option<bool>>, String> {
    let packed: String = text.chars().filter(|c| !c.is_whitespace() && *c != '_').collect();
    if packed == "x" {
        return Ok(vec![None; width]);
    }

    let pattern = packed.strip_prefix("0b").unwrap_or(&packed);
    let is_pattern = pattern.chars().all(|c| matches!(c, '0' | '1' | 'x'));
    if is_pattern && pattern.len() == width {
        if text.starts_with("0x") && digits(text).is_ok() {
            let help = "it could be hexadecimal or one digit per bit; group the bits in fours";
            return Err(help.to_owned());
        }
        let bit = |digit| if digit == 'x' { None } else { Some(digit == '1') };
        return Ok(pattern.chars().rev().map(bit).collect());
    }

    let miscounted =
        |count| format!("one digit per bit makes {width} digits, and this has {count}");
    let (digits, radix) = match digits(text) {
        Ok(number) => number,
        Err(_) if is_pattern => return Err(miscounted(pattern.len())),
        Err(help) => return Err(help),
    };
    if is_pattern && radix == 10 && digits.len() > 2 && digits.len() + 1 >= width {
        return Err(miscounted(digits.len()));
    }
    Ok(to_binary(&digits, radix, width)?.into_iter().map(Some).collect())
}

/// Long multiplication, since a register may be wider than any integer.
fn to_binary(digits: &str, radix: u32, width: usize) -> Result<Vec<bool>, String> {
    let mut bits = vec![false; width];
    for digit in digits.trim_start_matches('0').chars().filter_map(|c| c.to_digit(radix)) {
        let mut carry = digit;
        for bit in &mut bits {
            carry += u32::from(*bit) * radix;
            *bit = carry & 1 == 1;
            carry >>= 1;
        }
        if carry != 0 {
            return Err("it is too large; check it, or give the register a `width`".to_owned());
        }
    }
    Ok(bits)
}
