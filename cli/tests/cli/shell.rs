//! Manners in a shell: help, completions, exit status, pipes and colour.

use std::io::Write;

use crate::run::{command, regsmith};

#[test]
fn every_command_has_an_example_and_a_completion() {
    let help = regsmith(&["--help"]).success();
    let script = regsmith(&["completions", "fish"]).success();
    let lines = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = lines
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.contains(&"decode"));
    for name in commands {
        let help = regsmith(&[name, "--help"]).success();
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, rest)| rest.contains(&format!("regsmith {name}"))),
            "{help}"
        );
        assert!(script.contains(&format!("-a \"{name}\"")), "{name}");
    }
}

#[test]
fn wrong_call_exits_with_2() {
    let both = ["encode", "bq21088", "charge_current=1A", "--json", "--format", "c"];
    for call in [&[][..], &["decode", "bq21088"], &["export"], &["completions", "teco"], &both] {
        let outcome = regsmith(call);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(2), ""), "{call:?}");
    }
}

#[test]
fn closed_pipe_is_no_failure() {
    let mut child = command(&["decode", "bq21088", "-"]).spawn().unwrap();
    // It cannot print before its input ends, and by then nobody listens.
    drop((child.stdout.take(), child.stderr.take()));
    child.stdin.take().unwrap().write_all(b"0x04=0x27\nnoise\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn pipe_gets_no_colour() {
    for call in [["decode", "bq24250", "0x00=34"], ["encode", "bq24250", "charge_current=9A"]] {
        let outcome = regsmith(&call);
        assert!(
            !outcome.stderr.is_empty() && !(outcome.stdout + &outcome.stderr).contains('\u{1b}')
        );
    }
}
