//! Damaged manifests.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::{import, made_up};

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "0", "1", "7", "9", "33", "64", "65", "512", "4294967295", "9223372036854775807",
        "-9223372036854775808", "-1",
    "RO", "WO", "MSB0", "BE", "int", "bool", "block", "command", "ref", "default", "catch_all",
        "null", "true", "''",
    "Reserved", "Limit", "Channel", "Speed", "new", "bits", "Config", "µ", "名", "_", "[]", "{}",
        "\"a\\nb\"", "a b",
];

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    /// `import` itself runs `check` on whatever is printed.
    #[test]
    fn a_damaged_manifest_gives_an_error_or_a_description_that_passes_check(
        name in select(&["bits", "enums", "lamp", "objects"][..]),
        edits in prop::collection::vec((any::<Index>(), select(WORDS)), 1..3),
    ) {
        let mut manifest = made_up(name);
        for (index, word) in edits {
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            // The format's own keys are left alone, since a wrong one ends the run at its first
            // stage.
            let keys = ["type", "address", "size_bits", "fields", "base", "start", "end"];
            let places: Vec<_> = manifest
                .split(|c| !is_word(c))
                .filter(|old| !old.is_empty() && !keys.contains(old))
                .map(|old| (old.as_ptr().addr() - manifest.as_ptr().addr(), old.len()))
                .collect();
            let (start, len) = *index.get(&places);
            manifest.replace_range(start..start + len, word);
        }
        if let Err(errors) = import(&manifest) {
            prop_assert!(
                errors.starts_with("error: ") && errors.contains("--> chip.yaml:"), "{errors}"
            );
        }
    }
}
