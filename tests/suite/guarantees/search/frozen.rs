//! The search raises no alarm on the descriptions that have no table of generated methods.

use regsmith_cli::commands::generate;
use regsmith_cli::search::{Interpreter, Options, search};

#[test]
fn frozen_parts_and_awkward_names_keep_their_guarantees() {
    let mut calls = 0;
    for folder in ["frozen", "names"] {
        for part in generate::load(&[folder.into()]).unwrap().parts {
            let report =
                search(&part, &Interpreter, Options { seed: 0, sequences: 10 }, &mut |_| {});
            assert!(report.finding.is_none(), "{}: {report}", part.name);
            calls += report.calls;
        }
    }
    assert!(calls > 2000, "only {calls} calls");
}
