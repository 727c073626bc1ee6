//! The section on board equations.

use super::page::{Page, cell};
use crate::escape::code;
use crate::model::{Equation, Figure, Part};

pub fn equations(part: &Part, page: &mut Page) {
    if part.equations.is_empty() && part.constants.is_empty() {
        return;
    }

    page.heading(2, "Equations");
    if !part.equations.is_empty() {
        page.raw(&format!(
            "`regsmith design` solves these for the variables that are left out. In Rust they are \
             in `{}::equations`.",
            part.module
        ));
    }

    let figure =
        |figure: Option<&Figure>| figure.map_or(String::new(), |figure| cell(&figure.text));
    let constants = part.constants.iter().map(|constant| {
        let [min, typ, max] =
            [constant.min.as_ref(), Some(&constant.typ), constant.max.as_ref()].map(figure);
        [code(&constant.name), min, typ, max, cell(&constant.doc)]
    });
    page.table(["Constant", "Min", "Typical", "Max", "Description"], constants);

    for equation in &part.equations {
        section(equation, page);
    }
}

fn section(equation: &Equation, page: &mut Page) {
    page.heading(3, &code(&equation.name));
    page.text(&equation.doc);
    if !equation.section.is_empty() {
        page.raw(&format!("Datasheet section {}.", cell(&equation.section)));
    }

    let relations: String =
        equation.relations.iter().map(|relation| format!("{}\n", relation.text)).collect();
    page.raw(&format!("```text\n{relations}```"));

    let variables = equation.variables.iter().map(|variable| {
        let range = variable.show_range().unwrap_or_default();
        let default = variable.default.map_or(String::new(), |raw| variable.kind.show_raw(raw));
        let [unit, role, range, default, doc] =
            [&variable.kind.symbol, variable.role(), &range, &default, &variable.doc].map(cell);
        [code(&variable.name), unit, role, range, default, doc]
    });
    page.table(["Variable", "Unit", "Role", "Range", "Default", "Description"], variables);
}
