//! `design`: lists a part's board equations, or solves one.

mod corner;
mod given;
mod listing;
mod order;
mod report;
#[cfg(test)]
mod round_trip;
mod series;
mod show;
pub(crate) mod solve;

pub use series::Series;

use regsmith_codegen::Error;
use regsmith_codegen::model::{Equation, Part};
use regsmith_codegen::settings::position;
use regsmith_codegen::suggest::hint;

/// Solves `equation` for what `values` leave out. With no values it is described, and with no
/// equation all are listed. Without a `series`, each kind of component has its usual one.
pub fn run(
    part: &Part,
    equation: Option<&str>,
    values: &[String],
    series: Option<Series>,
    json: bool,
) -> Result<String, Error> {
    let as_text = |value: serde_json::Value| format!("{value:#}\n");
    let Some(name) = equation else {
        return Ok(if json {
            as_text(listing::json(part, &part.equations))
        } else {
            listing::all(part)
        });
    };

    let equation = find(part, name)?;
    if values.is_empty() {
        return Ok(if json {
            as_text(listing::json(part, [equation]))
        } else {
            listing::one(part, equation)
        });
    }

    let designs = solve::designs(part, equation, &given::read(part, equation, values)?, series)?;
    Ok(if json {
        as_text(report::json(part, equation, &designs))
    } else {
        report::text(equation, &designs)
    })
}

fn find<'a>(part: &'a Part, name: &str) -> Result<&'a Equation, Error> {
    let names: Vec<&str> = part.equations.iter().map(|equation| &*equation.name).collect();
    if let Some(at) = position(name, &names) {
        return Ok(&part.equations[at]);
    }

    Err(Error::plain(if name.contains('=') {
        format!("the name of an equation must come before `{name}`{}", hint("", names))
    } else {
        format!("{} has no equation `{name}`{}", part.name, hint(name, names))
    }))
}
