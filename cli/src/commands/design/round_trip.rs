//! Holds every closed form of every built-in equation to the relation as it is written.

use super::corner::{Corner, Values, settled};
use super::order::Order;
use regsmith_codegen::formula::{Binary, Node};
use regsmith_codegen::model::{Equation, Part, Variable};

/// Seeded values of the sizes that boards have.
struct Samples(u64);

impl Samples {
    fn next(&mut self, variable: &Variable) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let fraction = (self.0 >> 11) as f64 / (1_u64 << 53) as f64;
        if let listed @ [_, ..] = &variable.listed()[..] {
            return listed[(fraction * listed.len() as f64) as usize];
        }
        let smallest = match &*variable.kind.symbol {
            "°C" => return fraction * 100.0 - 20.0,
            "K" => return fraction * 2000.0 + 2500.0,
            "Ω" | "s" | "Hz" => 1e3,
            "F" | "H" => 1e-6,
            _ => 0.1,
        };
        smallest * 100_f64.powf(fraction)
    }

    /// Values for all variables that satisfy the equation, if the ones drawn allow any.
    fn design(&mut self, part: &Part, equation: &Equation) -> Option<Values> {
        let corner = Corner::typical(part, equation);
        let formulas = &equation.formulas;

        // Drawing the shared variables first leaves no relation with all of its own drawn.
        let priority = |index: &usize| {
            let relations = equation.relations.iter();
            let uses =
                relations.filter(|relation| formulas.variables(&relation.sides).contains(index));
            (!equation.variables[*index].values.is_empty(), uses.count())
        };
        let mut values = vec![None; equation.variables.len()];
        while let Some(free) =
            (0..values.len()).filter(|index| values[*index].is_none()).max_by_key(priority)
        {
            values[free] = Some(self.next(&equation.variables[free]));
            for step in Order::from(equation, &values).steps {
                let root = corner.roots(step.solution, &values)[0];
                values[step.variable] = Some(settled(&equation.variables[step.variable], root)?);
            }
        }

        // Where `min` or `max` has made a relation flat, its result no longer tells what went in.
        let sides: Vec<_> = equation.relations.iter().flat_map(|relation| relation.sides).collect();
        for id in formulas.nodes_of(&sides) {
            if let Node::Binary(Binary::Min | Binary::Max, _, bound) = formulas[id]
                && corner.value(id, &values) == corner.value(bound, &values)
            {
                return None;
            }
        }
        Some(values)
    }
}

#[test]
fn every_variable_of_every_built_in_equation_is_found_again_from_the_others() {
    let parts = crate::part::all_built_in().unwrap();
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs().max(b.abs());
    let mut samples = Samples(1);
    assert!(parts.iter().filter(|part| !part.equations.is_empty()).count() >= 12);
    for part in &parts {
        for equation in &part.equations {
            let corner = Corner::typical(part, equation);
            let designs: Vec<_> =
                (0..20_000).filter_map(|_| samples.design(part, equation)).take(20).collect();
            assert_eq!(designs.len(), 20, "{} {}", part.name, equation.name);
            for (values, relation) in designs.iter().flat_map(|values| {
                equation.relations.iter().map(move |relation| (values, relation))
            }) {
                let at = format!("{}: {} at {values:?}", part.name, relation.text);
                let [left, right] = relation.sides.map(|side| corner.value(side, values));
                assert!(is_near(left, right), "{at}");
                for (index, solution) in &relation.variables {
                    let is_listed = !equation.variables[*index].values.is_empty();
                    assert!(is_listed || equation.source_of(*index).is_some(), "{index} of {at}");
                    let Some(solution) = solution else { continue };
                    let mut others = values.clone();
                    let expected = others[*index].take().unwrap();
                    let roots = corner.roots(solution, &others);
                    assert!(
                        roots.iter().any(|root| is_near(*root, expected)),
                        "{roots:?} for variable {index} of {at}"
                    );
                }
            }
        }
    }
}
