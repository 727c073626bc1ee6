//! `audit`: holds a description against the tables of its datasheet.

mod compare;
mod described;
mod errata;
mod findings;
mod pairs;
mod print;

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::compile::Stated;

use crate::input::datasheet;
use crate::part::require_registers;

pub struct Report {
    pub text: String,
    /// Whether some difference is not settled by an erratum.
    pub differs: bool,
}

pub fn run(stated: &Stated, path: &Path, json: bool) -> Result<Report, Error> {
    require_registers(&stated.part)?;
    let datasheet = datasheet::open(path)?;
    let described = described::registers(stated);
    let mut findings = compare::all(&described, &datasheet);
    if findings.coverage.is_empty() {
        return Err(Error::plain(format!(
            "nothing of {} can be compared with the tables of {}; is it the right datasheet?",
            stated.part.name, datasheet.name
        )));
    }
    errata::settle(&mut findings, &stated.description);
    let audit = print::Audit { stated, datasheet: &datasheet, findings: &findings };
    Ok(Report {
        text: if json { format!("{:#}\n", audit.json()) } else { audit.text() },
        differs: findings.differences.iter().any(|difference| difference.erratum.is_none()),
    })
}
