//! A part's values and conditions in words, for docs, pages and messages alike.

use std::time::Duration;

use super::behavior::Setting;
use super::condition::{BoardTest, Condition, Restriction, Test, is_among};
use super::ids::{CommandId, FieldId, RegisterId};
use super::layout::{Content, max_code};
use super::map::Register;
use super::mapping::{Decoded, Mapping, to_signed};
use super::measurement::{Domain, Origin, Required};
use super::part::Part;
use super::sequence::{Given, Step, by_register};
use crate::formula::{FormulaId, Kind};

pub fn show_time(time: Duration) -> String {
    Kind::TIME.show_raw(time.as_nanos() as i64)
}

/// Inclusive ranges in words: `1 or 4 to 5`.
fn show_ranges<T: Copy + PartialEq>(ranges: &[(T, T)], show: impl Fn(T) -> String) -> String {
    let mut shown = Vec::new();
    for (first, last) in ranges {
        if first == last {
            shown.push(show(*first));
        } else {
            shown.push(format!("{} to {}", show(*first), show(*last)));
        }
    }
    shown.join(" or ")
}

impl Part {
    /// An address with as many hexadecimal digits as go on the wire.
    pub fn show_address(&self, address: u32) -> String {
        self.show_in_block(address, self.address_bytes as usize * 2)
    }

    /// The same for the code of a command.
    pub fn show_command(&self, code: u32) -> String {
        self.show_in_block(code, 2)
    }

    fn show_in_block(&self, address: u32, width: usize) -> String {
        match self.split_address(address) {
            (None, own) => format!("0x{own:0width$X}"),
            (Some(block), own) => format!("0x{own:0width$X} of 0x{block:02X}"),
        }
    }

    /// What a setting's joined code means, in words.
    pub fn show_setting(&self, setting: &Setting, code: u64) -> String {
        match setting.content {
            Content::Flag => setting.is_on(code).to_string(),
            Content::Number { signed: true } => {
                to_signed(code, self.width(&setting.fields)).to_string()
            }
            Content::Number { signed: false } | Content::Bytes => code.to_string(),
            Content::Coded(mapping) => self.show_code(&self[mapping], code),
        }
    }

    /// A setting's value after a reset, in words, if that is known.
    pub fn show_default(&self, setting: &Setting) -> Option<String> {
        self.reset_code(&setting.pieces()).map(|code| self.show_setting(setting, code))
    }

    /// When the chip overrides a setting, in words: `while A is 1, or while B is 0`.
    pub fn show_overrides(&self, setting: &Setting) -> String {
        let conditions = setting
            .overridden_when
            .iter()
            .map(|when| format!("while {}", self.show_condition(when)));
        conditions.collect::<Vec<_>>().join(", or ")
    }

    /// Sentences on what a setting's fields and range do not show.
    pub fn show_caveats(&self, setting: &Setting) -> Vec<String> {
        let inverted =
            setting.inverted.then(|| "Its bit is the opposite: 0 means true.".to_owned());
        let requires = (!setting.requires.is_empty())
            .then(|| format!("It changes only while {}.", self.show_condition(&setting.requires)));
        let overridden = (!setting.overridden_when.is_empty())
            .then(|| format!("The chip overrides it {}.", self.show_overrides(setting)));
        let switch = setting.switch.as_ref().map(|switch| {
            let on = vec![Test::Field(setting.fields[0], switch.is_on.clone())];
            let [off, set] =
                switch.codes.map(|code| self.show_given(setting.fields[0], &Given::Code(code)));
            format!(
                "It is true while {}. True writes {set}, and false {off}.",
                self.show_condition(&on)
            )
        });
        let follows = setting.selector.filter(|_| setting.follows).map(|selector| {
            format!("Its code stays when {} changes, so its value does not.", self.path(selector))
        });
        let steps = |when: &str, steps: &[Step]| {
            (!steps.is_empty())
                .then(|| format!("{when} a write: {}.", self.show_steps(steps).join("; ")))
        };
        let before = steps("Before", &setting.before);
        let after = steps("After", &setting.after);
        let apart =
            (setting.writable && !setting.in_config).then(|| "A Config cannot name it.".to_owned());
        let last =
            (setting.last && !setting.is_gate()).then(|| "A Config writes it last.".to_owned());
        let no_limit =
            (self.can_be_limit(setting) && !setting.limit && !setting.last && setting.in_config)
                .then(|| "It is no limit, so a Config may write it at any point.".to_owned());
        let standalone = setting.standalone.then(|| {
            "After a reset, a pin or a resistor sets it until the first write to any register, \
             whatever it reads as."
                .to_owned()
        });
        let mut all = vec![inverted, switch, follows, requires];
        for restriction in &setting.restrictions {
            all.push(Some(format!("{}.", self.show_restriction(setting, restriction))));
        }
        all.extend([overridden, standalone, before, after, apart, last, no_limit]);
        if setting.limit && !self.can_be_limit(setting) {
            all.push(Some("It counts as a limit, which is tighter while it is on.".to_owned()));
        }
        if !setting.gates.is_empty() {
            let gated = self.show_names(&setting.gates);
            all.push(Some(if setting.in_config {
                format!("A Config turns it off before it changes {gated}, and on after.")
            } else {
                format!("It goes off if maintain fails and cannot tighten one of {gated}.")
            }));
        }
        if let Some(code) = setting.always {
            let value = self.show_setting(setting, code);
            all.push(Some(format!(
                "Every Config sets it to {value}, unless it names another value."
            )));
        }
        let reloads = &self[setting.fields[0].register].reloads;
        if setting.writable && !reloads.is_empty() {
            all.push(Some(format!(
                "A change makes the chip reload {}, so the driver then writes those again, with \
                 their gate off meanwhile.",
                self.show_names(reloads)
            )));
        }
        all.into_iter().flatten().collect()
    }

    /// What a write of a register does to other settings, in a sentence.
    pub fn show_reloads(&self, register: &Register) -> String {
        let reloads = &register.reloads;
        if reloads.is_empty() {
            return String::new();
        }
        format!(
            "Any write puts {} back to the chip's defaults. Setters and a Config restore them, and \
             a write through the register's handle does not.",
            self.show_names(reloads)
        )
    }

    /// The names of the settings at some positions: `a, b and c`.
    fn show_names(&self, settings: &[usize]) -> String {
        let names: Vec<&str> = settings.iter().map(|at| &*self.settings[*at].name).collect();
        match names.split_last() {
            Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
            _ => names.concat(),
        }
    }

    /// A restriction in words: `It takes Fast only while cells is 5`.
    pub fn show_restriction(&self, setting: &Setting, restriction: &Restriction) -> String {
        let show = |code| self.show_setting(setting, code);
        let max = max_code(self.width(&setting.fields));
        let has_names = self.mapping(setting.content).is_some_and(|it| it.kind.is_none());

        let values = match restriction.codes[..] {
            [(0, last)] if last == max => "a value".to_owned(),
            [(1, last)] if last == max && max > 1 => format!("a value other than {}", show(0)),
            _ if has_names => {
                let variants =
                    self.mapping(setting.content).map_or(&[][..], |it| self.variants(it));
                let named = variants.iter().filter(|it| is_among(it.code, &restriction.codes));
                named.map(|variant| variant.name.as_str()).collect::<Vec<_>>().join(" or ")
            }
            _ => show_ranges(&restriction.codes, show),
        };
        format!("It takes {values} only while {}", self.show_condition(&restriction.requires))
    }

    /// Sentences on the elements of an array that only some boards have.
    pub fn show_index_restrictions(&self, register: RegisterId) -> String {
        let mut sentences = Vec::new();
        for restriction in &self[register].restrictions {
            let indices = show_ranges(&restriction.codes, |index| index.to_string());
            let condition = self.show_condition(&restriction.requires);
            sentences.push(format!("A board has index {indices} only if {condition}."));
        }
        sentences.join(" ")
    }

    fn show_board_test(&self, test: &BoardTest) -> String {
        let value = &self.board[test.value];
        format!("{} is {}", value.name, show_ranges(&test.any, |raw| value.domain.show(raw)))
    }

    /// A condition in words: `STAT.PHASE is Done or Fault and CE is low`.
    pub fn show_condition(&self, condition: &Condition) -> String {
        let show = |test: &Test| match test {
            Test::Pin(pin, level) => format!("{} is {}", self[*pin].name, level.keyword()),
            Test::Board(test) => self.show_board_test(test),
            Test::Field(field, any) => {
                let mapping = self
                    .mapping(self[*field].content)
                    .filter(|mapping| mapping.selector_width == 0);
                let code = |code: u64| {
                    mapping.map_or(code.to_string(), |mapping| self.show_code(mapping, code))
                };
                let range = |(first, last): &(u64, u64)| match (code(*first), code(*last)) {
                    (first, last) if first == last => first,
                    // Names have no order, so a range of them is spelt out.
                    _ if mapping.is_some_and(|mapping| mapping.kind.is_none())
                        && last - first < 16 =>
                    {
                        let mut names: Vec<_> = (*first..=*last).map(code).collect();
                        names.dedup();
                        names.join(" or ")
                    }
                    (first, last) => format!("{first} to {last}"),
                };
                format!(
                    "{} is {}",
                    self.path(*field),
                    any.iter().map(range).collect::<Vec<_>>().join(" or ")
                )
            }
        };
        condition.iter().map(show).collect::<Vec<_>>().join(" and ")
    }

    /// What a formula requires, in words.
    pub fn show_requirements(&self, formula: FormulaId) -> String {
        let mut shown = Vec::new();
        for requirement in self.requirements_of(formula) {
            shown.push(match &requirement.test {
                Required::Test(test) => self.show_condition(&vec![test.clone()]),
                Required::Output(piece, any) => {
                    let (command, _) = self.names_of(piece.origin);
                    let codes = show_ranges(any, |code| code.to_string());
                    format!("{command}.{} is {codes}", self.field_of(*piece).name)
                }
            });
        }
        shown.join(" and ")
    }

    /// What something can be, in words.
    pub fn show_domain(&self, domain: &Domain) -> String {
        match domain {
            Domain::Flag => "true or false".to_owned(),
            Domain::Names(id) => {
                let names = self[*id].variants.iter().map(|variant| variant.name.as_str());
                names.collect::<Vec<_>>().join(", ")
            }
            Domain::Quantity { kind, .. } => {
                domain.show_range().unwrap_or(kind.type_name.to_string())
            }
            Domain::Whole { .. } => domain.show_range().unwrap_or("a whole number".to_owned()),
        }
    }

    /// What a step writes to a field, in words.
    fn show_given(&self, field: FieldId, given: &Given) -> String {
        let mapping = self.mapping(self[field].content).filter(|it| it.selector_width == 0);
        match given {
            Given::Code(code) => mapping.map_or(code.to_string(), |it| self.show_code(it, *code)),
            Given::Saved => "what it was".to_owned(),
            Given::Formula(_, text) => text.clone(),
        }
    }

    /// `REG.FIELD = Name, REG.OTHER = 1`.
    pub fn show_assignments(&self, fields: &[(FieldId, Given)]) -> String {
        let show = |(field, given): &(FieldId, Given)| {
            format!("{} = {}", self.path(*field), self.show_given(*field, given))
        };
        fields.iter().map(show).collect::<Vec<_>>().join(", ")
    }

    /// Each step in words. A write of several registers counts as several.
    pub fn show_steps(&self, steps: &[Step]) -> Vec<String> {
        let value = |given: &Given| match given {
            Given::Formula(_, text) => text.clone(),
            Given::Code(code) => code.to_string(),
            Given::Saved => String::new(),
        };
        let with = |command: CommandId, input: &[(usize, Given)]| {
            let command = &self[command];
            let fields = command.input.as_ref().map_or(&[][..], |layout| &layout.fields);
            let input =
                input.iter().map(|(at, it)| format!(", {} = {}", fields[*at].name, value(it)));
            command.name.clone() + &input.collect::<String>()
        };
        let show = |step: &Step| {
            vec![match step {
                Step::Write(fields) => {
                    let writes = by_register(fields).into_iter();
                    return writes
                        .map(|it| format!("write {}", self.show_assignments(&it)))
                        .collect();
                }
                Step::Rewrite(register) => format!("write {} back unchanged", self[*register].name),
                Step::Set(setting, given) => {
                    let setting = &self.settings[*setting];
                    let value = match (given, setting.content) {
                        (Given::Code(code), Content::Flag) => (*code != 0).to_string(),
                        (Given::Code(code), _) => self.show_setting(setting, *code),
                        _ => value(given),
                    };
                    format!("set {} to {value}", setting.name)
                }
                Step::Wait(time) => format!("wait {}", show_time(*time)),
                Step::Read(register) => format!("read {}", self[*register].name),
                Step::Expect(condition) => format!("check that {}", self.show_condition(condition)),
                Step::Poll { until, every, timeout } => format!(
                    "poll every {} for up to {} until {}",
                    show_time(*every),
                    show_time(*timeout),
                    self.show_condition(until)
                ),
                Step::Run(command, input) => format!("run {}", with(*command, input)),
                Step::Keep(Origin::Command(command), input) => {
                    format!("read and keep {}", with(*command, input))
                }
                Step::Keep(origin, _) => format!("read and keep {}", self.names_of(*origin).0),
            }]
        };
        steps.iter().flat_map(show).collect()
    }

    /// What a joined code means, in words: `4.2 V`, `Disabled`, `reserved code 3`.
    pub fn show_code(&self, mapping: &Mapping, code: u64) -> String {
        match (mapping.decode(code), &mapping.kind) {
            (Decoded::Name(variant), _) => self.variants(mapping)[variant].name.clone(),
            (Decoded::Value(_), _) if let Some(scaling) = &mapping.scaling => {
                let number = mapping.number(mapping.split(code).1).to_string();
                scaling.text_of(code).replace("code", &number)
            }
            (Decoded::Value(raw), Some(kind)) => {
                kind.show(mapping.exact(code).unwrap_or(kind.value_of(raw)))
            }
            (Decoded::Reserved, _) => format!("reserved code {}", mapping.split(code).1),
            _ => format!("undocumented code {}", mapping.split(code).1),
        }
    }
}
