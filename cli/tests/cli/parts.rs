//! How a command finds its part.

use crate::run::regsmith;

#[test]
fn list_gives_each_part_with_its_interface() {
    let list = regsmith(&["list"]).success();
    let line = |name| list.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(line("BQ21061").contains("I²C 0x6B"));
    assert!(line("bq24253").contains("  pins  "));
}

#[test]
fn built_in_part_is_found_in_any_letter_case() {
    for (typed, spelt) in [("bq25121a", "BQ25121A"), ("Bq21088", "BQ21088"), ("BQ24251", "bq24251")]
    {
        assert_eq!(regsmith(&["export", typed]).json()["part"], spelt);
    }
}

#[test]
fn misspelt_part_gets_a_suggestion() {
    assert!(regsmith(&["export", "bq21o88"]).fault().contains("did you mean `BQ21088`?"));
}

#[test]
fn family_file_needs_a_part_and_lists_them() {
    let error = regsmith(&["export", "devices/bq2425x.yaml"]).fault();
    assert!(
        error.contains("bq24250, bq24251, bq24253")
            && error.contains("`devices/bq2425x.yaml:bq24250`"),
        "{error}"
    );
    assert_eq!(regsmith(&["export", "devices/bq2425x.yaml:BQ24251"]).json()["part"], "bq24251");
    assert!(
        regsmith(&["export", "devices/bq2425x.yaml:other"])
            .fault()
            .contains("use one of `bq24250`")
    );
}

#[test]
fn missing_file_is_not_taken_for_a_part() {
    assert!(regsmith(&["export", "absent.yaml"]).fault().contains("cannot read absent.yaml"));
}

#[test]
fn starter_passes_check_for_any_sane_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new.yaml");
    for name in [
        "TPS62840",
        "2N7002",
        "my chip: #2",
        "type",
        "yes",
        "Config",
        "Status",
        "Stat",
        "Phase",
        "lis2dh-12",
    ] {
        std::fs::write(&file, regsmith(&["new", name]).success()).unwrap();
        assert_eq!(regsmith(&["check", file.to_str().unwrap()]).success(), format!("{name}: ok\n"));
    }
    assert!(regsmith(&["new", "???"]).fault().contains("cannot become a Rust name"));
}
