//! Regular expressions that are compiled once, on first use.

macro_rules! pattern {
    ($($part:literal),+ $(,)?) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            regex::Regex::new(concat!($($part),+)).expect("a pattern in the source is valid")
        });
        &*PATTERN
    }};
}

pub(crate) use pattern;
