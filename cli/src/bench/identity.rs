//! Whether a chip is there, and is the part that a command names.

use regsmith::Error as Failure;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{Action, Origin, Step, Test};

use super::harm::{is_harmless, read_needs_a_write};
use super::levels::TELLING_BYTES;
use super::session::Bench;
use crate::calls::Call;
use crate::input::dump::Registers;
use crate::values::value::hex;

/// The action by which a description tells its chip.
const CHECK: &str = "check_identity";

const SKIP: &str = "if you are sure of the chip, give `--skip-identity`";

pub enum Identity {
    Agrees,
    /// What was expected, and what the chip has.
    Differs(String),
    /// The description cannot tell, or not by reads alone.
    Unchecked,
}

/// What a command may do to a chip.
#[derive(Clone, Copy, PartialEq)]
pub enum Allowed {
    HarmlessReads,
    Writes,
}

impl Bench<'_> {
    /// Like [`Self::identify`], but it also fails if no chip seems to be there.
    pub fn find_chip(&mut self, allowed: Allowed) -> Result<Identity, Error> {
        let identity = self.identify(allowed)?;
        if !self.options.skips_identity && !matches!(identity, Identity::Agrees) {
            self.require_a_chip()?;
        }
        Ok(identity)
    }

    /// Goes before the first write.
    pub fn refuse_another_chip(&self, identity: &Identity) -> Result<(), Error> {
        let Identity::Differs(how) = identity else { return Ok(()) };
        let advice =
            self.stuck_line(1).unwrap_or("check the part, the bus and the address".to_owned());
        let name = &self.registers.part.name;
        Err(Error::plain(format!(
            "this chip is no {name}, so nothing was written: {how}\n{advice}; {SKIP}"
        )))
    }

    /// Runs the description's check.
    pub fn identify(&mut self, allowed: Allowed) -> Result<Identity, Error> {
        let (registers, part) = (self.registers, self.registers.part);
        let Some(at) = part.actions.iter().position(|action| action.name == CHECK) else {
            return Ok(Identity::Unchecked);
        };
        let (action, subject) = (&part.actions[at], Subject::Action(at));
        let needs_more = !action.arguments.is_empty() || !subject.pins(part).is_empty();
        if self.options.skips_identity
            || needs_more
            || allowed == Allowed::HarmlessReads && !only_reads(registers, action)
        {
            return Ok(Identity::Unchecked);
        }

        let error = match self.call(&Call::plain(subject, &action.counts, 0)) {
            Ok(_) => return Ok(Identity::Agrees),
            Err(error) => error,
        };
        let (Failure::Unexpected | Failure::Timeout, Some(expected)) = (&error, &self.log.unmet)
        else {
            return Err(self.cannot("check the chip's identity", &error));
        };

        let mut found = Vec::new();
        for (id, bits) in &self.log.contents.values {
            found.push(format!("{} = {}", registers[*id].name, hex(&bits.bytes)));
        }
        for (name, bits) in self.log.contents.outputs.values() {
            found.push(format!("{name} = {}", hex(&bits.bytes)));
        }
        Ok(Identity::Differs(format!("it shows {}, and not that {expected}", found.join(" and "))))
    }

    /// Reads registers until the bus has shown that something drives it.
    fn require_a_chip(&mut self) -> Result<(), Error> {
        let registers = self.registers;
        let (mut expects_zero, mut expects_one, mut knows_reset) = (false, false, false);
        for (id, element) in registers.iter() {
            if self.has_heard_a_chip() {
                return Ok(());
            }
            if !is_harmless(registers, element) || read_needs_a_write(registers.part, element) {
                continue;
            }

            match self.read(id) {
                Ok(_) | Err(Failure::Precondition) => {}
                Err(error) => return Err(self.cannot(&format!("read {}", element.name), &error)),
            }
            let layout = &element.register.layout;
            for (reset, known) in layout.reset.iter().zip(&layout.known) {
                knows_reset |= *known != 0;
                expects_zero |= !reset & known != 0;
                expects_one |= reset & known != 0;
            }
        }

        let levels = self.link.levels.get();
        let expects_the_other = if levels.has_one { expects_zero } else { expects_one };
        let is_as_reset = knows_reset && !expects_the_other;
        match self.stuck_line(TELLING_BYTES) {
            Some(stuck) if !is_as_reset => Err(Error::plain(format!("{stuck}; {SKIP}"))),
            _ => Ok(()),
        }
    }
}

/// A command that only gives something counts as a read.
fn only_reads(registers: &Registers<'_>, action: &Action) -> bool {
    let part = registers.part;
    for step in part.reached_by(action) {
        if !matches!(step, Step::Expect { .. } | Step::Poll { .. } | Step::Wait(_) | Step::When(..))
        {
            return false;
        }
        for origin in step.tests().filter_map(Test::origin) {
            if let Origin::Register(id) = origin {
                let element = &registers[registers.single(id)];
                if !is_harmless(registers, element) || read_needs_a_write(part, element) {
                    return false;
                }
            }
        }
    }
    true
}
