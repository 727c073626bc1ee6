//! How a command finds its part.

use crate::run::regsmith;

#[test]
fn list_gives_each_part_with_its_interface() {
    let list = regsmith(&["list"]).success();
    let line = |name| list.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(line("BQ21061").contains("I²C 0x6B"));
    assert!(line("bq24253").contains("  pins  "));
}
