//! Checks that the Rust type of a mapping is fine enough for its values.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational};
use crate::model::{Mapping, MappingId, Meaning};
use crate::resolve::resolver::Resolver;
use crate::source::Span;

/// Rounding is worth a warning if it moves a value by more than one part in so many of the largest
/// in its row.
const NOTICED: i128 = 200;

const FINER_TYPE: &str = "declare the unit that they are written in under `units`, with a \
                          `quantity` and a `resolution`";

impl Resolver<'_> {
    /// `is_coarse` if the description accepts that the type rounds.
    pub fn check_resolution(
        &mut self,
        id: MappingId,
        is_written: bool,
        is_coarse: bool,
        span: Span,
    ) {
        let mapping = &self.part[id];
        let (Some(kind), None) = (&mapping.kind, &mapping.scaling) else { return };
        let (holds, type_name) = (kind.show_raw(1), &kind.type_name);

        // A setter cannot pick the right one of two steps that its type holds as the same value,
        // and a getter cannot tell them apart.
        let title = if blurs(mapping) {
            let title =
                format!("these steps are finer than the {holds} that a `{type_name}` holds");
            if is_written {
                let help = format!("give a reading `access: r`, or {FINER_TYPE}");
                return self.sink.report(Diagnostic::new(title, span).help(help));
            }
            title
        } else if let Some([exact, rounded]) = much_rounded(mapping, kind) {
            let [exact, rounded] = [exact, rounded].map(|value| kind.show(value));
            format!("a `{type_name}` holds steps of {holds}, so {exact} reads as {rounded}")
        } else {
            return;
        };
        if is_coarse {
            return;
        }

        let help = if *kind == Kind::FRACTION {
            "measurements take the exact value; `coarse: true` accepts that the field's own getter \
             rounds it"
                .to_owned()
        } else {
            format!("{FINER_TYPE}; `coarse: true` keeps the type")
        };
        self.sink.warn(Diagnostic::new(title, span).help(help));
    }
}

/// Whether two different values have one raw value.
fn blurs(mapping: &Mapping) -> bool {
    let mut exact = HashMap::new();
    mapping.entries.iter().any(|entry| match entry.meaning {
        Meaning::Value { step, line, .. } if step != Rational::ZERO => line.step < line.scale,
        Meaning::Value { first, line, .. } => *exact.entry(line.start).or_insert(first) != first,
        Meaning::Name(_) | Meaning::Reserved => false,
    })
}

/// The first value that its type changes noticeably, and what it becomes.
fn much_rounded(mapping: &Mapping, kind: &Kind) -> Option<[Rational; 2]> {
    for entry in &mapping.entries {
        let [Some(first), Some(last)] = [entry.first, entry.last].map(|code| mapping.exact(code))
        else {
            continue;
        };
        let noticed = first.abs().max(last.abs()).over(Rational::whole(NOTICED))?;

        if noticed >= kind.step {
            continue;
        }

        // Steps are at least a raw value apart, so a longer row has values that are large enough.
        for code in (entry.first..=entry.last).take(NOTICED as usize) {
            let exact = mapping.exact(code)?;
            let rounded = kind.value_of(kind.to_raw(exact)?);
            if exact.plus(rounded.negated())?.abs() > noticed {
                return Some([exact, rounded]);
            }
        }
    }
    None
}
