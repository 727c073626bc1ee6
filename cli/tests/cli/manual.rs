//! The manual's descriptions pass `check`, its console examples print what it shows, and its links
//! lead somewhere.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn pages() -> Vec<(PathBuf, String)> {
    let docs =
        fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.is_file()).chain([Path::new(ROOT).join("README.md")]);
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks(language: &str) -> Vec<String> {
    let opening = format!("\n```{language}\n");
    let of_page = |text: &str| -> Vec<String> {
        text.split(&opening)
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().to_owned())
            .collect()
    };
    pages().iter().flat_map(|(_, text)| of_page(text)).collect()
}

/// Runs a shell line from the repository's root. Returns its success, and both its streams as a
/// terminal has them.
fn shell(line: &str) -> (bool, String) {
    let folder = Path::new(env!("CARGO_BIN_EXE_regsmith")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), env::var("PATH").unwrap());
    let output = Command::new("sh")
        .arg("-c")
        .arg(format!("exec 2>&1\n{line}"))
        .env("PATH", path)
        .current_dir(ROOT)
        .output();
    output
        .map(|output| (output.status.success(), String::from_utf8(output.stdout).unwrap()))
        .unwrap()
}

/// Whether the lines are as shown, where `...` stands for any number of them.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => {
            printed.first().is_some_and(|first| first.trim_end() == *line)
                && matches(rest, &printed[1..])
        }
    }
}

#[test]
fn descriptions_pass_check() {
    let descriptions = blocks("yaml");
    assert!(descriptions.len() > 5);
    for (index, description) in descriptions.iter().enumerate() {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("manual-{index}.yaml"));
        fs::write(&file, description).unwrap();
        let (passed, printed) =
            shell(&format!("regsmith check --deny-warnings '{}'", file.display()));
        assert!(passed, "{printed}");
    }
}

#[test]
fn console_examples_print_what_is_shown() {
    let transcripts = blocks("console");
    assert!(transcripts.len() > 3);
    for transcript in transcripts {
        for example in format!("\n{transcript}").split("\n$ ").skip(1) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let (_, printed) = shell(line);
            let [shown, lines] =
                [shown, &printed].map(|text| text.trim_end().lines().collect::<Vec<_>>());
            assert!(matches(&shown, &lines), "$ {line}\n{printed}");
        }
    }
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        heading
            .trim()
            .to_lowercase()
            .replace(' ', "-")
            .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (page, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let has_heading = |text: String| {
                text.lines().any(|line| {
                    line.starts_with('#') && anchor(line.trim_start_matches('#')) == wanted
                })
            };
            assert!(
                wanted.is_empty() || fs::read_to_string(&target).is_ok_and(has_heading),
                "{}: {link}",
                page.display()
            );
        }
    }
}
