//! Lets errata settle the differences that they name.

use std::collections::HashMap;

use regsmith_codegen::syntax::Description;

use super::findings::{Aspect, Findings};

pub fn settle(findings: &mut Findings, description: &Description) {
    let mut open: HashMap<(Aspect, String), Vec<usize>> = HashMap::new();
    for (index, difference) in findings.differences.iter().enumerate() {
        open.entry((difference.aspect, difference.subject.clone())).or_default().push(index);
    }
    for (title, erratum) in description.errata.iter() {
        let Some(settles) = &erratum.settles else { continue };
        let lists = [
            (Aspect::Address, &settles.address),
            (Aspect::Bits, &settles.bits),
            (Aspect::Access, &settles.access),
            (Aspect::Reset, &settles.reset),
            (Aspect::Missing, &settles.missing),
            (Aspect::Values, &settles.values),
            (Aspect::Sign, &settles.sign),
            (Aspect::ByteOrder, &settles.byte_order),
            (Aspect::Inverted, &settles.inverted),
            (Aspect::I2cAddress, &settles.i2c_address),
        ];
        for (aspect, names) in lists {
            for name in names {
                let Some(indices) = open.get(&(aspect, name.text.clone())) else {
                    findings.unused.push((aspect, name.clone()));
                    continue;
                };
                for index in indices {
                    findings.differences[*index].erratum = Some(title.text.clone());
                }
            }
        }
    }
}
