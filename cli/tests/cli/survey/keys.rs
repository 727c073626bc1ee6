//! Holds drafts of PDFs against a key, which lists some fields of each with their address and bits.
//! `tests/datasheets/score` starts it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use super::{Spot, fields, marked, pieces, spot};
use crate::draft::{Draft, draft_file};
use crate::run::regsmith;

/// The name and the spot of each field, by datasheet.
fn key(path: &str) -> BTreeMap<String, Vec<(String, Spot)>> {
    let mut key = BTreeMap::<_, Vec<_>>::new();
    for line in fs::read_to_string(path).unwrap().lines().skip(1) {
        let [datasheet, name, address, msb, lsb] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("a row of the key has five cells: {line}");
        };
        let address = u64::from_str_radix(address.trim_start_matches("0x"), 16).unwrap();
        let spot = (address, msb.parse().unwrap(), lsb.parse().unwrap());
        key.entry(datasheet.to_owned()).or_default().push((name.to_owned(), spot));
    }
    key
}

#[test]
#[ignore = "needs the vendors' datasheets"]
fn drafts_have_the_fields_of_the_key_or_a_mark() {
    let [folder, path, least] =
        ["DATASHEETS", "KEY", "PERCENT"].map(|name| env::var(name).unwrap());
    let (mut keyed, mut found, mut unmarked) = (0, 0, Vec::new());

    println!("\ndatasheet     found  wrong  unmarked");
    for (datasheet, rows) in key(&path) {
        keyed += rows.len();
        let file = Path::new(&folder).join(format!("{datasheet}.pdf"));
        let file = file.to_str().unwrap();
        if regsmith(&["draft", file]).status != Some(0) {
            println!("{datasheet:10} is refused, with {} fields", rows.len());
            continue;
        }

        let Draft { export, yaml, .. } = draft_file(file);
        let (marked, drafted) = (marked(&yaml), fields(&export));
        let spots = |it| [vec![spot(it)], pieces(&export, it)].concat();
        let missed: Vec<_> = rows
            .iter()
            .filter(|row| !drafted.iter().any(|it| spots(*it).contains(&row.1)))
            .collect();

        // What the draft has at the bits of a field that it has missed is wrong.
        let mut wrong = Vec::new();
        for it in &drafted {
            let (address, msb, lsb) = spot(*it);
            if missed.iter().any(|(_, row)| row.0 == address && row.1 >= lsb && row.2 <= msb) {
                wrong.push(format!(
                    "{}.{}",
                    it.0["name"].as_str().unwrap(),
                    it.1["name"].as_str().unwrap()
                ));
            }
        }

        let silent: Vec<&String> = wrong.iter().filter(|name| !marked.contains(*name)).collect();
        let count = rows.len() - missed.len();
        println!(
            "{datasheet:10} {count:2} of {:2}  {:5}  {:8}",
            rows.len(),
            wrong.len(),
            silent.len()
        );
        missed.iter().for_each(|(name, _)| println!("    missed: {name}"));
        unmarked.extend(silent.iter().map(|name| format!("{datasheet}: {name}")));
        found += count;
    }

    let share = 100.0 * found as f64 / keyed as f64;
    println!("{found} of {keyed} are found: {share:.1} %");
    assert!(share >= least.parse().unwrap() && unmarked.is_empty(), "unmarked: {unmarked:?}");
}
