//! A part, and what has been decided for it.

use std::ops::Deref;

use super::{
    Calculation, Charger, Config, Conversion, Factor, Measure, Memory, Procedure, Read,
    RegisterProcedures, ReplyFetch, Setter, Subject, Table,
};
use crate::model::{Content, Operand, Part};

/// A list here runs beside the part's own.
#[derive(Debug)]
pub struct Lowered {
    pub(super) part: Part,
    /// Every method that uses the bus or a pin, but for a register's handle and a FIFO's plain
    /// `read` and `write`.
    pub procedures: Vec<Procedure>,
    /// For each register.
    pub register_procedures: Vec<RegisterProcedures>,
    /// For each mapping.
    pub conversions: Vec<Conversion>,
    pub memory: Memory,
    pub reply_fetch: ReplyFetch,
    /// For each setting, the ways to set it.
    pub setters: Vec<Vec<Setter>>,
    /// For each measurement, and for each sample.
    pub measures: Vec<Measure>,
    pub sample_measures: Vec<Measure>,
    /// For each measurement, the fields that a simulated chip varies to give it a value.
    pub simulated_inputs: Vec<Vec<Operand>>,
    pub calculations: Vec<Calculation>,
    /// What a `Board` works out when it is built.
    pub factors: Vec<Factor>,
    /// The reads of the registers that a driver keeps.
    pub factory: Vec<Read>,
    pub tables: Vec<Table>,
    /// `None` if no setting can be written.
    pub config: Option<Config>,
    pub charger: Option<Charger>,
}

/// Names and docs stay in the model.
impl Deref for Lowered {
    type Target = Part;

    fn deref(&self) -> &Part {
        &self.part
    }
}

impl Lowered {
    pub fn conversion(&self, content: Content) -> Option<&Conversion> {
        if let Content::Coded(id) = content { Some(&self.conversions[id.0]) } else { None }
    }

    pub fn procedure(&self, subject: Subject) -> Option<&Procedure> {
        self.procedures.iter().find(|procedure| procedure.subject == subject)
    }
}
