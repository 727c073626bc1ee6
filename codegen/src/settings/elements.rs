//! The settings that a name can stand for, with arrays spread out.

use super::assignment::{Assignment, position};
use super::request::{Request, value};
use crate::diagnostic::Diagnostic;
use crate::formula::FormulaId;
use crate::model::{Part, Setting, element_names};
use crate::source::Text;
use crate::values::BoardValues;

pub struct Elements<'a> {
    part: &'a Part,
    all: Vec<Element<'a>>,
}

/// A setting, or one element of an array of them.
pub struct Element<'a> {
    /// With any indices.
    pub name: String,
    pub setting: &'a Setting,
    index: usize,
    position: usize,
}

impl<'a> Elements<'a> {
    pub fn new(part: &'a Part) -> Self {
        let mut all = Vec::new();
        for (index, setting) in part.settings.iter().enumerate() {
            let names = element_names(&setting.name, &setting.counts);
            for (position, name) in names.into_iter().enumerate() {
                all.push(Element { name, setting, index, position });
            }
        }
        Self { part, all }
    }

    pub fn names(&self) -> Vec<&str> {
        self.all.iter().map(|element| element.name.as_str()).collect()
    }

    /// The one that `name` stands for, if it can be given a value.
    pub fn find(&self, name: &Text) -> Result<&Element<'a>, Diagnostic> {
        let part = self.part;
        let Some(at) = position(&name.text, &self.names()) else {
            let firsts = self.all.iter().filter(|each| each.setting.writable && each.position == 0);
            return Err(Diagnostic::new(
                format!("{} has no setting `{name}`", part.name),
                name.span,
            )
            .help("`encode` lists them if it is given none")
            .suggest(&name.text, firsts.map(|element| element.name.as_str())));
        };

        let setting = self.all[at].setting;
        if setting.writable || is_fact(part, setting) {
            return Ok(&self.all[at]);
        }
        let problem = Diagnostic::new(format!("`{}` can only be read", setting.name), name.span);
        let writes_it = |other: &&Setting| other.writable && other.fields == setting.fields;
        Err(match part.settings.iter().find(writes_it) {
            Some(writer) => problem.help(format!("`{}` sets the same field", writer.name)),
            None => problem,
        })
    }
}

impl<'a> Element<'a> {
    /// The formula by which a board scales it, if there is one.
    pub fn scaling(&self, part: &Part) -> Option<FormulaId> {
        Some(part.mapping(self.setting.content)?.scaling.as_ref()?.formula)
    }

    /// The board must have the values that its [scaling](Self::scaling) needs.
    pub fn request(
        &self,
        board: &BoardValues<'_>,
        given: &Assignment,
    ) -> Result<Request<'a>, Diagnostic> {
        let Self { setting, index, position, .. } = *self;
        let (input, value) = value(board, setting, given)?;
        Ok(Request { index, setting, name: self.name.clone(), position, input, value })
    }
}

/// Whether a request can say what the chip holds in a setting: one that a pin or a resistor sets.
pub fn is_fact(part: &Part, setting: &Setting) -> bool {
    let [field] = setting.pieces()[..] else { return false };
    let scales = |other: &Setting| other.writable && other.selector == Some(field);
    let matters = part[field].access.is_writable() || part.settings.iter().any(scales);
    matters && part.reset_code(&[field]).is_none() && part.writer_of(field).is_none()
}
