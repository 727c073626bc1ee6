//! Finds the write-only registers that a driver needs a copy of: those where some write leaves out
//! a field that holds a value.

use std::collections::{BTreeMap, HashMap};

use crate::diagnostic::Diagnostic;
use crate::model::{Access, FieldId, Given, Part, RegisterId, Step, Test, addresses, by_register};
use crate::resolve::resolver::Resolver;

/// The fields that one write gives a register, each with whether it only ever raises them.
type Write = Vec<(FieldId, bool)>;

/// What the driver's methods write to each write-only register.
fn writes(part: &Part) -> BTreeMap<RegisterId, Vec<Write>> {
    let mut all: Vec<Write> = Vec::new();
    for setting in part.settings.iter().filter(|setting| setting.writable) {
        all.push(setting.fields.iter().map(|id| (*id, false)).collect());
    }
    if let Some(paging) = part.paging {
        all.push(vec![(paging.field, false)]);
    }
    for step in part.all_steps() {
        if let Step::Write(fields) = step {
            all.push(fields.iter().map(|(id, given)| (*id, raises(part, *id, given))).collect());
        }
    }
    if let Some(watchdog) = &part.watchdog {
        all.push(watchdog.fed_when.iter().filter_map(Test::field).map(|id| (id, true)).collect());
    }

    let mut writes = BTreeMap::<_, Vec<_>>::new();
    for write in all.iter().flat_map(|fields| by_register(fields)) {
        let register = write[0].0.register;
        if !part[register].layout.readable && !part[register].layout.is_paired {
            writes.entry(register).or_default().push(write);
        }
    }
    writes
}

/// Whether a step gives a field a fixed code other than its reset code.
fn raises(part: &Part, field: FieldId, given: &Given) -> bool {
    matches!(given, Given::Code(code) if *code != part[field].get(&part[field.register].layout.reset))
}

/// Whether any of `writes` leaves out a bit of `field`.
fn is_left_out(part: &Part, field: FieldId, writes: &[Write]) -> bool {
    writes.iter().any(|write| {
        let mut bits = vec![0; part[field.register].layout.len()];
        part[field].fill(&mut bits, true);
        for (id, _) in write {
            part[*id].fill(&mut bits, false);
        }
        bits.iter().any(|byte| *byte != 0)
    })
}

/// For each register that is written at the same address as another, that other.
fn aliases(part: &Part) -> HashMap<RegisterId, RegisterId> {
    let mut by_address = HashMap::<u32, Vec<RegisterId>>::new();
    let mut aliases = HashMap::new();
    for id in part.register_ids().filter(|id| part[*id].layout.writable) {
        let register = &part[id];
        for address in addresses(register.address, register.pages().1) {
            let here = by_address.entry(address).or_default();
            for &other in &*here {
                if other != id && part[other].shares_a_page(register) {
                    aliases.insert(id, other);
                    aliases.insert(other, id);
                }
            }
            here.push(id);
        }
    }
    aliases
}

/// Why a copy of a register could not be trusted or used, if that is so, and the way around that.
fn obstacle(part: &Part, id: RegisterId, alias: Option<RegisterId>) -> Option<String> {
    let is_here = |field: &FieldId| field.register == id;
    if let Some(setting) = part
        .settings
        .iter()
        .find(|setting| setting.is_coupled && setting.fields.iter().any(is_here))
    {
        return Some(format!(
            "`{}` is split over registers or depends on another; in its place, let an action work \
             out a bare code with a formula",
            setting.name
        ));
    }

    let alias = &part[alias?].name;
    Some(format!("`{alias}` has the same address; write all its fields in one step"))
}

impl Resolver<'_> {
    pub fn copies(&mut self) {
        let all = writes(&self.part);
        let aliases = if all.is_empty() { HashMap::new() } else { aliases(&self.part) };
        for (id, writes) in all {
            let part = &self.part;
            let holds = |field: &FieldId| {
                let field = &part[*field];
                field.access == Access::Write && !field.reserved && field.idle.is_none()
            };
            // Kept, a bit that starts something would start it again with each of its neighbours.
            let is_strobe = |field: &FieldId| {
                let mut given = writes.iter().flatten().filter(|(id, _)| id == field).peekable();
                part[*field].width == 1
                    && given.peek().is_some()
                    && given.all(|(_, raises)| *raises)
            };

            let (strobes, held): (Vec<_>, Vec<_>) =
                part.field_ids(id).filter(holds).partition(is_strobe);
            let is_left_out = |field: &FieldId| is_left_out(part, *field, &writes);
            let undone: Vec<FieldId> = strobes.into_iter().filter(is_left_out).collect();
            let kept = held.iter().copied().find(is_left_out);

            if !undone.is_empty() {
                self.warn_of_strobes(id, &undone);
            }
            if let Some(kept) = kept {
                self.copy(kept, &held, aliases.get(&id).copied());
            }
        }
    }

    fn warn_of_strobes(&mut self, register: RegisterId, fields: &[FieldId]) {
        let names: Vec<_> = fields.iter().map(|id| format!("`{}`", self.part[*id].name)).collect();
        let title =
            format!("a write of another field of this register undoes {}", names.join(", "));
        let help = "if a bit starts something, give it `access: trigger`; if it holds a state, \
                    make it a setting, and the driver keeps it";
        let span = self.register_spans[register.0];
        self.sink.warn(Diagnostic::new(title, span).help(help));
    }

    /// `kept` is one of `held` that some write leaves out.
    fn copy(&mut self, kept: FieldId, held: &[FieldId], alias: Option<RegisterId>) {
        let part = &self.part;
        let id = kept.register;
        let span = self.register_spans[id.0];
        if let Some(obstacle) = obstacle(part, id, alias) {
            let title = format!("a write of its neighbours would change `{}`", part.path(kept));
            let help = format!("the driver can keep no copy of this register, since {obstacle}");
            let problem = Diagnostic::new(title, span).help(help);

            let settings = part.settings.iter().filter(|setting| setting.writable);
            let is_set =
                settings.flat_map(|setting| &setting.fields).any(|field| field.register == id);
            let write_only =
                part[id].layout.named_fields().filter(|field| field.access == Access::Write);
            if is_set && write_only.count() > 1 {
                self.sink.report(problem);
            } else {
                self.sink.warn(problem);
            }
            return;
        }

        let layout = &part[id].layout;
        let is_known = |field: &FieldId| part[*field].get(&layout.known) == part[*field].max();
        if let Some(field) = held.iter().find(|field| !is_known(field)) {
            let title = format!("the driver's copy of `{}` starts as 0", part.path(*field));
            let help = "it cannot be read, and a write of its neighbours keeps it; give the \
                        register its `reset`";
            self.sink.warn(Diagnostic::new(title, span).help(help));
        }

        for field in held {
            self.part.registers[id.0].layout.fields[field.index].is_copied = true;
        }
    }
}
