//! Mutated descriptions, formulas and dumps give a result or a message, and never a panic.

use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use regsmith_cli::commands::encode::EncodeFormat;
use regsmith_cli::commands::{decode, encode, export, generate, trace};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Lowered;

const SPLICES: &[&str] = &[
    "",
    "0",
    "1",
    "7",
    "32",
    "64",
    "512",
    "-1",
    "0x",
    "0b",
    "FF",
    "XX",
    "4294967295",
    "99999999999999999999",
    "1e308",
    " ",
    "\n",
    "\t",
    ":",
    ": ",
    ",",
    ";",
    "=",
    "-",
    "..",
    " to ",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "#",
    "*",
    "/",
    "^",
    "&a ",
    "*a",
    "µ",
    "Ω",
    "−",
    "\u{1b}[",
    "code",
    "none",
    "true",
    "reserved",
    "mV",
    "%",
    "reg",
];

/// Where, how many characters to take out, and what to put in.
type Edit = (Index, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    vec((any::<Index>(), 0..4_usize, select(SPLICES)), 1..4)
}

fn mutated(text: &str, edits: &[Edit]) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for (at, removed, splice) in edits {
        let at = at.index(characters.len() + 1);
        characters.splice(at..(at + removed).min(characters.len()), splice.chars());
    }
    characters.into_iter().collect()
}

/// Replaces whole numbers, which leaves the YAML well-formed and so reaches the later stages.
fn renumbered(text: &str, edits: &[(Index, &str)]) -> String {
    let mut pieces: Vec<&str> = text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
        .map(|piece| str::from_utf8(piece).unwrap())
        .collect();
    let numbers: Vec<usize> =
        (0..pieces.len()).filter(|at| pieces[*at].as_bytes()[0].is_ascii_digit()).collect();
    edits.iter().for_each(|(at, number)| pieces[*at.get(&numbers)] = number);
    pieces.concat()
}

/// Runs every back end, and renders the messages of whichever refuses.
fn use_description(text: &str) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chip.yaml");
    fs::write(&file, text).unwrap();
    let used =
        part::load(file.to_str().unwrap()).and_then(|chip| {
            generate::write(&generate::load(&[file])?, folder.path(), true)?;
            export::run(&chip);
            let dump = "00: 00 ff 5a a5 01 80 7f fe\n0x10 = 0xFF\n0x28 = 0xFFF0";
            decode::run(
                &Board::bare(&chip),
                vec![Input::Stream(Box::new(dump.as_bytes()))],
                None,
                Format::Text { color: false },
            )?;
            encode::run(&Board::bare(&chip), &["offset=0".to_owned()], EncodeFormat::C)
                .or(encode::run(&Board::bare(&chip), &["limit=1A".to_owned()], EncodeFormat::C))
        });
    assert!(used.err().is_none_or(|error| error.to_string().starts_with("error")));
}

const DESCRIPTIONS: &[&str] = &[
    include_str!("../chips/sensor.yaml"),
    include_str!("../chips/meter.yaml"),
    include_str!("../chips/battery.yaml"),
    include_str!("../chips/stepper.yaml"),
    include_str!("../frozen/format-1-formulas.yaml"),
];
const DUMPS: &[&str] = &[
    include_str!("../dumps/bq21061-i2cdump.txt"),
    include_str!("../dumps/bq24250-log.txt"),
    include_str!("../dumps/bq24250-regmap.txt"),
    include_str!("../dumps/bq24250-table.csv"),
    include_str!("../dumps/sensor-words.txt"),
];

thread_local! {
    static CHIPS: [Lowered; 3] =
        ["bq24250", "chips/sensor.yaml", "chips/meter.yaml"].map(|part| part::load(part).unwrap());
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn mutated_description_never_panics(text in select(DESCRIPTIONS), edits in edits()) {
        use_description(&mutated(text, &edits));
    }

    #[test]
    fn description_with_other_numbers_never_panics(
        text in select(DESCRIPTIONS),
        edits in vec(
            (any::<Index>(),
                select(&["0", "1", "2", "8", "31", "63", "64", "255", "4294967295"][..])),
            1..3,
        ),
    ) {
        use_description(&renumbered(text, &edits));
    }

    #[test]
    fn mutated_formula_never_panics(
        formula in select(include_str!("../fuzz/formulas.txt").lines().collect::<Vec<_>>()),
        edits in edits(),
    ) {
        let formula = mutated(formula, &edits);
        let field = format!(
            "{{ bits: 3-0, values: {} }}", serde_json::Value::from(formula.as_str())
        );
        use_description(&format!(
            "format: 1\ndevice: A\nregisters: {{ R: {{ address: 0, fields: {{ F: {field} }} }} }}"
        ));
        let encoded = CHIPS.with(|chips| encode::run(
            &Board::bare(&chips[0]), &[format!("charge_current={formula}")], EncodeFormat::Text
        ));
        prop_assert!(encoded.err().is_none_or(|error| error.to_string().starts_with("error")));
    }

    #[test]
    fn mutated_dump_never_panics(text in select(DUMPS), edits in vec(edits(), 1..4)) {
        let dump = mutated(text, &edits.concat());
        CHIPS.with(|chips| {
            for chip in chips {
                let inputs = vec![Input::Stream(Box::new(dump.as_bytes()))];
                let decoded = decode::run(&Board::bare(chip), inputs, None, Format::Json);
                assert!(decoded.err().is_none_or(|error| error.to_string().starts_with("error")));
            }
        });
    }

    #[test]
    fn mutated_capture_never_panics(edits in vec(edits(), 1..3)) {
        for file in fs::read_dir("captures").unwrap() {
            let text = mutated(&fs::read_to_string(file.as_ref().unwrap().path()).unwrap(), &edits.concat());
            CHIPS.with(|chips| {
                // One is at the address of the captures, and one has SPI.
                for chip in &chips[..2] {
                    let capture = Input::Stream(Box::new(text.as_bytes()));
                    let format = Format::Text { color: false };
                    let request = trace::Request { capture, assumed: Vec::new(), sample_rate: None, format };
                    let traced = trace::run(&Board::bare(chip), request, &mut Vec::new(), &mut |_| ());
                    assert!(traced.err().is_none_or(|error| error.to_string().starts_with("error")));
                }
            });
        }
    }
}
