//! `audit`: holds a description against the tables of its datasheet.

mod bus;
mod byte_names;
mod bytes;
mod compare;
mod counterpart;
mod described;
mod errata;
mod findings;
mod matching;
mod pairs;
mod print;
mod swaps;
mod values;

use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::compile::Stated;

use crate::input::datasheet::{self, Datasheet};
use crate::part::require_registers;
use findings::Findings;

#[derive(Clone, Copy)]
pub struct Request {
    /// Whether it is expected that less than half of the fields can be compared.
    pub partial: bool,
    pub json: bool,
}

pub struct Report {
    pub text: String,
    /// Whether some difference is not settled by an erratum, or too little has been compared.
    pub fails: bool,
}

pub fn run(stated: &Stated, path: &Path, request: Request) -> Result<Report, Error> {
    require_registers(&stated.part)?;
    against(stated, &datasheet::open(path)?, request)
}

pub fn against(stated: &Stated, datasheet: &Datasheet, request: Request) -> Result<Report, Error> {
    let described = described::registers(stated);
    let mut findings = Findings::default();
    findings.coverage.registers = described.len();
    findings.coverage.fields = described.iter().map(|register| register.fields.len()).sum();

    let matches = matching::all(&described, datasheet, &mut findings);
    for register in &stated.part.registers {
        if described::is_apart(register, &stated.part) {
            findings.not_compared.push(register.name.clone());
        }
    }
    compare::all(&matches, datasheet, &mut findings);
    if findings.coverage.is_empty() {
        let damage = datasheet.damage().map_or(String::new(), |damage| format!("\n{damage}"));
        return Err(Error::plain(format!(
            "nothing of {} can be compared with the tables of {}; is it the right datasheet?{damage}",
            stated.part.name, datasheet.name
        )));
    }
    swaps::all(&matches, &mut findings);
    values::compare(stated, &matches, &mut findings);
    bus::compare(stated, datasheet, &mut findings);
    errata::settle(&mut findings, &stated.description);

    let is_too_little = findings.coverage.is_under_half() && !request.partial;
    let differs = findings.differences.iter().any(|difference| difference.erratum.is_none());
    let audit = print::Audit { stated, datasheet, findings: &findings, is_too_little };
    Ok(Report {
        text: if request.json { format!("{:#}\n", audit.json()) } else { audit.text() },
        fails: differs || is_too_little,
    })
}
