//! Equations on a part's reference page.

use regsmith_cli::commands::generate;

#[test]
fn the_page_has_constants_relations_and_variables() {
    let folder = tempfile::tempdir().unwrap();
    generate::write(&generate::load(&["chips/algebra.yaml".into()]).unwrap(), folder.path(), false)
        .unwrap();
    let page = std::fs::read_to_string(folder.path().join("algebra.md")).unwrap();
    let lines = [
        "| `GAIN` | 1.9 | 2 | 2.2 |",
        "### `parabola`",
        "drift = ((t - turnover) / 100 °C)^2",
        "| `turnover` | °C | 25 °C |",
        "| `r` | Ω | component |",
        "| `x` | Ah | at least 1 mAh |",
    ];
    for line in lines {
        assert!(page.lines().any(|printed| printed == line), "{line}\n{page}");
    }
}
