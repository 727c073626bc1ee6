//! Descriptions as people save and type them, and the limits on their size.

use std::fs;

use regsmith_cli::commands::{check, generate};

const CLEAN: &str = "\
format: 1
device: DEMO
summary: Runs at 25 °C on 10 µA
bus: { i2c: { address: 0x6A } }
registers:
  CTRL:
    address: 0x1A
    reset: 0x42
    fields:
      LIMIT:
        bits: 7-4
        access: rw
        values:
          0-7: 500 µA + code * 250 µA
          8-15: 9 mA - code * 0.5 mA
      LOAD: { bits: 3, access: r, values: [1 kΩ, 2.2 kΩ] }
      MODE: { bits: 2-0, values: { 0b010: Slow } }
";

/// The driver and the reference page, or the diagnostics.
fn generate(bytes: impl AsRef<[u8]>) -> Result<[String; 2], String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("demo.yaml");
    fs::write(&file, bytes).unwrap();
    generate::load(&[file])
        .and_then(|parts| generate::write(&parts, folder.path(), true))
        .map_err(|error| error.to_string())?;
    Ok(["demo.rs", "demo.md"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap()))
}

#[test]
fn alias_stands_for_the_latest_value_with_its_anchor() {
    let file = |a: &str, b: &str, c: &str, d: &str| {
        let field =
            |(address, field)| format!("  R{address}: {{ address: {address}, fields: {field} }}\n");
        let registers: String = [a, b, c, d].into_iter().enumerate().map(field).collect();
        generate(format!("format: 1\ndevice: DEMO\nregisters:\n{registers}")).unwrap()
    };
    let [low, high, all] = ["{ F: { bits: 3-0 } }", "{ F: { bits: 7-4 } }", "{ F: { bits: 7-0 } }"];
    let aliased = file(&format!("&x {low}"), &format!("&x {high}"), &format!("&y {all}"), "*x");
    assert_eq!(aliased, file(low, high, all, high));
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_output() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{CLEAN}");
    let saved = [
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(CLEAN, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Windows-1252", CLEAN.replace('Ω', "ohm").chars().map(|c| c as u8).collect()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into_bytes()),
        ("CR", CLEAN.replace('\n', "\r").into_bytes()),
    ];
    let clean = generate(CLEAN).unwrap();
    for (name, bytes) in saved {
        assert_eq!(generate(bytes).as_ref(), Ok(&clean), "{name}");
    }
}

#[test]
fn every_spelling_gives_the_same_output() {
    let typed = [
        ("500 µA", "500 uA"),
        ("500 µA", "500μA"),
        ("500 µA", "0.5\u{A0}mA"),
        ("500 µA", "5e-4 A"),
        ("kΩ", "kohm"),
        ("kΩ", "k\u{2126}"),
        (" * ", " × "),
        (" * ", " x "),
        (" - ", " − "),
        (" - ", " – "),
        ("0-7", "0–7"),
        ("0-7", "0..7"),
        ("7-4", "7:4"),
        ("7-4", "[7:4]"),
        ("7-4", "4–7"),
        ("bits: 2-0", "bits: [2:0]"),
        ("bits: 2-0", "bits: 2:0"),
        ("0x6A", "6Ah"),
        ("0x1A", "26"),
        ("0b010", "3b010"),
        ("0x42", "0100 0010"),
        ("0x42", "01000010"),
        ("0x42", "42h"),
        ("access: rw", "access: R/W"),
        ("access: r,", "access: RO,"),
        ("address: 0x1A", "address:\t0x1A"),
    ];
    let clean = generate(CLEAN).unwrap();
    for (usual, other) in typed {
        assert!(CLEAN.contains(usual));
        assert_eq!(generate(CLEAN.replace(usual, other)).as_ref(), Ok(&clean), "{other}");
    }
}

#[test]
fn commas_in_a_list_of_numbers_are_refused_only_where_they_may_be_decimal() {
    let with = |list| generate(CLEAN.replace("{ 0b010: Slow }", list));
    assert_eq!(with("[1,2,4]").unwrap(), with("[1, 2, 4]").unwrap());
    assert!(with("[0,5, 1,5]").unwrap_err().contains("a number has a comma in it"));
}

#[test]
fn mega_is_not_milli() {
    let page = |unit: &str| generate(CLEAN.replace("kΩ", unit)).unwrap()[1].clone();
    assert!(page("MΩ").contains("2.2 MΩ") && page("mΩ").contains("2.2 mΩ"));
}

#[test]
fn line_that_is_not_utf8_gets_a_warning_that_names_the_assumed_encoding() {
    let warnings = |bytes: &[u8]| {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("demo.yaml");
        fs::write(&file, bytes).unwrap();
        check::run(&[file]).unwrap().warnings.messages(false).concat()
    };
    let mixed = [CLEAN.as_bytes(), b"datasheet: 5 \xB5A\n"].concat();
    let cyrillic = b"format: 1\ndevice: DEMO\nsummary: \xD2\xEE\xEA\n";
    let gbk = b"format: 1\ndevice: DEMO\n\nsummary: 5 \xA6\xCCA\n";
    for (bytes, line) in [(&mixed[..], 18), (cyrillic, 3), (gbk, 4)] {
        let warning = warnings(bytes);
        assert!(warning.contains("encoding is taken to be Windows-1252"), "{warning}");
        assert!(warning.contains(&format!("demo.yaml:{line}:")), "{warning}");
    }
    assert_eq!(generate(mixed), generate(format!("{CLEAN}datasheet: 5 µA\n")));
}

#[test]
fn input_past_a_limit_is_refused() {
    let with = |text: String| format!("format: 1\ndevice: DEMO\n{text}\n");
    let formula = |text: String| {
        with(format!(
            "registers: {{ A: {{ address: 0, fields: {{ F: {{ bits: 0, values: '{text}' }} }} }} }}"
        ))
    };
    let laughs: String = (1..30)
        .map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9)))
        .collect();
    let terms = |count: usize, each: fn(usize) -> String| {
        let register = "registers: { A: { address: 0, fields: { F: { bits: 7-0 } } } }";
        let terms: String = (0..count).map(|n| format!("  t{n}: {}\n", each(n))).collect();
        with(format!("{register}\nterms:\n{terms}  t{count}: A.F\nmeasurements: {{ m: t0 }}"))
    };
    let inputs = [
        ("terms", terms(300, |_| "A.F".to_owned())),
        ("deep terms", terms(100, |n| format!("t{} + 1", n + 1))),
        ("wide terms", terms(60, |n| format!("t{}{}", n + 1, " * A.F + 1".repeat(20)))),
        ("size", with("#".repeat(17 << 20))),
        ("brackets", with(format!("summary: {}", "[".repeat(1_000_000)))),
        ("nesting", with((0..40).map(|depth| format!("{}a:\n", " ".repeat(depth))).collect())),
        ("aliases", with(format!("a0: &a0 [x]\n{laughs}"))),
        ("self-reference", with("a: &a [*a]".to_owned())),
        ("parentheses", formula(format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000)))),
        ("long sum", formula("1 + ".repeat(100_000) + "1")),
        ("signs", formula("-".repeat(100_000) + "1")),
        (
            "arrays",
            with(
                "address_bits: 32\nblocks: { B: { count: 4096, stride: 4096, registers: { \
                         R: { address: 0, count: 4096, stride: 1 } } } }"
                    .to_owned(),
            ),
        ),
    ];
    for (name, text) in inputs {
        let error = generate(text).expect_err(name);
        assert!(error.contains("limit") && error.len() < 2000, "{name}: {error:.2000}");
    }
}

#[test]
fn ten_thousand_registers_are_within_the_limits() {
    let register = |n| {
        format!(
            "  R{n}: {{ address: {n}, fields: {{ EN: {{ bits: 7 }}, MODE: {{ bits: 0, values: [A, \
             B] }} }} }}\n"
        )
    };
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("big.yaml");
    let registers: String = (0..10_000).map(register).collect();
    fs::write(&file, format!("format: 1\ndevice: BIG\naddress_bits: 16\nregisters:\n{registers}"))
        .unwrap();
    assert_eq!(check::run(&[file]).unwrap().parts[0].name, "BIG");
}

#[test]
fn output_changes_only_when_it_must_and_survives_a_failed_run() {
    let folder = tempfile::tempdir().unwrap();
    let files = [folder.path().join("demo.yaml")];
    let out = folder.path().join("out");
    let run = |text: &str| {
        fs::write(&files[0], text).unwrap();
        generate::load(&files)
            .and_then(|parts| generate::write(&parts, &out, true))
            .map(|changed| changed.len())
            .ok()
    };
    assert_eq!([run(CLEAN), run(CLEAN)], [Some(2), Some(0)]);
    let driver = fs::read(out.join("demo.rs")).unwrap();
    assert_eq!(run(&CLEAN.replace("7-4", "9-4")), None);

    // The page cannot be written, so the driver must not be either.
    fs::remove_file(out.join("demo.md")).unwrap();
    fs::create_dir(out.join("demo.md")).unwrap();
    assert_eq!(run(&CLEAN.replace("0x1A", "0x1B")), None);
    assert_eq!(fs::read(out.join("demo.rs")).unwrap(), driver);
    assert_eq!(fs::read_dir(&out).unwrap().count(), 2);
    assert!(
        generate::check(&generate::load(&files).unwrap(), &out, true)
            .unwrap_err()
            .to_string()
            .contains("demo.rs is stale")
    );
}
