//! The preferred values of IEC 60063.

use regsmith_codegen::formula::Kind;
use regsmith_codegen::model::Round;

/// A series of standard component values. Its number is how many it has in a decade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Series {
    E6 = 6,
    E12 = 12,
    E24 = 24,
    E48 = 48,
    E96 = 96,
    E192 = 192,
}

/// It is older than the rule that the finer series follow, and departs from it.
const E24: [u8; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

impl Series {
    const ALL: [Self; 6] = [Self::E6, Self::E12, Self::E24, Self::E48, Self::E96, Self::E192];

    pub(super) fn usual(kind: &Kind) -> Self {
        if kind.symbol == "Ω" { Self::E96 } else { Self::E12 }
    }

    /// Its values from 100 to 1000.
    fn decade(self) -> impl Iterator<Item = f64> {
        let count = self as usize;
        (0..=count).map(move |step| {
            if count <= 24 && step < count {
                return f64::from(E24[step * 24 / count]) * 10.0;
            }
            let value = (100.0 * 10_f64.powf(step as f64 / count as f64)).round();
            // The standard's one exception.
            if value == 919.0 { 920.0 } else { value }
        })
    }

    /// The value that is off by the smallest ratio, on the side that `round` names or on either.
    pub(super) fn nearest(self, value: f64, round: Option<Round>) -> f64 {
        if !value.is_normal() {
            return 0.0;
        }

        let scale = 10_f64.powf(value.log10().floor() - 2.0);
        let error = |standard: &f64| (standard / value).ln().abs();
        // A value that is standard but for the last digits of a float stays as it is.
        let is_on_side = |standard: &f64| {
            error(standard) < 1e-9
                || round.is_none_or(|round| (round == Round::Up) == (*standard > value))
        };
        self.decade()
            .map(|standard| standard * scale)
            .filter(is_on_side)
            .min_by(|a, b| error(a).total_cmp(&error(b)))
            .unwrap_or(value)
    }
}

impl std::fmt::Display for Series {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "E{}", *self as u8)
    }
}

impl std::str::FromStr for Series {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found =
            Self::ALL.into_iter().find(|series| series.to_string().eq_ignore_ascii_case(text));
        found.ok_or_else(|| {
            format!("use one of {}", Self::ALL.map(|series| series.to_string()).join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn series_hold_the_published_values() {
        let values = |series: Series| series.decade().map(|value| value as u32).collect::<Vec<_>>();
        assert_eq!(values(Series::E6), [100, 150, 220, 330, 470, 680, 1000]);
        assert_eq!(
            values(Series::E12),
            [100, 120, 150, 180, 220, 270, 330, 390, 470, 560, 680, 820, 1000]
        );
        assert_eq!(values(Series::E48)[..6], [100, 105, 110, 115, 121, 127]);
        assert_eq!(values(Series::E96)[90..], [866, 887, 909, 931, 953, 976, 1000]);
        assert_eq!(values(Series::E192)[184..188], [909, 920, 931, 942]);
    }
}
