//! Follows a driver on the simulated chip: it lists the writes, and notes what a list cannot say.

use std::time::Duration;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Binding, Call, Failure, Instruction, Predicate, SlotStep, Value};
use regsmith_codegen::model::{
    Access, CommandId, Condition, Mapping, Origin, PageMode, Part, RegisterId, Setting, Test,
};

use crate::calls::refusal::{Chip, conditions, tests, unmet, why_unreachable};
use crate::interpreter::{self, Observer, Written};
use crate::part::from_reset::FromReset;
use crate::values::board::Board;
use crate::writes::Write;

pub struct Listing<'a> {
    board: &'a Board<'a>,
    pub chip: FromReset<'a>,
    pub writes: Vec<Write<'a>>,
    pub warnings: Vec<String>,
    /// The positions of the settings that the call in hand asks for.
    pub asked: Vec<usize>,
    /// The element of each array that it means.
    pub position: usize,
    /// Whether the simulated chip is known to hold what the real one does.
    pub knows_the_chip: bool,
    /// The first reason why its writes cannot be listed.
    refusal: Option<Error>,
    has_no_plan: bool,
    is_in_a_config: bool,
    /// The page that the listed writes have turned to.
    page: Option<u32>,
    /// A turn to another page. It is listed only if a write needs it, and not for a read.
    turn: Option<(u32, Write<'a>)>,
}

impl<'a> Listing<'a> {
    pub fn new(board: &'a Board<'a>, chip: FromReset<'a>) -> Self {
        Self {
            board,
            chip,
            writes: Vec::new(),
            warnings: Vec::new(),
            asked: Vec::new(),
            position: 0,
            knows_the_chip: false,
            refusal: None,
            has_no_plan: false,
            is_in_a_config: false,
            page: None,
            turn: None,
        }
    }

    /// Fails if the call that has just ended has failed, or cannot be listed.
    pub fn finish(&mut self, failure: Option<interpreter::Error>) -> Result<(), Error> {
        if let Some(refusal) = self.refusal.take() {
            return Err(refusal);
        }
        match failure {
            None => Ok(()),
            Some(error) if self.has_no_plan => {
                let reason = why_unreachable(self.board.part, &self.asked, &error, Chip::Assumed);
                Err(Error::plain(format!("these settings cannot be reached from reset: {reason}")))
            }
            Some(regsmith::Error::OutOfRange) => {
                Err(Error::plain("a value is out of range for its field"))
            }
            Some(error) => {
                Err(Error::plain(format!("a driver fails on a chip just out of reset: {error}")))
            }
        }
    }

    fn refuse(&mut self, error: Error) {
        self.refusal.get_or_insert(error);
    }

    /// Only a real chip can meet some conditions, so the list goes on as if it had.
    fn assume(&mut self, any: &[Condition]) {
        let any = self.board.part.show_any(any);
        self.warn(&format!("a driver goes on only when {any}"));
    }

    fn warn(&mut self, what: &str) {
        self.warnings.push(format!("after {} of the writes, {what}", self.writes.len()));
    }

    /// For the conditions of steps that run only sometimes. The chip here decides them, which is
    /// worth something only if the description says what a real one starts with.
    fn decide(&mut self, any: &[Condition]) {
        let part = self.board.part;
        let shown = part.show_any(any);
        let mut is_sure = true;
        for test in any.iter().flatten() {
            match test {
                Test::Field(field, _) if part.reset_code(&[*field]).is_some() => {
                    is_sure &= part[*field].access == Access::ReadWrite;
                }
                Test::Field(..) | Test::Output(..) | Test::Pin(..) => {
                    self.refuse(Error::plain(format!(
                        "these writes depend on whether {shown}, which only the chip knows"
                    )));
                }
                Test::Board(test) => {
                    if let Err(missing) = self.board.require(&shown, &[test.formula]) {
                        self.refuse(missing);
                    }
                }
                Test::Argument(_) => {}
            }
        }
        if !is_sure {
            self.warn(&format!(
                "a driver takes some steps only if {shown}; this list is for a chip just out of reset"
            ));
        }
    }

    /// Refuses a calculation that takes a field which firmware has not written.
    fn require_known(&mut self, calculation: usize) {
        let part = self.board.part;
        for origin in part.calculations[calculation].origins() {
            if !matches!(origin, Origin::Register(id) if part[id].layout.writable) {
                let name = part.names_of(origin).0;
                self.refuse(Error::plain(format!(
                    "these writes depend on {name}, which only the chip knows"
                )));
            }
        }
    }

    /// Says why the board has no element of this array at the position in hand.
    fn refuse_index(&mut self, id: RegisterId) {
        let register = &self.board.part[id];
        let count = register.repeats.last().map_or(1, |repeat| repeat.count);
        let index = self.position as u64 % u64::from(count);
        if let Some(condition) = self.board.unmet(&register.restrictions, index) {
            let what = format!("{} has index {index}", register.name);
            self.refuse(unmet(self.board, &what, condition));
        }
    }

    /// Whether a write only restores what the chip has just reloaded. From reset that is the same,
    /// and where its value is not known here, the write would be a guess.
    fn restores_an_unknown_default(&self, written: &Written<'_>) -> bool {
        let part = self.board.part;
        let id = written.register;
        let is_unknown = |at: &usize| {
            let fields = &part.settings[*at].fields;
            fields[0].register == id && part.reset_code(fields).is_none()
        };
        let mut reloaded = part.registers.iter().flat_map(|register| &register.reloads);
        let mut asked = self.asked.iter().flat_map(|at| &part.settings[*at].fields);
        if !self.is_in_a_config
            || !reloaded.any(is_unknown)
            || asked.any(|field| field.register == id)
        {
            return false;
        }

        let is_here = |write: &&Write<'_>| write.element().is_some_and(|element| element.id == id);
        let last = self.writes.iter().rfind(is_here);
        written.bytes == last.map_or(self.chip.start_of(id), |write| &write.bytes)
    }

    /// Goes before a write that needs the last turn of the page.
    fn list_turn(&mut self) {
        if let Some((page, turn)) = self.turn.take()
            && self.page.replace(page) != Some(page)
        {
            self.writes.push(turn);
        }
    }

    /// Whether a write may have moved the page: it is of the page's register, or of one that resets.
    fn may_turn_the_page(&self, id: RegisterId) -> bool {
        let part = self.board.part;
        let resetting = part.reset_by.iter().flatten().filter_map(Test::field);
        part.paging
            .map(|paging| paging.field)
            .into_iter()
            .chain(resetting)
            .any(|field| field.register == id)
    }
}

impl Observer for Listing<'_> {
    fn admits(&mut self, instruction: &Instruction) -> bool {
        let part = self.board.part;
        match instruction {
            Instruction::Poll { until, every, waits, .. } => {
                self.assume(&conditions(until));
                self.chip.wait_until(&conditions(until), self.position, *every, *waits);
                return false;
            }
            // What an action gives is no write, and only a real chip could tell it.
            Instruction::Call(Call::Measurement(_) | Call::Sample(_))
            | Instruction::Return(Value::Calculated { .. } | Value::SettingOfAction(_)) => {
                return false;
            }
            _ if self.knows_the_chip => {}

            Instruction::Require(Predicate::Meets(any), _) => {
                let any = conditions(any);
                // What the caller has given needs no chip.
                if any.iter().flatten().any(|test| !matches!(test, Test::Argument(_))) {
                    self.assume(&any);
                    return false;
                }
            }
            Instruction::If { when: Predicate::Meets(any), .. } => self.decide(&conditions(any)),
            Instruction::Sense(_) => return false,
            Instruction::DriveTo(pin, level) => {
                self.warn(&format!("a driver drives {} {}", part[*pin].name, level.keyword()));
                return false;
            }

            Instruction::Let(Binding::Computed(calculation, _)) => self.require_known(*calculation),
            Instruction::Admit { call: Some(Call::Setter(setting, ..)), .. }
            | Instruction::Call(Call::Setter(setting, ..)) => {
                self.asked.push(*setting);
                if let Err(error) = refuse_calibrated(part, &part.settings[*setting]) {
                    self.refuse(error);
                }
            }
            Instruction::Command(id, _) if part[*id].has_output() => {
                let name = &part[*id].name;
                self.refuse(Error::plain(format!(
                    "the command {name} reads from the chip, and `encode` lists only writes"
                )));
            }
            _ => {}
        }
        self.is_in_a_config = matches!(instruction, Instruction::Slot(SlotStep::Write));
        true
    }

    fn fails(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Let(Binding::Plan | Binding::ConfigOfSetter) => self.has_no_plan = true,
            Instruction::Require(Predicate::HasElement(register), _) => {
                self.refuse_index(*register)
            }
            Instruction::Require(Predicate::Meets(any), _) => {
                let any = self.board.part.show_any(&conditions(any));
                self.refuse(Error::plain(format!("a driver goes on only when {any}")));
            }
            Instruction::Require(Predicate::Holds(checks), failure) => {
                let what = match failure {
                    Failure::Precondition => "a setting can change",
                    _ => "a setting takes this value",
                };
                self.refuse(unmet(self.board, what, &tests(checks)));
            }
            _ => {}
        }
    }

    fn lacks_page(&mut self, register: RegisterId, position: usize, page: u32) {
        let part = self.board.part;
        let registers = self.chip.registers;
        if let Some(paging) = part.paging
            && paging.mode == PageMode::Checked
        {
            let (name, path) =
                (&registers[registers.element(register, position)].name, part.path(paging.field));
            self.refuse(Error::plain(format!("{name} can be written only while {path} is {page}")));
        }
    }

    fn wrote(&mut self, written: &Written<'_>) {
        if self.restores_an_unknown_default(written) {
            return;
        }
        let write = Write::of_register(self.chip.registers, written);
        if let Some(page) = written.turns_to {
            self.turn = Some((page, write));
            return;
        }

        if written.page.is_some() {
            self.list_turn();
        }
        if self.may_turn_the_page(written.register) {
            self.page = None;
        }
        self.writes.push(write);
    }

    fn waits(&mut self, time: Duration) {
        if let Some(write) = self.writes.last_mut() {
            write.wait += time;
        }
    }

    fn commanded(&mut self, id: CommandId, input: &[u8]) {
        let command = &self.board.part[id];
        if command.page.is_some() {
            self.list_turn();
        }
        if command.resets {
            self.page = None;
        }
        self.writes.push(Write::of_command(command, input));
    }
}

pub fn refuse_calibrated(part: &Part, setting: &Setting) -> Result<(), Error> {
    if part.mapping(setting.content).is_some_and(Mapping::needs_factory) {
        let name = &setting.name;
        let why = format!("the code of `{name}` depends on a calibration that only the chip knows");
        return Err(Error::plain(why));
    }
    Ok(())
}
