//! Leaves a paged chip on the page that it was on, which other software may count on.

use regsmith_codegen::Error;
use regsmith_codegen::model::{Origin, PageMode};

use super::harm::is_harmless;
use super::session::Bench;
use crate::interpreter::Observer;

impl Bench<'_> {
    /// For work that only reads, but may turn the page for that. The log then has the page as it was.
    pub fn keeping_page<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let registers = self.registers;
        let Some(paging) = registers.part.paging else { return work(self) };
        let id = registers.single(paging.field.register);
        if paging.mode == PageMode::Checked || !is_harmless(registers, &registers[id]) {
            return work(self);
        }

        let name = &registers[id].name;
        let before = self.read(id).map_err(|error| self.cannot(&format!("read {name}"), &error))?;
        let result = work(self);

        let restored = match self.read(id) {
            Ok(now) if now != before => self.write(id, &before),
            read => read.map(drop),
        };
        self.log.got(Origin::Register(paging.field.register), 0, &before);
        let value = result?;
        restored.map_err(|error| self.cannot(&format!("put {name} back"), &error))?;
        Ok(value)
    }
}
