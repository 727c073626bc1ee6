//! The command line on a board that restricts a chip.

use crate::run::regsmith;

const STRINGS: &str = "tests/chips/strings.yaml";

#[test]
fn decode_tests_the_board_in_a_state_table() {
    for (board, cooling) in [("fitted=1", "Enough"), ("fitted=2", "Short")] {
        let json = regsmith(&["decode", STRINGS, "0x00=0x01", "--board", board, "--json"]).json();
        assert_eq!(json["states"]["cooling"], cooling);
    }
}

#[test]
fn decode_gives_no_cell_for_a_shorted_input() {
    for (board, has_cell) in [("cells=3", false), ("cells=4", true)] {
        let json = regsmith(&["decode", "bq7692000", "VC[2]=0", "--board", board, "--json"]).json();
        assert_eq!(json["measurements"].get("cell_voltage[2]").is_some(), has_cell);
    }
}
