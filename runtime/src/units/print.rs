//! Prints a quantity as people write it.

use core::fmt::{self, Write};

const PREFIXES: [(i32, &str); 8] =
    [(9, "G"), (6, "M"), (3, "k"), (0, ""), (-3, "m"), (-6, "µ"), (-9, "n"), (-12, "p")];

/// Prints `raw / 10^decimals` with all its digits, and pads it as the formatter asks.
pub fn print_scaled(
    f: &mut fmt::Formatter<'_>,
    raw: i64,
    decimals: i32,
    symbol: &str,
    prefixed: bool,
) -> fmt::Result {
    let magnitude = raw.unsigned_abs();
    let (power, prefix) = match magnitude.checked_ilog10() {
        Some(log) if prefixed => PREFIXES
            .into_iter()
            .find(|(power, _)| *power <= log as i32 - decimals)
            .unwrap_or((-15, "f")),
        _ => (0, ""),
    };
    let mut unit = 10_u64.saturating_pow((power + decimals).unsigned_abs());
    let mut text = Text { bytes: [0; 64], len: 0 };
    let sign = if raw < 0 { "-" } else { "" };
    write!(text, "{sign}{}", magnitude.checked_div(unit).unwrap_or(0))?;
    let mut fraction = magnitude.checked_rem(unit).unwrap_or(0);
    if fraction != 0 {
        text.write_char('.')?;
    }
    while fraction != 0 {
        unit /= 10;
        write!(text, "{}", fraction.checked_div(unit).unwrap_or(0))?;
        fraction = fraction.checked_rem(unit).unwrap_or(0);
    }
    write!(text, " {prefix}{symbol}")?;

    // `Formatter::pad` would take a precision as a length, and cut the unit off.
    let text = text.as_str()?;
    let padding = f.width().unwrap_or(0).saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(fmt::Alignment::Left) => 0,
        Some(fmt::Alignment::Center) => padding / 2,
        Some(fmt::Alignment::Right) | None => padding,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

struct Text {
    bytes: [u8; 64],
    len: usize,
}

impl Text {
    fn as_str(&self) -> Result<&str, fmt::Error> {
        let bytes = self.bytes.get(..self.len).ok_or(fmt::Error)?;
        core::str::from_utf8(bytes).map_err(|_| fmt::Error)
    }
}

impl Write for Text {
    fn write_str(&mut self, s: &str) -> fmt::Result {
        for byte in s.bytes() {
            *self.bytes.get_mut(self.len).ok_or(fmt::Error)? = byte;
            self.len += 1;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::format;

    use crate::units::*;

    #[test]
    fn quantities_print_as_people_write_them() {
        assert_eq!(format!("{}", Voltage::from_microvolts(0)), "0 V");
        assert_eq!(format!("{}", Voltage::from_microvolts(-4_050_001)), "-4.050001 V");
        assert_eq!(format!("{}", Current::from_microamps(500)), "500 µA");
        assert_eq!(format!("{}", Resistance::from_ohms(4990)), "4.99 kΩ");
        assert_eq!(format!("{}", Capacitance::from_femtofarads(12)), "12 fF");
        assert_eq!(format!("{}", Ratio::from_ppm(5_000)), "0.5 %");
        assert_eq!(format!("{}", Temperature::from_celsius(-3)), "-3 °C");
        assert_eq!(format!("{}", Power::from_nanowatts(i64::MIN)), "-9.223372036854775808 GW");
        assert_eq!(format!("{:7.1}|", Voltage::from_millivolts(4250)), " 4.25 V|");
    }

    #[test]
    fn a_huge_value_saturates_and_does_not_wrap() {
        assert_eq!(Voltage::from_millivolts(4_299_168).microvolts(), i32::MAX);
        assert_eq!(Current::from_amps(-5000).microamps(), i32::MIN);
    }
}
