//! Writes a chip whose measurements are seeded random formulas, and a table of its methods.

use std::fmt::Write;

const COUNT: usize = 80;

const REGISTERS: &str = "\
format: 1
device: Mixer
byte_order: big
addressing: per_register
board:
  r: { unit: Ω, min: 100 µΩ, max: 10 Ω }
  n: { min: -5, max: 1000 }
registers:
  A: { address: 0, width: 16, access: r, fields: { U: { bits: 15-4 }, E: { bits: 3-0, signed: true } } }
  B: { address: 1, width: 16, access: r, fields: { S: { bits: 15-0, signed: true } } }
  C: { address: 2, width: 40, access: r, fields: { W: { bits: 39-0, signed: true } } }
  D: { address: 3, width: 8, access: r, factory: true, fields: { T: { bits: 7-0, values: 0.3 * code - 12 } } }
measurements:
";

const LEAVES: [&str; 16] = [
    "A.U",
    "A.U",
    "A.E",
    "B.S",
    "B.S",
    "C.W",
    "D.T",
    "n",
    "(r / (1 mΩ))",
    "2^A.E",
    "10^A.E",
    "3",
    "1.125",
    "1000",
    "7.3",
    "65536",
];

/// Each `_` is a smaller formula.
const FORMS: [&str; 22] = [
    "(_ + _)",
    "(_ + _)",
    "(_ - _)",
    "(_ - _)",
    "(_ * _)",
    "(_ * _)",
    "(_ * _)",
    "(_ / _)",
    "(_ / _)",
    "(_)^2",
    "min(_, _)",
    "max(_, _)",
    "mod(_, _)",
    "mod(_, 32)",
    "abs(_)",
    "floor(_)",
    "ceil(_)",
    "round(_)",
    "trunc(_)",
    "if(_ > _, _, _)",
    "if(_ == _, _, _)",
    "clamp(_, -40, 125)",
];

fn formula(seed: &mut u64, depth: u32) -> String {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    let choice = (*seed >> 33) as usize;
    if depth == 0 || choice.is_multiple_of(7) {
        return LEAVES[choice / 7 % LEAVES.len()].to_owned();
    }
    let fill = |c: char| if c == '_' { formula(seed, depth - 1) } else { c.to_string() };
    FORMS[choice / 7 % FORMS.len()].chars().map(fill).collect()
}

/// The description, and the elements of the table.
pub fn chip() -> Result<(String, String), std::fmt::Error> {
    let mut description = REGISTERS.to_owned();
    let mut table = String::new();
    let mut seed = 1;
    for nth in 0..COUNT {
        let value = formula(&mut seed, 1 + nth as u32 % 4);
        writeln!(description, "  m{nth}: \"({value} + A.E) * 1 mV\"")?;
        writeln!(table, "|driver| driver.m{nth}(),")?;
    }
    Ok((description, format!("[{table}]")))
}
