//! Takes slots that have been read through the steps of a `Config`'s plan.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Comparison, Failure, Group, PlanCheck, PlanStep};
use regsmith_codegen::values::conversion::Scaled;

use super::request::Config;
use super::tables::{DIGITS, Tables, place};

/// `W` holds any of them.
pub type Slots<W> = Vec<rt::Slot<W, DIGITS>>;

/// A number in its methods is a position among the part's settings.
pub struct Planner<'c, W> {
    config: &'c Config<'c>,
    pub tables: Tables<'c, W>,
    /// For each member of a group.
    scalings: Vec<Scaling<'c>>,
}

/// What the runtime's form of a member borrows.
struct Scaling<'c> {
    setting: usize,
    selector: Option<rt::Field>,
    pieces: Vec<rt::Field>,
    scale: Scaled<'c>,
}

type Member<'s> = rt::Member<'s, Scaled<'s>>;

impl Config<'_> {
    pub(in crate::interpreter) fn planner<W: rt::Raw>(&self) -> Planner<'_, W> {
        let part = self.board.part;
        let mut scalings = Vec::new();
        for group in &self.tables.groups {
            for member in &group.members {
                scalings.push(Scaling {
                    setting: member.setting,
                    selector: group.selector.map(|id| self.field(id)),
                    pieces: self.fields(&part.settings[member.setting].fields),
                    scale: Scaled(&member.scale),
                });
            }
        }
        Planner {
            config: self,
            tables: Tables::new(part, self.tables, &self.targets, &self.values),
            scalings,
        }
    }
}

impl<W: rt::Raw> Planner<'_, W> {
    /// Finds the goals and a way to them, or the setting that stands in the way.
    pub fn prepare(&self, slots: &mut Slots<W>) -> Result<(), (usize, Failure)> {
        let Config { tables, targets, values, .. } = self.config;
        let mut crossing = None;
        for step in tables.plan() {
            let (check, failure) = match step {
                PlanStep::Require(check, failure) => (check, failure),
                PlanStep::Order => {
                    self.tables.order(slots);
                    continue;
                }
                PlanStep::Rewind => {
                    rt::rewind(&self.tables, slots);
                    continue;
                }
            };

            match check {
                PlanCheck::HasCode(setting) => {
                    if self.has_no_code(setting, slots) {
                        return Err((setting, failure));
                    }
                }
                PlanCheck::Choose(at) => {
                    let group = &tables.groups[at];
                    if self.choose(group, slots).is_none() {
                        let culprit =
                            self.culprit(group, |member| member.is_out_of_reach(values, slots));
                        return Err((culprit, failure));
                    }
                }
                PlanCheck::Search(at) => {
                    let group = &tables.groups[at];
                    let members = self.members(group);
                    let members: Vec<_> = members.iter().map(rt::Member::erased).collect();
                    let selector = group.selector.map(|id| self.config.field(id));
                    let search = rt::Group { selector, members: &members };
                    if search.route(slots, &mut crossing).is_none() {
                        let culprit =
                            self.culprit(group, |member| member.is_asked(values, targets));
                        return Err((culprit, failure));
                    }
                }
                PlanCheck::Rehearse => {
                    if let Err(guard) = rt::rehearse(&self.tables, slots) {
                        let guard = tables.guards.get(guard).unwrap_or(&tables.guards[0]);
                        return Err((guard.setting, failure));
                    }
                }
            }
        }
        Ok(())
    }

    /// For slots that have been read to verify.
    pub fn verdict(&self, slots: &mut Slots<W>) -> rt::Verdict {
        for group in &self.config.tables.groups {
            if self.choose(group, slots).is_none() {
                return rt::Verdict::Differs;
            }
        }
        rt::verdict(&self.config.targets, slots)
    }

    pub fn differences(&self, slots: &mut Slots<W>) -> Vec<usize> {
        let config @ Config { board, tables, targets, values } = self.config;
        let is_chosen: Vec<bool> =
            tables.groups.iter().map(|group| self.choose(group, slots).is_some()).collect();

        let mut settings = Vec::new();
        for (at, _) in board.part.config_settings() {
            let differs = match tables.comparison(board.part, at) {
                Comparison::Member(group) => self
                    .member(at)
                    .is_some_and(|member| member.differs(values, targets, slots, is_chosen[group])),
                Comparison::Changes(fields) => {
                    config.fields(&fields).iter().any(|field| field.changes(slots))
                }
                Comparison::Asked(fields) => rt::differs(&config.fields(&fields), targets, slots),
            };
            if differs {
                settings.push(at);
            }
        }
        settings
    }

    /// The value that a member has once the writes are made, in its mapping's own numbers.
    pub fn outcome(&self, setting: usize, slots: &Slots<W>) -> Option<i64> {
        self.member(setting)?.outcome(slots)
    }

    pub fn has_no_code(&self, setting: usize, slots: &Slots<W>) -> bool {
        let field = self.config.field(self.config.board.part.settings[setting].fields[0]);
        self.config.value(setting).is_some() && field.is_refused(slots)
    }

    pub fn member_is_above(&self, setting: usize, slots: &Slots<W>) -> bool {
        let Config { targets, values, .. } = self.config;
        self.member(setting).is_some_and(|member| member.is_above(values, targets, slots))
    }

    pub fn gated_is_above(&self, gate: usize, slots: &mut Slots<W>) -> bool {
        self.tables.order(slots);
        self.gated(gate).iter().any(|limit| limit.is_above(slots))
    }

    pub fn names_gated(&self, gate: usize) -> bool {
        self.gated(gate).iter().any(|limit| limit.is_asked(&self.config.targets))
    }

    fn gated(&self, gate: usize) -> Vec<rt::Place<W>> {
        let Config { board, tables, .. } = self.config;
        let limits = self.config.gate(gate).into_iter().flat_map(|gate| gate.fields.values());
        limits.map(|fields| place(board.part, tables, fields)).collect()
    }

    fn member(&self, at: usize) -> Option<Member<'_>> {
        let Scaling { selector, pieces, scale, .. } =
            self.scalings.iter().find(|scaling| scaling.setting == at)?;
        let setting = &self.config.board.part.settings[at];
        Some(rt::Member {
            index: self.config.tables.value_index(at)?,
            selector: *selector,
            pieces,
            scale,
            is_limit: setting.limit,
            is_readable: setting.readable,
        })
    }

    fn members(&self, group: &Group) -> Vec<Member<'_>> {
        group.members.iter().filter_map(|member| self.member(member.setting)).collect()
    }

    /// The first member that is at fault, or else the setting that the group blames.
    fn culprit(&self, group: &Group, is_at_fault: impl Fn(&Member<'_>) -> bool) -> usize {
        let at = self.members(group).iter().position(is_at_fault);
        at.map_or(group.blamed(self.config.board.part), |at| group.members[at].setting)
    }

    /// Gives a group its goals, if the `Config` names any of it.
    fn choose(&self, group: &Group, slots: &mut Slots<W>) -> Option<()> {
        let config @ Config { targets, values, .. } = self.config;
        let members = self.members(group);
        let names_selector = group.selector.is_some_and(|id| config.asked(id).is_some());
        if !names_selector && !members.iter().any(|member| member.is_asked(values, targets)) {
            return Some(());
        }

        let (Some(id), true) = (group.selector, group.is_free) else {
            return members.iter().try_for_each(|member| member.settle(values, targets, slots));
        };
        let selector = config.field(id);
        let selectors = 0..=config.board.part[id].max() as u8;
        let (chosen, _, codes) =
            rt::choose(selector.old(slots) as u8, selectors, |selector, score| {
                let mut codes = Vec::new();
                for member in &members {
                    codes.push(score.add(member.fit(values, targets, slots, selector)?));
                }
                Some(codes)
            })?;
        for (member, code) in members.iter().zip(codes) {
            member.aim(values, slots, code);
        }
        selector.aim(slots, chosen.into());
        Some(())
    }
}
