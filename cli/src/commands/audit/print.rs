//! An audit's findings, for a person or as JSON.

use regsmith_codegen::compile::Stated;
use regsmith_codegen::source::Span;
use regsmith_codegen::syntax::is_invisible;
use serde_json::{Value, json};

use super::findings::{Aspect, Coverage, Difference, Findings};
use crate::input::datasheet::{Concern, Datasheet, Doubt, Place};
use crate::output::table::{aligned, section};

pub struct Audit<'a> {
    pub stated: &'a Stated,
    pub datasheet: &'a Datasheet,
    pub findings: &'a Findings,
    /// Whether the audit fails for how few fields it has compared.
    pub is_too_little: bool,
}

impl Audit<'_> {
    pub fn text(&self) -> String {
        let Findings { differences, not_compared, not_described, unused, .. } = self.findings;
        let (settled, open): (Vec<_>, Vec<_>) =
            differences.iter().partition(|difference| difference.erratum.is_some());
        let mut paragraphs: Vec<String> =
            open.iter().map(|difference| self.difference(difference)).collect();
        let mut list = |title: &str, rows: Vec<Vec<String>>| {
            if !rows.is_empty() {
                paragraphs.push(section(title, &aligned(&rows)));
            }
        };

        let settled_row = |difference: &&Difference| {
            let values = format!("{}, printed as {}", difference.described, difference.printed);
            let erratum = difference.erratum.clone().unwrap_or_default();
            vec![
                difference.subject.clone(),
                difference.aspect.keyword().to_owned(),
                values,
                erratum,
            ]
        };
        list("Settled by errata", settled.iter().map(settled_row).collect());

        let unused = unused.iter().map(|(aspect, name)| {
            vec![self.line(name.span), name.text.clone(), aspect.keyword().to_owned()]
        });
        list("Under `settles`, but with no such difference", unused.collect());

        let contradictions = self
            .contradictions()
            .map(|(name, doubt)| vec![self.place(doubt.place), name, doubt.text.clone()]);
        list("The datasheet contradicts itself", contradictions.collect());

        let values = self.findings.values_not_compared.iter();
        let left =
            not_compared.iter().cloned().chain(values.map(|name| format!("the values of {name}")));
        list("Not compared", left.map(|name| vec![name]).collect());
        let others = not_described
            .iter()
            .map(|register| vec![self.place(register.place), register.value.clone()]);
        list("Only in the datasheet", others.collect());

        paragraphs.push(self.summary(&open, settled.len()));
        paragraphs
            .join("\n")
            .replace(|c: char| c != '\n' && (c.is_control() || is_invisible(c)), " ")
    }

    fn difference(&self, difference: &Difference) -> String {
        let what = match difference.aspect {
            Aspect::Address => "the address differs",
            Aspect::Bits => "the bits differ",
            Aspect::Access => "the access differs",
            Aspect::Reset => "the reset value differs",
            Aspect::Missing => "the field is missing",
            Aspect::Values => "the values differ",
            Aspect::Sign => "the sign differs",
            Aspect::ByteOrder => "the byte order differs",
            Aspect::Inverted => "`inverted` differs",
            Aspect::I2cAddress => "the I²C address differs",
        };
        let rows = [
            vec![self.line(difference.span), difference.described.clone()],
            vec![self.place(difference.place), difference.printed.clone()],
        ];
        section(&format!("{}: {what}", difference.subject), &aligned(&rows))
    }

    fn summary(&self, open: &[&Difference], settled: usize) -> String {
        let verdict = match open {
            [] if self.is_too_little => "no differences in what was compared".to_owned(),
            [] => "no differences".to_owned(),
            [_] => "1 difference".to_owned(),
            _ => format!("{} differences", open.len()),
        };
        let settled = if settled > 0 { format!(", and {settled} settled") } else { String::new() };
        let advice = match (self.datasheet.damage(), open.first()) {
            (Some(damage), _) => format!("{damage}\n"),
            (None, Some(first)) => {
                let key = format!("settles: {{ {}: [{}] }}", first.aspect.keyword(), first.subject);
                format!("If the datasheet is at fault, write an erratum with `{key}`.\n")
            }
            (None, None) => String::new(),
        };
        let Coverage { found, fields, .. } = self.findings.coverage;
        let mut text =
            format!("{}{}: {verdict}{settled}.\n{advice}", self.coverage(), self.stated.part.name);
        if self.is_too_little {
            text += &format!(
                "The audit fails, since it could compare only {found} of {fields} fields. If that \
                 is expected, add `--partial`.\n"
            );
        }
        text
    }

    fn coverage(&self) -> String {
        let coverage = &self.findings.coverage;
        let Coverage { registers, address, fields, bits, access, reset, .. } = coverage;
        let Coverage { quantities, values, sign, byte_order, inverted, i2c_address, .. } = coverage;
        format!(
            "Compared: the address of {address} of {registers} registers; of {fields} fields, the \
             bits of {bits}, the access of {access} and the reset value of {reset}.\n\
             Also compared: `values` {values} of {quantities}, sign {sign}, byte order \
             {byte_order}, `inverted` {inverted}, I²C address {i2c_address}.\n"
        )
    }

    pub fn json(&self) -> Value {
        let Findings { differences, coverage, not_compared, not_described, unused, .. } =
            self.findings;
        let of = |is_settled: bool| -> Vec<Value> {
            let wanted =
                differences.iter().filter(|difference| difference.erratum.is_some() == is_settled);
            wanted.map(|difference| self.difference_json(difference)).collect()
        };
        let unused = unused
            .iter()
            .map(|(aspect, name)| json!({ "name": name.text, "kind": aspect.keyword() }));
        let contradictions = self.contradictions().map(|(name, Doubt { place, text, .. })| {
            json!({ "name": name, "text": text, "line": place.line, "page": place.page })
        });

        json!({
            "part": self.stated.part.name,
            "differences": of(false),
            "settled": of(true),
            "unused": unused.collect::<Vec<_>>(),
            "contradictions": contradictions.collect::<Vec<_>>(),
            "described": {
                "registers": coverage.registers,
                "fields": coverage.fields,
                "values": coverage.quantities,
            },
            "compared": {
                "address": coverage.address,
                "fields": coverage.found,
                "bits": coverage.bits,
                "access": coverage.access,
                "reset": coverage.reset,
                "values": coverage.values,
                "sign": coverage.sign,
                "byte_order": coverage.byte_order,
                "inverted": coverage.inverted,
                "i2c_address": coverage.i2c_address,
            },
            "damaged_pages": self.datasheet.damaged_pages,
            "too_little": self.is_too_little,
            "not_compared": not_compared,
            "values_not_compared": self.findings.values_not_compared,
            "not_described": not_described.iter().map(|name| &name.value).collect::<Vec<_>>(),
        })
    }

    fn difference_json(&self, difference: &Difference) -> Value {
        let Difference { subject, aspect, described, span, printed, place, erratum } = difference;
        let line = self.stated.sources.line(*span);
        json!({
            "name": subject,
            "kind": aspect.keyword(),
            "description": { "value": described, "file": line.file, "line": line.number },
            "datasheet": {
                "value": printed,
                "file": self.datasheet.name,
                "line": place.line,
                "page": place.page,
            },
            "erratum": erratum,
        })
    }

    /// Each with the name of its register or field.
    fn contradictions(&self) -> impl Iterator<Item = (String, &Doubt)> {
        let mut all = Vec::new();
        for register in &self.datasheet.registers {
            all.extend(register.doubts.iter().map(|doubt| (register.name.clone(), doubt)));
            for field in &register.fields {
                let name = format!("{}.{}", register.name, field.name);
                all.extend(field.doubts.iter().map(|doubt| (name.clone(), doubt)));
            }
        }
        all.into_iter().filter(|(_, doubt)| doubt.concern == Concern::Contradiction)
    }

    fn line(&self, span: Span) -> String {
        let line = self.stated.sources.line(span);
        format!("{}:{}", line.file, line.number)
    }

    fn place(&self, place: Place) -> String {
        let page = place.page.map_or(String::new(), |page| format!(" (page {page})"));
        format!("{}:{}{page}", self.datasheet.name, place.line)
    }
}
